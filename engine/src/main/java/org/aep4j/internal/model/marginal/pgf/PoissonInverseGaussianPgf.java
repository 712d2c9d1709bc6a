package org.aep4j.internal.model.marginal.pgf;

/** exp(2·mean·(φ − 1)/(1 + √(1 − 2β·(φ − 1)))), where β is variance/mean − 1. */
final class PoissonInverseGaussianPgf extends CountGeneratingFunction {
    private final double mean;
    private final double beta;

    PoissonInverseGaussianPgf(double mean, double beta) {
        this.mean = mean;
        this.beta = beta;
    }

    /** It is finite at the last t too, but the tilted count has no mean there, so that t counts as diverging. */
    @Override
    public double cumulant(double t) {
        double radicand = radicand(t);
        return radicand > 0
                ? times(2 * StrictMath.expm1(t), mean) / (1 + Math.sqrt(radicand))
                : Double.POSITIVE_INFINITY;
    }

    private double radicand(double t) {
        return 1 - times(2 * StrictMath.expm1(t), beta);
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    CountGeneratingFunction tiltBy(double t) {
        double radicand = radicand(t);
        double factor = StrictMath.exp(t);
        return new PoissonInverseGaussianPgf(times(factor, mean) / Math.sqrt(radicand), times(factor, beta) / radicand);
    }

    @Override
    void transform(ComplexTile value, ComplexTile slope, int count) {
        ComplexTile root = value.borrowCopy(count);
        root.scaleFromOne(-2 * beta, count);
        root.affine(1, 1, count);
        root.sqrt(count);
        slope.set(root, count);
        slope.affine(1, 1, count);
        value.scaleFromOne(2 * mean, count);
        value.divide(slope, count);
        value.exp(count);
        slope.set(value, count);
        slope.divide(root, count);
        slope.affine(mean, 0, count);
        root.release();
    }
}
