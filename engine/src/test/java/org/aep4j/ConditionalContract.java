package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aep4j.internal.model.copula.TileCopula;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What the conditional distributions of every copula family must do in three and more dimensions, where they rest on
 * higher derivatives: multiplied up over a box, they give the joint cdf, which is computed without them.
 */
abstract class ConditionalContract {
    private static final double[] CORNER = {0.6, 0.85, 0.7, 0.95, 0.8, 0.9, 0.75, 0.65};
    private static final int PATHS = 4096;

    /** A copula, and its cdf at a point by a route that shares nothing with its conditional distributions. */
    record Member(String name, Copula copula, Copula reference) {}

    /** A family's members that are valid in a dimension, and one of them with moderate dependence. */
    record Members(String name, IntFunction<List<Member>> inDimension, Member typical) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Members> families() {
        List<Member> gaussians = DoubleStream.of(0.05, 0.5, 0.9)
                .mapToObj(rho -> new Member("rho " + rho, Copulas.gaussian(rho), OneFactor.gaussian(rho)))
                .toList();
        List<Member> students = DoubleStream.of(1.5, 6)
                .mapToObj(df -> new Member("df " + df, Copulas.t(0.4, df), OneFactor.student(0.4, df)))
                .toList();
        return Stream.concat(
                CopulaFamily.all().stream()
                        .map(family -> new Members(
                                family.name(),
                                dimension -> family.thetas(dimension).stream()
                                        .map(theta -> member(family, theta))
                                        .toList(),
                                member(family, family.typicalTheta()))),
                Stream.of(
                        new Members("gaussian", dimension -> gaussians, gaussians.get(1)),
                        new Members("t", dimension -> students, students.get(1))));
    }

    /** Its reference is the cdf that is checked against the data file. */
    private static Member member(CopulaFamily family, double theta) {
        return new Member("theta " + theta, family.withTheta(theta), family.withTheta(theta));
    }

    @ParameterizedTest
    @MethodSource("families")
    void aTypicalMembersIntegralOverABoxIsTheJointCdf(Members members) {
        assertIntegralsOverABox(List.of(members.typical), 3, 1e-9);
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("families")
    void everyMembersIntegralOverABoxIsTheJointCdf(Members members) {
        assertIntegralsOverABox(members.inDimension.apply(3), 3, 1e-9);
        assertIntegralsOverABox(members.inDimension.apply(4), 4, 1e-5);
    }

    @ParameterizedTest
    @MethodSource("families")
    void theirProductAlongRandomPathsAveragesToTheJointCdf(Members members) {
        assertProductsAlongPaths(members.inDimension.apply(3), 3, true);
        assertProductsAlongPaths(members.inDimension.apply(5), 5, false);
        assertProductsAlongPaths(members.inDimension.apply(8), 8, false);
        assertProductsAlongPaths(members.inDimension.apply(8), 8, true);
    }

    private static void assertIntegralsOverABox(List<Member> members, int dimension, double tolerance) {
        double[] corner = Arrays.copyOf(CORNER, dimension);
        String box = IntStream.range(0, dimension)
                .mapToObj(k -> "x" + (k + 1) + " / " + corner[k])
                .collect(Collectors.joining(", ", "max(", ")"));
        Options options = Options.defaults().withMethod(Method.QUADRATURE).withAccuracy(Accuracy.absolute(tolerance));
        assertThat(members).isNotEmpty();
        try (Engine engine = Engine.create()) {
            for (Member member : members) {
                Model model = Model.of(
                        Aggregate.expression(box, dimension),
                        member.copula,
                        Collections.nCopies(dimension, Marginals.uniform(0, 1)));
                Estimate estimate = engine.cdf(model, 1, options);
                assertThat(estimate.converged())
                        .as("%s in %d dimensions", member.name, dimension)
                        .isTrue();
                assertThat(estimate.cdf())
                        .as("%s in %d dimensions", member.name, dimension)
                        .isCloseTo(member.reference.cdf(corner), within(estimate.error() + 1e-12));
            }
        }
    }

    private static void assertProductsAlongPaths(List<Member> members, int dimension, boolean latent) {
        double[] corner = Arrays.copyOf(CORNER, dimension);
        assertThat(members).isNotEmpty();
        for (Member member : members) {
            double[] weights = weightsOfPathsInBox(TileCopula.of(member.copula), corner, latent);
            double mean = Arrays.stream(weights).average().orElseThrow();
            double variance =
                    Arrays.stream(weights).map(w -> (w - mean) * (w - mean)).sum() / (PATHS - 1);
            // Next to independence, a frailty differs from 1 too seldom for any path to show it in the variance.
            assertThat(mean)
                    .as("%s in %d dimensions", member.name, dimension)
                    .isCloseTo(member.reference.cdf(corner), within(5 * Math.sqrt(variance / PATHS) + 1e-10));
        }
    }

    /** Each coordinate is drawn below the corner, and the path weighed by the conditional probability of that. */
    private static double[] weightsOfPathsInBox(TileCopula copula, double[] corner, boolean latent) {
        SplittableRandom random = new SplittableRandom(12);
        TileMath math = TileMath.scalar(PATHS);
        int[] order = IntStream.range(0, corner.length).toArray();
        RosenblattTransform rosenblatt = copula.rosenblatt(order, latent);
        double[][] state = new double[rosenblatt.stateSize()][PATHS];
        double[][] latents = new double[rosenblatt.latentUniforms()][];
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
            double[] uniforms = new double[PATHS];
            Arrays.fill(uniforms, FoldedProbability.of(limit, 1 - limit));
            if (rosenblatt.isRandom(k)) {
                rosenblatt.cdf(math, k, state, uniforms, PATHS);
                for (int i = 0; i < PATHS; i++) {
                    weights[i] *= FoldedProbability.probability(uniforms[i]);
                    double uniform = random.nextDouble() * FoldedProbability.probability(uniforms[i]);
                    uniforms[i] = FoldedProbability.of(uniform, 1 - uniform);
                }
            }
            rosenblatt.quantile(math, k, state, uniforms, PATHS);
            for (int i = 0; i < PATHS; i++) {
                weights[i] *= FoldedProbability.probability(uniforms[i]) <= limit + 1e-9 ? 1 : 0;
            }
        }
        return weights;
    }
}
