package org.aep4j.cli.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.Copulas;
import org.aep4j.Engine;
import org.aep4j.Marginal;
import org.aep4j.Marginals;
import org.aep4j.Method;
import org.aep4j.Model;
import org.aep4j.Options;
import org.junit.jupiter.api.Test;

class ProgressionTest {
    /** AEP-E triples its cubes for a 27th of the error or less, and is down to rounding long before the last level. */
    @Test
    void runsThatRoundingHasStalledDoNotFlattenTheRate() {
        Model model = Model.sum(Copulas.independence(), Marginals.exponential(1), Marginals.exponential(1));
        Marginal sum = Marginals.gamma(2, 1);
        try (Engine engine = Engine.create()) {
            List<Trial> trials = IntStream.rangeClosed(1, 14)
                    .mapToObj(levels ->
                            Options.defaults().withMethod(Method.AEP_E).withLevels(levels))
                    .map(options -> Trial.of(engine, model, 8, options))
                    .toList();
            Reference exact = new Reference(sum.cdf(8), sum.survival(8), 0);
            double early = new Progression(Method.AEP_E, trials.subList(0, 7), exact)
                    .rate()
                    .orElseThrow();
            assertThat(early).isLessThan(-3);
            assertThat(new Progression(Method.AEP_E, trials, exact).rate().orElseThrow())
                    .isCloseTo(early, within(0.7));
        }
    }
}
