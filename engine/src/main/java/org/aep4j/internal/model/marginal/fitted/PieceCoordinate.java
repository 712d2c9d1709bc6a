package org.aep4j.internal.model.marginal.fitted;

/**
 * The coordinate t of one piece of a curve, which is 0 at the origin. It is the logarithm of the {@link #ratio}, in
 * which the log-odds of a power law at a pole or in a tail are straight. An infinite pole is left out, and without any
 * pole t is the distance from the origin.
 */
public record PieceCoordinate(double origin, double lowerPole, double upperPole) {
    /** The limit of a ratio and of its inverse, which keeps their logarithms finite. */
    private static final double GREATEST_RATIO = 1e307;

    public static PieceCoordinate linear(double origin) {
        return new PieceCoordinate(origin, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    public boolean isLinear() {
        return Double.isInfinite(lowerPole) && Double.isInfinite(upperPole);
    }

    /** (x − lowerPole)/(upperPole − x) at x = base + offset, over the same at the origin. */
    double ratio(double base, double offset) {
        double ratio = Double.isFinite(lowerPole) ? ((base - lowerPole) + offset) / (origin - lowerPole) : 1;
        if (Double.isFinite(upperPole)) {
            ratio *= (upperPole - origin) / Math.max((upperPole - base) - offset, Double.MIN_VALUE);
        }
        return Math.min(Math.max(ratio, 1 / GREATEST_RATIO), GREATEST_RATIO);
    }

    /** The x with this {@link #ratio}, measured from the nearer pole. */
    double atRatio(double ratio) {
        if (Double.isInfinite(upperPole)) {
            return lowerPole + (origin - lowerPole) * ratio;
        }
        if (Double.isInfinite(lowerPole)) {
            return upperPole - (upperPole - origin) / ratio;
        }
        double odds = ratio * ((origin - lowerPole) / (upperPole - origin));
        double width = upperPole - lowerPole;
        return odds < 1 ? lowerPole + width * (odds / (1 + odds)) : upperPole - width / (1 + odds);
    }

    /** t(x). */
    public double forward(double x) {
        return isLinear() ? x - origin : StrictMath.log(ratio(0, x));
    }

    /** x(t). */
    public double backward(double t) {
        return isLinear() ? origin + t : atRatio(StrictMath.exp(t));
    }
}
