package org.aep4j.internal.model.marginal.pgf;

/** (1 − β·(φ − 1))^−size, where β is mean/size. */
final class NegativeBinomialPgf extends CountGeneratingFunction {
    private final double size;
    private final double beta;

    NegativeBinomialPgf(double size, double beta) {
        this.size = size;
        this.beta = beta;
    }

    @Override
    public double cumulant(double t) {
        double fall = times(StrictMath.expm1(t), beta);
        return fall < 1 ? -size * StrictMath.log1p(-fall) : Double.POSITIVE_INFINITY;
    }

    @Override
    public double mean() {
        return size * beta;
    }

    @Override
    CountGeneratingFunction tiltBy(double t) {
        return new NegativeBinomialPgf(size, times(StrictMath.exp(t), beta) / (1 - times(StrictMath.expm1(t), beta)));
    }

    @Override
    void transform(ComplexTile value, ComplexTile slope, int count) {
        value.scaleFromOne(-beta, count);
        ComplexTile base = value.borrowCopy(count);
        base.affine(1, 1, count);
        value.log1p(count);
        value.affine(-size, 0, count);
        value.exp(count);
        slope.set(value, count);
        slope.divide(base, count);
        slope.affine(mean(), 0, count);
        base.release();
    }
}
