package org.aep4j.internal.method.convolution.pass;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.aep4j.internal.method.convolution.pass.LineInversion.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * Undoes a pass's smoothing of a jump of the density at a known breakpoint, whose error would fall only as σ. The first
 * band's signal on the breakpoint gives the size of the jump; on the breakpoint itself that is Richardson's step. What
 * a jump does not explain of the two complex signals is the error. Positions are in steps.
 */
@SuppressWarnings("EnumOrdinal")
final class KinkCorrection {
    /**
     * The weights of the unexplained signals: of the first band's imaginary part, and of the second's real and
     * imaginary parts. Derived, with a margin of 2: a jump that is really a little way off errs by 7 times either
     * imaginary part, of which the next order can cancel one; and a singularity σ^a by 4/(1.25^a − 1) times the real
     * part.
     */
    private static final double[] WEIGHTS = {40, 64, 26};

    /** The least distance between breakpoints, and width of a component, in σ. Chosen; the signals show the rest. */
    private static final double LEAST_SEPARATION = 6;

    private static final double LEAST_WIDTH = 1;

    /** The size of a jump, and the error that it leaves in the tail. */
    private record Jump(double size, double error) {}

    private final double[] positions;
    private final @Nullable Jump[] jumps;
    private final boolean upper;
    private final double width;
    private final DoubleFunction<double[]> signals;
    private final KernelResponse response = new KernelResponse();

    private KinkCorrection(PassSetup setup, double[] positions, DoubleFunction<double[]> signals) {
        this.positions = positions;
        this.jumps = new Jump[positions.length];
        this.upper = setup.plan().upper();
        this.width = setup.window().grid().kernelWidth();
        this.signals = signals;
    }

    /**
     * Null if the pass has no kink to correct.
     *
     * @param signals the tail's sums at a position, with the atoms corrected
     */
    static @Nullable KinkCorrection of(PassSetup setup, DoubleFunction<double[]> signals) {
        Window window = setup.window();
        if (window.grid().exact() || setup.plan().isRough()) {
            return null;
        }
        double step = window.grid().step();
        double margin = LEAST_SEPARATION * window.grid().kernelWidth();
        double[] positions = Arrays.stream(setup.irregularities()
                        .kinks(
                                (window.from() - margin) * step,
                                (window.to() + margin) * step,
                                LEAST_WIDTH * window.grid().kernelWidth() * step))
                .map(x -> x / step + 0.0)
                .toArray();
        return positions.length == 0 ? null : new KinkCorrection(setup, positions, signals).within(window);
    }

    /** The pass cannot be read on the others. */
    private KinkCorrection within(Window window) {
        for (int k = 0; k < positions.length; k++) {
            boolean isolated = (k == 0 || positions[k] - positions[k - 1] >= LEAST_SEPARATION * width)
                    && (k + 1 == positions.length || positions[k + 1] - positions[k] >= LEAST_SEPARATION * width);
            if (!isolated || positions[k] < window.from() || positions[k] > window.to()) {
                jumps[k] = new Jump(0, 0);
            }
        }
        return this;
    }

    /** The index of the nearest breakpoint, or −1 if that is beyond the reach. */
    private int nearest(double x) {
        int found = Arrays.binarySearch(positions, x + 0.0);
        int above = found < 0 ? -found - 1 : found;
        int k = above == positions.length || (above > 0 && x - positions[above - 1] < positions[above] - x)
                ? above - 1
                : above;
        return Math.abs(x - positions[k]) <= KernelResponse.REACH ? k : -1;
    }

    private Jump jump(int k) {
        Jump jump = jumps[k];
        if (jump == null) {
            jump = fit(signals.apply(positions[k]));
            jumps[k] = jump;
        }
        return jump;
    }

    /** From a tail's sums on the breakpoint. There is no jump unless it explains most of the signals. */
    private Jump fit(double[] sums) {
        response.moveTo(0);
        double size = -sums[2] / response.correction(2, 2);
        double error = WEIGHTS[0] * Math.abs(sums[3])
                + WEIGHTS[1] * Math.abs(sums[4] + size * response.correction(2, 4))
                + WEIGHTS[2] * Math.abs(sums[5]);
        return error < Pass.smoothing(sums) ? new Jump(upper ? -size : size, error) : new Jump(0, 0);
    }

    /** Corrects the sums of {@link Spectrum#addTo}. */
    void addTo(double[][] sums, double x) {
        int k = nearest(x);
        if (k >= 0 && jump(k).size != 0) {
            double size = jump(k).size;
            response.moveTo(x - positions[k]);
            response.addTo(sums, 1, size, upper);
        }
    }

    /** The error that the correction leaves in a quantity. It fades with the correction itself. */
    double error(Quantity quantity, double x) {
        int k = nearest(x);
        if (k < 0) {
            return 0;
        }
        double error = jump(k).error;
        response.moveTo(0);
        double onKink = Math.abs(response.correction(2, 2));
        response.moveTo(x - positions[k]);
        int order = 1 + quantity.index;
        double signal = StrictMath.hypot(response.correction(order, 2), response.correction(order, 3));
        return error * Math.max(signal, Math.abs(response.correction(order, 0)) / 4) / onKink;
    }

    /** The correction of some other tail's sums at x, if x is on a corrected breakpoint, with the smoothing error. */
    Reading correctOnKink(double[] sums, double x) {
        int k = nearest(x);
        Jump jump = k >= 0 && jump(k).size != 0 && Math.abs(x - positions[k]) <= 64 * Math.ulp(x)
                ? fit(sums)
                : new Jump(0, 0);
        return jump.size == 0
                ? new Reading(0, Pass.smoothing(sums), 0, 0, 0)
                : new Reading((upper ? -jump.size : jump.size) * response.correction(2, 0), jump.error, 0, 0, 0);
    }
}
