package org.aep4j.internal.method.convolution.pass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.convolution.transform.BromwichLine;
import org.aep4j.internal.numerics.fourier.UnitPhases;

/**
 * The trapezoid rule on one {@link BromwichLine}. For a positive tilt it gives the upper tail and its stop-loss, and
 * for a negative one the lower. Dividing by z puts a pole at 0, whose copies at whole periods are known, and are taken
 * off. What is left of the wrap-round is exp(θ·N)·P[S > x + N] and exp(−θ·N)·P[S ≤ x − N], and the like further out.
 */
final class LineInversion {
    /** What is inverted. */
    enum Quantity {
        /** On an exact grid, the mass of a point. */
        DENSITY(0),
        TAIL(1),
        STOP_LOSS(2);

        /** How often the density is integrated to give it. It is also its place in an array by quantity. */
        final int index;

        Quantity(int index) {
            this.index = index;
        }

        static Quantity ofIndex(int index) {
            return switch (index) {
                case 0 -> DENSITY;
                case 1 -> TAIL;
                case 2 -> STOP_LOSS;
                default -> throw new IndexOutOfBoundsException(index);
            };
        }
    }

    /** Each band's kernel is this much wider than the one before. Chosen, with the weights of the bands' signals. */
    private static final double BAND_RATIO = 1.25;

    static final int BANDS = 2;

    private final BromwichLine line;
    private final double reference;

    /** By quantity: the rule's weights, with the powers of 1/z. */
    private final double[][] factorRe = new double[Quantity.values().length][];

    private final double[][] factorIm = new double[Quantity.values().length][];

    /** The kernel, and then each band: the difference between one kernel and the next wider. */
    private final List<KernelTransform> filters;

    /** Σ exp(−k·|θ|·N), over k from 1. */
    private final double poleSum;

    /** @param reference the transforms that it is given are those of S less this, but for their phases */
    LineInversion(BromwichLine line, double reference) {
        this.line = line;
        this.reference = reference;
        this.poleSum = 1 / StrictMath.expm1(Math.abs(line.tilt()) * line.period());
        this.filters = filters(line);
        setFactors();
    }

    /** The kernel, and then its bands. */
    static List<KernelTransform> filters(BromwichLine line) {
        List<KernelTransform> filters = new ArrayList<>();
        double width = line.grid().kernelWidth();
        filters.add(new KernelTransform(line, width));
        for (int band = 0; band < BANDS && width > 0; band++) {
            filters.add(new KernelTransform(line, width).subtract(new KernelTransform(line, width * BAND_RATIO)));
            width *= BAND_RATIO;
        }
        return filters;
    }

    private void setFactors() {
        int rows = line.rows();
        Arrays.setAll(factorRe, quantity -> new double[rows]);
        Arrays.setAll(factorIm, quantity -> new double[rows]);
        boolean exact = line.grid().exact();
        double[] cos = new double[exact ? rows : 0];
        double[] sin = new double[cos.length];
        if (exact) {
            UnitPhases.fill(0.5 / line.period(), rows, cos, sin);
        }
        double tilt = line.tilt();
        double sinh = StrictMath.sinh(tilt / 2);
        double cosh = StrictMath.cosh(tilt / 2);
        double halfStep = Math.signum(tilt) * (exact ? StrictMath.exp(-tilt / 2) : 1);
        for (int m = 0; m < rows; m++) {
            // On a lattice, 2·sinh(z/2) takes the place of z, and a tail is read half a step further on.
            double zRe = exact ? 2 * sinh * cos[m] : tilt;
            double zIm = exact ? 2 * cosh * sin[m] : line.frequency(m);
            double inverseRe = zRe / (zRe * zRe + zIm * zIm);
            double inverseIm = -zIm / (zRe * zRe + zIm * zIm);
            double weight = (m == 0 || 2 * m == line.period() ? 1.0 : 2.0) / line.period();
            factorRe[0][m] = weight;
            factorRe[1][m] = weight * halfStep * (exact ? inverseRe * cos[m] + inverseIm * sin[m] : inverseRe);
            factorIm[1][m] = weight * halfStep * (exact ? inverseIm * cos[m] - inverseRe * sin[m] : inverseIm);
            factorRe[2][m] = weight * (inverseRe * inverseRe - inverseIm * inverseIm);
            factorIm[2][m] = weight * 2 * inverseRe * inverseIm;
        }
    }

