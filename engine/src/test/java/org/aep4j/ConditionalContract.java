package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aep4j.internal.model.copula.TileCopula;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What the conditional distributions of every copula family must do in three and more dimensions, where they rest on
 * higher derivatives: multiplied up over a box, they give the joint cdf, which is computed without them.
 */
abstract class ConditionalContract {
    private static final double[] CORNER = {0.6, 0.85, 0.7, 0.95, 0.8, 0.9, 0.75, 0.65};
    private static final int PATHS = 4096;

    /** A copula, and its cdf at a point by a route that shares nothing with its conditional distributions. */
    record Member(String name, Copula copula, Copula reference) {}

    /** Members that are valid in this dimension. */
    abstract List<Member> members(int dimension);

    @ParameterizedTest
    @CsvSource({"3, 1e-9", "4, 1e-5"})
    void theirIntegralOverABoxIsTheJointCdf(int dimension, double tolerance) {
        double[] corner = Arrays.copyOf(CORNER, dimension);
        String box = IntStream.range(0, dimension)
                .mapToObj(k -> "x" + (k + 1) + " / " + corner[k])
                .collect(Collectors.joining(", ", "max(", ")"));
        Options options = Options.defaults().withMethod(Method.QUADRATURE).withAccuracy(Accuracy.absolute(tolerance));
        assertThat(members(dimension)).isNotEmpty();
        try (Engine engine = Engine.create()) {
            for (Member member : members(dimension)) {
                Model model = Model.of(
                        Aggregate.expression(box, dimension),
                        member.copula,
                        Collections.nCopies(dimension, Marginals.uniform(0, 1)));
                Estimate estimate = engine.cdf(model, 1, options);
                assertThat(estimate.converged()).as(member.name).isTrue();
                assertThat(estimate.cdf())
                        .as(member.name)
                        .isCloseTo(member.reference.cdf(corner), within(estimate.error() + 1e-12));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"3, true", "5, false", "8, false", "8, true"})
    void theirProductAlongRandomPathsAveragesToTheJointCdf(int dimension, boolean latent) {
        double[] corner = Arrays.copyOf(CORNER, dimension);
        assertThat(members(dimension)).isNotEmpty();
        for (Member member : members(dimension)) {
            double[] weights = weightsOfPathsInBox(TileCopula.of(member.copula), corner, latent);
            double mean = Arrays.stream(weights).average().orElseThrow();
            double variance =
                    Arrays.stream(weights).map(w -> (w - mean) * (w - mean)).sum() / (PATHS - 1);
            // Next to independence, a frailty differs from 1 too seldom for any path to show it in the variance.
            assertThat(mean)
                    .as(member.name)
                    .isCloseTo(member.reference.cdf(corner), within(5 * Math.sqrt(variance / PATHS) + 1e-10));
        }
    }

    /** Each coordinate is drawn below the corner, and the path weighed by the conditional probability of that. */
    private static double[] weightsOfPathsInBox(TileCopula copula, double[] corner, boolean latent) {
        SplittableRandom random = new SplittableRandom(12);
        TileMath math = TileMath.scalar(PATHS);
        int[] order = IntStream.range(0, corner.length).toArray();
        RosenblattTransform rosenblatt = copula.rosenblatt(order, latent);
        double[][] state = new double[rosenblatt.columns()][PATHS];
        double[][] latents = new double[rosenblatt.latents()][];
        Arrays.setAll(
                latents,
                k -> random.doubles(PATHS)
                        .map(u -> FoldedProbability.of(u, 1 - u))
                        .toArray());
        rosenblatt.start(math, latents, state, PATHS);
        double[] weights = new double[PATHS];
        Arrays.fill(weights, 1);
        for (int k = 0; k < corner.length; k++) {
            double limit = corner[order[k]];
            double[] levels = new double[PATHS];
            Arrays.fill(levels, FoldedProbability.of(limit, 1 - limit));
            if (rosenblatt.isRandom(k)) {
                rosenblatt.cdf(math, k, state, levels, PATHS);
                for (int i = 0; i < PATHS; i++) {
                    weights[i] *= FoldedProbability.probability(levels[i]);
                    double level = random.nextDouble() * FoldedProbability.probability(levels[i]);
                    levels[i] = FoldedProbability.of(level, 1 - level);
                }
            }
            rosenblatt.quantile(math, k, state, levels, PATHS);
            for (int i = 0; i < PATHS; i++) {
                weights[i] *= FoldedProbability.probability(levels[i]) <= limit + 1e-9 ? 1 : 0;
            }
        }
        return weights;
    }
}
