package org.aep4j.internal.method.inversion;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.aep4j.internal.model.quadratic.ChiSquareTerm;
import org.aep4j.internal.model.quadratic.QuadraticForm;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.Sine;
import org.apache.commons.numbers.core.Sum;

/**
 * The inversion integral of exp(K(z) − zy)/(2πi·z) by the trapezoidal rule, where K is the cumulant generating
 * function. The contour is the hyperbola z = s + unit·w of {@link HyperbolicArc}, through a real s. The integral is
 * P[Y > y] for a positive s, and −P[Y ≤ y] for a negative one.
 *
 * <p>With s near the saddle point nothing cancels, so a far tail keeps its digits. K's values do not depend on y, and
 * are kept for the next threshold. For one thread.
 */
final class Contour {
    /** The logarithm of a probability that rounds to 0: exp(−745.2) is below half the smallest double. */
    static final double LOG_UNDERFLOW = -746;

    /** Twice that, as a margin for a bound whose own errors are not counted. */
    static final double LOG_FAR_BELOW_UNDERFLOW = 2 * LOG_UNDERFLOW;

    /** The unit in which rounding errors are counted: an ulp of 1. */
    static final double ROUNDING = 0x1p-52;

    /**
     * The integrand is followed until its logarithm has fallen this far from its peak, which is to 1e-18. What is left
     * enters the stated error.
     */
    private static final double LOG_DECAY = 41.5;

    /**
     * A contour on which the integrand's logarithm rises this far above its value at s bends the wrong way, and is cut
     * short. Unless the logarithm has also fallen this far, Chernoff's bound is all that is known. Chosen, not fitted.
     */
    private static final double MOST_LOG_GROWTH = 8;

    /**
     * The distance from s, in widths, at which the integrand's growth or decay is typically decided. It only picks the
     * bend that is tried first. Chosen, not fitted; affects only the cost.
     */
    private static final double FAR_WIDTHS = 30;

    /**
     * The trapezoidal rule needs the integrand to be analytic in a strip around the contour, which covers up to
     * sin(π/8) = 0.38 units of the real axis on each side. With this cap on the unit, the strip ends 0.77 of the way to
     * the nearest singularity.
     */
    private static final double UNIT_IN_SINGULARITY_DISTANCES = 2;

    /**
     * With this cap on the unit, the strip ends about a width from s, before the integrand has grown much. Both caps
     * are chosen, not fitted; the stated error measures their effect.
     */
    private static final double UNIT_IN_WIDTHS = 3;

    /**
     * The distance from s, in widths, within which most of the integral lies. The reduction's error is propagated for
     * arguments up to there. Chosen, not fitted; enters the stated error.
     */
    private static final double SIGNIFICANT_WIDTHS = 2;

    /**
     * The allowance for an exponential, a sine and their products, in units of {@link #ROUNDING}. Chosen, not fitted;
     * enters the stated error.
     */
    private static final double FIXED_ROUNDINGS = 4;

    /**
     * K's values on one arc. Each segment completes the squares whose singularities it has passed, or their linear
     * parts would cancel ever more digits.
     */
    private record ContourSegment(HyperbolicArc arc, int completed, double slope, LogMgf.LogMgfValues values) {}

    private final QuadraticForm form;
    private final CumulantFunction cgf;
    private final TileMath math;
    private final CumulantFunction.CumulantValue cgfValue;
    /** The distance in z for a unit of w. */
    private final double unit;

    private final double reductionError;
    private final double farSlope;

    /**
     * A bound on the integral beyond a node, over the integrand there. The first term alone makes the integrand decay
     * as exp(−df·u/2), which gives 2/df; this is twice that, plus 2. It enters the stated error.
     */
    private final double remainderFactor;

    /** The fall in the integrand's logarithm at which the rest of the integral is negligible. */
    private final double logCutoff;
    /** The segments computed so far, for each bend and step. */
    private final Int2ObjectOpenHashMap<List<ContourSegment>> segmentCache = new Int2ObjectOpenHashMap<>();

