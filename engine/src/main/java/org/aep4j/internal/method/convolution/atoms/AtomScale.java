package org.aep4j.internal.method.convolution.atoms;

import java.util.List;

/**
 * The scale on which atoms are added up. Where the amounts are decimals it counts in their last place, so that sums are
 * exact and 0.1 + 0.2 is 0.3. Otherwise it holds the amounts themselves, and sums that differ by a rounding are merged.
 *
 * @param perOne a power of ten: how many positions make 1
 * @param exact whether positions are whole numbers
 */
record AtomScale(double perOne, boolean exact) {
    /** The roundings that an amount may have had, as a share times a limit times a weight has. Chosen. */
    private static final int AMOUNT_ULPS = 4;

    /** The atom tolerance of sums that are not exact, in ulps. Chosen; nearer atoms count as one. */
    private static final int SUM_ULPS = 16;

    /** Derived: an amount that is no decimal passes for one with a chance of at most 1 in 128. */
    private static final double LARGEST_AMOUNT = 0x1p43;

    private static final double LARGEST_SUM = 0x1p52;
    private static final double FINEST = 1e22;

    /**
     * Some amounts, each the weight times a value.
     *
     * @param cancelled the size of the numbers that have cancelled in a value
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Amounts(double weight, double[] values, double cancelled) {}

    /** The coarsest decimal place of all the amounts, if sums of up to this size are exact in it. */
    static AtomScale of(List<Amounts> all, double largestSum) {
        double perOne = 1;
        double largest = 0;
        for (Amounts amounts : all) {
            for (double value : amounts.values) {
                double amount = amounts.weight * value;
                double size = Math.max(Math.abs(amount), Math.abs(amounts.weight) * amounts.cancelled);
                largest = Math.max(largest, size);
                while (Math.abs(Math.rint(amount * perOne) / perOne - amount) > AMOUNT_ULPS * Math.ulp(size)
                        && perOne <= FINEST) {
                    perOne *= 10;
                }
                if (perOne > FINEST || largest * perOne > LARGEST_AMOUNT || !(largestSum * perOne <= LARGEST_SUM)) {
                    return new AtomScale(1, false);
                }
            }
        }
        return new AtomScale(perOne, true);
    }

    /** The position of an atom. */
    double position(double amount) {
        return (exact ? Math.rint(amount * perOne) : amount) + 0.0;
    }

    /** A position that is meant to be an atom's, without its roundings. */
    double snap(double position) {
        return exact ? Math.rint(position) : position;
    }

    /** The position of a threshold, which is an atom's if it is within a rounding of one. */
    double snapped(double threshold) {
        return exact && upTo(threshold) > below(threshold) ? upTo(threshold) : threshold * perOne;
    }

    double amount(double position) {
        return position / perOne;
    }

    /** The greatest position that counts as at most this threshold. */
    double upTo(double threshold) {
        double position = threshold * perOne;
        if (Double.isInfinite(position)) {
            return position;
        }
        return exact ? Math.floor(position + AMOUNT_ULPS * Math.ulp(position)) : lastEqualTo(position);
    }

    /** The greatest position that counts as below this threshold. */
    double below(double threshold) {
        return Math.nextDown(-upTo(-threshold));
    }

    /** The greatest position that is merged with this one. */
    double lastEqualTo(double position) {
        return exact ? position : position + SUM_ULPS * Math.ulp(position);
    }
}
