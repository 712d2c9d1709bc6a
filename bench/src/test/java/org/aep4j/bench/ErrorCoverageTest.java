package org.aep4j.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.aep4j.Accuracy;
import org.aep4j.Bounds;
import org.aep4j.Engine;
import org.aep4j.Method;
import org.aep4j.Options;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A small sample of {@link ErrorCoverage}. */
@Tag("slow")
class ErrorCoverageTest {
    @ParameterizedTest
    @EnumSource
    void theTrueErrorStaysWithinTheStatedOne(ClosedFormSum.Kind kind) {
        int[] levels = {0, 0, 9, 7, 4, 4};
        try (Engine engine = Engine.create()) {
            for (int dimension = 2; dimension < levels.length; dimension++) {
                for (List<Method> methods : List.of(ErrorCoverage.AEP, ErrorCoverage.gaep(dimension))) {
                    ErrorCoverage coverage = ErrorCoverage.measure(
                            engine, methods, kind, dimension, levels[dimension], dimension < 4 ? 32 : 6);
                    assertThat(coverage.worst())
                            .as("%s in %d dimensions", methods, dimension)
                            .isLessThanOrEqualTo(1);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void theBoundsHoldOnEveryRoute(ClosedFormSum.Kind kind) {
        SplittableRandom random = new SplittableRandom(8);
        Options limited =
                Options.defaults().withAccuracy(Accuracy.absolute(1e-5)).withMaxEvaluations(300_000);
        List<Options> routes = List.of(
                limited, limited.withMethod(Method.GAEP), Options.defaults().withDivisions(5));
        try (Engine engine = Engine.create()) {
            for (int i = 0; i < 24; i++) {
                ClosedFormSum known = ClosedFormSum.draw(kind, 1 + i % 4, random);
                for (Options options : routes) {
                    Bounds bounds = engine.bounds(known.model(), new double[] {known.threshold()}, options)
                            .get(0);
                    assertThat(known.cdf())
                            .as("model %d by %s", i, bounds.method())
                            .isBetween(bounds.lower() - 1e-14, bounds.upper() + 1e-14);
                    assertThat(bounds.estimate()).isBetween(bounds.lower(), bounds.upper());
                }
            }
        }
    }
}
