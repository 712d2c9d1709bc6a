package org.aep4j.internal.method.cubes.bounds;

import org.aep4j.internal.model.joint.BoxMasses;
import org.aep4j.internal.numerics.ExactSum;
import org.apache.commons.numbers.core.DD;

/** An exact sum of computed masses, with the most that their rounding can come to if it all falls one way. */
final class MassSum {
    /** The relative error that the contract tests hold every family to, in the body. */
    private static final double RELATIVE_ERROR = 1e-14;

    private final ExactSum mass = new ExactSum();
    private final ExactSum magnitude = new ExactSum();
    private long values;
    private boolean absoluteRounding;

    /** The error of a probability this small, which grows with the exponent that it comes from. */
    static double relativeError(double probability) {
        double exponent = Math.max(-StrictMath.log(Math.max(probability, Double.MIN_NORMAL)), 1);
        return RELATIVE_ERROR * Math.max(1, exponent * StrictMath.log(exponent) / 16);
    }

    void add(BoxMasses masses, int box, double sign) {
        if (masses.whole[box] != 0) {
            mass.add(sign * masses.whole[box]);
        }
        mass.add(sign * masses.fraction[box]);
        // By Cauchy and Schwarz, this is at least the sum of the sizes of the values.
        magnitude.add(Math.sqrt(masses.valuesPerBox() * (masses.squares[box] + Double.MIN_NORMAL)));
        values += masses.valuesPerBox();
        absoluteRounding = masses.hasAbsoluteRounding();
    }

    void add(MassSum other) {
        mass.add(other.mass);
        magnitude.add(other.magnitude);
        values += other.values;
        absoluteRounding |= other.absoluteRounding;
    }

    double value() {
        return mass.value().doubleValue();
    }

    double rounding() {
        if (values == 0) {
            return 0;
        }
        double size = magnitude.value().doubleValue();
        return size * relativeError(size / (double) values) + (absoluteRounding ? (double) values * Math.ulp(1.0) : 0);
    }

    double atLeast() {
        DD least = mass.value().subtract(rounding());
        return least.lo() < 0 ? Math.nextDown(least.hi()) : least.hi();
    }

    double atMost() {
        DD most = mass.value().add(rounding());
        return most.lo() > 0 ? Math.nextUp(most.hi()) : most.hi();
    }
}
