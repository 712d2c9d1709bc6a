package org.aep4j.bench.nestings;

import java.util.function.DoubleBinaryOperator;
import org.aep4j.bench.checking.Tails;

/**
 * An exchangeable copula C of two risks, either of which may be reflected. Its formulas take x = −log u and y = −log v,
 * both finite and positive.
 *
 * @param logRatio log (C(u, v)/u)
 * @param logConditional log P[V ≤ v | U = u]
 */
record PlainCopula(
        DoubleBinaryOperator logRatio,
        DoubleBinaryOperator logConditional,
        boolean reflectsFirst,
        boolean reflectsSecond) {
    static final PlainCopula INDEPENDENCE = new PlainCopula((x, y) -> -y, (x, y) -> -y, false, false);

    static PlainCopula clayton(double theta) {
        DoubleBinaryOperator logRatio =
                (x, y) -> -Math.log1p(Math.exp(theta * (y - x)) * -Math.expm1(-theta * y)) / theta;
        return new PlainCopula(logRatio, (x, y) -> (1 + theta) * logRatio.applyAsDouble(x, y), false, false);
    }

    static PlainCopula gumbel(double theta) {
        // The logarithm of (x^θ + y^θ)^(1/θ)/x.
        DoubleBinaryOperator growth = (x, y) ->
                Math.log(Math.max(y / x, 1)) + Math.log1p(Math.pow(Math.min(x, y) / Math.max(x, y), theta)) / theta;
        return new PlainCopula(
                (x, y) -> -x * Math.expm1(growth.applyAsDouble(x, y)),
                (x, y) -> {
                    double logarithm = growth.applyAsDouble(x, y);
                    return -x * Math.expm1(logarithm) - (theta - 1) * logarithm;
                },
                false,
                false);
    }

    static PlainCopula amh(double theta) {
        DoubleBinaryOperator logDivisor = (x, y) -> Math.log1p(-theta * Math.expm1(-x) * Math.expm1(-y));
        return new PlainCopula(
                (x, y) -> -y - logDivisor.applyAsDouble(x, y),
                (x, y) -> -y + Math.log1p(theta * Math.expm1(-y)) - 2 * logDivisor.applyAsDouble(x, y),
                false,
                false);
    }

    PlainCopula reflected(boolean first, boolean second) {
        return new PlainCopula(logRatio, logConditional, first, second);
    }

    /** The same with the risks exchanged. */
    PlainCopula transposed() {
        return reflected(reflectsSecond, reflectsFirst);
    }

    /** The probability of one tail of the second risk, given the place of the first. */
    double conditional(Tails first, Tails second, boolean upper) {
        return split(logConditional, first.swapped(reflectsFirst), second.swapped(reflectsSecond))
                .of(upper != reflectsSecond);
    }

    /** The probability of a tail of each risk. Its error is relative to the smaller of the two tails. */
    double joint(Tails first, boolean firstUpper, Tails second, boolean secondUpper) {
        return unreflectedJoint(
                first.swapped(reflectsFirst),
                firstUpper != reflectsFirst,
                second.swapped(reflectsSecond),
                secondUpper != reflectsSecond);
    }

    private double unreflectedJoint(Tails u, boolean uUpper, Tails v, boolean vUpper) {
        // A certain event leaves the other's own probability, which the formulas would reach only in the limit.
        if (u.of(!uUpper) == 0 || v.of(!vUpper) == 0) {
            return u.of(!uUpper) == 0 ? v.of(vUpper) : u.of(uUpper);
        }
        if (!uUpper) {
            // A long sum of masses errs by more than a rounding, which the difference below would magnify.
            return (u.lower() < u.upper() ? u.lower() : 1 - u.upper())
                    * split(logRatio, u, v).of(vUpper);
        }
        return !vUpper || v.upper() < u.upper()
                ? unreflectedJoint(v, vUpper, u, true)
                : u.upper() - unreflectedJoint(v, false, u, true);
    }

    private static Tails split(DoubleBinaryOperator logLower, Tails u, Tails v) {
        if (v.lower() == 0 || v.upper() == 0) {
            return new Tails(0, 1).swapped(v.upper() == 0);
        }
        return Tails.ofLogLower(logLower.applyAsDouble(Math.min(Math.max(u.exponent(), 1e-300), 700), v.exponent()));
    }
}
