package org.aep4j.internal.numerics;

import java.nio.LongBuffer;
import org.apache.commons.numbers.core.DD;

/**
 * A sum of finite doubles without any rounding, and so the same in any order and however it is split. It is one long
 * fixed-point number, in limbs of 32 bits that have room to put off their carries.
 */
public final class ExactSum {
    private static final int LIMB_BITS = 32;
    private static final long LIMB_MASK = (1L << LIMB_BITS) - 1;
    private static final int MANTISSA_BITS = 52;
    private static final int LOWEST_EXPONENT = -1074;
    private static final int LIMBS = 68;
    private static final int ADDITIONS_BETWEEN_CARRIES = 1 << 20;

    private final long[] limbs = new long[LIMBS];
    private int additions;

    public void add(double term) {
        if (!Double.isFinite(term)) {
            throw new ArithmeticException("a term of a sum is " + term);
        }
        long bits = Double.doubleToRawLongBits(term);
        int position = Math.max((int) (bits << 1 >>> (MANTISSA_BITS + 1)) - 1, 0);
        long mantissa = (bits & Long.MAX_VALUE) - ((long) position << MANTISSA_BITS);
        long sign = bits >> 63 | 1;
        int limb = position / LIMB_BITS;
        int shift = position % LIMB_BITS;
        long upper = mantissa >>> (LIMB_BITS - shift);
        limbs[limb] += sign * (mantissa << shift & LIMB_MASK);
        limbs[limb + 1] += sign * (upper & LIMB_MASK);
        limbs[limb + 2] += sign * (upper >>> LIMB_BITS);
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

    /** Leaves each limb in [−2^31, 2^31). That form is unique, and keeps 1 − 1e-200 as a 1 and a small rest. */
    private void carry() {
        for (int limb = 0; limb < LIMBS - 1; limb++) {
            long balanced = (int) limbs[limb];
            limbs[limb + 1] += (limbs[limb] - balanced) >> LIMB_BITS;
            limbs[limb] = balanced;
        }
        additions = 0;
    }

    /** The sum, rounded to two doubles. */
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

    /** The longs that {@link #pack} writes. */
    public static int packedLength() {
        return LIMBS;
    }

    public void pack(LongBuffer out) {
        carry();
        out.put(limbs);
    }

    public void addPacked(LongBuffer in) {
        for (int limb = 0; limb < LIMBS; limb++) {
            limbs[limb] += in.get();
        }
        carry();
    }
}
