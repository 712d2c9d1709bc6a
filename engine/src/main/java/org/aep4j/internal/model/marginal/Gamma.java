package org.aep4j.internal.model.marginal;

import org.aep4j.internal.check.Require;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** The regularised incomplete gamma function of x/scale. */
public final class Gamma extends TileMarginal {
    /** The series behind the special functions grow with the shape, and lose digits. */
    static final double LARGEST_SHAPE = 1e9;

    private final double shape;
    private final double scale;

    public Gamma(double shape, double scale) {
        super(0, Double.POSITIVE_INFINITY);
        this.shape = shape("shape", shape);
        this.scale = Require.positive("scale", scale);
    }

    static double shape(String field, double value) {
        return Require.that(
                value >= Require.SMALLEST && value <= LARGEST_SHAPE, field, "above 0 (from 1e-100 to 1e9)", value);
    }

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        toExcess(math, origin, x, count);
        for (int i = 0; i < count; i++) {
            x[i] = standardCdf(Math.min(x[i] / scale, Require.LARGEST));
        }
    }

    private double standardCdf(double z) {
        Checkpoint.poll();
        // The mean lies above the median, so beyond it the upper tail is the smaller one.
        if (z < shape) {
            double lower = RegularizedGamma.P.value(shape, z);
            if (lower < 0.75) {
                return Math.abs(lower);
            }
        }
        return -Math.abs(RegularizedGamma.Q.value(shape, z));
    }

    @Override
    public void quickCdfAt(TileMath math, double[] x, int count) {
        interpolants().cdfAt(math, x, count);
    }

    @Override
    public double endExponent() {
        return Math.min(shape, 1);
    }

    @Override
    Finiteness finitenessInUnboundedTail(double order, boolean upper) {
        return Finiteness.FINITE;
    }
}
