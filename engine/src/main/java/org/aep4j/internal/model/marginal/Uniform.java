package org.aep4j.internal.model.marginal;

import static org.aep4j.internal.model.marginal.RunningError.difference;
import static org.aep4j.internal.model.marginal.RunningError.product;
import static org.aep4j.internal.model.marginal.RunningError.quotient;
import static org.aep4j.internal.model.marginal.RunningError.rounded;

import org.aep4j.internal.check.Require;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Constant density from min to max. */
public final class Uniform extends TileMarginal {
    public Uniform(double min, double max) {
        super(Require.finite("min", min), Require.finite("max", max));
        Require.that(max > min, "max", "above min (" + Require.text(min) + ")", max);
    }

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        double width = upperEnd() - lowerEnd();
        double aboveMin = origin - lowerEnd();
        double belowMax = upperEnd() - origin;
        double[] survival = math.borrow();
        for (int i = 0; i < count; i++) {
            survival[i] = Math.max(belowMax - x[i], 0) / width;
            x[i] = Math.max(aboveMin + x[i], 0) / width;
        }
        for (int i = 0; i < count; i++) {
            x[i] = FoldedProbability.of(x[i], survival[i]);
        }
        math.release(survival);
    }

    @Override
    public void cdfAt(TileMath math, double[] x, int count) {
        math.clamp(lowerEnd(), upperEnd(), x, count);
        cdf(math, 0, x, count);
    }

    /** None, since the distances to both ends are taken from x itself. */
    @Override
    public double argumentRoundingError(double x) {
        return 0;
    }

    @Override
    void invert(TileMath math, double[] u, int count) {
        double width = upperEnd() - lowerEnd();
        double[] ends = {lowerEnd(), upperEnd()};
        for (int i = 0; i < count; i++) {
            u[i] = ends[(int) FoldedProbability.base(u[i])] + width * u[i];
        }
    }

    @Override
    public double endExponent() {
        return 1;
    }

    @Override
    public boolean isUnboundedAtAnUpperEnd() {
        return false;
    }

    @Override
    ClosedForms closedForms() {
        return new ClosedForms() {
            @Override
            public ValueWithError density(double x) {
                return rounded(1 / (upperEnd() - lowerEnd()));
            }

            @Override
            public ValueWithError mean() {
                return rounded(0.5 * (lowerEnd() + upperEnd()));
            }

            @Override
            public ValueWithError variance() {
                ValueWithError width = difference(upperEnd(), lowerEnd());
                return quotient(product(width, width), 12);
            }

            @Override
            public ValueWithError stopLoss(double x, boolean upper) {
                ValueWithError distance = difference(x, end(upper));
                return product(product(0.5, distance), quotient(distance, difference(upperEnd(), lowerEnd())));
            }
        };
    }
}
