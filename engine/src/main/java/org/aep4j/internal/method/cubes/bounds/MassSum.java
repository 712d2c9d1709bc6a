package org.aep4j.internal.method.cubes.bounds;

import org.aep4j.internal.model.joint.BoxMasses;
import org.aep4j.internal.numerics.ExactSum;
import org.apache.commons.numbers.core.DD;

/**
 * An exact sum of computed masses, with a bound on its error for the worst case that the errors of all the cdf values
 * have the same sign.
 */
final class MassSum {
    /**
     * The relative error of a cdf value in the body of a distribution, which the contract tests hold every family to.
     * The guarantee rests on it.
     */
    private static final double RELATIVE_ERROR = 1e-14;

    /** The value of L·ln L from which {@link #relativeError} grows. Chosen, not fitted; the guarantee rests on it. */
    private static final double TAIL_GROWTH_ONSET = 16;

    private final ExactSum mass = new ExactSum();

    /** A bound on Σ |v| over the cdf values v in the masses. */
    private final ExactSum magnitude = new ExactSum();

    /** The number of those values. */
    private long valueCount;

    /** Whether they may be accurate only to an ulp of 1. */
    private boolean absoluteRounding;

    /**
     * The relative error assumed for a probability p: 1e-14·max(1, L·ln(L)/16), with L = max(−ln p, 1). A small p is an
     * exponential, which magnifies the error of its exponent.
     */
    static double relativeError(double probability) {
        double exponent = Math.max(-StrictMath.log(Math.max(probability, Double.MIN_NORMAL)), 1);
        return RELATIVE_ERROR * Math.max(1, exponent * StrictMath.log(exponent) / TAIL_GROWTH_ONSET);
    }

    void add(BoxMasses masses, int box, double sign) {
        if (masses.whole[box] != 0) {
            mass.add(sign * masses.whole[box]);
        }
        mass.add(sign * masses.fraction[box]);
        // By the Cauchy-Schwarz inequality, √(n·Σ v²) ≥ Σ |v| for the n cdf values v.
        magnitude.add(Math.sqrt(masses.valuesPerBox() * (masses.squares[box] + Double.MIN_NORMAL)));
        valueCount += masses.valuesPerBox();
        absoluteRounding = masses.hasAbsoluteRounding();
    }

    void add(MassSum other) {
        mass.add(other.mass);
        magnitude.add(other.magnitude);
        valueCount += other.valueCount;
        absoluteRounding |= other.absoluteRounding;
    }

    double value() {
        return mass.value().doubleValue();
    }

    /**
     * The bound on the error: Σ |v| times the relative error at the mean |v|, plus an ulp of 1 for each value if
     * rounding is absolute.
     */
    double errorBound() {
        if (valueCount == 0) {
            return 0;
        }
        double size = magnitude.value().doubleValue();
        return size * relativeError(size / (double) valueCount)
                + (absoluteRounding ? (double) valueCount * Math.ulp(1.0) : 0);
    }

    /** The sum less its error bound, rounded down. */
    double lowerBound() {
        DD least = mass.value().subtract(errorBound());
        return least.lo() < 0 ? Math.nextDown(least.hi()) : least.hi();
    }

    /** The sum plus its error bound, rounded up. */
    double upperBound() {
        DD most = mass.value().add(errorBound());
        return most.lo() > 0 ? Math.nextUp(most.hi()) : most.hi();
    }
}
