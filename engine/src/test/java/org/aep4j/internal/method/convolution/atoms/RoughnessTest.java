package org.aep4j.internal.method.convolution.atoms;

import static org.aep4j.Marginals.affine;
import static org.aep4j.Marginals.compound;
import static org.aep4j.Marginals.normal;
import static org.aep4j.Marginals.poisson;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.aep4j.Marginal;
import org.aep4j.Marginals;
import org.aep4j.internal.method.convolution.loss.LossSum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoughnessTest {
    /** At 2.5 standard deviations above the mean, under a kernel of a tenth of one. */
    private static double displacement(double allowed, Marginal... marginals) {
        LossSum sum = new LossSum(SamplePortfolios.independent(marginals));
        double sd = sum.standardDeviation();
        Roughness.Site site =
                new Roughness.Site(sum.centre() + 2.5 * sd, true, AtomPlan.ONE_NODE, new double[] {0.01}, 2.8 / sd);
        return new Roughness(sum, site, sd / 10, false, 0, allowed / 16).displacement(0);
    }

    /** The greatest displacement of a lattice under normal noise, by the first term of its Fourier series. */
    private static double firstHarmonic(double spacing, double noise) {
        return spacing / Math.PI * Math.exp(-2 * Math.pow(Math.PI * noise / spacing, 2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 200, 400, 600})
    void boundsTheStepsOfALargeCountUnderNoise(double noise) {
        double found = displacement(1e-3, affine(poisson(1e4), 0, 1234.5), normal(0, noise));
        double expected = firstHarmonic(1234.5, noise);
        assertThat(found).isBetween(expected, 80 * expected);
    }

    @Test
    void findsClaimsOfANearlyConstantSize() {
        double expected = firstHarmonic(7.3, 0.08 * Math.sqrt(1000));
        assertThat(displacement(1e-4, compound(poisson(1000), normal(7.3, 0.08))))
                .isBetween(expected, 20 * expected);
    }

    @Test
    void findsLoansThatAreNearlyMultiplesOfAnyUnit() {
        Random random = new Random(2);
        Marginal[] loans = IntStream.range(0, 1000)
                .mapToObj(k -> affine(
                        Marginals.bernoulli(0.1), 0, 873.1 * (1 + random.nextInt(200)) + 20 * random.nextGaussian()))
                .toArray(Marginal[]::new);
        double expected = firstHarmonic(873.1, 20 * Math.sqrt(90));
        assertThat(displacement(1, loans)).isBetween(expected, 20 * expected);
    }

    @Test
    void findsATableOfQuantiles() {
        double[] rows = IntStream.range(0, 10_000)
                .mapToDouble(i -> -Math.log1p(-(i + 0.5) / 10_000))
                .toArray();
        double spacing = 1e-4 * Math.exp(3.5);
        assertThat(displacement(1e-6, Marginals.empirical(rows), normal(0, 1e-5)))
                .isBetween(spacing / 2, 60 * spacing);
    }

    @Test
    void isNegligibleWhereTheTotalIsSmooth() {
        Random random = new Random(3);
        Marginal[] loans = IntStream.range(0, 1000)
                .mapToObj(k -> affine(Marginals.bernoulli(0.1), 0, 1e5 * random.nextDouble()))
                .toArray(Marginal[]::new);
        assertThat(displacement(1, loans)).isLessThan(0.2);
        assertThat(displacement(1e-3, affine(poisson(1e4), 0, 1000), normal(0, 10_000)))
                .isLessThan(2e-4);
        assertThat(displacement(1e-6, compound(poisson(100), Marginals.lognormal(0, 2))))
                .isLessThan(2e-7);
        assertThat(displacement(1e-6, compound(poisson(2), Marginals.gamma(4, 1))))
                .isLessThan(2e-7);
        assertThat(Roughness.isPossible(new LossSum(SamplePortfolios.independent(
                        compound(poisson(9), Marginals.exponential(1)), Marginals.lomax(3)))))
                .isFalse();
    }
}
