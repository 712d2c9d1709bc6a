package org.aep4j.bench.portfolios;

import java.util.Arrays;
import org.apache.commons.numbers.core.Sum;

/** The law of a sum T of whole numbers N_k. Index i stands for T = first + i. */
final class Lattice {
    final int first;
    final double[] masses;

    /** E[N_k; T = first + i], by k and i. */
    final double[][] parts;

    final double omittedMass;

    /** The masses before each index, and from it on. */
    private final double[] before;

    private final double[] onward;

    Lattice(int first, double[] masses, double[][] parts, double omittedMass) {
        this.first = first;
        this.masses = masses;
        this.parts = parts;
        this.omittedMass = omittedMass;
        int size = masses.length;
        before = new double[size + 1];
        onward = new double[size + 1];
        Sum rising = Sum.create();
        Sum falling = Sum.create();
        for (int i = 0; i < size; i++) {
            before[i + 1] = rising.add(masses[i]).getAsDouble();
            onward[size - 1 - i] = falling.add(masses[size - 1 - i]).getAsDouble();
        }
    }

    /** The mass from an index on, or before it. */
    double mass(int index, boolean upper) {
        return (upper ? onward : before)[index];
    }

    /** The nearest of 0 to the number of masses. */
    int clamp(double index) {
        return (int) Math.max(0, Math.min(index, masses.length));
    }

    /** The sum of a row from an index on, or before it. */
    static double sum(double[] row, int index, boolean upper) {
        return Arrays.stream(row, upper ? index : 0, upper ? row.length : index).sum();
    }

    /** A recurrence for the masses adds up to a rounding with each step. */
    double accuracy() {
        return ExactLaw.ROUNDING + Math.ulp(0.5) * masses.length;
    }
}
