package org.aep4j.internal.model.marginal;

import static org.aep4j.internal.model.marginal.RunningError.difference;
import static org.aep4j.internal.model.marginal.RunningError.evaluate;
import static org.aep4j.internal.model.marginal.RunningError.exact;
import static org.aep4j.internal.model.marginal.RunningError.exp;
import static org.aep4j.internal.model.marginal.RunningError.negated;
import static org.aep4j.internal.model.marginal.RunningError.product;
import static org.aep4j.internal.model.marginal.RunningError.quotient;
import static org.aep4j.internal.model.marginal.RunningError.rounded;
import static org.aep4j.internal.model.marginal.RunningError.sum;

import org.aep4j.internal.check.Require;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.Hyperbolic;
import org.aep4j.internal.numerics.special.StudentTails;

/** Student's t distribution, shifted and scaled. */
public final class StudentT extends TileMarginal {
    private final double df;
    private final double location;
    private final double scale;
    private final StudentTails tails;

    public StudentT(double df, double location, double scale) {
        super(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        this.df = Gamma.requireShape("df", df);
        this.location = Require.finite("location", location);
        this.scale = Require.positive("scale", scale);
        this.tails = new StudentTails(df);
    }

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        math.affine(1, origin - location, x, count);
        for (int i = 0; i < count; i++) {
            double tail = Math.abs(tails.tail(Math.abs(x[i]) / scale / Math.sqrt(df)));
            x[i] = x[i] > 0 ? -tail : tail;
        }
    }

    @Override
    void invert(TileMath math, double[] u, int count) {
        tails.quantile(math, u, count);
        Hyperbolic.sinh(math, u, count);
        math.affine(scale * Math.sqrt(df), location, u, count);
    }

    @Override
    public void quickCdfAt(TileMath math, double[] x, int count) {
        math.affine(1, -location, x, count);
        math.scale(1 / (scale * Math.sqrt(df)), x, count);
        Hyperbolic.asinh(math, x, count);
        tails.cdf(math, x, count);
    }

    @Override
    Finiteness finitenessInUnboundedTail(double order, boolean upper) {
        return Finiteness.ofPowerTail(order, df);
    }

    @Override
    ClosedForms closedForms() {
        return new ClosedForms() {
            @Override
            public ValueWithError density(double x) {
                return quotient(kernel(x, sum(exact(df), RunningError.ONE)), unit());
            }

            @Override
            public ValueWithError mean() {
                return exact(location);
            }

            @Override
            public ValueWithError variance() {
                return product(rounded(scale * scale), rounded(df / (df - 2)));
            }

            /** From E[X − location; X > x] = (df·scale² + (x − location)²)·density(x)/(df − 1). */
            @Override
            public ValueWithError stopLoss(double x, boolean upper) {
                ValueWithError centred = product(quotient(unit(), difference(df, 1)), kernel(x, difference(df, 1)));
                ValueWithError gap = upper ? difference(location, x) : difference(x, location);
                return sum(centred, product(gap, tailProbability(x, upper)));
            }
        };
    }

    private ValueWithError unit() {
        return rounded(scale * Math.sqrt(df));
    }

    /** (1 + r²)^(−power/2)/B(df/2, 1/2), for r = (x − location)/(scale·√df). */
    private ValueWithError kernel(double x, ValueWithError power) {
        ValueWithError logRoot = evaluate(
                r -> Math.abs(r) > Require.LARGEST ? StrictMath.log(Math.abs(r)) : 0.5 * StrictMath.log1p(r * r),
                quotient(difference(x, location), unit()));
        return exp(negated(sum(product(power, logRoot), SpecialFunctions.logBeta(df / 2, 0.5))));
    }
}
