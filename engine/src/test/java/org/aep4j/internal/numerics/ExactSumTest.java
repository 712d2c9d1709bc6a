package org.aep4j.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.numbers.core.DD;

class ExactSumTest {
    @Provide
    Arbitrary<List<Double>> terms() {
        return Combinators.combine(Arbitraries.longs(), Arbitraries.integers().between(-1140, 60))
                .as((digits, exponent) -> Math.scalb((double) digits, exponent))
                .list()
                .ofMaxSize(30);
    }

    @Property(seed = "5", tries = 300)
    void equalsDecimalArithmeticHoweverItIsSplit(@ForAll("terms") List<Double> terms) {
        ExactSum whole = new ExactSum();
        ExactSum[] parts = {new ExactSum(), new ExactSum()};
        BigDecimal exact = BigDecimal.ZERO;
        for (int i = 0; i < terms.size(); i++) {
            whole.add(terms.get(i));
            parts[i % 2].add(terms.get(terms.size() - 1 - i));
            exact = exact.add(new BigDecimal(terms.get(i)));
        }
        parts[0].add(parts[1]);
        assertThat(parts[0].value()).isEqualTo(whole.value());
        assertThat(whole.value().bigDecimalValue().subtract(exact).abs())
                .isLessThanOrEqualTo(exact.abs().scaleByPowerOfTen(-30));
    }

    @Example
    void keepsATinyComplementThroughMillionsOfTerms() {
        ExactSum sum = new ExactSum();
        sum.add(-1e-200);
        for (int i = 0; i < 1 << 22; i++) {
            sum.add(0x1p-22);
        }
        assertThat(DD.ONE.subtract(sum.value()).doubleValue()).isEqualTo(1e-200);
    }
}
