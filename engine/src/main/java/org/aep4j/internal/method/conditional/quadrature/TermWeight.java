package org.aep4j.internal.method.conditional.quadrature;

import java.util.stream.DoubleStream;
import org.aep4j.internal.model.aggregate.Summand;
import org.aep4j.internal.model.marginal.Moments;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * The factor on the outermost integrand that turns a tail's probability into a partial mean of that axis's term Y. It
 * is Y − centre, with Y clamped to a finite range, in a {@link #unit} that keeps it within ±1/4. The rules' bounds for
 * an integrand in [0, 1] then still hold. Its arguments are the risk's oriented values.
 */
record TermWeight(Summand term, double centre, double least, double greatest) {
    /** What a weight of 1 stands for. */
    double unit() {
        return 4 * Math.max(Math.max(Math.abs(greatest - centre), Math.abs(centre - least)), Double.MIN_NORMAL);
    }

    double at(double oriented) {
        return (clamped(oriented) - centre) / unit();
    }

    private double clamped(double oriented) {
        return Math.min(Math.max(Math.abs(term.coefficient()) * oriented + term.shift(), least), greatest);
    }

    /** The model's values of the risk at which a clamp starts. */
    double[] kinks() {
        return DoubleStream.of(least, greatest)
                .filter(y ->
                        y > term.marginal().lowerEnd() && y < term.marginal().upperEnd())
                .map(y -> (y - term.shift()) / term.coefficient())
                .toArray();
    }

    /** Its integral over the values above a limit if {@code upper}, and otherwise up to it, which have this mass. */
    ValueWithError beyond(double limit, double mass, boolean upper) {
        if (mass == 0) {
            return ValueWithError.ZERO;
        }
        Moments moments = term.marginal().moments();
        ValueWithError excess = upper
                ? moments.tailIntegral(clamped(limit), greatest, true)
                : moments.tailIntegral(least, clamped(limit), false);
        return new ValueWithError(
                at(limit) * mass + (upper ? 1 : -1) * excess.value() / unit(), excess.error() / unit());
    }

    /**
     * How far the weighted integrand can lie from the middle of its values at two ends. Only its other factor, a
     * probability, is monotone between them.
     */
    double bracketError(double low, double high, double atLow, double atHigh) {
        double first = at(low);
        double second = at(high);
        boolean known = first != 0 && second != 0;
        double middle = (atLow + atHigh) / 2;
        double error = 0;
        for (double probability : known ? new double[] {atLow / first, atHigh / second} : new double[] {0, 1}) {
            error = Math.max(
                    error, Math.max(Math.abs(first * probability - middle), Math.abs(second * probability - middle)));
        }
        return error;
    }
}
