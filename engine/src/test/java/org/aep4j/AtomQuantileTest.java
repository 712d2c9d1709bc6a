package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where a level equals a sum of weights up to rounding, the value-at-risk is the lower value. */
class AtomQuantileTest {
    @AutoClose
    private static final Engine ENGINE = Engine.create();

    private static Marginal equallyLikely(int count, IntFunction<Marginal> components) {
        double[] weights = new double[count];
        Arrays.fill(weights, 1.0 / count);
        return Marginals.mixture(
                weights, IntStream.rangeClosed(1, count).mapToObj(components).toList());
    }

    private static Model alone(Marginal marginal) {
        return Model.sum(Copulas.independence(), marginal);
    }

    @ParameterizedTest
    @CsvSource({"2000, 0.996, 1992", "10000, 0.999, 9990", "100000, 0.9999, 99990", "3000, 0.9996666666666667, 2999"})
    void ofRanks(int count, double level, double rank) {
        TailRisk risk = ENGINE.risk(alone(equallyLikely(count, Marginals::constant)), level);
        assertThat(risk.var()).isEqualTo(rank);
        assertThat(risk.varError()).isZero();
        assertThat(risk.es()).isCloseTo((rank + 1 + count) / 2, within(risk.esError() + 1e-12 * count));
        assertThat(risk.converged()).isTrue();
    }

    @Tag("slow")
    @Test
    void ofRandomTablesInBothTailsAndOnACurve() {
        SplittableRandom random = new SplittableRandom(12);
        for (int table = 0; table < 25; table++) {
            int count = random.nextInt(3, 700);
            int rank = random.nextInt(Math.max(count - 30, 1), count);
            Model model = alone(equallyLikely(count, i -> Marginals.constant(0.1 * i * i)));
            double[] level = {(double) rank / count};
            assertThat(ENGINE.risk(model, level[0]).var()).isEqualTo(0.1 * rank * rank);
            assertThat(ENGINE.curve(model, Options.defaults()).quantile(level[0]))
                    .isEqualTo(0.1 * rank * rank);
            assertThat(ENGINE.risk(model, level, Tail.LOWER, Options.defaults())
                            .get(0)
                            .var())
                    .isEqualTo(0.1 * (count - rank) * (count - rank));
        }
    }

    @Test
    void ofARareAtom() {
        Marginal marginal = Marginals.mixture(
                new double[] {0.7, 0.29999999, 1e-8},
                List.of(Marginals.constant(0), Marginals.constant(5), Marginals.constant(1e6)));
        assertThat(ENGINE.risk(alone(marginal), 0.99999999).var()).isEqualTo(5);
    }

    /** The 10,000 sums are too many to list, so the search finds the stretch that is at the level. */
    @Test
    void ofASumWithVeryManyAtoms() {
        Model model = Model.sum(
                Copulas.independence(),
                equallyLikely(100, i -> Marginals.constant(100 * (i - 1))),
                equallyLikely(100, Marginals::constant));
        TailRisk risk = ENGINE.risk(model, 0.999);
        assertThat(risk.converged()).isTrue();
        assertThat(risk.var()).isCloseTo(9990, within(risk.varError()));
    }

    @Tag("slow")
    @Test
    void ofAHistogramWithGaps() {
        TailRisk risk = ENGINE.risk(alone(equallyLikely(1000, i -> Marginals.uniform(i - 0.5, i))), 0.996);
        assertThat(risk.converged()).isTrue();
        assertThat(risk.var()).isCloseTo(996, within(risk.varError()));
    }
}
