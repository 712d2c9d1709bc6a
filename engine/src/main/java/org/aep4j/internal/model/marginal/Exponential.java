package org.aep4j.internal.model.marginal;

import static org.aep4j.internal.model.marginal.RunningError.difference;
import static org.aep4j.internal.model.marginal.RunningError.exact;
import static org.aep4j.internal.model.marginal.RunningError.exp;
import static org.aep4j.internal.model.marginal.RunningError.log;
import static org.aep4j.internal.model.marginal.RunningError.negated;
import static org.aep4j.internal.model.marginal.RunningError.product;
import static org.aep4j.internal.model.marginal.RunningError.rounded;
import static org.aep4j.internal.model.marginal.RunningError.sum;

import org.aep4j.internal.check.Require;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Survival exp(−rate·(x − location)). */
public final class Exponential extends TileMarginal {
    private final double rate;

    public Exponential(double rate, double location) {
        super(location, Double.POSITIVE_INFINITY);
        this.rate = Require.positive("rate", rate);
    }

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        toExcess(math, origin, x, count);
        math.foldedOneMinusExp(-rate, x, count);
    }

    @Override
    void invert(TileMath math, double[] u, int count) {
        math.logComplement(u, count);
        math.affine(-1 / rate, lowerEnd(), u, count);
    }

    @Override
    Finiteness finitenessInUnboundedTail(double order, boolean upper) {
        return Finiteness.FINITE;
    }

    @Override
    public double endExponent() {
        return 1;
    }

    @Override
    ClosedForms closedForms() {
        return new ClosedForms() {
            @Override
            public ValueWithError density(double x) {
                return exp(difference(log(exact(rate)), standardised(x)));
            }

            @Override
            public ValueWithError mean() {
                return sum(exact(lowerEnd()), rounded(1 / rate));
            }

            @Override
            public ValueWithError variance() {
                return rounded(1 / (rate * rate));
            }

            @Override
            public ValueWithError stopLoss(double x, boolean upper) {
                return upper
                        ? exp(negated(sum(log(exact(rate)), standardised(x))))
                        : product(difference(lowerEnd(), x), SpecialFunctions.exprelMinusOne(negated(standardised(x))));
            }

            @Override
            public ValueWithError limitedExpectedValue(double x) {
                ValueWithError share = SpecialFunctions.exprel(negated(standardised(x)));
                return sum(exact(lowerEnd()), product(difference(x, lowerEnd()), share));
            }
        };
    }

    private ValueWithError standardised(double x) {
        return product(rate, difference(x, lowerEnd()));
    }
}
