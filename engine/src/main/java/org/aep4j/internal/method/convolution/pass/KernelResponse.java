package org.aep4j.internal.method.convolution.pass;

import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.convolution.transform.BromwichLine;
import org.aep4j.internal.method.convolution.transform.Grid;
import org.aep4j.internal.numerics.fourier.RealFft;
import org.aep4j.internal.numerics.kernel.VectorSupport;

/**
 * What smoothing does to a unit atom, at one distance from it in steps. The <em>order</em> counts integrations: 0 is
 * the atom's density, 1 its cdf and 2 its stop-loss, and −1 the density's slope. A jump of the density is an atom that
 * has been integrated once. The kernel's σ is a fixed number of steps, so one table serves every pass.
 */
@SuppressWarnings("EnumOrdinal")
final class KernelResponse {
    /** Beyond this many steps every response is below 1e-17. Derived, for the widest band. */
    static final int REACH = 160;

    private static final int LEAST_ORDER = -1;
    private static final int ORDERS = 5;
    private static final int FILTERS = 1 + LineInversion.BANDS;

    /** The table's period in steps, its points in a step, and those of one interpolation. Derived: they leave 1e-15. */
    private static final int PERIOD = 512;

    private static final int POINTS_PER_STEP = 8;
    private static final int STENCIL = 12;
    private static final int MIDDLE = REACH * POINTS_PER_STEP + STENCIL;

    /** By order, and by filter with its real and imaginary part: Σ filter·exp(−iωt)/(−iω)^order, over ω > 0. */
    private static final double[][][] TABLE = Checkpoint.withoutDeadline(KernelResponse::table);

    private static final double[] DENOMINATORS = denominators();

    private final double[] weights = new double[STENCIL];
    private double distance;
    private int first;

    private static double[][][] table() {
        BromwichLine line = new BromwichLine(new Grid(1, false), 0, PERIOD);
        KernelTransform[] filters = LineInversion.filters(line).toArray(KernelTransform[]::new);
        RealFft fft = RealFft.of(PERIOD * POINTS_PER_STEP);
        double[][][] table = new double[ORDERS][2 * FILTERS][2 * MIDDLE + 1];
        double[] re = new double[MIDDLE + 1];
        double[] im = new double[re.length];
        for (int order = LEAST_ORDER; order < LEAST_ORDER + ORDERS; order++) {
            // The parts of i^order.
            double c = (~order & 1) * (1 - (order & 2));
            double s = (order & 1) * (1 - (order & 2));
            for (int filter = 0; filter < FILTERS; filter++) {
                double[] terms = new double[fft.length()];
                for (int m = 1; m < line.rows(); m++) {
                    terms[m] = 2.0 / PERIOD * filters[filter].re[m] * StrictMath.pow(line.frequency(m), -order);
                }
                double[] scratch = new double[fft.scratchLength(1)];
                fft.forward(VectorSupport.scalarKernels().blocks(), terms, 1, re.length, re, im, scratch);
                for (int point = -MIDDLE; point <= MIDDLE; point++) {
                    double a = re[Math.abs(point)];
                    double b = point < 0 ? im[-point] : -im[point];
                    table[order - LEAST_ORDER][2 * filter][MIDDLE + point] = c * a - s * b;
                    table[order - LEAST_ORDER][2 * filter + 1][MIDDLE + point] = c * b + s * a;
                }
            }
        }
        return table;
    }

    private static double[] denominators() {
        double[] reciprocals = new double[STENCIL];
        for (int j = 0; j < STENCIL; j++) {
            double product = 1;
            for (int k = 0; k < STENCIL; k++) {
                product *= k == j ? 1 : j - k;
            }
            reciprocals[j] = 1 / product;
        }
        return reciprocals;
    }

    /** Moves to a threshold this far above the atom, within the reach. At 0 the atom counts as below it. */
    void moveTo(double steps) {
        distance = steps;
        double point = steps * POINTS_PER_STEP;
        double offset = point - Math.floor(point) + (STENCIL / 2 - 1);
        first = MIDDLE + (int) Math.floor(point) - (STENCIL / 2 - 1);
        double product = 1;
        for (int j = 0; j < STENCIL; j++) {
            weights[j] = product * DENOMINATORS[j];
            product *= offset - j;
        }
        product = 1;
        for (int j = STENCIL - 1; j >= 0; j--) {
            weights[j] *= product;
            product *= offset - j;
        }
    }

    /**
     * What must be added to a smoothed quantity to undo the smoothing of the atom. The index is that of {@link
     * Spectrum#addTo}: 0 for the value, and from 2 on for the bands' signals, which lose the atom's.
     */
    double correction(int order, int index) {
        double[] row = TABLE[order - LEAST_ORDER][index];
        double smoothed = 0;
        for (int j = 0; j < STENCIL; j++) {
            smoothed += weights[j] * row[first + j];
        }
        return index == 0 ? unsmoothed(order) - smoothed : -smoothed;
    }

    /** The table's sum without any filter, which is a Bernoulli polynomial. */
    private double unsmoothed(int order) {
        double u = distance + (distance >= 0 ? -0.5 : 0.5) * PERIOD;
        return switch (order) {
            case 0 -> -1.0 / PERIOD;
            case 1 -> -u / PERIOD;
            case 2 -> PERIOD / 24.0 - u * u / (2 * PERIOD);
            case 3 -> u * (PERIOD / 24.0 - u * u / (6 * PERIOD));
            default -> 0;
        };
    }

    /** Adds the corrections of an atom, or for the order 1 of a jump of the density, to each quantity of one side. */
    void addTo(double[][] sums, int order, double size, boolean upper) {
        for (int quantity = 0; quantity < sums.length; quantity++) {
            double signed = upper && quantity == LineInversion.Quantity.TAIL.index ? -size : size;
            sums[quantity][0] += signed * correction(order + quantity, 0);
            for (int index = 2; index < sums[quantity].length; index++) {
                sums[quantity][index] += signed * correction(order + quantity, index);
            }
        }
    }
}
