package org.aep4j.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.aep4j.Engine;
import org.aep4j.Level;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On Table 3 the gradient rule is left out: the engine bisects some boxes where the plain rule overshoots. */
class PlainGaepTest {
    @ParameterizedTest
    @CsvSource({"TABLE1_BISECTION, 12", "TABLE1_GRADIENT, 9", "TABLE3_BISECTION, 5"})
    void agreesWithTheEngineAtEveryLevel(GaepCase run, int levels) {
        try (Engine engine = Engine.create()) {
            long boxes = 0;
            var trace = engine.cdf(run.model(), GaepCase.THRESHOLD, run.options(levels))
                    .trace();
            assertThat(trace).hasSize(levels);
            for (Level level : trace) {
                PlainGaep plain = run.plain(level.number());
                boxes += level.cubes();
                assertThat(level.value()).isCloseTo(plain.cdf(), within(1e-13));
                assertThat(level.residual().orElseThrow()).isCloseTo(plain.residual, within(1e-13));
                assertThat(boxes).isEqualTo(plain.boxes);
            }
        }
    }
}
