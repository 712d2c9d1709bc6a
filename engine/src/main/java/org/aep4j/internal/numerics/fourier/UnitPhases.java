package org.aep4j.internal.numerics.fourier;

import org.apache.commons.numbers.core.DD;

/** Points exp(2πi·turns) of the unit circle. An angle in turns is reduced without rounding. */
public final class UnitPhases {
    /** The first 26 bits of 2π, whose product with the angle of a twiddle factor is exact. */
    private static final double TURN_HIGH = 0x1.921fb5p2;

    private static final double TURN_LOW = 0x1.110b4611a6263p-24;

    private UnitPhases() {}

    /**
     * Sets row m to exp(2πi·m·turnsPerRow), where the product is not rounded. Each part is within 4e-16. A row is the
     * product of two points that are computed directly, and its bits depend on the number of rows.
     */
    public static void fill(double turnsPerRow, int rows, double[] re, double[] im) {
        double turns = turnsPerRow - Math.rint(turnsPerRow);
        int period = (int) Math.ceil(Math.sqrt(rows));
        for (int row = 0; row < period; row++) {
            setMultiple(turns, row, re, im);
        }
        for (int first = period; first < rows; first += period) {
            setMultiple(turns, first, re, im);
            double c = re[first];
            double s = im[first];
            int count = Math.min(period, rows - first);
            for (int row = 1; row < count; row++) {
                double a = re[row];
                double b = im[row];
                re[first + row] = a * c - b * s;
                im[first + row] = a * s + b * c;
            }
        }
    }

    private static void setMultiple(double turns, int row, double[] re, double[] im) {
        DD product = DD.ofProduct(turns, row);
        set(product.hi(), product.lo(), re, row, im, row);
    }

    /** Stores the cosine and the sine of turns + correction, for |turns| below 2^29 and a tiny correction. */
    static void set(double turns, double correction, double[] re, int reIndex, double[] im, int imIndex) {
        double quarters = Math.rint(4 * turns);
        double reduced = (turns - 0.25 * quarters) + correction;
        double high = reduced * TURN_HIGH;
        double low = reduced * TURN_LOW;
        double x = high + low;
        double z = high * high + low * (high + x);
        // Taylor series, which are within 3e-18 up to an eighth of a turn.
        double odd = 1 / 6227020800.0 + z * (-1 / 1307674368000.0 + z * (1 / 355687428096000.0));
        odd = -1 / 6.0 + z * (1 / 120.0 + z * (-1 / 5040.0 + z * (1 / 362880.0 + z * (-1 / 39916800.0 + z * odd))));
        double even = 1 / 479001600.0 + z * (-1 / 87178291200.0 + z * (1 / 20922789888000.0));
        even = -0.5 + z * (1 / 24.0 + z * (-1 / 720.0 + z * (1 / 40320.0 + z * (-1 / 3628800.0 + z * even))));
        double sine = high + (low + x * z * odd);
        double cosine = 1 + z * even;
        // The quarter turns are a multiplication by a power of i, with no branch to mispredict.
        int quadrant = (int) quarters;
        double c = (~quadrant & 1) * (1 - (quadrant & 2));
        double s = (quadrant & 1) * (1 - (quadrant & 2));
        re[reIndex] = c * cosine - s * sine;
        im[imIndex] = s * cosine + c * sine;
    }
}
