package org.aep4j.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.aep4j.Copulas;
import org.aep4j.Engine;
import org.aep4j.Level;
import org.aep4j.Marginals;
import org.aep4j.Method;
import org.aep4j.Model;
import org.aep4j.Options;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The baseline shares no code with the engine, so each checks the other, and the ratios compare equal work. */
class PlainAepTest {
    @ParameterizedTest
    @CsvSource({"2, 10", "3, 8", "4, 5", "5, 4", "6, 3", "7, 3", "8, 2"})
    void agreesWithTheEngineAtEveryLevel(int dimension, int levels) {
        double[] shapes = Arrays.copyOf(new double[] {0.9, 1.8, 2.6, 3.3, 4, 1.1, 2, 3}, dimension);
        Model model = Model.sum(
                Copulas.clayton(0.4),
                Arrays.stream(shapes).mapToObj(Marginals::lomax).toList());
        try (Engine engine = Engine.create()) {
            var trace = engine.cdf(
                            model, 7, Options.defaults().withMethod(Method.AEP).withLevels(levels))
                    .trace();
            assertThat(trace).hasSize(levels);
            for (Level level : trace) {
                assertThat(level.value()).isCloseTo(new PlainAep(shapes, 0.4, level.number()).cdf(7), within(1e-11));
            }
        }
    }
}
