package org.aep4j.internal.method.convolution.atoms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.aep4j.Copulas;
import org.aep4j.Marginal;
import org.aep4j.Marginals;
import org.aep4j.internal.method.convolution.portfolio.Portfolio;
import org.aep4j.internal.method.law.AllocationRequest;
import org.aep4j.internal.method.law.CdfSample;
import org.aep4j.internal.method.law.Contributions;
import org.aep4j.internal.method.law.QuantileEstimate;
import org.aep4j.internal.method.law.TargetProbability;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnumeratedSumTest {
    private static final Tolerance TIGHT = new Tolerance(0, 1e-9);

    private record Outcome(double sum, double mass, double first) {}

    private static EnumeratedSum enumerate(Portfolio portfolio) {
        return EnumeratedSum.of(AtomicPart.of(portfolio)).orElseThrow();
    }

    private static Marginal loan(double amount, double p) {
        return Marginals.discrete(new double[] {0, amount}, new double[] {1 - p, p});
    }

    private static void assertHolds(ValueWithError found, double expected) {
        assertThat(found.value()).isCloseTo(expected, within(found.error() + 1e-12 * Math.abs(expected)));
        assertThat(found.error()).isLessThan(1e-7 * (1 + Math.abs(expected)));
    }

    /** Every outcome of some loans under one correlation, by the trapezoid rule in the factor, in rising order. */
    private static List<Outcome> outcomes(double[] amounts, double[] chances, double correlation) {
        double[] masses = new double[1 << amounts.length];
        for (int node = -90; node <= 90; node++) {
            double z = node / 10.0;
            double[] given = new double[chances.length];
            for (int k = 0; k < given.length; k++) {
                double score = Math.sqrt(2) * InverseErfc.value(2 * chances[k]);
                double side = Math.signum(amounts[k]);
                given[k] = Erfc.value((score - side * Math.sqrt(correlation) * z) / Math.sqrt(2 - 2 * correlation)) / 2;
            }
            for (int set = 0; set < masses.length; set++) {
                double mass = Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) / 10;
                for (int k = 0; k < given.length; k++) {
                    mass *= (set >> k & 1) == 1 ? given[k] : 1 - given[k];
                }
                masses[set] += mass;
            }
        }
        return IntStream.range(0, masses.length)
                .mapToObj(set -> new Outcome(
                        IntStream.range(0, amounts.length)
                                .mapToDouble(k -> (set >> k & 1) * amounts[k])
                                .sum(),
                        masses[set],
                        (set & 1) * amounts[0]))
                .sorted(Comparator.comparingDouble(Outcome::sum))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"0, 0.99, true", "0, 0.05, false", "0.3, 0.999, true", "0.5, 0.01, false"})
    void agreesWithEveryOutcomeOfLoansOfEitherSign(double correlation, double level, boolean upper) {
        Random random = new Random(1);
        double[] amounts = random.doubles(10, -40, 100).toArray();
        double[] chances = random.doubles(10, 0.02, 0.3).toArray();
        List<Marginal> loans = IntStream.range(0, 10)
                .mapToObj(k -> loan(amounts[k], chances[k]))
                .toList();
        EnumeratedSum sum = enumerate(SamplePortfolios.of(
                correlation == 0 ? Copulas.independence() : Copulas.gaussian(correlation),
                loans,
                IntStream.generate(() -> 1).limit(10).toArray()));
        List<Outcome> all = outcomes(amounts, chances, correlation);
        int at = 0;
        double cdf = all.get(0).mass;
        for (; cdf < level; cdf += all.get(at).mass) {
            at++;
        }
        Outcome atVar = all.get(at);
        List<Outcome> beyond = upper ? all.subList(at + 1, all.size()) : all.subList(0, at);
        TargetProbability p = TargetProbability.of(level);

        QuantileEstimate quantile = sum.quantile(p);
        ValueWithError valueAtRisk = new ValueWithError(quantile.value(), quantile.error());
        assertHolds(valueAtRisk, atVar.sum);
        CdfSample sample = sum.probability(atVar.sum, TIGHT);
        assertHolds(new ValueWithError(sample.cdf(), sample.error()), cdf);
        assertHolds(sum.atomMass(atVar.sum, TIGHT), atVar.mass);
        assertHolds(
                sum.stopLoss(atVar.sum, upper, TIGHT),
                beyond.stream()
                        .mapToDouble(one -> one.mass * Math.abs(one.sum - atVar.sum))
                        .sum());
        Contributions contributions = sum.contributions(new AllocationRequest(p, upper, valueAtRisk, 1e-8, 1e-8));
        double share =
                p.tail(upper) - beyond.stream().mapToDouble(Outcome::mass).sum();
        double inTail = beyond.stream().mapToDouble(one -> one.mass * one.first).sum();
        assertHolds(contributions.valueAtRisk().apply(0), atVar.first);
        assertHolds(contributions.shortfall().apply(0), (inTail + share * atVar.first) / p.tail(upper));
    }

    @Test
    void addsDecimalsExactly() {
        EnumeratedSum sum = enumerate(SamplePortfolios.independent(loan(0.1, 0.5), loan(0.2, 0.5), loan(0.3, 0.5)));
        assertThat(sum.atomMass(0.3, TIGHT).value()).isEqualTo(0.25);
        assertThat(sum.quantile(TargetProbability.of(0.625)))
                .extracting("value", "error")
                .containsExactly(0.3, 0.0);
        assertThat(sum.quantile(TargetProbability.of(0.626)).value()).isEqualTo(0.4);
    }

    /** Claims of 1 or √2 are two independent Poisson counts, and a group of like risks is its risks written out. */
    @Test
    void aCompoundAndGroupsAgreeWithTheirParts() {
        double root = Math.sqrt(2);
        Marginal claim = Marginals.discrete(new double[] {1, root}, new double[] {0.25, 0.75});
        Marginal three = Marginals.discrete(new double[] {-0.7, 0, Math.E}, new double[] {0.1, 0.6, 0.3});
        EnumeratedSum grouped = enumerate(SamplePortfolios.of(
                Copulas.independence(),
                List.of(Marginals.compound(Marginals.poisson(2), claim), three, loan(Math.PI, 0.1)),
                2,
                5,
                30));
        List<Marginal> parts = new ArrayList<>(List.of(
                Marginals.poisson(1),
                Marginals.affine(Marginals.poisson(3), 0, root),
                Marginals.affine(Marginals.binomial(30, 0.1), 0, Math.PI)));
        for (int k = 0; k < 5; k++) {
            parts.add(Marginals.affine(three, k - 2, 1));
        }
        EnumeratedSum written = enumerate(SamplePortfolios.independent(parts.toArray(Marginal[]::new)));
        for (double threshold : new double[] {-3.01, 10.1, 30.1, 75.1}) {
            CdfSample found = grouped.probability(threshold, TIGHT);
            double expected = written.probability(threshold, TIGHT).smallerTail();
            assertThat(found.smallerTail()).isCloseTo(expected, within(1e-12 * expected));
            assertThat(found.error()).isLessThan(1e-9 * expected);
        }
    }
}
