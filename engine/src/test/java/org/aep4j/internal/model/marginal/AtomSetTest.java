package org.aep4j.internal.model.marginal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.aep4j.Marginals;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.junit.jupiter.api.Test;

/** Marginals with very many atoms, with infinitely many, and with an error of their own. */
class AtomSetTest {
    /** P[X = k] = 2^−(k + 1) on 0, 1, 2, …, with mean 1 and variance 2. Its cdf claims a given error. */
    private static final class Geometric extends TileMarginal {
        private final CdfError error;

        Geometric(CdfError error) {
            super(0, Double.POSITIVE_INFINITY);
            this.error = error;
        }

        private static double above(double x) {
            return x < 0 ? 1 : Math.pow(0.5, Math.floor(x) + 1);
        }

        @Override
        public void cdf(TileMath math, double origin, double[] x, int count) {
            for (int i = 0; i < count; i++) {
                x[i] = FoldedProbability.of(1 - above(origin + x[i]), above(origin + x[i]));
            }
        }

        @Override
        public CdfError cdfError() {
            return error;
        }

        @Override
        AtomSet knownAtoms() {
            return new AtomSet() {
                @Override
                public double massAt(double x) {
                    return massBetween(Math.nextDown(x), x);
                }

                @Override
                public double massBetween(double low, double high) {
                    return above(low) - above(high);
                }

                @Override
                public double next(double x) {
                    return Math.max(Math.floor(x) + 1, Math.max(Math.nextUp(x), 0));
                }

                @Override
                public double previous(double x) {
                    return x <= 0 ? Double.NEGATIVE_INFINITY : Math.min(Math.ceil(x) - 1, Math.nextDown(x));
                }
            };
        }
    }

    private static void assertHolds(ValueWithError result, double exact, double relativeError) {
        assertThat(result.value()).isCloseTo(exact, within(result.error()));
        assertThat(result.error()).isLessThan(relativeError * exact);
    }

    private static double quantile(TileMarginal marginal, double u) {
        double[] tile = Arrays.copyOf(new double[] {u}, TileMath.padded(1));
        marginal.quantile(TileMath.scalar(1), tile, 1);
        return tile[0];
    }

    @Test
    void aCountHasExactQuantilesAndAccurateMomentsFromItsCdf() {
        TileMarginal count = new Geometric(CdfError.ROUNDING);
        assertThat(count.atoms().limit(3).toArray()).containsExactly(0, 1, 2);
        assertThat(quantile(count, -1e-30)).isEqualTo(99);
        assertHolds(count.moments().mean(), 1, 1e-12);
        assertHolds(count.moments().variance(), 2, 1e-12);
        assertHolds(count.moments().stopLoss(500, true), 0x1p-500, 1e-11);
        assertThat(count.density(2.5).value()).isZero();
    }

    @Test
    void aMixtureHasTheAtomsOfAllItsComponents() {
        TileMarginal mixture = TileMarginal.of(Marginals.mixture(
                new double[] {0.5, 0.125, 0.125, 0.25},
                List.of(
                        new Geometric(CdfError.ROUNDING),
                        Marginals.constant(1),
                        Marginals.constant(2.5),
                        Marginals.uniform(0, 4))));
        AtomSet atoms = mixture.atomSet();
        assertThat(atoms.between(0, 4).toArray()).containsExactly(1, 2, 2.5, 3, 4);
        assertThat(atoms.previous(3)).isEqualTo(2.5);
        assertThat(atoms.massAt(1)).isEqualTo(0.25);
        assertThat(atoms.massBetween(1, Double.POSITIVE_INFINITY)).isEqualTo(0.25);
        assertThat(List.of(quantile(mixture, 0.2), quantile(mixture, 0.5), quantile(mixture, -0.35)))
                .containsExactly(0.0, 1.0, 2.0);
        assertHolds(mixture.moments().mean(), 0.5 + 0.125 + 0.3125 + 0.5, 1e-12);
        assertHolds(mixture.density(1), 0.0625, 1e-9);
    }

    @Test
    void anErrorOfTheCdfReachesTheMomentsAndSaysNothingOfAtoms() {
        TileMarginal coarse = new Geometric(new CdfError(1e-9, 1e-6));
        TileMarginal mixture = TileMarginal.of(
                Marginals.mixture(new double[] {0.25, 0.75}, List.of(coarse, Marginals.exponential(1))));
        assertThat(mixture.cdfError()).isEqualTo(new CdfError(0.25e-9, 1e-6));
        assertThat(mixture.mayHaveUnknownAtoms()).isFalse();
        assertThat(coarse.moments().mean().error()).isBetween(1e-6, 1e-5);
        assertThat(mixture.moments().mean().error()).isBetween(0.25e-6, 1e-5);
        assertThat(coarse.moments().stopLoss(20, true).error()).isBetween(1e-9, 1e-6);
    }

    @Test
    void aLargeTableAnswersAsItsPlainSumsDo() {
        SplittableRandom random = new SplittableRandom(3);
        double[] values =
                random.doubles(20_000).map(u -> Math.floor(100 / u) - 150).toArray();
        double[] weights = new double[values.length];
        Arrays.fill(weights, 1.0 / values.length);
        TileMarginal table = TileMarginal.of(Marginals.mixture(
                weights, Arrays.stream(values).mapToObj(Marginals::constant).toList()));
        for (int trial = 0; trial < 20; trial++) {
            double x = values[random.nextInt(values.length)] + 0.5 * random.nextInt(2);
            double high = x + random.nextInt(500);
            double[] inside =
                    Arrays.stream(values).filter(v -> v > x && v <= high).toArray();
            assertThat(table.atomSet().between(x, high).toArray())
                    .containsExactly(Arrays.stream(inside).sorted().distinct().toArray());
            assertThat(table.atomSet().massBetween(x, high)).isCloseTo(inside.length * weights[0], within(1e-15));
            // Sums of half-integers are exact.
            double excess = Arrays.stream(values).map(v -> Math.max(v - x, 0)).sum();
            double deficit = Arrays.stream(values).map(v -> Math.max(x - v, 0)).sum();
            assertHolds(table.moments().stopLoss(x, true), excess / values.length, 1e-14);
            assertThat(table.moments().stopLoss(x, false).value())
                    .isCloseTo(deficit / values.length, withinPercentage(1e-12));
        }
    }
}
