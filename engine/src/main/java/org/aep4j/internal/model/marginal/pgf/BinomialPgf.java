package org.aep4j.internal.model.marginal.pgf;

/** (q + p·φ)^n, where q is 1 − p and is kept for its digits. With q = 0 the count is the constant n. */
final class BinomialPgf extends CountGeneratingFunction {
    /**
     * Up to this many trials the power is taken by squaring, which is quicker but multiplies the rounding of q + p·φ by
     * n. Chosen; it affects the last two digits.
     */
    private static final int MOST_SQUARED = 16;

    private final double n;
    private final double p;
    private final double q;

    BinomialPgf(double n, double p, double q) {
        this.n = n;
        this.p = p;
        this.q = q;
    }

    @Override
    public double cumulant(double t) {
        if (q == 0 || p == 0) {
            return times(t, n * p);
        }
        double rise = p * StrictMath.expm1(t);
        if (rise == Double.POSITIVE_INFINITY) {
            return times(t + StrictMath.log(p + q * StrictMath.exp(-t)), n);
        }
        return times(rise > -0.5 ? StrictMath.log1p(rise) : StrictMath.log(q + p * StrictMath.exp(t)), n);
    }

    @Override
    public double mean() {
        return n * p;
    }

    @Override
    CountGeneratingFunction tiltBy(double t) {
        if (q == 0 || p == 0) {
            return this;
        }
        double success = p * StrictMath.exp(Math.min(t, 0));
        double failure = q * StrictMath.exp(Math.min(-t, 0));
        return new BinomialPgf(n, success / (success + failure), failure / (success + failure));
    }

    @Override
    void transform(ComplexTile value, ComplexTile slope, int count) {
        if (n == 0) {
            value.fill(1, count);
            slope.fill(0, count);
            return;
        }
        slope.set(value, count);
        value.affine(p, q, count);
        if (n <= MOST_SQUARED || q == 0) {
            slope.set(value, count);
            slope.power((long) n - 1, count);
        } else {
            slope.scaleFromOne(p, count);
            slope.log1p(count);
            slope.affine(n - 1, 0, count);
            slope.exp(count);
        }
        value.multiply(slope, count);
        slope.affine(mean(), 0, count);
    }
}
