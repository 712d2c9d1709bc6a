package org.aep4j.internal.model.marginal;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * Arithmetic that carries a bound on its error: running error analysis. A formula written with it knows what it has
 * lost to cancellation or underflow. A result that overflows or is undefined becomes {@link #UNKNOWN}, never NaN.
 */
final class RunningError {
    static final ValueWithError UNKNOWN = new ValueWithError(0, Double.POSITIVE_INFINITY);
    static final ValueWithError INFINITE = new ValueWithError(Double.POSITIVE_INFINITY, 0);
    static final ValueWithError ONE = exact(1);

    /** The error of an elementary function, or of a few in a row that do not cancel. Each is within one ulp. */
    private static final int FUNCTION_ULPS = 4;

    /**
     * The relative error up to which a result is taken without trying another way to it. Chosen a little above what
     * integrating a far tail attains. It affects the cost, and how small the stated error is, but not whether it holds.
     */
    private static final double ACCURATE = 1e-11;

    /** The least factor in the error for which a cdf is integrated or differenced. Chosen, with the same effect. */
    private static final double LEAST_GAIN = 64;

    private RunningError() {}

    static ValueWithError of(double value, double error) {
        return Double.isFinite(value)
                ? new ValueWithError(value, Double.isNaN(error) ? Double.POSITIVE_INFINITY : error)
                : UNKNOWN;
    }

    static ValueWithError exact(double value) {
        return new ValueWithError(value, 0);
    }

    /** A value that a few operations without cancellation have made from exact ones. */
    static ValueWithError rounded(double value) {
        return of(value, FUNCTION_ULPS * Math.ulp(value));
    }

    static ValueWithError negated(ValueWithError a) {
        return new ValueWithError(0 - a.value(), a.error());
    }

    static ValueWithError sum(ValueWithError a, ValueWithError b) {
        double value = a.value() + b.value();
        return of(value, a.error() + b.error() + (a.value() == 0 || b.value() == 0 ? 0 : Math.ulp(value)));
    }

    static ValueWithError difference(ValueWithError a, ValueWithError b) {
        return sum(a, negated(b));
    }

    static ValueWithError difference(double a, double b) {
        return sum(exact(a), exact(-b));
    }

    static ValueWithError product(ValueWithError a, ValueWithError b) {
        double value = a.value() * b.value();
        double inherited = Math.abs(a.value()) * b.error() + (Math.abs(b.value()) + b.error()) * a.error();
        return of(value, inherited + Math.ulp(value));
    }

    static ValueWithError product(double exact, ValueWithError b) {
        return product(exact(exact), b);
    }

    static ValueWithError quotient(ValueWithError a, ValueWithError b) {
        double value = a.value() / b.value();
        double leastDivisor = Math.abs(b.value()) - b.error();
        return leastDivisor > 0
                ? of(value, (a.error() + Math.abs(value) * b.error()) / leastDivisor + Math.ulp(value))
                : UNKNOWN;
    }

    static ValueWithError quotient(ValueWithError a, double exact) {
        return quotient(a, exact(exact));
    }

    /** exp(a), which is {@link #INFINITE} if it surely overflows. */
    static ValueWithError exp(ValueWithError a) {
        return StrictMath.exp(a.value() - a.error()) == Double.POSITIVE_INFINITY
                ? INFINITE
                : evaluate(StrictMath::exp, a);
    }

    static ValueWithError log(ValueWithError a) {
        return evaluate(StrictMath::log, a);
    }

    static ValueWithError log1p(ValueWithError a) {
        return evaluate(StrictMath::log1p, a);
    }

    /** An elementary function, which must be monotone or nearly linear within the error of its argument. */
    static ValueWithError evaluate(DoubleUnaryOperator function, ValueWithError a) {
        ValueWithError result = propagate(function, a);
        return of(result.value(), result.error() + FUNCTION_ULPS * Math.ulp(result.value()));
    }

    /** The same for a special function of the library, which is as accurate as a cdf made from it. */
    static ValueWithError evaluateSpecial(DoubleUnaryOperator function, ValueWithError a, CdfError accuracy) {
        ValueWithError result = propagate(function, a);
        double size = Math.abs(result.value());
        double own = size <= 1 ? accuracy.at(size) : size * accuracy.relative();
        return of(result.value(), result.error() + own);
    }

    private static ValueWithError propagate(DoubleUnaryOperator function, ValueWithError a) {
        if (!Double.isFinite(a.value()) || !Double.isFinite(a.error())) {
            return UNKNOWN;
        }
        double value = function.applyAsDouble(a.value());
        if (a.error() == 0) {
            return of(value, 0);
        }
        double radius = Math.max(a.error(), Math.ulp(a.value()));
        double below = function.applyAsDouble(a.value() - radius);
        double above = function.applyAsDouble(a.value() + radius);
        return of(value, Math.max(Math.abs(below - value), Math.abs(above - value)));
    }

    /** The first result if it is accurate, and otherwise whichever of the two has the smaller error. */
    static ValueWithError better(ValueWithError first, Supplier<ValueWithError> alternative) {
        if (first.error() <= ACCURATE * Math.abs(first.value())) {
            return first;
        }
        ValueWithError second = alternative.get();
        return first.error() < second.error() ? first : second;
    }

    /** The same, where the alternative is computed from a cdf and so cannot come near that cdf's relative error. */
    static ValueWithError better(ValueWithError first, Supplier<ValueWithError> fromCdf, CdfError cdfError) {
        return first.error() <= LEAST_GAIN * cdfError.relative() * Math.abs(first.value())
                ? first
                : better(first, fromCdf);
    }

    /** A result whose true value is not negative. */
    static ValueWithError nonNegative(ValueWithError a) {
        return new ValueWithError(Math.max(a.value(), 0), a.error());
    }
}
