package org.aep4j.cli.compare;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** The least-squares line through points on log axes. */
public final class PowerLaw {
    private static final int FEWEST_POINTS = 3;

    /** Over a shorter stretch, noise would decide the slope. */
    private static final double LEAST_SPAN = 4;

    private PowerLaw() {}

    /** The exponent of y in x. There is none unless enough points are positive, finite and far enough apart. */
    public static <T> OptionalDouble exponent(List<T> points, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
        List<double[]> logs = points.stream()
                .map(point -> new double[] {Math.log(x.applyAsDouble(point)), Math.log(y.applyAsDouble(point))})
                .filter(log -> Double.isFinite(log[0]) && Double.isFinite(log[1]))
                .toList();
        DoubleSummaryStatistics across =
                logs.stream().mapToDouble(log -> log[0]).summaryStatistics();
        if (logs.size() < FEWEST_POINTS || across.getMax() - across.getMin() < Math.log(LEAST_SPAN)) {
            return OptionalDouble.empty();
        }
        double products = 0;
        double squares = 0;
        for (double[] log : logs) {
            double centred = log[0] - across.getAverage();
            products += centred * log[1];
            squares += centred * centred;
        }
        return OptionalDouble.of(products / squares);
    }

    /** The last two thirds of the points, where a method has left its start-up behind. */
    public static <T> List<T> settled(List<T> points) {
        return points.subList(Math.max(Math.min(points.size() / 3, points.size() - FEWEST_POINTS), 0), points.size());
    }
}
