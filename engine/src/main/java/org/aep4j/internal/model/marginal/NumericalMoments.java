package org.aep4j.internal.model.marginal;

import static org.aep4j.internal.model.marginal.RunningError.difference;
import static org.aep4j.internal.model.marginal.RunningError.exact;
import static org.aep4j.internal.model.marginal.RunningError.sum;

import org.aep4j.internal.numerics.Horizons;
import org.aep4j.internal.numerics.ValueWithError;
import org.jspecify.annotations.Nullable;

/**
 * Moments from the cdf alone, as integrals of its tails, whose integrands are never negative. The methods are those of
 * {@link Moments}. Safe to share between threads.
 */
final class NumericalMoments {
    private final TileMarginal marginal;
    private volatile @Nullable PowerLawTail lowerTail;
    private volatile @Nullable PowerLawTail upperTail;

    NumericalMoments(TileMarginal marginal) {
        this.marginal = marginal;
    }

    /** m + E[(X − m)⁺] − E[(m − X)⁺], for the median m. */
    ValueWithError mean() {
        double median = median();
        return sum(exact(median), difference(stopLoss(median, true), stopLoss(median, false)));
    }

    /** E[(X − c)²] for the computed mean c, which exceeds the variance by the square of the error of c. */
    ValueWithError variance() {
        ValueWithError mean = mean();
        double centre = Math.min(Math.max(mean.value(), marginal.lowerEnd()), marginal.upperEnd());
        ValueWithError square =
                sum(integral(2, centre, marginal.upperEnd(), true), integral(2, centre, marginal.lowerEnd(), false));
        return RunningError.of(square.value(), square.error() + mean.error() * mean.error());
    }

    ValueWithError stopLoss(double x, boolean upper) {
        return integral(1, x, marginal.end(upper), upper);
    }

    /** c − E[(c − X)⁺] + ∫ P[X > t] dt from c to x, where c is the lesser of x and the median. */
    ValueWithError limitedExpectedValue(double x) {
        double pivot = Math.min(x, median());
        return sum(difference(exact(pivot), stopLoss(pivot, false)), integral(1, pivot, x, true));
    }

    private double median() {
        return CdfInverter.solve(marginal, 0.5);
    }

    /**
     * A {@link TailQuadrature} from start outwards to the limit, which may be infinite. To its error this adds what the
     * cdf cannot show: its absolute error over the whole range, or else the tail from where that error swamps it.
     */
    private ValueWithError integral(int order, double start, double limit, boolean upper) {
        if (start == limit) {
            return ValueWithError.ZERO;
        }
        double horizon = upper ? Math.max(start, Horizons.FARTHEST) : Math.min(start, -Horizons.FARTHEST);
        ValueWithError visible =
                TailQuadrature.integrate(marginal, order, start, Double.isFinite(limit) ? limit : horizon, upper);
        double hidden = marginal.cdfError().floor() * StrictMath.pow(Math.abs(limit - start), order);
        if (hidden > visible.error()) {
            hidden = Math.min(hidden, tail(upper).hiddenIntegral(order, start));
        }
        return RunningError.of(visible.value(), visible.error() + hidden);
    }

    private PowerLawTail tail(boolean upper) {
        PowerLawTail known = upper ? upperTail : lowerTail;
        if (known == null) {
            known = new PowerLawTail(marginal, median(), upper);
            if (upper) {
                upperTail = known;
            } else {
                lowerTail = known;
            }
        }
        return known;
    }
}
