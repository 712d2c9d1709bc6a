package org.aep4j.internal.method.conditional.quadrature;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.aep4j.internal.numerics.integration.TanhSinhMap;
import org.jspecify.annotations.Nullable;

/**
 * The tanh-sinh rule (Takahasi and Mori, 1974): the trapezoidal rule in the variable t of {@link TanhSinhMap}, with its
 * step h halved until the error estimate is within the tolerance. Where that converges slowly, it hands over to
 * {@link AdaptivePanelRule}.
 *
 * <p>By Poisson summation, the trapezoidal rule's error is the integrand's Fourier transform at the frequency 1/h and
 * its multiples. The estimate is the size of the transform at and near the Nyquist frequency 1/(2h), the highest that
 * the nodes resolve. Nothing is extrapolated from there to 1/h, so it also holds at a kink. The truncated mass and
 * {@link #jumpError} are added to it.
 */
final class TanhSinhRule implements QuadratureRule {
    /** The stride for h = 1/2, the coarsest that a rule starts from. A stride is h in nodes of {@link TanhSinhMap}. */
    static final int WIDEST_STRIDE = TanhSinhMap.NODES_PER_UNIT / 2;

    /**
     * From h = 1/32 on, the step is halved only while the rule converges as for a smooth integrand, or while
     * {@link #jumpError} is most of the error. Chosen; cost only.
     */
    private static final int SMOOTHNESS_TEST_STRIDE = TanhSinhMap.NODES_PER_UNIT / 32;

    /**
     * The least factor by which a halving must reduce the error to count as smooth convergence. A jump gives 2, a kink
     * 4, and a jump in the third derivative 16. Chosen above those; cost only.
     */
    private static final double SMOOTH_GAIN = 30;

    /**
     * The share of the tolerance that the mass beyond the last node may take, at each end. Chosen; cost only, since
     * that mass is in the error.
     */
    private static final double TRUNCATION_SHARE = 1.0 / 32;

    /**
     * About the least distance λ between two nodes' logits at which {@link #jumpError} can be positive. The mass beyond
     * the inner node is about e^λ/λ times the outer node's weight, which reaches {@link #JUMP_WEIGHTS_COUNTED} at λ =
     * 1.3.
     */
    private static final double COARSE_LOGIT_STEP = 1.3;

    /**
     * A jump of size J between two nodes moves the integral by at most J times the mass beyond the inner node. The sum
     * already holds J·w, for the outer node's weight w, and the Nyquist term puts 2·J·w into the error. So only the
     * mass beyond this multiple of w is added. Chosen a little below that 3; it affects the stated error.
     */
    private static final double JUMP_WEIGHTS_COUNTED = 2.8;

    /**
     * A change between two nodes is a possible jump as far as it exceeds this many times the change before it. Chosen;
     * it affects the stated error.
     */
    private static final double JUMP_RATIO = 4;

    /**
     * max(|a|, |b|, 0.75·(|a| + |b|)) is from 0.95 to 1.06 times √(a² + b²), and cannot underflow as the squares would.
     * It affects the stated error by no more than that.
     */
    private static final double MODULUS_FACTOR = 0.75;

    /**
     * With {@link #SINES}, one period of the Fourier mode at 7/8 of the Nyquist frequency. The Nyquist term has one
     * phase only, and can vanish by chance; this one has both.
     */
    private static final double[] COSINES = fourierTable(StrictMath::cos);

    private static final double[] SINES = fourierTable(StrictMath::sin);

    private final SmoothInterval interval;
    private final double tolerance;

    /** The node of {@link TanhSinhMap} at which the sum may be truncated. */
    private final int lastNode;

    private int stride;

    /** The nodes on each side of t = 0, a stride apart. */
    private int nodesPerSide;

    /** The integrand at all nodes so far, in order of t. */
    private double[] values = {};

    /** The inner integrals' errors at those nodes. */
    private double[] errors = {};

    /** The index of its first node in the current request. */
    private int first;

    private double mean;
    private double ruleError = Double.POSITIVE_INFINITY;
    private double innerError;

    /**
     * @param tolerance the absolute error allowed in the mean
     * @param stride that of the first round
     */
    TanhSinhRule(SmoothInterval interval, double tolerance, int stride) {
        this.interval = interval;
        this.tolerance = tolerance;
        this.stride = stride;
        this.lastNode = lastNode(TRUNCATION_SHARE * tolerance);
    }

    private static double[] fourierTable(DoubleUnaryOperator function) {
        return IntStream.range(0, 16)
                .mapToDouble(i -> function.applyAsDouble(7 * Math.PI * i / 8))
                .toArray();
    }

