package org.aep4j.bench.portfolios;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.aep4j.bench.checking.Tails;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Tables of {@link JointCounts} as mixtures of independent ones, by the trapezoid rule over each latent variable. All
 * terms are positive, so every cell keeps its relative accuracy.
 */
final class MixtureTables {
    /** A rule is final once halving its step changes no cell by this share. Its own error is then about the square. */
    private static final double SETTLED = 1e-7;

    private static final double NEGLIGIBLE = JointCounts.OMITTED_MASS / 1e4;
    private static final double NORMAL_REACH = 13.5;

    /** A table at one value of a latent variable, times a weight. */
    private interface WeightedTable {
        double[] at(double value, double weight);
    }

    private MixtureTables() {}

    static double[] clayton(List<CountGroup> groups, double theta) {
        double[][] generators = scores(groups, u -> Math.expm1(theta * u.exponent()));
        return overGamma(
                1 / theta,
                (frailty, weight) -> JointCounts.product(
                        weight,
                        groups.size(),
                        k -> groups.get(k).probabilities(i -> Tails.ofLogLower(-frailty * generators[k][i]))));
    }

    /** A Gaussian or t copula, with each group's loadings on the factors. */
    static double[] elliptical(List<CountGroup> groups, StudentLaw law, double[][] loadings) {
        FactorModel model = new FactorModel(groups, scores(groups, law::quantile), loadings);
        double[] none = {};
        return law.isNormal()
                ? model.table(1, none, 1)
                : overGamma(
                        law.df() / 2, (gamma, weight) -> model.table(Math.sqrt(2 * gamma / law.df()), none, weight));
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record FactorModel(List<CountGroup> groups, double[][] scores, double[][] loadings) {
        /** The weighted table given the t copula's mixing variable and the first factors. */
        double[] table(double mixing, double[] factors, double weight) {
            if (factors.length == loadings[0].length) {
                return JointCounts.product(weight, groups.size(), k -> given(k, mixing, factors));
            }
            return trapezoid(-NORMAL_REACH, NORMAL_REACH, z -> {
                double[] more = Arrays.copyOf(factors, factors.length + 1);
                more[factors.length] = z;
                return table(mixing, more, weight * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI));
            });
        }

        private double[] given(int group, double mixing, double[] factors) {
            double common = dot(loadings[group], factors);
            double own = Math.sqrt(1 - dot(loadings[group], loadings[group]));
            return groups.get(group)
                    .probabilities(i -> StudentLaw.NORMAL.tails((mixing * scores[group][i] - common) / own));
        }
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static double[][] scores(List<CountGroup> groups, ToDoubleFunction<Tails> score) {
        return groups.stream()
                .map(group -> group.boundaries().stream().mapToDouble(score).toArray())
                .toArray(double[][]::new);
    }

    /** The mean over a gamma variable of scale 1, by the rule in its logarithm. */
    private static double[] overGamma(double shape, WeightedTable table) {
        double logGamma = LogGamma.value(shape);
        return trapezoid(
                (Math.log(NEGLIGIBLE) + logGamma) / shape,
                Math.log(110 + 4 * shape),
                y -> table.at(Math.exp(y), Math.exp(shape * y - Math.exp(y) - logGamma)));
    }

    /** The integral of a smooth function that is negligible at both ends. */
    private static double[] trapezoid(double from, double to, DoubleFunction<double[]> function) {
        double[] sums = function.apply(from);
        for (int intervals = 2; intervals <= 1 << 20; intervals *= 2) {
            double step = (to - from) / intervals;
            double[] added = new double[sums.length];
            for (int node = 1; node < intervals; node += 2) {
                double[] values = function.apply(from + node * step);
                for (int i = 0; i < added.length; i++) {
                    added[i] += values[i];
                }
            }
            boolean settled = step < 1;
            for (int i = 0; i < sums.length; i++) {
                settled &= Math.abs(added[i] - sums[i]) <= SETTLED * sums[i] + NEGLIGIBLE / step;
                sums[i] += added[i];
            }
            if (settled) {
                return Arrays.stream(sums).map(sum -> sum * step).toArray();
            }
        }
        throw new IllegalStateException("the reference's trapezoid rule does not settle");
    }
}
