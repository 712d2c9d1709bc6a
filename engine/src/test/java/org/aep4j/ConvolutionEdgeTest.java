package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.commons.numbers.gamma.Erfc;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Convolution at the edges of its range: far tails, overflowing scales, and limits that rest on one another. */
class ConvolutionEdgeTest {
    private static final Engine ENGINE = Engine.builder().threads(1).build();
    private static final Options CONVOLUTION = Options.defaults().withMethod(Method.CONVOLUTION);

    @AfterAll
    static void close() {
        ENGINE.close();
    }

    private static Model alone(Marginal marginal) {
        return Model.sum(Copulas.independence(), marginal);
    }

    private static Model three(Marginal marginal) {
        return Model.sum(Copulas.independence(), List.of(marginal), new int[] {3});
    }

    private static void assertCovers(Estimate estimate, double found, double expected) {
        assertThat(estimate.converged()).as("%s", estimate).isTrue();
        assertThat(Math.abs(found - expected))
                .as("%s against %s", estimate, expected)
                .isLessThanOrEqualTo(estimate.error() + 1e-13 * expected);
    }

    private static Marginal threeClaimsOf(double... sizes) {
        return Marginals.compound(Marginals.poisson(3), Marginals.discrete(sizes));
    }

    /** The survival function of {@link #threeClaimsOf}, by Panjer's recursion. */
    private static double panjer(int threshold, int... sizes) {
        double[] masses = new double[threshold + 200];
        masses[0] = Math.exp(-3);
        double tail = 0;
        for (int total = 1; total < masses.length; total++) {
            for (int size : sizes) {
                masses[total] += size > total ? 0 : 3.0 * size * masses[total - size] / total / sizes.length;
            }
            tail += total > threshold ? masses[total] : 0;
        }
        return tail;
    }

    /** Small claims are dropped only because so many claims are rare, and here that is all of the tail. */
    @ParameterizedTest
    @ValueSource(ints = {130, 140, 170})
    void aTailBeyondTheLikelyCountsIsWithinItsError(int threshold) {
        Estimate estimate = ENGINE.cdf(alone(threeClaimsOf(1, 2, 3, 4, 5)), threshold, CONVOLUTION);
        assertCovers(estimate, estimate.survival(), panjer(threshold, 1, 2, 3, 4, 5));
    }

    @Test
    void anEnumerationCountsWhatATableLeavesOut() {
        Estimate estimate = ENGINE.cdf(alone(Marginals.affine(threeClaimsOf(1, 2), 0, -1)), -60.5, CONVOLUTION);
        assertCovers(estimate, estimate.cdf(), panjer(60, 1, 2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.MAX_VALUE, -Double.MAX_VALUE})
    void theLargestThresholdsHaveAnAnswer(double threshold) {
        Estimate estimate = ENGINE.cdf(three(Marginals.normal(0, 1)), threshold, CONVOLUTION);
        assertCovers(estimate, threshold > 0 ? estimate.survival() : estimate.cdf(), 0);
    }

    /** The sum lies between the largest risk and three times that. */
    @ParameterizedTest
    @ValueSource(doubles = {18.83, 30, 40})
    void momentsMayOverflow(double sdlog) {
        Estimate estimate = ENGINE.cdf(three(Marginals.lognormal(0, sdlog)), 1e30, CONVOLUTION);
        assertThat(estimate.converged()).isTrue();
        assertThat(estimate.cdf()).isBetween(cdfOfLargest(1e30 / 3, sdlog), cdfOfLargest(1e30, sdlog));
    }

    private static double cdfOfLargest(double x, double sdlog) {
        return Math.pow(1 - Erfc.value(Math.log(x) / sdlog / Math.sqrt(2)) / 2, 3);
    }

    private static void assertAgreesWithQuadrature(Model model, double level, Tail tail) {
        double[] levels = {level};
        TailRisk found = ENGINE.risk(model, levels, tail, CONVOLUTION).get(0);
        TailRisk expected = ENGINE.risk(model, levels, tail, Options.defaults().withMethod(Method.QUADRATURE))
                .get(0);
        assertThat(found.converged() && expected.converged())
                .as("%s and %s", found, expected)
                .isTrue();
        assertThat(Math.abs(found.var() - expected.var())).isLessThanOrEqualTo(found.varError() + expected.varError());
        assertThat(Math.abs(found.es() - expected.es())).isLessThanOrEqualTo(found.esError() + expected.esError());
    }

    /** The heavy risk has an exact limit on both sides, and its lower tail must not then count as neglected. */
    @Test
    void aHeavyLowerTailCostsNothing() {
        Marginal heavy = Marginals.affine(Marginals.lomax(1.3), 3, -2);
        assertAgreesWithQuadrature(Model.sum(Copulas.clayton(2), heavy, Marginals.uniform(1, 4)), 0.2, Tail.UPPER);
    }

    /** The standard deviation is nine million, and the total varies on a scale of 1. */
    @Test
    void aVarianceFromTheFarTailDoesNotSetTheGrid() {
        Model model = Model.sum(Copulas.independence(), Marginals.normal(0, 1), Marginals.lognormal(0, 4));
        assertAgreesWithQuadrature(model, 0.5, Tail.UPPER);
    }

    /** The value-at-risk is within its tolerance of the end, before any pass has resolved its tail. */
    @Test
    void aShortfallBesideAnEndConverges() {
        Marginal steps = Marginals.discrete(new double[] {0, 0.67, -5.1}, new double[] {1, 0.075, 0.65});
        Model model = Model.sum(
                Copulas.gumbel(2.7),
                Marginals.affine(steps, -7.9, 0.11),
                Marginals.affine(Marginals.uniform(0, 0.69), -2.1, 6.7));
        assertAgreesWithQuadrature(model, 0.999999, Tail.UPPER);
    }

    @Test
    void aCutMovesOutBeyondAFarComponent() {
        Marginal withFarComponent = Marginals.mixture(
                new double[] {0.999, 0.001}, List.of(Marginals.exponential(1), Marginals.normal(360, 2.3)));
        Model model = Model.sum(
                Copulas.independence(),
                Marginals.affine(Marginals.netOfLayer(Marginals.lomax(2.2), 0.18, 16), -15, 0.15),
                Marginals.affine(withFarComponent, 59, -0.13));
        assertAgreesWithQuadrature(model, 0.9, Tail.LOWER);
    }
}
