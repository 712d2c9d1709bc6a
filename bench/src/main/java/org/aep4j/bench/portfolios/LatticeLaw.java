package org.aep4j.bench.portfolios;

import java.math.BigDecimal;
import java.util.Arrays;

/** A total that is a whole number of units. */
record LatticeLaw(Lattice lattice, double unit) implements ExactLaw {
    /** So many units, as a user writes it: in decimals. */
    static double amount(int units, double unit) {
        return BigDecimal.valueOf(unit).multiply(BigDecimal.valueOf(units)).doubleValue();
    }

    /** The first index above s. An atom that equals s in decimals is not above it. */
    private int above(double s) {
        return lattice.clamp(Math.floor(s / unit + 1e-8) + 1 - lattice.first);
    }

    @Override
    public double tail(double s, boolean upper) {
        return lattice.mass(above(s), upper);
    }

    @Override
    public double quantile(double tail, boolean upper) {
        int index = 0;
        while (!ExactLaw.reaches(lattice.mass(index + 1, upper), tail, upper)) {
            index++;
        }
        return amount(lattice.first + index, unit);
    }

    @Override
    public double[] meansAt(double s) {
        int index = above(s) - 1;
        return Arrays.stream(lattice.parts)
                .mapToDouble(part -> unit * part[index] / lattice.masses[index])
                .toArray();
    }

    @Override
    public double[] partialMeans(double s, boolean upper) {
        return Arrays.stream(lattice.parts)
                .mapToDouble(part -> unit * Lattice.sum(part, above(s), upper))
                .toArray();
    }

    @Override
    public double accuracy() {
        return lattice.accuracy();
    }

    @Override
    public double omittedMass() {
        return lattice.omittedMass;
    }
}
