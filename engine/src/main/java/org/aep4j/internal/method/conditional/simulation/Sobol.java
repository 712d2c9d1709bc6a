package org.aep4j.internal.method.conditional.simulation;

import java.util.SplittableRandom;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.hipparchus.random.SobolSequenceGenerator;

/** Sobol points with Joe and Kuo's direction numbers, under Matoušek's linear scramble and a digital shift. Immutable. */
final class Sobol {
    /** A sequence has 2^BITS points. */
    static final int BITS = 30;

    /** By coordinate, then by bit of the index, as binary fractions. */
    private final long[][] directions;

    private final long[] shifts;

    private Sobol(long[][] directions, long[] shifts) {
        this.directions = directions;
        this.shifts = shifts;
    }

    static Sobol plain(int dimension) {
        SobolSequenceGenerator generator = new SobolSequenceGenerator(dimension);
        long[][] directions = new long[dimension][BITS];
        for (int bit = 0; bit < BITS; bit++) {
            // The Gray code of this index has this bit alone, so the point is the direction itself.
            double[] point = generator.skipTo((2 << bit) - 1);
            for (int coordinate = 0; coordinate < dimension; coordinate++) {
                directions[coordinate][bit] = (long) Math.scalb(point[coordinate], BITS) << (Long.SIZE - BITS);
            }
        }
        return new Sobol(directions, new long[dimension]);
    }

    int dimension() {
        return shifts.length;
    }

    /** The first 2^bits points of some coordinates, scrambled. More bits extend the same sequence. */
    Sobol scrambled(int dimension, int bits, SplittableRandom random) {
        long[][] mixed = new long[dimension][bits + 1];
        long[] offsets = new long[dimension];
        for (int coordinate = 0; coordinate < dimension; coordinate++) {
            SplittableRandom own = new SplittableRandom(random.nextLong());
            offsets[coordinate] = own.nextLong();
            for (int digit = 0; digit < bits; digit++) {
                // Each digit goes into itself, and at random into the less significant ones.
                long column = (own.nextLong() | Long.MIN_VALUE) >>> digit;
                for (int bit = digit; bit < bits; bit++) {
                    mixed[coordinate][bit] ^= column & (directions[coordinate][bit] << digit >> 63);
                }
            }
        }
        return new Sobol(mixed, offsets);
    }

    /** One coordinate of the points from an index on, as {@link FoldedProbability} levels. */
    void fill(int coordinate, int first, double[] levels, int count) {
        long[] steps = directions[coordinate];
        long fraction = shifts[coordinate];
        for (int code = first ^ (first >>> 1); code != 0; code &= code - 1) {
            fraction ^= steps[Integer.numberOfTrailingZeros(code)];
        }
        for (int i = 0; i < count; i++) {
            levels[i] = level(fraction);
            fraction ^= steps[Integer.numberOfTrailingZeros(first + i + 1)];
        }
    }

    /** Read with a sign, a binary fraction is its own folded form. The last bit keeps it off 0 and 1. */
    static double level(long fraction) {
        return (double) (fraction | 1) * 0x1p-64;
    }
}
