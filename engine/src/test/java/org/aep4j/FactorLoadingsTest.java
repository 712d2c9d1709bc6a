package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.aep4j.internal.method.convolution.latent.LatentIntegrals;
import org.aep4j.internal.model.copula.TileCopula;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.linear.DenseMatrices;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class FactorLoadingsTest {
    private static final Engine ENGINE = Engine.create();
    private static final Marginal NORMAL = Marginals.normal(0, 1);

    @AfterAll
    static void close() {
        ENGINE.close();
    }

    /** Rows of either sign, of which about this share have the norm 1. */
    private static double[][] randomLoadings(SplittableRandom random, int risks, int factors, double determined) {
        double[][] loadings = new double[risks][];
        for (int risk = 0; risk < risks; risk++) {
            double[] row = random.doubles(factors, -0.5, 1).toArray();
            double scale = (random.nextDouble() < determined ? 1 : random.nextDouble()) / DenseMatrices.norm(row);
            loadings[risk] = Arrays.stream(row).map(entry -> scale * entry).toArray();
        }
        return loadings;
    }

    private static double[][] matrixOf(double[][] loadings) {
        double[][] matrix = new double[loadings.length][loadings.length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix.length; j++) {
                matrix[i][j] = i == j ? 1 : DenseMatrices.dot(loadings[i], loadings[j], loadings[i].length);
            }
        }
        return matrix;
    }

    private static double normalCdf(double x) {
        return Erfc.value(-x / Math.sqrt(2)) / 2;
    }

    private static double normalQuantile(double p) {
        return -Math.sqrt(2) * InverseErfc.value(2 * p);
    }

    private static Options options(Method method, double tolerance) {
        return Options.defaults().withMethod(method).withAccuracy(Accuracy.absolute(tolerance));
    }

    @Test
    void fewRisksGiveWhatTheTypedMatrixGives() {
        double[][] loadings = {{0.6, 0.8}, {-0.5, 0.3}, {0.2, -0.7}};
        List<Marginal> risks = List.of(Marginals.lomax(2), Marginals.exponential(1), Marginals.uniform(0, 1));
        for (Method method : List.of(Method.AUTO, Method.AEP_E, Method.ADAPTIVE, Method.QMC, Method.MC)) {
            Options options = options(method, 2e-2);
            assertThat(ENGINE.cdf(Model.sum(Copulas.tWithLoadings(loadings, 4), risks), 3, options)
                            .cdf())
                    .isCloseTo(
                            ENGINE.cdf(Model.sum(Copulas.t(matrixOf(loadings), 4), risks), 3, options)
                                    .cdf(),
                            within(1e-14));
        }
    }

    /** The scores are linear in the normal quantiles of the uniforms, so one path for each uniform gives the matrix. */
    @Test
    void thePathsHaveTheDotProductsAsCorrelations() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 90; trial++) {
            int size = random.nextInt(9, 16);
            double[][] loadings = randomLoadings(random, size, random.nextInt(1, 5), trial % 3 / 2.0 * (trial % 5) / 4);
            TileCopula copula = TileCopula.of(Copulas.gaussianWithLoadings(loadings));
            int[] risks = IntStream.range(0, size).toArray();
            RosenblattTransform transform = copula.rosenblatt(risks, trial % 2 == 0);
            assertThat(IntStream.range(0, size).filter(transform::isRandom).count())
                    .isEqualTo(copula.freeRisks(risks));
            double[][] scores = unitResponses(transform, size);
            double[][] matrix = matrixOf(loadings);
            for (int i = 0; i < size; i++) {
                for (int j = 0; j <= i; j++) {
                    assertThat(DenseMatrices.dot(scores[i], scores[j], scores[i].length))
                            .isCloseTo(matrix[risks[i]][risks[j]], within(1e-11));
                }
            }
        }
    }

    /** By position, and then by the one uniform whose normal quantile is 1 and not 0, the score. */
    private static double[][] unitResponses(RosenblattTransform transform, int size) {
        int paths = transform.latentUniforms() + size;
        TileMath math = TileMath.scalar(paths);
        double[][] uniforms = new double[paths][TileMath.padded(paths)];
        for (int path = 0; path < paths; path++) {
            Arrays.fill(uniforms[path], 0.5);
            uniforms[path][path] = -normalCdf(-1);
        }
        double[][] state = new double[transform.stateSize()][TileMath.padded(paths)];
        transform.start(math, uniforms, state, paths);
        double[][] scores = new double[size][];
        for (int position = 0; position < size; position++) {
            double[] u = uniforms[transform.latentUniforms() + position];
            transform.quantile(math, position, state, u, paths);
            scores[position] = Arrays.stream(u, 0, paths)
                    .map(folded -> normalQuantile(FoldedProbability.probability(folded)))
                    .toArray();
        }
        return scores;
    }

    /** Cauchy risks under a t copula with 1 df are elliptical as normal ones are, so either sum has its risks' law. */
    private static void assertEllipticalSum(double[][] loadings, Method method, double tolerance) {
        double scale = Math.sqrt(Arrays.stream(matrixOf(loadings))
                .flatMapToDouble(Arrays::stream)
                .sum());
        Model normal = Model.sum(Copulas.gaussianWithLoadings(loadings), Collections.nCopies(loadings.length, NORMAL));
        Model cauchy = Model.sum(
                Copulas.tWithLoadings(loadings, 1), Collections.nCopies(loadings.length, Marginals.t(1, 0, 1)));
        for (Model model : List.of(normal, cauchy)) {
            Estimate estimate = ENGINE.cdf(model, scale, options(method, tolerance));
            assertThat(estimate.converged()).isTrue();
            assertThat(estimate.cdf()).isCloseTo(model == normal ? normalCdf(1) : 0.75, within(estimate.error()));
        }
    }

    @Test
    void simulationGivesTheLawOfAnEllipticalSum() {
        SplittableRandom random = new SplittableRandom(2);
        for (double determined : new double[] {0, 0.15, 1}) {
            double[][] loadings = randomLoadings(random, 12, 3, determined);
            assertEllipticalSum(loadings, Method.QMC, 2e-3);
            assertEllipticalSum(loadings, Method.MC, 1e-2);
        }
    }

    @Tag("slow")
    @Test
    void simulatesAThousandRisks() {
        assertEllipticalSum(randomLoadings(new SplittableRandom(3), 1000, 5, 0), Method.AUTO, 2e-3);
    }

    @Test
    void quadratureTakesManyRisksThatOneFactorDetermines() {
        assertEllipticalSum(randomLoadings(new SplittableRandom(4), 30, 1, 1), Method.QUADRATURE, 1e-9);
    }

    @Test
    void theLatentVariableIsTheFactorsThatAreUsed() {
        double[][] loadings = new double[100][];
        Arrays.setAll(loadings, risk -> new double[] {0.005 * risk, 0, 0.3, -0.3});
        Copula copula = Copulas.reflect(Copulas.gaussianWithLoadings(loadings), 1);
        assertThat(LatentIntegrals.law(copula, loadings.length).dimension()).isEqualTo(2);
    }

    /** Their matrix would take 80 GB. */
    @Test
    void aHundredThousandRisksAreMadeAndThenRefusedOrPickedFrom() {
        double[][] loadings = randomLoadings(new SplittableRandom(5), 100_000, 3, 0.01);
        Copula copula = Copulas.gaussianWithLoadings(loadings);
        List<Marginal> risks = Collections.nCopies(loadings.length, NORMAL);
        for (Method method : List.of(Method.AUTO, Method.QUADRATURE, Method.MC)) {
            assertThatThrownBy(() -> ENGINE.cdf(Model.sum(copula, risks), 1, options(method, 0.1)))
                    .hasMessageContaining("but are 100000");
        }
        Estimate two = ENGINE.cdf(Model.of(Aggregate.expression("x7 + x99999", risks.size()), copula, risks), 1);
        double variance = 2 + 2 * DenseMatrices.dot(loadings[6], loadings[99_998], 3);
        assertThat(two.cdf()).isCloseTo(normalCdf(1 / Math.sqrt(variance)), within(two.error()));
    }

    @Test
    void equalRowsOfNormOneAreComonotone() {
        double[] row = {1 / Math.sqrt(3), 1 / Math.sqrt(3), 1 / Math.sqrt(3)};
        assertThat(Copulas.gaussianWithLoadings(new double[][] {row, row}).cdf(0.3, 0.3))
                .isCloseTo(0.3, within(1e-15));
    }

    @Test
    void refusesBadLoadingsByName() {
        assertThatThrownBy(() -> Copulas.gaussianWithLoadings(new double[] {0.5, -1.01}))
                .hasMessage("loadings.2 must be from -1 to 1, but is -1.01");
        assertThatThrownBy(() -> Copulas.tWithLoadings(new double[][] {{0.8, 0.7}}, 3))
                .hasMessage("loadings.1 must have squares that add up to at most 1, but they add up to 1.13");
        assertThatThrownBy(() -> Copulas.gaussianWithLoadings(new double[] {Double.NaN}))
                .hasMessageContaining("not a number");
        assertThatThrownBy(() -> Copulas.gaussianWithLoadings(new double[][] {{0.1, 0.2}, {0.3}}))
                .hasMessageStartingWith("loadings.2 must have one number for each factor, so 2");
        assertThatThrownBy(() -> Model.sum(Copulas.gaussianWithLoadings(new double[] {0.5}), NORMAL, NORMAL))
                .hasMessage("copula.loadings must have one entry for each marginal (2), but has 1");
    }
}
