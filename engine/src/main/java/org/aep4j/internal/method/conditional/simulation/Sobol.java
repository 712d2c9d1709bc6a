package org.aep4j.internal.method.conditional.simulation;

import java.util.SplittableRandom;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * A Sobol sequence with Joe and Kuo's direction numbers, in Gray code order. It is randomised by Matoušek's linear
 * scramble and a digital shift. Immutable.
 */
final class Sobol {
    /** A sequence has 2^BITS points. */
    static final int BITS = 30;

    /** The direction numbers as 64-bit binary fractions, by coordinate and then by bit of the index. */
    private final long[][] directions;

    private final long[] shifts;

    private Sobol(long[][] directions, long[] shifts) {
        this.directions = directions;
        this.shifts = shifts;
    }

    /** The unscrambled sequence. */
    static Sobol unscrambled(int dimension) {
        SobolSequenceGenerator generator = new SobolSequenceGenerator(dimension);
        long[][] directions = new long[dimension][BITS];
        for (int bit = 0; bit < BITS; bit++) {
            // The Gray code of this index has this bit alone, so the point is the direction number itself.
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

    /**
     * The first 2^bits points in the first coordinates, scrambled. With the same seed, more bits extend the same
     * sequence.
     */
    Sobol scrambled(int dimension, int bits, SplittableRandom random) {
        long[][] scrambled = new long[dimension][bits + 1];
        long[] digitalShifts = new long[dimension];
        for (int coordinate = 0; coordinate < dimension; coordinate++) {
            SplittableRandom own = new SplittableRandom(random.nextLong());
            digitalShifts[coordinate] = own.nextLong();
            for (int digit = 0; digit < bits; digit++) {
                // One column of a random lower triangular matrix with a unit diagonal.
                long column = (own.nextLong() | Long.MIN_VALUE) >>> digit;
                for (int bit = digit; bit < bits; bit++) {
                    scrambled[coordinate][bit] ^= column & (directions[coordinate][bit] << digit >> 63);
                }
            }
        }
        return new Sobol(scrambled, digitalShifts);
    }

    /** Writes one coordinate of the points from an index on, as {@link FoldedProbability folded} uniforms. */
    void fill(int coordinate, int first, double[] uniforms, int count) {
        long[] coordinateDirections = directions[coordinate];
        long fraction = shifts[coordinate];
        for (int code = first ^ (first >>> 1); code != 0; code &= code - 1) {
            fraction ^= coordinateDirections[Integer.numberOfTrailingZeros(code)];
        }
        for (int i = 0; i < count; i++) {
            uniforms[i] = uniform(fraction);
            fraction ^= coordinateDirections[Integer.numberOfTrailingZeros(first + i + 1)];
        }
    }

    /**
     * A binary fraction as a folded uniform: it is the same bits, read with a sign. The last bit keeps it off 0 and 1.
     */
    static double uniform(long fraction) {
        return (double) (fraction | 1) * 0x1p-64;
    }
}
