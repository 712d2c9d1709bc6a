package org.aep4j.internal.model.marginal;

import static org.aep4j.internal.model.marginal.RunningError.difference;
import static org.aep4j.internal.model.marginal.RunningError.exact;
import static org.aep4j.internal.model.marginal.RunningError.exp;
import static org.aep4j.internal.model.marginal.RunningError.log;
import static org.aep4j.internal.model.marginal.RunningError.product;
import static org.aep4j.internal.model.marginal.RunningError.rounded;
import static org.aep4j.internal.model.marginal.RunningError.sum;

import org.aep4j.internal.check.Require;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Survival exp(−(x/scale)^shape). */
public final class Weibull extends TileMarginal {
    private final double shape;
    private final double scale;

    public Weibull(double shape, double scale) {
        super(0, Double.POSITIVE_INFINITY);
        this.shape = Require.positive("shape", shape);
        this.scale = Require.positive("scale", scale);
    }

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        toExcess(math, origin, x, count);
        math.log(1 / scale, x, count);
        math.exp(shape, x, count);
        math.foldedOneMinusExp(-1, x, count);
    }

    @Override
    void invert(TileMath math, double[] u, int count) {
        math.logComplement(u, count);
        math.log(-1, u, count);
        math.exp(1 / shape, u, count);
        math.scale(scale, u, count);
    }

    @Override
    public double endExponent() {
        return Math.min(shape, 1);
    }

    @Override
    Finiteness finitenessInUnboundedTail(double order, boolean upper) {
        return Finiteness.FINITE;
    }

    @Override
    ClosedForms closedForms() {
        return new ClosedForms() {
            @Override
            public ValueWithError density(double x) {
                if (x == 0) {
                    return Density.atPowerLawEnd(shape, rounded(1 / scale));
                }
                ValueWithError logHazard = sum(log(rounded(shape / scale)), product(difference(shape, 1), logRatio(x)));
                return exp(difference(logHazard, cumulativeHazard(x)));
            }

            @Override
            public ValueWithError mean() {
                return exp(logMoment(1));
            }

            @Override
            public ValueWithError variance() {
                return SpecialFunctions.varianceFromLogMoments(logMoment(1), logMoment(2));
            }

            @Override
            public ValueWithError partialMean(double x, boolean upper) {
                return product(mean(), SpecialFunctions.gammaTail(1 + 1 / shape, cumulativeHazard(x), upper));
            }

            /** The upper one is mean·Q(1/shape, (x/scale)^shape). The lower follows from the partial mean. */
            @Override
            public ValueWithError stopLoss(double x, boolean upper) {
                return upper
                        ? product(mean(), SpecialFunctions.gammaTail(1 / shape, cumulativeHazard(x), true))
                        : RunningError.UNKNOWN;
            }
        };
    }

    private ValueWithError logRatio(double x) {
        return log(rounded(x / scale));
    }

    /** (x/scale)^shape. */
    private ValueWithError cumulativeHazard(double x) {
        return exp(product(shape, logRatio(x)));
    }

    /** log E[X^order] = order·log scale + log Γ(1 + order/shape). */
    private ValueWithError logMoment(int order) {
        return sum(product(order, log(exact(scale))), SpecialFunctions.logGamma(rounded(1 + order / shape)));
    }
}