    Contour(QuadraticForm form, CumulantFunction cgf, TileMath math) {
        this.form = form;
        this.cgf = cgf;
        this.math = math;
        cgfValue = cgf.evaluate();
        unit = Math.min(UNIT_IN_SINGULARITY_DISTANCES * cgf.singularityDistance, UNIT_IN_WIDTHS * cgf.width);

        reductionError = form.reductionError(cgf.s, Math.abs(cgf.s) + SIGNIFICANT_WIDTHS * cgf.width, cgf.completed);
        remainderFactor =
                form.terms().isEmpty() ? 2 : 2 + 4 / form.terms().get(0).df();
        logCutoff = LOG_DECAY + StrictMath.log(remainderFactor);
        farSlope = farSlope();
    }

    /** The slope of K far from s, less the offset. */
    private double farSlope() {
        double slope = 0;
        for (ChiSquareTerm term :
                form.terms().subList(cgf.completed, form.terms().size())) {
            boolean pastSingularity = Math.abs(2 * term.weight()) * FAR_WIDTHS * cgf.width > 1;
            slope += pastSingularity ? -term.shift().doubleValue() : term.weight() * term.df();
        }
        return slope;
    }

    /** Whether exp(K(z) − zy) seems to decay to the right, so that the contour should bend that way. */
    boolean decaysToTheRight(double threshold) {
        return cgf.gap(threshold) + farSlope < 0;
    }

    /** How far rounding in the reduction may have moved Y, at the outcomes that decide this tail. */
    double reductionError() {
        return reductionError;
    }

    /** The change in the tail's logarithm that {@link #reductionError()} can cause. */
    double relativeReductionError() {
        return reductionError * Math.abs(cgf.s);
    }

    /** The logarithm of Chernoff's bound on the tail. */
    double logBound(double threshold) {
        return exponent(threshold) + ROUNDING * exponentRounding(threshold);
    }

    /** K(s) − sy. */
    private double exponent(double threshold) {
        return cgfValue.value() + cgf.s * cgf.gap(threshold);
    }

    /** The rounding error of {@link #exponent}, in units of {@link #ROUNDING}. */
    private double exponentRounding(double threshold) {
        return FIXED_ROUNDINGS
                + LogMgf.ROUNDINGS_PER_MAGNITUDE * (cgfValue.magnitude() + Math.abs(cgf.s * cgf.gap(threshold)));
    }

    /**
     * The tail at a threshold: finds the node at which the integrand has decayed, and sums up to it.
     *
     * @param right whether the contour bends to the right
     * @param halvings how often the coarsest step is halved
     */
    TailProbability integrate(double threshold, boolean right, int halvings, long mostNodes) {
        List<ContourSegment> segments =
                segmentCache.computeIfAbsent(2 * halvings + (right ? 1 : 0), (int key) -> new ArrayList<>());
        int limit = (int) Math.min(mostNodes, HyperbolicArc.mostNodes(halvings));
        double peak = 0;
        double lowest = 0;
        int last = 0;
        int evaluated = 0;
        double rate = 0;
        for (; evaluated < limit && lowest > -logCutoff; evaluated++) {
            if (evaluated == segments.size() * HyperbolicArc.NODES) {
                segments.add(segment(HyperbolicArc.of(right, halvings, segments.size())));
            }
            ContourSegment segment = segments.get(evaluated / HyperbolicArc.NODES);
            int i = evaluated % HyperbolicArc.NODES;
            rate = i == 0 ? unit * (segment.slope + gap(segment, threshold)) : rate;
            double logModulus = segment.values.real[i] + rate * segment.arc.x[i];
            if (!(logModulus <= MOST_LOG_GROWTH)) {
                break;
            }
            logModulus += segment.arc.logSpeed[i];
            peak = Math.max(peak, logModulus);
            if (logModulus - peak < lowest) {
                lowest = logModulus - peak;
                last = evaluated;
            }
        }
        TailProbability bounded = TailProbability.atMost(StrictMath.exp(logBound(threshold)), evaluated);
        return lowest > -MOST_LOG_GROWTH
                ? bounded
                : bounded.orBetter(sum(segments, last + 1, threshold, HyperbolicArc.step(halvings)));
    }

