package org.aep4j.bench.portfolios;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.aep4j.bench.checking.Tails;

/** The sum of a normal or t vector, on which each entry regresses linearly. */
final class EllipticalLaw implements ExactLaw {
    private final StudentLaw standard;
    private final double[] locations;
    private final double[] slopes;
    private final double location;
    private final double scale;

    /** The covariances are those of each entry with the total, in the dispersion matrix. */
    EllipticalLaw(StudentLaw standard, double[] locations, double[] covariances) {
        this.standard = standard;
        this.locations = locations;
        location = Arrays.stream(locations).sum();
        scale = Math.sqrt(Arrays.stream(covariances).sum());
        slopes =
                Arrays.stream(covariances).map(covariance -> covariance / scale).toArray();
    }

    private double score(double s) {
        return (s - location) / scale;
    }

    @Override
    public double tail(double s, boolean upper) {
        return standard.tails(score(s)).of(upper);
    }

    @Override
    public double quantile(double tail, boolean upper) {
        return location + scale * standard.quantile(new Tails(tail, 1 - tail).swapped(upper));
    }

    @Override
    public double[] meansAt(double s) {
        return combine(1, score(s));
    }

    @Override
    public double[] partialMeans(double s, boolean upper) {
        return combine(tail(s, upper), (upper ? 1 : -1) * standard.upperMean(score(s)));
    }

    private double[] combine(double ofLocation, double ofSlope) {
        return IntStream.range(0, slopes.length)
                .mapToDouble(k -> ofLocation * locations[k] + ofSlope * slopes[k])
                .toArray();
    }

    @Override
    public boolean hasMean() {
        return standard.df() > 1;
    }
}
