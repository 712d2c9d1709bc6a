package org.aep4j.internal.method.cubes.gaep;

/**
 * Tests on which side of the threshold a value of the aggregate lies, for nodes of either sign. The outcomes are as good
 * as random, so they are found from sign bits: mispredicted branches would double the cost of a box.
 */
final class ThresholdSide {
    private final double[] limitBySignBit;

    /** A node of sign 1 has its own side up to the first value, and one of sign −1 has it above the second. */
    ThresholdSide(double atMost, double above) {
        limitBySignBit = new double[] {atMost, Math.nextUp(above)};
    }

    /** 1 if the value is on the node's own side, and 0 if it is not or is NaN. */
    int isOwn(double sign, double value) {
        double margin = sign * (limitBySignBit[signBit(sign)] - value) + 0.0;
        return Double.isNaN(margin) ? 0 : 1 - signBit(margin);
    }

    private static int signBit(double x) {
        return (int) (Double.doubleToRawLongBits(x) >>> 63);
    }

    /** 1 if the two are the same double, and 0 if not. */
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
