package org.aep4j.internal.method.conditional.quadrature;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.aep4j.internal.numerics.integration.TanhSinhMap;
import org.jspecify.annotations.Nullable;

/**
 * The tanh-sinh rule, halved until its error is within the tolerance. The stated error is the size of the integrand's
 * spectrum at the highest frequencies that the nodes can see. The true error is the spectrum at twice those, so the
 * statement holds even for a kink, and is not extrapolated. Where the rule converges slowly it hands over to {@link
 * AdaptivePanelRule}.
 */
final class TanhSinhRule implements QuadratureRule {
    /** The step between nodes, in those of {@link TanhSinhMap}, that a rule can start from. */
    static final int WIDEST_STRIDE = TanhSinhMap.FINEST / 2;
    /** From this stride on, a rule goes on only while it converges as for a smooth integrand. */
    private static final int TRIAL_STRIDE = TanhSinhMap.FINEST / 32;

    private static final double SMOOTH_GAIN = 30;
    /** The share of the tolerance that the mass beyond the last node may have, at each end. */
    private static final double END_SHARE = 1.0 / 32;

    /** Nodes this far apart in the logit leave more mass between them than the outer one's weight accounts for. */
    private static final double COARSE_LOGIT_STEP = 1.3;

    private static final double ACCOUNTED_WEIGHTS = 2.8;
    /** A change this many times the one before it may be a step between two nodes. */
    private static final double SURPRISE = 4;

    /** A wave at 7/8 of the highest frequency. Unlike that one, it has both phases, so it cannot vanish by chance. */
    private static final double[] COSINES = wave(StrictMath::cos);

    private static final double[] SINES = wave(StrictMath::sin);

    private final SmoothInterval piece;
    private final double tolerance;
    private final int reach;
    private int stride;
    /** The nodes run from −half to half strides. */
    private int half;

    private double[] values = {};
    private double[] errors = {};
    private int first;
    private double mean;
    private double ownError = Double.POSITIVE_INFINITY;
    private double innerError;

    TanhSinhRule(SmoothInterval piece, double tolerance, int stride) {
        this.piece = piece;
        this.tolerance = tolerance;
        this.stride = stride;
        this.reach = reach(END_SHARE * tolerance);
    }

    private static double[] wave(DoubleUnaryOperator function) {
        return IntStream.range(0, 16)
                .mapToDouble(i -> function.applyAsDouble(7 * Math.PI * i / 8))
                .toArray();
    }

    /** The first node that leaves no more than this mass beyond it. */
    private static int reach(double mass) {
        int low = 0;
        for (int high = TanhSinhMap.LAST; low < high; ) {
            int middle = (low + high) >>> 1;
            if (TanhSinhMap.tail(middle) > mass) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** After the first round, only the odd nodes are new. */
    private int step() {
        return values.length == 0 ? 1 : 2;
    }

    private int firstNew() {
        return values.length == 0 ? -half : -half | 1;
    }

    @Override
    public void request(QuadratureNodes nodes) {
        half = (reach + stride - 1) / stride;
        first = nodes.extend(piece, (-2 * firstNew()) / step() + 1);
        double share = INNER_SHARE * tolerance / (2 * half + 1);
        double width = (double) stride / TanhSinhMap.FINEST;
        for (int j = firstNew(), at = first; j <= half; j += step(), at++) {
            int node = Math.abs(j) * stride;
            double gap = TanhSinhMap.tail(node - stride) - TanhSinhMap.tail(node);
            nodes.levels[at] = piece.level(TanhSinhMap.level(j * stride));
            nodes.tolerances[at] = share / Math.max(width * TanhSinhMap.density(node), gap);
        }
    }

    @Override
    public @Nullable QuadratureRule absorb(QuadratureNodes nodes) {
        double[] mergedValues = merge(values, nodes.values);
        errors = merge(errors, nodes.errors);
        values = mergedValues;
        double previous = ownError;
        double hidden = assess();
        if (ownError <= Math.max(OWN_SHARE * tolerance, Math.max(innerError, ROUNDING * mean))) {
            return null;
        }
        boolean promising = stride > TRIAL_STRIDE || SMOOTH_GAIN * ownError < previous || 2 * hidden > ownError;
        if (stride == 1 || !promising) {
            return new AdaptivePanelRule(piece, tolerance, (double) reach / TanhSinhMap.FINEST);
        }
        stride /= 2;
        return this;
    }

    private double[] merge(double[] old, double[] answers) {
        if (old.length == 0) {
            return Arrays.copyOfRange(answers, first, first + 2 * half + 1);
        }
        double[] merged = new double[2 * half + 1];
        for (int j = -half | 1, at = first; j <= half; j += 2, at++) {
            merged[half + j] = answers[at];
        }
        for (int j = -(half / 2); j <= half / 2; j++) {
            merged[half + 2 * j] = old[old.length / 2 + j];
        }
        return merged;
    }

    /** The weights are scaled to add up to 1, which makes a constant exact. Returns the error that is hidden mass. */
    private double assess() {
        double total = 0;
        double sum = 0;
        double inner = 0;
        for (int j = -half; j <= half; j++) {
            double weight = TanhSinhMap.density(j * stride);
            total += weight;
            sum += weight * values[half + j];
            inner += weight * errors[half + j];
        }
        mean = sum / total;
        innerError = inner / total;
        double alternating = 0;
        double real = 0;
        double imaginary = 0;
        for (int j = -half; j <= half; j++) {
            double deviation = TanhSinhMap.density(j * stride) * (values[half + j] - mean);
            alternating = deviation - alternating;
            real += deviation * COSINES[j & 15];
            imaginary += deviation * SINES[j & 15];
        }
        double wave =
                Math.max(Math.max(Math.abs(real), Math.abs(imaginary)), 0.75 * (Math.abs(real) + Math.abs(imaginary)));
        double hidden = hiddenMass(1, total) + hiddenMass(-1, total);
        ownError = Math.max(2 * Math.abs(alternating), wave) / total + hidden + 2 * TanhSinhMap.tail(half * stride);
        return hidden;
    }

    /**
     * Towards an end the nodes are orders of magnitude apart. If the integrand changes there all of a sudden, it may do
     * so next to the inner node, and all the mass between the two is in doubt. No comparison of rules would show that.
     */
    private double hiddenMass(int side, double total) {
        double hidden = 0;
        for (int j = half - 1; j >= 1; j--) {
            int node = j * stride;
            if (TanhSinhMap.logit(node + stride) - TanhSinhMap.logit(node) < COARSE_LOGIT_STEP) {
                break;
            }
            int at = half + side * j;
            double surprise =
                    Math.abs(values[at + side] - values[at]) - SURPRISE * Math.abs(values[at] - values[at - side]);
            if (surprise > 0) {
                hidden += surprise
                        * Math.max(
                                TanhSinhMap.tail(node) - ACCOUNTED_WEIGHTS * TanhSinhMap.density(node + stride) / total,
                                0);
            }
        }
        return hidden;
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double error() {
        return Math.min(ownError + innerError, 1);
    }
}
