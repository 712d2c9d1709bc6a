package org.aep4j.internal.model.marginal;

import static org.aep4j.internal.model.marginal.RunningError.difference;
import static org.aep4j.internal.model.marginal.RunningError.exact;
import static org.aep4j.internal.model.marginal.RunningError.exp;
import static org.aep4j.internal.model.marginal.RunningError.log;
import static org.aep4j.internal.model.marginal.RunningError.negated;
import static org.aep4j.internal.model.marginal.RunningError.product;
import static org.aep4j.internal.model.marginal.RunningError.quotient;
import static org.aep4j.internal.model.marginal.RunningError.rounded;

import org.aep4j.internal.check.Require;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.NormalTails;

/** The normal distribution. */
public final class Normal extends TileMarginal {
    private final double mean;
    private final double sd;

    public Normal(double mean, double sd) {
        super(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        this.mean = Require.finite("mean", mean);
        this.sd = Require.positive("sd", sd);
    }

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        math.affine(1, origin - mean, x, count);
        math.scale(1 / sd, x, count);
        NormalTails.cdf(math, x, count);
    }

    @Override
    void invert(TileMath math, double[] u, int count) {
        NormalTails.quantile(math, u, count);
        math.affine(sd, mean, u, count);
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
                return exp(difference(SpecialFunctions.logNormalDensity(score(x)), log(exact(sd))));
            }

            @Override
            public ValueWithError mean() {
                return exact(mean);
            }

            @Override
            public ValueWithError variance() {
                return rounded(sd * sd);
            }

            @Override
            public ValueWithError stopLoss(double x, boolean upper) {
                return product(sd, SpecialFunctions.normalStopLoss(upper ? score(x) : negated(score(x))));
            }
        };
    }

    private ValueWithError score(double x) {
        return quotient(difference(x, mean), sd);
    }
}
