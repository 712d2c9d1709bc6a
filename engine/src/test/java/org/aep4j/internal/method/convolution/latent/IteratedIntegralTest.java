package org.aep4j.internal.method.convolution.latent;

import static org.aep4j.internal.method.convolution.latent.LatentIntegrals.MOST_NODES;
import static org.aep4j.internal.method.convolution.latent.LatentIntegrals.conditionalCdf;
import static org.aep4j.internal.method.convolution.latent.LatentIntegrals.integrand;
import static org.aep4j.internal.method.convolution.latent.LatentIntegrals.law;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.aep4j.Copula;
import org.aep4j.Copulas;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.apache.commons.numbers.gamma.Erfc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class IteratedIntegralTest {
    private static double normalTail(double z) {
        return Erfc.value(z / Math.sqrt(2)) / 2;
    }

    private static void assertMeets(ValueWithError integral, double exact, double tolerance) {
        assertThat(integral.value()).isCloseTo(exact, within(integral.error() + 1e-13 * exact));
        assertThat(integral.error()).isLessThanOrEqualTo(tolerance * integral.value());
    }

    /** The sum of the normal scores is normal, both given the factor and overall. */
    private static LatentIntegral tailOfNormalSum(double rho, int risks, double score, double tolerance) {
        double threshold = score * Math.sqrt(rho + (1 - rho) / risks);
        LatentIntegrand tail = integrand(nodes -> new double[][] {
            Arrays.stream(nodes.values()[0])
                    .map(z -> normalTail((threshold - Math.sqrt(rho) * z) / Math.sqrt((1 - rho) / risks)))
                    .toArray()
        });
        return law(Copulas.gaussian(rho), risks).integrate(tail, List.of(new Tolerance(0, tolerance)), MOST_NODES);
    }

    @Test
    void theTailsOfNormalSumsAreWithinTheirErrors() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 400; trial++) {
            double odds = DefaultCounts.logUniform(random, 1e-3, 1e4);
            double score = DefaultCounts.logUniform(random, 0.1, 22);
            double tolerance = DefaultCounts.logUniform(random, 1e-10, 1e-2);
            int risks = (int) DefaultCounts.logUniform(random, 2, 3000);
            assertMeets(
                    tailOfNormalSum(odds / (1 + odds), risks, score, tolerance)
                            .integrals()
                            .get(0),
                    normalTail(score),
                    tolerance);
        }
    }

    @Test
    void fewRisksNeedFewNodesAndASharpStepNotManyMore() {
        assertThat(tailOfNormalSum(0.3, 10, 2.6, 1e-2).weights()).hasSizeLessThan(20);
        assertThat(tailOfNormalSum(0.3, 10, 2.6, 1e-7).weights()).hasSizeLessThan(40);
        assertThat(tailOfNormalSum(0.999, 10_000, 2.6, 1e-7).weights()).hasSizeLessThan(700);
    }

    /** The mean squared distance of many scores from a point is small only for a narrow range of the factor. */
    @Test
    void aNarrowPeakIsFoundWhereverItLies() {
        int risks = 200_000;
        ConditionalLaw law = law(Copulas.gaussian(0.5), risks);
        for (double centre = 0.1; centre < 1; centre += 0.13) {
            double peak = centre;
            DoubleUnaryOperator tail = z -> normalTail((z - peak) * (z - peak) * Math.sqrt(risks / 2.0));
            double exact = IntStream.rangeClosed(-1000, 1000)
                    .mapToDouble(k -> peak + k / 1000.0)
                    .map(z -> tail.applyAsDouble(z) * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) / 1000)
                    .sum();
            LatentIntegrand integrand = integrand(nodes ->
                    new double[][] {Arrays.stream(nodes.values()[0]).map(tail).toArray()});
            assertMeets(
                    law.integrate(integrand, List.of(new Tolerance(1e-9, 1e-6)), MOST_NODES)
                            .integrals()
                            .get(0),
                    exact,
                    1e-6);
        }
    }

    @Test
    void aLogarithmicFrailtyGivesTheSumOfAllItsTerms() {
        double theta = 6;
        double u = 0.999;
        double generator = -Math.log(Math.expm1(-theta * u) / Math.expm1(-theta));
        for (int loans : new int[] {100, 100_000}) {
            ConditionalLaw law = law(Copulas.frank(theta), 2);
            DefaultCounts counts = new DefaultCounts("frank", law, loans, u - 1, 0.01, 0);
            double[] sums = new double[DefaultCounts.THRESHOLDS];
            for (int n = 20_000; n >= 1; n--) {
                double mass = Math.exp(n * Math.log1p(-Math.exp(-theta))) / (n * theta);
                double chance = -Math.expm1(-n * generator);
                double[] tails = counts.tails(chance, chance);
                Arrays.setAll(sums, c -> sums[c] + mass * tails[c]);
            }
            List<ValueWithError> integrals = counts.integrate(1e-8).integrals();
            for (int c = 0; c < sums.length; c++) {
                assertThat(integrals.get(c).value())
                        .isCloseTo(sums[c], within(integrals.get(c).error() + 1e-9 * sums[c]));
            }
        }
    }

    @Test
    void theWeightsGiveTheIntegralAndTheNullRulesAnothersError() {
        for (Copula copula : List.of(Copulas.gaussian(0.6), Copulas.joe(3), Copulas.t(0.5, 3))) {
            ConditionalLaw law = law(copula, 2);
            DoubleArrayList bounds = new DoubleArrayList();
            DoubleArrayList own = new DoubleArrayList();
            DoubleArrayList other = new DoubleArrayList();
            LatentIntegrand product = integrand(nodes -> {
                double[] first = conditionalCdf(law, 0, -0.01, nodes);
                double[] second = conditionalCdf(law, 1, -0.02, nodes);
                double[] third = conditionalCdf(law, 1, -0.012, nodes);
                for (int i = 0; i < first.length; i++) {
                    other.add(FoldedProbability.complement(first[i]) * FoldedProbability.complement(third[i]));
                    first[i] = FoldedProbability.complement(first[i]) * FoldedProbability.complement(second[i]);
                }
                bounds.addElements(bounds.size(), nodes.weights());
                own.addElements(own.size(), first);
                return new double[][] {first};
            });
            LatentIntegral integral = law.integrate(product, List.of(new Tolerance(0, 1e-5)), MOST_NODES);
            double value = integral.integrals().get(0).value();
            assertThat(dot(integral.weights(), own)).isCloseTo(value, within(1e-14 * value));
            assertThat(IntStream.range(0, bounds.size()))
                    .allMatch(i -> integral.weights()[i] <= bounds.getDouble(i) * (1 + 1e-14));
            double error = Math.sqrt(integral.nullRules().stream()
                    .mapToDouble(rule -> Math.pow(dot(rule, other), 2))
                    .sum());
            double exact = Copulas.survival(copula).cdf(0.01, 0.012);
            assertThat(error).isLessThan(1e-4 * exact);
            assertThat(dot(integral.weights(), other))
                    .isCloseTo(exact, within(error + integral.integrals().get(0).error()));
        }
    }

    private static double dot(double[] weights, DoubleArrayList values) {
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * values.getDouble(i))
                .sum();
    }

    @Test
    void atTheLimitOnNodesTheErrorIsStillHonest() {
        DefaultCounts counts = new DefaultCounts("t", law(Copulas.t(0.2, 5), 900), 900, 0.02, 0.2, 0);
        List<ValueWithError> exact = counts.integrate(1e-6).integrals();
        LatentIntegral cut = counts.law().integrate(counts, Collections.nCopies(5, new Tolerance(0, 1e-6)), 500);
        assertThat(cut.weights().length).isLessThanOrEqualTo(500);
        for (int c = 0; c < exact.size(); c++) {
            assertThat(cut.integrals().get(c).value())
                    .isCloseTo(
                            exact.get(c).value(), within(cut.integrals().get(c).error()));
        }
    }

    @Test
    @Tag("slow")
    void randomDefaultCountsAreWithinTheirErrors() {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 160; trial++) {
            DefaultCounts counts = DefaultCounts.random(random, trial % (DefaultCounts.FAMILIES - 1), 3000);
            List<ValueWithError> exact = counts.integrate(1e-10).integrals();
            List<ValueWithError> integrals = counts.integrate(DefaultCounts.logUniform(random, 1e-8, 1e-2))
                    .integrals();
            for (int c = 0; c < exact.size(); c++) {
                assertThat(integrals.get(c).value())
                        .as(counts.name())
                        .isCloseTo(
                                exact.get(c).value(),
                                within(integrals.get(c).error() + exact.get(c).error()));
            }
        }
    }
}
