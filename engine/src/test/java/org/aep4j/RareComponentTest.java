package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.apache.commons.numbers.gamma.Erfc;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Mixtures with a rare component far from the main one, against closed forms. */
class RareComponentTest {
    @AutoClose
    private static final Engine ENGINE = Engine.create();

    /** Rows of weight, mean and standard deviation. */
    private static Marginal normals(double[]... rows) {
        return Marginals.mixture(
                List.of(rows).stream().mapToDouble(row -> row[0]).toArray(),
                List.of(rows).stream()
                        .map(row -> Marginals.normal(row[1], row[2]))
                        .toList());
    }

    private static double survivalOfSum(double[][] first, double[][] second, double threshold) {
        double survival = 0;
        for (double[] a : first) {
            for (double[] b : second) {
                survival += a[0] * b[0] * Erfc.value((threshold - a[1] - b[1]) / Math.hypot(a[2], b[2]) / Math.sqrt(2));
            }
        }
        return survival / 2;
    }

    private static void assertSurvival(Estimate estimate, double survival) {
        assertThat(estimate.converged()).as("%s", estimate).isTrue();
        assertThat(estimate.survival()).isCloseTo(survival, within(estimate.error() + 1e-14 * survival));
    }

    @Test
    void quadratureSeesRareComponentsOnBothSides() {
        Model model = Model.sum(
                Copulas.independence(),
                normals(new double[] {0.99999, 4590000, 803000}, new double[] {1e-5, 10100000, 1110000}),
                normals(new double[] {0.998, 2750000, 644000}, new double[] {0.002, -24400000, 6960000}));
        assertSurvival(ENGINE.cdf(model, 10889000), 2.913437326659821e-4);
    }

    @Test
    void quadratureSeesANarrowComponentOfALaterRisk() {
        double[][] first = {{0.7598, 4.8e7, 6.592e6}, {0.2402, 16820, 784}};
        double[][] second = {{0.9827, 7.411e6, 2.674e6}, {0.01729999, 1246, 27.04}, {1e-8, 9e8, 10}};
        Model model = Model.sum(Copulas.independence(), normals(first), normals(second));
        for (int step = 0; step < 120; step++) {
            double threshold = 1.5e4 * Math.pow(1.1, step);
            assertSurvival(ENGINE.cdf(model, threshold), survivalOfSum(first, second, threshold));
        }
    }

    @Test
    void aTransitionLiesWhereTheWeightedDensitiesCross() {
        Marginal marginal = normals(new double[] {1 - 1e-6, 0, 1}, new double[] {1e-6, 8, 1});
        double crossing = 4 + Math.log((1 - 1e-6) / 1e-6) / 8;
        assertThat(TileMarginal.of(marginal).components().transitions().toArray())
                .containsExactly(new double[] {crossing}, within(0.02));
    }

    @Test
    void aNarrowComponentThatNowhereDominatesHasATransitionAtItsMedian() {
        Marginal marginal = normals(new double[] {1 - 1e-6, 0, 1}, new double[] {1e-6, 0.5, 1e-3});
        assertThat(TileMarginal.of(marginal).components().transitions().toArray())
                .containsExactly(new double[] {0.5}, within(1e-9));
    }

    @Test
    void theKernelsOfASmoothedSampleMakeFewTransitions() {
        double[][] kernels = IntStream.range(0, 400)
                .mapToObj(i -> new double[] {1.0 / 400, i / 50.0, 1})
                .toArray(double[][]::new);
        double[][] other = {{0.999, 0, 2}, {0.001, 40, 0.1}};
        Marginal smoothed = normals(kernels);
        assertThat(TileMarginal.of(smoothed).components().transitions().count()).isLessThan(20);
        Model model = Model.sum(Copulas.independence(), smoothed, normals(other));
        assertSurvival(ENGINE.cdf(model, 45), survivalOfSum(kernels, other, 45));
    }

    @Test
    void nestingAMixtureInItselfDoesNotMultiplyItsComponents() {
        Marginal marginal =
                Marginals.mixture(new double[] {0.25, 0.75}, List.of(Marginals.constant(1), Marginals.exponential(1)));
        for (int depth = 0; depth < 60; depth++) {
            marginal = Marginals.mixture(new double[] {0.5, 0.5}, Collections.nCopies(2, marginal));
        }
        assertThat(marginal.survival(0.5)).isCloseTo(0.25 + 0.75 * Math.exp(-0.5), within(1e-15));
    }

    /** No point falls where both catastrophes happen, and all of the tail is there. */
    @Test
    void simulationCountsATailThatNeedsSeveralRareComponents() {
        Marginal rare = normals(new double[] {1 - 1e-4, 0, 1}, new double[] {1e-4, 100, 1});
        Model model = Model.sum(Copulas.independence(), rare, rare, Marginals.normal(0, 8));
        Estimate estimate =
                ENGINE.cdf(model, 180, Options.defaults().withMethod(Method.QMC).withMaxEvaluations(100_000));
        double survival = 1e-8 * Erfc.value(-20 / Math.sqrt(2 * 66)) / 2;
        assertThat(estimate.survival()).isCloseTo(survival, within(estimate.error()));
        assertThat(estimate.error()).isLessThan(10 * survival);
    }
}
