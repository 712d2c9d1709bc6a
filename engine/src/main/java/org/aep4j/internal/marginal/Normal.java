package org.aep4j.internal.marginal;

import org.aep4j.internal.check.Require;
import org.aep4j.internal.kernel.TileMath;
import org.apache.commons.numbers.gamma.Erfc;

/** The normal distribution. */
public final class Normal extends TileMarginal {
    private static final double SQRT_HALF = 0x1.6a09e667f3bcdp-1;

    private final double mean;
    private final double sd;

    public Normal(double mean, double sd) {
        super(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        this.mean = Require.finite("mean", mean);
        this.sd = Require.positive("sd", sd);
    }

    /** Replaces each x with the folded standard normal cdf at x/sd. */
    static void centredCdf(double sd, double[] x, int count) {
        for (int i = 0; i < count; i++) {
            double tail = 0.5 * Erfc.value(Math.abs(x[i]) / sd * SQRT_HALF);
            x[i] = x[i] > 0 ? -tail : tail;
        }
    }

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        math.affine(1, origin - mean, x, count);
        centredCdf(sd, x, count);
    }
}
