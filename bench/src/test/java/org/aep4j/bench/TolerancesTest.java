package org.aep4j.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.aep4j.Engine;
import org.aep4j.Method;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A quick slice of {@link Tolerances}. */
class TolerancesTest {
    @ParameterizedTest
    @EnumSource(names = {"AUTO", "QUADRATURE", "ADAPTIVE", "QMC", "MC"})
    void theTrueErrorStaysWithinTheStatedOne(Method method) {
        Tolerances tolerances = new Tolerances();
        try (Engine engine = Engine.create()) {
            Tolerances.kinds(engine, method)
                    .forEach((kind, source) ->
                            tolerances.measure(engine, method, kind, source, 0, kind.equals("AGREED") ? 2 : 5));
        }
        assertThat(tolerances.deterministic.worst()).isLessThanOrEqualTo(1);
        // Of 70 intervals at 99%, more than three miss with a chance of 0.5%.
        assertThat(tolerances.simulated.exceeded()).isLessThanOrEqualTo(3);
        assertThat(tolerances.simulated.worst()).isLessThan(2);
    }
}
