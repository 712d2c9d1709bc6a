package org.aep4j.internal.model.marginal;

import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.apache.commons.numbers.core.Sum;

/** The law of a discrete marginal as a table of computed masses, which has an error and leaves out the far tails. */
public final class TabulatedMarginal extends DiscreteMarginal {
    /** The tails that the table leaves out are taken to lie within this many of its widths. Chosen; they are light. */
    private static final double WIDTHS = 2;

    private final TileMarginal source;
    private final Discrete table;
    private final CdfError cdfError;

    /** Keeps the arrays. The values rise, and the masses are positive and are divided by their sum. */
    public TabulatedMarginal(TileMarginal source, double[] values, double[] masses, CdfError cdfError) {
        super(source.lowerEnd(), source.upperEnd());
        this.source = source;
        this.table = Discrete.of(new FiniteAtoms(values, masses, Sum.of(masses).getAsDouble()));
        this.cdfError = cdfError;
    }

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        table.cdf(math, origin, x, count);
    }

    @Override
    void invert(TileMath math, double[] u, int count) {
        table.invert(math, u, count);
    }

    @Override
    AtomSet knownAtoms() {
        return table.knownAtoms();
    }

    @Override
    public CdfError cdfError() {
        return cdfError;
    }

    @Override
    public boolean hasEstimatedError() {
        return source.hasEstimatedError();
    }

    @Override
    Finiteness finitenessInUnboundedTail(double order, boolean upper) {
        return source.momentFiniteness(order, upper);
    }

    /** The table's own, each with the integral of the cdf's error. */
    @Override
    Moments newMoments() {
        Moments own = table.moments();
        double width = WIDTHS * (table.upperEnd() - table.lowerEnd());
        double median = table.quantileAt(0.5);
        return new Moments(this) {
            @Override
            ValueWithError finiteMean() {
                return plusError(
                        own.mean(),
                        own.stopLoss(median, true).value()
                                + own.stopLoss(median, false).value(),
                        width);
            }

            @Override
            ValueWithError finiteVariance() {
                return plusError(own.variance(), own.variance().value(), width * width);
            }

            @Override
            ValueWithError finiteStopLoss(double x, boolean upper) {
                ValueWithError value = own.stopLoss(x, upper);
                return plusError(value, value.value(), width);
            }

            @Override
            ValueWithError finiteLimitedExpectedValue(double x) {
                double pivot = Math.min(x, median);
                double above = x > median ? own.tailIntegral(median, x, true).value() : 0;
                return plusError(
                        own.limitedExpectedValue(x), own.stopLoss(pivot, false).value() + above, width);
            }
        };
    }

    /** @param ofTails the part of the value that is an integral of tails, over a range of this size */
    private ValueWithError plusError(ValueWithError value, double ofTails, double range) {
        return value.plus(new ValueWithError(0, cdfError.relative() * ofTails + cdfError.floor() * range));
    }
}
