package org.aep4j.internal.model.marginal;

import org.aep4j.internal.check.Require;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.Hyperbolic;
import org.aep4j.internal.numerics.special.StudentTails;

/** Student's t distribution, shifted and scaled. */
public final class StudentT extends TileMarginal {
    private final double df;
    private final double location;
    private final double scale;
    private final StudentTails tails;

    public StudentT(double df, double location, double scale) {
        super(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        this.df = Gamma.shape("df", df);
        this.location = Require.finite("location", location);
        this.scale = Require.positive("scale", scale);
        this.tails = new StudentTails(df);
    }

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        math.affine(1, origin - location, x, count);
        for (int i = 0; i < count; i++) {
            double tail = Math.abs(tails.tail(Math.abs(x[i]) / scale / Math.sqrt(df)));
            x[i] = x[i] > 0 ? -tail : tail;
        }
    }

    @Override
    void invert(TileMath math, double[] u, int count) {
        tails.quantile(math, u, count);
        Hyperbolic.sinh(math, u, count);
        math.affine(scale * Math.sqrt(df), location, u, count);
    }

    @Override
    public void quickCdfAt(TileMath math, double[] x, int count) {
        math.affine(1, -location, x, count);
        math.scale(1 / (scale * Math.sqrt(df)), x, count);
        Hyperbolic.asinh(math, x, count);
        tails.cdf(math, x, count);
    }

    @Override
    Finiteness finitenessInUnboundedTail(double order, boolean upper) {
        return Finiteness.ofPowerTail(order, df);
    }
}
