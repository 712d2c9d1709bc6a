package org.aep4j.internal.model.marginal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Survival (1 + slope·(x − lower end))^−power: the Lomax, Pareto and generalised Pareto families. */
public final class GeneralizedPareto extends TileMarginal {
    /** Keeps xi·x/scale within the range of a double. */
    private static final double LARGEST_XI = 1e6;

    private final double slope;
    private final double power;

    private GeneralizedPareto(double lowerEnd, double upperEnd, double slope, double power) {
        super(lowerEnd, upperEnd);
        this.slope = slope;
        this.power = power;
    }

    public static TileMarginal lomax(double shape, double scale) {
        Require.positive("shape", shape);
        return new GeneralizedPareto(0, Double.POSITIVE_INFINITY, 1 / Require.positive("scale", scale), shape);
    }

    public static TileMarginal pareto1(double shape, double min) {
        Require.positive("shape", shape);
        return new GeneralizedPareto(min, Double.POSITIVE_INFINITY, 1 / Require.positive("min", min), shape);
    }

    public static TileMarginal of(double xi, double scale, double location) {
        Require.between("xi", xi, -LARGEST_XI, LARGEST_XI);
        Require.positive("scale", scale);
        Require.finite("location", location);
        if (Math.abs(xi) < Require.SMALLEST) {
            return new Exponential(1 / scale, location);
        }
        double upperEnd = xi > 0 ? Double.POSITIVE_INFINITY : upperEnd(xi, scale, location);
        return new GeneralizedPareto(location, upperEnd, xi / scale, 1 / xi);
    }

    /** location − scale/xi, rounded up: with a very negative xi, much of the mass lies in the last rounding. */
    private static double upperEnd(double xi, double scale, double location) {
        MathContext down = new MathContext(MathContext.DECIMAL128.getPrecision(), RoundingMode.FLOOR);
        BigDecimal exact = new BigDecimal(location).subtract(new BigDecimal(scale).divide(new BigDecimal(xi), down));
        double nearest = exact.doubleValue();
        return new BigDecimal(nearest).compareTo(exact) < 0 ? Math.nextUp(nearest) : nearest;
    }

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        toExcess(math, origin, x, count);
        math.log1p(slope, x, count);
        math.foldedOneMinusExp(-power, x, count);
    }

    @Override
    void invert(TileMath math, double[] u, int count) {
        math.logComplement(u, count);
        math.expm1(-1 / power, u, count);
        math.affine(1 / slope, lowerEnd(), u, count);
    }

    @Override
    public double endExponent() {
        return power < 0 ? Math.min(-power, 1) : 1;
    }

    @Override
    public boolean isUnboundedAtAnUpperEnd() {
        return endExponent() < 1;
    }

    @Override
    Finiteness finitenessInUnboundedTail(double order, boolean upper) {
        return Finiteness.ofPowerTail(order, power);
    }
}
