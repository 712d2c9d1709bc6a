package org.aep4j.internal.method.summation;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.aep4j.StopReason;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.law.Contributions;
import org.aep4j.internal.method.law.PartialMeans;
import org.aep4j.internal.model.aggregate.Summand;
import org.aep4j.internal.model.marginal.Finiteness;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * The partial means of the risk X that is summed over, from the strips along X. The other risk is left as the sum less
 * X, since the sum's stop-loss integral is as cheap. A tail of X without a mean is left to other methods.
 */
final class SummedPartialMeans implements PartialMeans {
    /** The tables serve tails down to this probability in full. Chosen; what they leave out is in the stated error. */
    private static final double TABLE_SCALE = 1e-16;

    private final TwoRiskSum sum;
    private final Summand summed;
    private final Summand other;
    private boolean unbounded;

    SummedPartialMeans(MethodCall call, Summand summed, Summand other) {
        this.sum = new TwoRiskSum(call, summed, other);
        this.summed = summed;
        this.other = other;
    }

    @Override
    public Summand lastTerm(double threshold) {
        return other;
    }

    @Override
    public boolean takesLastTerm() {
        return false;
    }

    @Override
    public ValueWithError inTail(Summand term, double centre, double threshold, boolean upper, double tolerance) {
        if (term.risk() != summed.risk()) {
            unbounded = true;
            return Contributions.UNKNOWN_PART;
        }
        return summed.marginal().momentFiniteness(1, upper) == Finiteness.INFINITE
                ? new ValueWithError(upper ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY, 0)
                : partialMean(centre, threshold, upper, tolerance);
    }

    private ValueWithError partialMean(double centre, double threshold, boolean upper, double tolerance) {
        SumBoundary boundary = sum.boundaryForStopLoss(threshold, TABLE_SCALE, tolerance);
        return sum.alongX(boundary, boundary::addStrips, upper, OptionalDouble.of(centre), mean -> tolerance)
                .plus(new ValueWithError(0, boundary.x().clampingError()));
    }

    /** The two tails' partial means add up to a constant, so the lower one serves where the upper is infinite. */
    @Override
    public OfThreshold upToConstant(
            Summand term, double centre, double from, double to, boolean upper, double finestTolerance) {
        boolean opposite = summed.marginal().momentFiniteness(1, upper) == Finiteness.INFINITE;
        return (threshold, tolerance) -> {
            ValueWithError mean = partialMean(centre, threshold, upper != opposite, tolerance);
            return opposite ? new ValueWithError(-mean.value(), mean.error()) : mean;
        };
    }

    /** Only the pairs of atoms that add up to x enter, so a light atom among many keeps its digits. */
    @Override
    public Optional<ValueWithError> atAtom(Summand term, double x) {
        SumBoundary boundary = sum.boundaryForStopLoss(x, TABLE_SCALE, Double.POSITIVE_INFINITY);
        DoubleSummaryStatistics values = IntStream.range(0, boundary.x().size())
                .filter(boundary::meetsAtom)
                .mapToDouble(boundary.x()::point)
                .summaryStatistics();
        if (values.getCount() == 0) {
            return Optional.empty();
        }
        double least = values.getMin();
        double range = values.getMax() - least;
        if (range == 0) {
            return Optional.of(new ValueWithError(least, 0));
        }
        ValueWithError mass = overCells(boundary, OptionalDouble.empty());
        ValueWithError weighted = overCells(boundary, OptionalDouble.of(least));
        if (!(mass.value() > 2 * mass.error())) {
            return Optional.of(new ValueWithError(least + range / 2, range / 2));
        }
        double offset = Math.min(Math.max(weighted.value() / mass.value(), 0), range);
        double error = (weighted.error() + offset * mass.error()) / (mass.value() - mass.error());
        return Optional.of(new ValueWithError(least + offset, Math.min(error, range) + Math.ulp(least + offset)));
    }

    /** The mass of those pairs' cells in the copula's square, with the weights X − centre if there is a centre. */
    private ValueWithError overCells(SumBoundary boundary, OptionalDouble centre) {
        boolean upper = sum.isAboveMedians(boundary.threshold());
        ValueWithError with =
                sum.alongX(boundary, boundary.stripsAtAtoms(upper), upper, centre, mass -> TwoRiskSum.EXACT * mass);
        ValueWithError without =
                sum.alongX(boundary, boundary.stripsAtAtoms(!upper), upper, centre, mass -> TwoRiskSum.EXACT * mass);
        return new ValueWithError(with.value() - without.value(), with.error() + without.error());
    }

    @Override
    public Optional<StopReason> stopReason() {
        return Optional.of(unbounded ? StopReason.UNBOUNDED_TAIL : sum.stopReason());
    }
}
