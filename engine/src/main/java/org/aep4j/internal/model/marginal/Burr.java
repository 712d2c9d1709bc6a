package org.aep4j.internal.model.marginal;

import static org.aep4j.internal.model.marginal.RunningError.difference;
import static org.aep4j.internal.model.marginal.RunningError.exact;
import static org.aep4j.internal.model.marginal.RunningError.exp;
import static org.aep4j.internal.model.marginal.RunningError.log;
import static org.aep4j.internal.model.marginal.RunningError.negated;
import static org.aep4j.internal.model.marginal.RunningError.product;
import static org.aep4j.internal.model.marginal.RunningError.quotient;
import static org.aep4j.internal.model.marginal.RunningError.rounded;
import static org.aep4j.internal.model.marginal.RunningError.sum;

import org.aep4j.internal.check.Require;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Burr's type XII, with survival (1 + (x/scale)^c)^−k. With k = 1 it is the log-logistic family. */
public final class Burr extends TileMarginal {
    /** From here 1 − v nears underflow, and the tail is a pure power law to a relative k·e^−600, below 1e-160. */
    private static final double PURE_POWER_LOGIT = 600;

    private final double c;
    private final double k;
    private final double scale;

    public Burr(double c, double k, double scale) {
        super(0, Double.POSITIVE_INFINITY);
        this.c = Require.positive("c", c);
        this.k = Require.positive("k", k);
        this.scale = Require.positive("scale", scale);
    }

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        toExcess(math, origin, x, count);
        math.log(1 / scale, x, count);
        // With a large c and a small k, (x/scale)^c overflows while the survival is still large.
        math.scale(c, x, count);
        math.logOnePlusExp(x, count);
        math.foldedOneMinusExp(-k, x, count);
    }

    @Override
    void invert(TileMath math, double[] u, int count) {
        math.logComplement(u, count);
        math.scale(-1 / k, u, count);
        math.logExpm1(u, count);
        math.exp(1 / c, u, count);
        math.scale(scale, u, count);
    }

    @Override
    public double endExponent() {
        return Math.min(c, 1);
    }

    @Override
    Finiteness finitenessInUnboundedTail(double order, boolean upper) {
        return Finiteness.ofPowerTail(order, c * k);
    }

    @Override
    ClosedForms closedForms() {
        return new ClosedForms() {
            @Override
            public ValueWithError density(double x) {
                if (x == 0) {
                    return Density.atPowerLawEnd(c, rounded(k / scale));
                }
                // c·k/x · v·(1 − v)^k, for v = 1/(1 + (x/scale)^−c).
                ValueWithError logit = logit(x);
                ValueWithError exponent = sum(
                        SpecialFunctions.logOnePlusExp(negated(logit)),
                        product(k, SpecialFunctions.logOnePlusExp(logit)));
                return exp(difference(difference(log(rounded(c * k)), log(exact(x))), exponent));
            }

            @Override
            public ValueWithError mean() {
                return exp(logMoment(1));
            }

            @Override
            public ValueWithError variance() {
                return SpecialFunctions.varianceFromLogMoments(logMoment(1), logMoment(2));
            }

            /** Without a mean this is a hypergeometric function that the library lacks, so the cdf is integrated. */
            @Override
            public ValueWithError partialMean(double x, boolean upper) {
                return c * k > 1
                        ? product(mean(), betaTail(1 + 1 / c, remainingShape(1), x, upper))
                        : RunningError.UNKNOWN;
            }

            /** The upper one is mean·(1 − I_v(1/c, k − 1/c)). The lower follows from the partial mean. */
            @Override
            public ValueWithError stopLoss(double x, boolean upper) {
                if (!upper) {
                    return RunningError.UNKNOWN;
                }
                ValueWithError logit = logit(x);
                return logit.value() > PURE_POWER_LOGIT
                        ? quotient(exp(difference(log(exact(x)), product(k, logit))), rounded(Math.fma(c, k, -1)))
                        : product(mean(), betaTail(1 / c, remainingShape(1), x, true));
            }
        };
    }

    /** log (x/scale)^c. */
    private ValueWithError logit(double x) {
        return product(c, log(rounded(x / scale)));
    }

    /** k − order/c, without cancellation. */
    private double remainingShape(int order) {
        return Math.fma(c, k, -order) / c;
    }

    /** log E[X^order] = order·log scale + log k + log B(1 + order/c, k − order/c). */
    private ValueWithError logMoment(int order) {
        return sum(
                sum(product(order, log(exact(scale))), log(exact(k))),
                SpecialFunctions.logBeta(1 + order / c, remainingShape(order)));
    }

    /** A tail of the beta law at v = 1/(1 + (x/scale)^−c), from whichever of v and 1 − v is the smaller. */
    private ValueWithError betaTail(double a, double b, double x, boolean upper) {
        ValueWithError logit = logit(x);
        return logit.value() < 0
                ? SpecialFunctions.betaTail(a, b, exp(negated(SpecialFunctions.logOnePlusExp(negated(logit)))), upper)
                : SpecialFunctions.betaTail(b, a, exp(negated(SpecialFunctions.logOnePlusExp(logit))), !upper);
    }
}
