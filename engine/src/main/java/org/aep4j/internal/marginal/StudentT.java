package org.aep4j.internal.marginal;

import org.aep4j.internal.check.Require;
import org.aep4j.internal.kernel.TileMath;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/** Student's t distribution, shifted and scaled. */
public final class StudentT extends TileMarginal {
    /** Beyond this |z|/√df, the leading term of the tail is exact in doubles; further out, z² would overflow. */
    private static final double POWER_TAIL = 1e100;

    private final double df;
    private final double location;
    private final double scale;

    public StudentT(double df, double location, double scale) {
        super(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        this.df = Gamma.shape("df", df);
        this.location = Require.finite("location", location);
        this.scale = Require.positive("scale", scale);
    }

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        math.affine(1, origin - location, x, count);
        for (int i = 0; i < count; i++) {
            double tail = Math.abs(tail(Math.abs(x[i]) / scale / Math.sqrt(df)));
            x[i] = x[i] > 0 ? -tail : tail;
        }
    }

    /** P[T > ratio·√df]. The beta function gets whichever of its two arguments is small, and so accurate. */
    private double tail(double ratio) {
        if (ratio > POWER_TAIL) {
            return StrictMath.pow(ratio, -df) / (df * StrictMath.exp(LogBeta.value(df / 2, 0.5)));
        }
        double square = ratio * ratio;
        if (square >= 1) {
            return 0.5 * RegularizedBeta.value(1 / (1 + square), df / 2, 0.5);
        }
        double share = square / (1 + square);
        // The library's complement can round a tiny share away, so near the centre the small part is subtracted here.
        double central = RegularizedBeta.value(share, 0.5, df / 2);
        return 0.5 * (central < 0.5 ? 1 - central : RegularizedBeta.complement(share, 0.5, df / 2));
    }
}
