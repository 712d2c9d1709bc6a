package org.aep4j.internal.model.marginal.pgf;

/** outer(inner(φ)): a random number of independent counts, added up. */
final class ComposedPgf extends CountGeneratingFunction {
    private final CountGeneratingFunction outer;
    private final CountGeneratingFunction inner;

    ComposedPgf(CountGeneratingFunction outer, CountGeneratingFunction inner) {
        this.outer = outer;
        this.inner = inner;
    }

    @Override
    public double cumulant(double t) {
        return outer.cumulant(inner.cumulant(t));
    }

    @Override
    public double mean() {
        return outer.mean() * inner.mean();
    }

    @Override
    CountGeneratingFunction tiltBy(double t) {
        return new ComposedPgf(outer.tilt(inner.cumulant(t)), inner.tilt(t));
    }

    @Override
    void transform(ComplexTile value, ComplexTile slope, int count) {
        ComplexTile innerSlope = value.borrowCopy(count);
        inner.transform(value, innerSlope, count);
        outer.transform(value, slope, count);
        slope.multiply(innerSlope, count);
        innerSlope.release();
    }
}