    BromwichLine line() {
        return line;
    }

    /** Whether its own tail is the upper one. */
    boolean isUpper() {
        return line.tilt() > 0;
    }

    int bands() {
        return filters.size() - 1;
    }

    long bytes() {
        return 8L * line.rows() * (12 + 2 * filters.size());
    }

    /**
     * Sets the weights w for which Σ w·M is a quantity at x, before {@link #withoutPole}. For the filter 0 its real
     * part is that quantity. For a band, its modulus is the envelope of what the band adds.
     */
    void weights(Quantity quantity, int filter, double x, double[] re, double[] im) {
        UnitPhases.fill(-x / line.period(), line.rows(), re, im);
        double scale = StrictMath.exp(-line.tilt() * (x - reference));
        double[] ownRe = factorRe[quantity.index];
        double[] ownIm = factorIm[quantity.index];
        KernelTransform kernel = filters.get(filter);
        for (int m = 0; m < line.rows(); m++) {
            double a = scale * (ownRe[m] * kernel.re[m] - ownIm[m] * kernel.im[m]);
            double b = scale * (ownRe[m] * kernel.im[m] + ownIm[m] * kernel.re[m]);
            double phaseRe = re[m];
            re[m] = phaseRe * a - im[m] * b;
            im[m] = phaseRe * b + im[m] * a;
        }
    }

    /** Adds Σ w·M for each quantity and each of the first filters to {@code sums[quantity][2·filter]}, and the next. */
    void addSums(double[] re, double[] im, double x, int filterCount, double[][] sums) {
        int rows = line.rows();
        double[] movedRe = new double[rows];
        double[] movedIm = new double[rows];
        UnitPhases.fill(-x / line.period(), rows, movedRe, movedIm);
        for (int m = 0; m < rows; m++) {
            double phaseRe = movedRe[m];
            movedRe[m] = phaseRe * re[m] - movedIm[m] * im[m];
            movedIm[m] = phaseRe * im[m] + movedIm[m] * re[m];
        }
        double scale = StrictMath.exp(-line.tilt() * (x - reference));
        for (int quantity = 0; quantity < sums.length; quantity++) {
            for (int filter = 0; filter < filterCount; filter++) {
                Checkpoint.poll();
                addSum(quantity, filters.get(filter), movedRe, movedIm, scale, sums[quantity], 2 * filter);
            }
        }
    }

    private void addSum(
            int quantity, KernelTransform kernel, double[] re, double[] im, double scale, double[] sums, int index) {
        double[] ownRe = factorRe[quantity];
        double[] ownIm = factorIm[quantity];
        double sumRe = 0;
        double sumIm = 0;
        // From the smallest terms up.
        for (int m = re.length - 1; m >= 0; m--) {
            double a = ownRe[m] * kernel.re[m] - ownIm[m] * kernel.im[m];
            double b = ownRe[m] * kernel.im[m] + ownIm[m] * kernel.re[m];
            sumRe += re[m] * a - im[m] * b;
            sumIm += re[m] * b + im[m] * a;
        }
        sums[index] += scale * sumRe;
        sums[index + 1] += scale * sumIm;
    }

    /**
     * A quantity of its own side, from the real part of Σ w·M.
     *
     * @param mass that of the measure which M transforms
     * @param moment the integral of S − x under that measure
     */
    double withoutPole(Quantity quantity, double sum, double mass, double moment) {
        return switch (quantity) {
            case DENSITY -> sum;
            case TAIL -> sum - mass * poleSum;
            case STOP_LOSS -> sum - poleSum * ((isUpper() ? moment : -moment) + mass * line.period() * (1 + poleSum));
        };
    }

    /** A quantity of the wanted side, given that of the own side. The other parameters are as above. */
    static double onSide(Quantity quantity, boolean wanted, boolean own, double value, double mass, double moment) {
        if (wanted == own || quantity == Quantity.DENSITY) {
            return value;
        }
        return quantity == Quantity.TAIL ? mass - value : value + (wanted ? moment : -moment);
    }
}