    /** The first node that leaves no more than this mass beyond it. */
    private static int lastNode(double mass) {
        int low = 0;
        for (int high = TanhSinhMap.LAST_NODE; low < high; ) {
            int middle = (low + high) >>> 1;
            if (TanhSinhMap.tail(middle) > mass) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The distance between new nodes, in strides. After the first round only the odd ones are new. */
    private int step() {
        return values.length == 0 ? 1 : 2;
    }

    private int firstNew() {
        return values.length == 0 ? -nodesPerSide : -nodesPerSide | 1;
    }

    @Override
    public void request(QuadratureNodes nodes) {
        nodesPerSide = (lastNode + stride - 1) / stride;
        first = nodes.append(interval, (-2 * firstNew()) / step() + 1);
        // Each node may add the same error, so one of little weight gets a loose tolerance.
        double share = INNER_SHARE * tolerance / (2 * nodesPerSide + 1);
        double width = (double) stride / TanhSinhMap.NODES_PER_UNIT;
        for (int j = firstNew(), at = first; j <= nodesPerSide; j += step(), at++) {
            int node = Math.abs(j) * stride;
            double gap = TanhSinhMap.tail(node - stride) - TanhSinhMap.tail(node);
            nodes.uniforms[at] = interval.uniform(TanhSinhMap.uniform(j * stride));
            nodes.tolerances[at] = share / Math.max(width * TanhSinhMap.jacobian(node), gap);
        }
    }

    @Override
    public @Nullable QuadratureRule accumulate(QuadratureNodes nodes) {
        double[] mergedValues = merge(values, nodes.values);
        errors = merge(errors, nodes.errors);
        values = mergedValues;
        double previousError = ruleError;
        double jumpError = estimate();
        if (ruleError <= Math.max(RULE_SHARE * tolerance, Math.max(innerError, RELATIVE_ROUNDING * Math.abs(mean)))) {
            return null;
        }
        boolean keepHalving =
                stride > SMOOTHNESS_TEST_STRIDE || SMOOTH_GAIN * ruleError < previousError || 2 * jumpError > ruleError;
        if (stride == 1 || !keepHalving) {
            return asPanels();
        }
        stride /= 2;
        return this;
    }

    /** The rule that takes over where this one converges slowly, or cannot be trusted. */
    QuadratureRule asPanels() {
        return new AdaptivePanelRule(interval, tolerance, (double) lastNode / TanhSinhMap.NODES_PER_UNIT);
    }

    /** Interleaves the earlier rounds' entries with this round's. */
    private double[] merge(double[] old, double[] fresh) {
        if (old.length == 0) {
            return Arrays.copyOfRange(fresh, first, first + 2 * nodesPerSide + 1);
        }
        double[] merged = new double[2 * nodesPerSide + 1];
        for (int j = -nodesPerSide | 1, at = first; j <= nodesPerSide; j += 2, at++) {
            merged[nodesPerSide + j] = fresh[at];
        }
        for (int j = -(nodesPerSide / 2); j <= nodesPerSide / 2; j++) {
            merged[nodesPerSide + 2 * j] = old[old.length / 2 + j];
        }
        return merged;
    }

    /**
     * Updates the mean and its errors, and returns the part of the error that is due to possible jumps. The weights are
     * scaled to add up to 1, so that a constant is exact.
     */
    private double estimate() {
        double total = 0;
        double sum = 0;
        double inner = 0;
        for (int j = -nodesPerSide; j <= nodesPerSide; j++) {
            double weight = TanhSinhMap.jacobian(j * stride);
            total += weight;
            sum += weight * values[nodesPerSide + j];
            inner += weight * errors[nodesPerSide + j];
        }
        mean = sum / total;
        innerError = inner / total;
        double nyquist = 0;
        double real = 0;
        double imaginary = 0;
        for (int j = -nodesPerSide; j <= nodesPerSide; j++) {
            double deviation = TanhSinhMap.jacobian(j * stride) * (values[nodesPerSide + j] - mean);
            nyquist = deviation - nyquist;
            real += deviation * COSINES[j & 15];
            imaginary += deviation * SINES[j & 15];
        }
        double nearNyquist = Math.max(
                Math.max(Math.abs(real), Math.abs(imaginary)), MODULUS_FACTOR * (Math.abs(real) + Math.abs(imaginary)));
        double jumpError = jumpError(1, total) + jumpError(-1, total);
        ruleError = Math.max(2 * Math.abs(nyquist), nearNyquist) / total
                + jumpError
                + 2 * TanhSinhMap.tail(nodesPerSide * stride);
        return jumpError;
    }

    /**
     * The error that jumps near one end may cause. Successive nodes there are orders of magnitude apart in mass. A
     * sudden change between two may lie next to the inner one, and then affects all the mass between them. The Fourier
     * terms, like any comparison of two steps, give it only the outer node's weight.
     *
     * @param direction 1 for the end at t > 0, and −1 for the other
     */
    private double jumpError(int direction, double total) {
        double jumpError = 0;
        for (int j = nodesPerSide - 1; j >= 1; j--) {
            int node = j * stride;
            if (TanhSinhMap.logit(node + stride) - TanhSinhMap.logit(node) < COARSE_LOGIT_STEP) {
                break;
            }
            int at = nodesPerSide + direction * j;
            double jump = Math.abs(values[at + direction] - values[at])
                    - JUMP_RATIO * Math.abs(values[at] - values[at - direction]);
            if (jump > 0) {
                jumpError += jump
                        * Math.max(
                                TanhSinhMap.tail(node)
                                        - JUMP_WEIGHTS_COUNTED * TanhSinhMap.jacobian(node + stride) / total,
                                0);
            }
        }
        return jumpError;
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double error() {
        return Math.min(ruleError + innerError, 1);
    }
}
