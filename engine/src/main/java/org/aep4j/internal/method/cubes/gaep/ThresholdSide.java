package org.aep4j.internal.method.cubes.gaep;

/**
 * Tests without branches whether a value of the aggregate f lies on a node's side of the threshold s: f ≤ s for sign 1,
 * and f > s for sign −1. The outcomes are unpredictable, and mispredicted branches would double the cost of a node, so
 * they are computed from sign bits.
 */
final class ThresholdSide {
    private final double[] limitBySignBit;

    /** A value passes for sign 1 if it is at most {@code atMost}, and for sign −1 if it exceeds {@code above}. */
    ThresholdSide(double atMost, double above) {
        limitBySignBit = new double[] {atMost, Math.nextUp(above)};
    }

    /** 1 if the value is on the side of a node of this sign, and 0 if it is not or is NaN. */
    int isOnSide(double sign, double value) {
        // Adding 0.0 turns −0.0 into 0.0, so that a value at the limit passes.
        double margin = sign * (limitBySignBit[signBit(sign)] - value) + 0.0;
        return Double.isNaN(margin) ? 0 : 1 - signBit(margin);
    }

    private static int signBit(double x) {
        return (int) (Double.doubleToRawLongBits(x) >>> 63);
    }

    /** 1 if the two have the same bits, and 0 if not. */
    static int isSame(double a, double b) {
        long difference = Double.doubleToRawLongBits(a) ^ Double.doubleToRawLongBits(b);
        return 1 - (int) ((difference | -difference) >>> 63);
    }

    /** The first value if the flag is 1, and the second if it is 0. */
    static double select(int flag, double ifOne, double ifZero) {
        long other = Double.doubleToRawLongBits(ifZero);
        return Double.longBitsToDouble(other ^ ((Double.doubleToRawLongBits(ifOne) ^ other) & -flag));
    }
}
