package org.aep4j.bench.portfolios;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aep4j.bench.checking.Draws;
import org.aep4j.bench.checking.Reference;

/** Probabilities, figures and contributions from an exact law, with what its rounding can do to them. */
record ExactAnswers(ExactLaw law) implements Answers {
    private static final double ROUNDINGS = 4 * Math.ulp(1.0);

    @Override
    public double threshold(double tail, boolean upper) {
        double quantile = law.quantile(tail, upper);
        double found = law.tail(quantile, upper);
        if (!upper && tail > 1e-8 && found > 2 * tail && found < 1) {
            // An atom holds the whole tail, so this goes just beyond it.
            return threshold((1 - found) * (1 - tail), true);
        }
        for (int digits = 3; digits < 15; digits++) {
            double rounded = Draws.rounded(quantile, digits);
            if (Math.abs(law.tail(rounded, upper) - found) <= found / 4) {
                return rounded;
            }
        }
        return quantile;
    }

    @Override
    public Reference tail(double s, boolean upper) {
        double tail = law.tail(s, upper);
        double moved = law.tail(s * (1 + ROUNDINGS), upper);
        return new Reference(tail, law.accuracy() * tail + Math.abs(moved - tail) + law.omittedMass());
    }

    @Override
    public List<Figures> figures(double level, boolean upper, boolean allocated) {
        double tail = 1 - level;
        double[][] found = rows(tail, upper);
        double[][] moved = rows(tail + (upper ? 1 : -1) * (law.accuracy() * tail + Math.ulp(0.5)), upper);
        return IntStream.range(0, allocated ? found[0].length : 1)
                .mapToObj(k -> new Figures(
                        reference(found[0], moved[0], k, k == 0 ? ROUNDINGS : law.accuracy()),
                        reference(found[1], moved[1], k, law.accuracy())))
                .toList();
    }

    private static Reference reference(double[] found, double[] moved, int k, double accuracy) {
        if (Double.isInfinite(found[k])) {
            return new Reference(found[k], 0);
        }
        double size = Arrays.stream(found).map(Math::abs).max().orElseThrow();
        return new Reference(found[k], Math.abs(moved[k] - found[k]) + accuracy * size);
    }

    /** The values-at-risk and the shortfalls, each with the total first. */
    private double[][] rows(double tail, boolean upper) {
        double valueAtRisk = law.quantile(tail, upper);
        double[] at = law.meansAt(valueAtRisk);
        double[] shortfalls = new double[at.length];
        if (law.hasMean()) {
            double[] beyond = law.partialMeans(valueAtRisk, upper);
            double fromAtom = tail - law.tail(valueAtRisk, upper);
            Arrays.setAll(shortfalls, k -> (beyond[k] + fromAtom * at[k]) / tail);
        } else {
            Arrays.fill(shortfalls, Double.POSITIVE_INFINITY);
        }
        return new double[][] {
            withTotal(valueAtRisk, at), withTotal(Arrays.stream(shortfalls).sum(), shortfalls)
        };
    }

    private static double[] withTotal(double total, double[] parts) {
        return DoubleStream.concat(DoubleStream.of(total), Arrays.stream(parts)).toArray();
    }
}
