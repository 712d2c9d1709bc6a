package org.aep4j.internal.numerics;

import java.nio.LongBuffer;
import org.apache.commons.numbers.core.DD;

/**
 * A sum of finite doubles without any rounding, and so the same in any order and however it is split. It is a
 * superaccumulator (Kulisch's long accumulator): one fixed-point number that spans all doubles, in limbs of 32 bits.
 * Each limb is held in a long, so that carries can be put off. For one thread.
 */
public final class ExactSum {
    private static final int LIMB_BITS = 32;
    private static final long LIMB_MASK = (1L << LIMB_BITS) - 1;
    private static final int MANTISSA_BITS = 52;
    /** The lowest limb's unit is 2 to this power, the smallest subnormal double. */
    private static final int LOWEST_EXPONENT = -1074;
    /** Doubles span 2,098 bits, which is 66 limbs. Two more take the carries. */
    private static final int LIMBS = 68;
    /** An addition changes a limb by less than 2^32, so any count below 2^31 is safe. Affects only the cost. */
    private static final int ADDITIONS_BETWEEN_CARRIES = 1 << 20;

    private final long[] limbs = new long[LIMBS];
    private int additions;

    public void add(double term) {
        if (!Double.isFinite(term)) {
            throw new ArithmeticException("a term of a sum is " + term);
        }
        long bits = Double.doubleToRawLongBits(term);
        int lowestBit = Math.max((int) (bits << 1 >>> (MANTISSA_BITS + 1)) - 1, 0);
        long mantissa = (bits & Long.MAX_VALUE) - ((long) lowestBit << MANTISSA_BITS);
        long sign = bits >> 63 | 1;
        int limb = lowestBit / LIMB_BITS;
        int shift = lowestBit % LIMB_BITS;
        long highBits = mantissa >>> (LIMB_BITS - shift);
        limbs[limb] += sign * (mantissa << shift & LIMB_MASK);
        limbs[limb + 1] += sign * (highBits & LIMB_MASK);
        limbs[limb + 2] += sign * (highBits >>> LIMB_BITS);
        if (++additions == ADDITIONS_BETWEEN_CARRIES) {
            carry();
        }
    }

    public void add(ExactSum other) {
        for (int limb = 0; limb < LIMBS; limb++) {
            limbs[limb] += other.limbs[limb];
        }
        carry();
    }

    /**
     * Propagates the carries, leaving each limb in [−2^31, 2^31). That balanced form is unique, and keeps 1 − 1e-200 as
     * a 1 and a small remainder.
     */
    private void carry() {
        for (int limb = 0; limb < LIMBS - 1; limb++) {
            long balanced = (int) limbs[limb];
            limbs[limb + 1] += (limbs[limb] - balanced) >> LIMB_BITS;
            limbs[limb] = balanced;
        }
        additions = 0;
    }

    /** The sum, rounded to a double-double. */
    public DD value() {
        carry();
        DD sum = DD.ZERO;
        for (int limb = 0; limb < LIMBS; limb++) {
            if (limbs[limb] != 0) {
                sum = sum.add(Math.scalb((double) limbs[limb], limb * LIMB_BITS + LOWEST_EXPONENT));
            }
        }
        return sum;
    }

    /** The number of longs that {@link #pack} writes. */
    public static int packedLength() {
        return LIMBS;
    }

    /** Writes the sum exactly, for another machine. */
    public void pack(LongBuffer out) {
        carry();
        out.put(limbs);
    }

    /** Adds a sum that {@link #pack} wrote. */
    public void addPacked(LongBuffer in) {
        for (int limb = 0; limb < LIMBS; limb++) {
            limbs[limb] += in.get();
        }
        carry();
    }
}
