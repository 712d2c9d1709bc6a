package org.aep4j.bench.race;

import java.util.stream.IntStream;
import umontreal.ssj.probdist.NormalDist;

/** The Gaussian copula with equal correlations, on SSJ's normal distribution. */
final class PlainGaussianRosenblatt implements PlainRosenblatt {
    /** A score's conditional mean is its weight times the sum of the scores before. */
    private final double[] weights;

    private final double[] deviations;
    private double sum;

    PlainGaussianRosenblatt(double correlation, int dimension) {
        weights = IntStream.range(0, dimension)
                .mapToDouble(k -> correlation / (1 + (k - 1) * correlation))
                .toArray();
        deviations = IntStream.range(0, dimension)
                .mapToDouble(k -> Math.sqrt(1 - k * correlation * weights[k]))
                .toArray();
    }

    @Override
    public double cdf(int coordinate, double u) {
        return coordinate == 0 || u == 0
                ? u
                : NormalDist.cdf01((NormalDist.inverseF01(u) - weights[coordinate] * sum) / deviations[coordinate]);
    }

    @Override
    public double quantile(int coordinate, double uniform) {
        if (coordinate == 0) {
            sum = NormalDist.inverseF01(uniform);
            return uniform;
        }
        double score = weights[coordinate] * sum + deviations[coordinate] * NormalDist.inverseF01(uniform);
        sum += score;
        return NormalDist.cdf01(score);
    }
}
