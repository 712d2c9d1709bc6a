package org.aep4j.internal.model.marginal;

import static org.aep4j.internal.model.marginal.RunningError.better;
import static org.aep4j.internal.model.marginal.RunningError.difference;
import static org.aep4j.internal.model.marginal.RunningError.exact;
import static org.aep4j.internal.model.marginal.RunningError.negated;
import static org.aep4j.internal.model.marginal.RunningError.product;
import static org.aep4j.internal.model.marginal.RunningError.sum;

import org.aep4j.internal.numerics.ValueWithError;

/**
 * The moments of a single family. Each comes from the first of these that is accurate, or else from the best: its own
 * closed form, an identity with another closed form, and integration of the cdf.
 */
final class FamilyMoments extends Moments {
    private final ClosedForms forms;
    private final NumericalMoments numerical;

    private FamilyMoments(TileMarginal marginal) {
        super(marginal);
        this.forms = marginal.closedForms();
        this.numerical = new NumericalMoments(marginal);
    }

    /** Typed as its superclass, so that verifying {@link TileMarginal} loads neither. */
    static Moments of(TileMarginal marginal) {
        return new FamilyMoments(marginal);
    }

    @Override
    ValueWithError finiteMean() {
        return better(forms.mean(), numerical::mean, marginal.cdfError());
    }

    @Override
    ValueWithError finiteVariance() {
        return better(forms.variance(), numerical::variance, marginal.cdfError());
    }

    @Override
    ValueWithError finiteStopLoss(double x, boolean upper) {
        if (Double.isInfinite(closedMean().value()) && upper == closedMean().value() > 0) {
            return RunningError.INFINITE;
        }
        ValueWithError closed = better(closedStopLoss(x, upper), () -> stopLossByParity(x, upper));
        return better(closed, () -> numerical.stopLoss(x, upper), marginal.cdfError());
    }

    @Override
    ValueWithError finiteLimitedExpectedValue(double x) {
        ValueWithError closed = better(forms.limitedExpectedValue(x), () -> limitedFromPartialMean(x));
        closed = better(closed, () -> difference(exact(x), closedStopLoss(x, false)));
        closed = better(closed, () -> difference(closedMean(), closedStopLoss(x, true)));
        return better(closed, () -> numerical.limitedExpectedValue(x), marginal.cdfError());
    }

    private ValueWithError closedMean() {
        return diverges(1, true) || diverges(1, false) ? RunningError.UNKNOWN : forms.mean();
    }

    private ValueWithError closedStopLoss(double x, boolean upper) {
        if (x == marginal.end(upper)) {
            return ValueWithError.ZERO;
        }
        return diverges(1, upper)
                ? RunningError.UNKNOWN
                : better(forms.stopLoss(x, upper), () -> stopLossFromPartialMean(x, upper));
    }

    /** E[(X − x)⁺] = E[X; X > x] − x·P[X > x], and its mirror image. */
    private ValueWithError stopLossFromPartialMean(double x, boolean upper) {
        ValueWithError signed = difference(forms.partialMean(x, upper), product(x, marginal.tailProbability(x, upper)));
        return upper ? signed : negated(signed);
    }

    /** Put-call parity: E[(X − x)⁺] − E[(x − X)⁺] = E[X] − x. */
    private ValueWithError stopLossByParity(double x, boolean upper) {
        ValueWithError gap = difference(closedMean(), exact(x));
        return sum(closedStopLoss(x, !upper), upper ? gap : negated(gap));
    }

    /** E[min(X, x)] = E[X; X ≤ x] + x·P[X > x]. */
    private ValueWithError limitedFromPartialMean(double x) {
        return sum(forms.partialMean(x, false), product(x, marginal.tailProbability(x, true)));
    }
}