    private ContourSegment segment(HyperbolicArc arc) {
        LogMgf.LogMgfValues values = new LogMgf.LogMgfValues(HyperbolicArc.NODES);
        CumulantFunction.CumulantExpansion expansion = cgf.expansion(unit, cgf.completedAt(unit * arc.y[0]));
        expansion.logMgf().evaluate(math, arc.x, arc.y, HyperbolicArc.NODES, values);
        return new ContourSegment(arc, expansion.completed(), expansion.slope(), values);
    }

    private double gap(ContourSegment segment, double threshold) {
        return form.offset(segment.completed).subtract(threshold).doubleValue();
    }

    /**
     * The trapezoidal sum over the upper half of the contour, whose imaginary part gives the whole by symmetry. The
     * difference between the even and the odd nodes estimates the discretisation error.
     */
    private TailProbability sum(List<ContourSegment> segments, int nodes, double threshold, double step) {
        Sum even = Sum.create();
        Sum odd = Sum.create();
        double rounding = 0;
        double propagatedError = 0;
        double lastModulus = 0;
        double[] moduli = math.borrow();
        double[] phases = math.borrow();
        for (int first = 0; first < nodes; first += HyperbolicArc.NODES) {
            ContourSegment segment = segments.get(first / HyperbolicArc.NODES);
            HyperbolicArc arc = segment.arc;
            LogMgf.LogMgfValues values = segment.values;
            double gap = gap(segment, threshold);
            double rate = unit * (segment.slope + gap);
            double rateMagnitude = unit * (Math.abs(segment.slope) + Math.abs(gap));
            int count = Math.min(HyperbolicArc.NODES, nodes - first);
            for (int i = 0; i < count; i++) {
                moduli[i] = values.real[i] + rate * arc.x[i] + arc.logSpeed[i];
                phases[i] = values.imaginary[i] + rate * arc.y[i] + arc.tangentAngle[i];
            }
            math.exp(1, moduli, count);
            Sine.of(math, phases, count);
            moduli[0] /= first == 0 ? 2 : 1;
            for (int i = 0; i < count; i++) {

                (i % 2 == 0 ? even : odd).add(moduli[i] * phases[i]);
                rounding += moduli[i]
                        * (FIXED_ROUNDINGS
                                + LogMgf.ROUNDINGS_PER_MAGNITUDE * (values.magnitude[i] + rateMagnitude * arc.y[i])
                                + arc.logSpeed[i]);
                propagatedError += moduli[i] * (Math.abs(cgf.s) + unit * arc.y[i]) * reductionError;
            }
            lastModulus = moduli[count - 1];
        }
        math.release(phases);
        math.release(moduli);
        double total = even.getAsDouble() + odd.getAsDouble();
        double quadratureError =
                Math.abs(even.getAsDouble() - odd.getAsDouble()) + lastModulus * remainderFactor / step;
        double roundingError = ROUNDING * (rounding + exponentRounding(threshold) * Math.abs(total)) + propagatedError;
        // exp(K(s) − sy) is applied as two equal factors, so that only the result can be subnormal.
        double sqrtExponential = StrictMath.exp(exponent(threshold) / 2);
        double scale = sqrtExponential * (step / Math.PI * (unit / Math.abs(cgf.s)));
        return new TailProbability(
                Math.max(total, 0) * scale * sqrtExponential,
                (quadratureError + roundingError) * scale * sqrtExponential + Double.MIN_VALUE,
                quadratureError * scale * sqrtExponential,
                0);
    }
}
