package org.aep4j.internal.model.marginal.pgf;

/** exp(mean·(φ − 1)). */
final class PoissonPgf extends CountGeneratingFunction {
    private final double mean;

    PoissonPgf(double mean) {
        this.mean = mean;
    }

    @Override
    public double cumulant(double t) {
        return times(StrictMath.expm1(t), mean);
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    CountGeneratingFunction tiltBy(double t) {
        return new PoissonPgf(times(StrictMath.exp(t), mean));
    }

    @Override
    void transform(ComplexTile value, ComplexTile slope, int count) {
        value.scaleFromOne(mean, count);
        value.exp(count);
        slope.set(value, count);
        slope.affine(mean, 0, count);
    }
}
