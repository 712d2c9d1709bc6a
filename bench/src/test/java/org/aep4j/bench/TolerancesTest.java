package org.aep4j.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Predicate;
import org.aep4j.Engine;
import org.aep4j.Method;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A small sample of {@link Tolerances}. */
@Tag("slow")
class TolerancesTest {
    /** The floors are a little below what converges within the limits on work, so that a vast error cannot pass. */
    @ParameterizedTest
    @CsvSource({"AUTO, 0.9", "QUADRATURE, 0.95", "ADAPTIVE, 0.65", "QMC, 0.75", "MC, 0.35"})
    void theTrueErrorStaysWithinTheStatedOne(Method method, double leastConverged) {
        check(method, kind -> !isHard(kind), leastConverged);
    }

    @ParameterizedTest
    @CsvSource({"AUTO, 0.7", "QUADRATURE, 0.7", "ADAPTIVE, 0.25", "QMC, 0.65", "MC, 0.25"})
    void andSoItDoesForRareComponentsAndPiles(Method method, double leastConverged) {
        check(method, TolerancesTest::isHard, leastConverged);
    }

    private static boolean isHard(String kind) {
        return HardModels.MIXTURES.containsKey(kind) || HardModels.SINGULARITIES.containsKey(kind);
    }

    private static void check(Method method, Predicate<String> chosen, double leastConverged) {
        Tolerances tolerances = new Tolerances();
        try (Engine engine = Engine.create()) {
            Tolerances.kinds(engine, method).forEach((kind, source) -> {
                if (chosen.test(kind)) {
                    tolerances.measure(engine, method, kind, source, 0, kind.equals("AGREED") ? 2 : 5);
                }
            });
        }
        int results = tolerances.deterministic.results() + tolerances.simulated.results();
        assertThat(results).isGreaterThanOrEqualTo(35);
        assertThat(tolerances.deterministic.converged() + tolerances.simulated.converged())
                .isGreaterThanOrEqualTo((int) Math.ceil(leastConverged * results));
        assertThat(tolerances.deterministic.exceeded()).isZero();
        // Of 70 intervals at 99%, more than three miss with a chance of 0.5%.
        assertThat(tolerances.simulated.exceeded()).isLessThanOrEqualTo(3);
        if (tolerances.simulated.results() > 0) {
            assertThat(tolerances.simulated.worst()).isLessThan(2);
        }
    }
}
