package org.aep4j.internal.method.conditional.quadrature;

import java.util.Arrays;
import java.util.function.Supplier;
import org.aep4j.internal.model.marginal.RunMoments;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/**
 * Product integration over one run of atoms. The integrand G(u, x) is smooth in the uniform u and in the value x, and
 * only the path x = Q(u) is a staircase. So G·du/dt is interpolated on a tensor Chebyshev grid over the run's bounding
 * box, in x and the logit t of u, and the interpolant is integrated along the staircase by the {@link RunMoments}.
 *
 * <p>The error estimate is that of the interpolant anywhere in the box, from its last coefficients in each direction.
 * The grid starts with the two ends of x. G is monotone in x, so those bracket it, with no moments and no assumption of
 * smoothness. A single atom has one x, and independent risks need one u. The panel raises its degrees while that may
 * meet the tolerance, and otherwise ends {@link #isUnresolved unresolved}.
 */
final class RunPanel implements QuadratureRule {

    /** The greatest width of a panel in t. Chosen; it affects how reliable the stated error is. */
    static final double MOST_LOGITS = 6;

    /** The least degree with an error estimate from coefficients. */
    private static final int FIRST_DEGREE = 4;

    /** A panel that is wider than this in t starts with twice that degree. Chosen, as {@link #MOST_LOGITS} is. */
    private static final double WIDE_LOGITS = 2;

    /** A narrower run is only bracketed, since its logits have too few digits for moments. Chosen; cost only. */
    private static final double LEAST_LOGITS = 1e-9;

    /** The factor on the last coefficients in t. Chosen, so that a jump is covered; it affects the stated error. */
    private static final double LOGIT_FACTOR = 2;

    /** The same in x. It is larger, because much of the mass may lie at the worst x. */
    private static final double VALUE_FACTOR = 4;

    /**
     * A panel whose relative error is below this is not split, since that may be the noise of the integrand. Chosen;
     * cost only.
     */
    private static final double RELATIVE_NOISE = 1e-12;

    /** The greatest degree is tried if its predicted error is within this many tolerances. Chosen; cost only. */
    private static final double HOPE = 30;

    private final SmoothInterval interval;
    private final double tolerance;
    private final double firstLogit;
    private final double lastLogit;

    /** Null if the run may only be bracketed. */
    private final @Nullable Supplier<RunMoments> moments;

    /** Whether the values are the negatives of those that the moments describe. */
    private final boolean mirrored;

    /** A factor on the integrand, with which it is no longer monotone in x. */
    private final @Nullable TermWeight weight;

    private ChebyshevNodes inLogit;
    private ChebyshevNodes inValue;

    /** The integrand, by the node in t and then in x. It is NaN where it is still to be evaluated. */
    private double[] values;

    private double[] errors;

    /** du/dt at each node in t, up to a factor. */
    private double[] jacobians = {};

    /** The index of its first node in the current request. */
    private int first;

    private double mean;
    private double logitError;
    private double valueError;
    private double gapError;
    private double innerError;
    private boolean unresolved;

    /**
     * @param tolerance the absolute error allowed in the mean
     * @param firstLogit with the next, the logits of the interval's ends; both are 0 if G does not depend on u
     */
    RunPanel(
            SmoothInterval interval,
            double tolerance,
            double firstLogit,
            double lastLogit,
            boolean independent,
            @Nullable Supplier<RunMoments> moments,
            boolean mirrored,
            @Nullable TermWeight weight) {
        this.interval = interval;
        this.tolerance = tolerance;
        this.firstLogit = firstLogit;
        this.lastLogit = lastLogit;
        this.moments = independent || lastLogit - firstLogit > LEAST_LOGITS ? moments : null;
        this.mirrored = mirrored;
        this.weight = weight;
        this.inLogit = ChebyshevNodes.of(
                independent ? 0 : lastLogit - firstLogit > WIDE_LOGITS ? 2 * FIRST_DEGREE : FIRST_DEGREE);
        this.inValue = ChebyshevNodes.of(interval.isAtom() ? 0 : 1);
        this.values = unevaluated(inLogit, inValue);
        this.errors = new double[values.length];
    }

    private static double[] unevaluated(ChebyshevNodes inLogit, ChebyshevNodes inValue) {
        double[] values = new double[inLogit.count * inValue.count];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    @Override
    public void request(QuadratureNodes nodes) {
        TileMath math = nodes.math;
        double[] uniforms = math.borrow();
        for (int a = 0; a < inLogit.count; a++) {
            uniforms[a] = inLogit.between(firstLogit, lastLogit, a);
        }
        math.foldedLogistic(uniforms, inLogit.count);
        jacobians = new double[inLogit.count];
        first = nodes.size;
        for (int a = 0, at = 0; a < inLogit.count; a++) {
            jacobians[a] = Math.abs(uniforms[a]) / Math.abs(uniforms[0]) * (1 - Math.abs(uniforms[a]));
            for (int b = 0; b < inValue.count; b++, at++) {
                if (Double.isNaN(values[at])) {
                    int node = nodes.append(interval, 1);
                    nodes.uniforms[node] = uniforms[a];
                    nodes.lows[node] = inValue.between(interval.low(), interval.high(), b);
                    nodes.highs[node] = nodes.lows[node];
                    // The weights have both signs, and their sizes add up to about 2.
                    nodes.tolerances[node] = INNER_SHARE * tolerance / (inValue.degree > 1 ? 2 : 1);
                }
            }
        }
        math.release(uniforms);
    }

    @Override
    public @Nullable QuadratureRule accumulate(QuadratureNodes nodes) {
        double least = 1;
        double greatest = -1;
        for (int at = 0, node = first; at < values.length; at++) {
            if (Double.isNaN(values[at])) {
                values[at] = nodes.values[node];
                errors[at] = nodes.errors[node++];
            }
            least = Math.min(least, values[at]);
            greatest = Math.max(greatest, values[at]);
        }
        estimate();
        mean = Math.min(Math.max(mean, least), greatest);
        double goal = Math.max(RULE_SHARE * tolerance, Math.max(innerError, RELATIVE_ROUNDING * Math.abs(mean)));
        if (ruleError() <= goal) {
            return null;
        }
        int logitDegree = nextDegree(inLogit.degree, logitError, goal, greatest - least);
        int valueDegree = moments == null && valueError > goal / 2
                ? -1
                : moments == null ? inValue.degree : nextDegree(inValue.degree, valueError, goal, greatest - least);
        if (logitDegree < 0 || valueDegree < 0 || (logitDegree == inLogit.degree && valueDegree == inValue.degree)) {
            unresolved = ruleError() > RELATIVE_NOISE * Math.abs(mean);
            return null;
        }
        refine(ChebyshevNodes.of(logitDegree), ChebyshevNodes.of(valueDegree));
        return this;
    }

    /** The degree for the next round in one direction, or −1 if none is likely to do. Doubling squares the error. */
    private int nextDegree(int degree, double error, double goal, double range) {
        if (error <= goal / 2) {
            return degree;
        }
        boolean hopeless =
                degree > FIRST_DEGREE && error / range * error > HOPE * goal && error > RELATIVE_NOISE * Math.abs(mean);
        return degree == RunMoments.DEGREE || hopeless ? -1 : Math.max(2 * degree, FIRST_DEGREE);
    }

    /** Moves the values to a finer grid, which holds the present one. */
    private void refine(ChebyshevNodes finerInLogit, ChebyshevNodes finerInValue) {
        double[] finerValues = unevaluated(finerInLogit, finerInValue);
        double[] finerErrors = new double[finerValues.length];
        int logitStride = finerInLogit.degree / Math.max(inLogit.degree, 1);
        int valueStride = finerInValue.degree / Math.max(inValue.degree, 1);
        for (int a = 0, at = 0; a < inLogit.count; a++) {
            for (int b = 0; b < inValue.count; b++, at++) {
                int target = a * logitStride * finerInValue.count + b * valueStride;
                finerValues[target] = values[at];
                finerErrors[target] = errors[at];
            }
        }
        inLogit = finerInLogit;
        inValue = finerInValue;
        values = finerValues;
        errors = finerErrors;
    }

    /** Updates the mean and its errors. The weights are scaled to add up to 1, so that a constant is exact. */
    private void estimate() {
        RunMoments known = moments != null && inValue.degree > 1 ? moments.get() : null;
        double[] weights = known == null ? bracketWeights() : weights(known.fine());
        mean = weightedSum(weights, values);
        gapError = known == null || known.isExact() ? 0 : Math.abs(weightedSum(weights(known.coarse()), values) - mean);
        innerError = 0;
        double meanJacobian = weightedSum(inLogit.weights, jacobians);
        double[] deviations = new double[values.length];
        for (int at = 0; at < values.length; at++) {
            innerError += Math.abs(weights[at]) * errors[at];
            deviations[at] = (values[at] - mean) * jacobians[at / inValue.count] / meanJacobian;
        }
        logitError = 0;
        for (int b = 0; b < inValue.count && inLogit.degree > 0; b++) {
            logitError = Math.max(
                    logitError,
                    LOGIT_FACTOR * inLogit.lastCoefficients(errorTerms(inLogit), deviations, b, inValue.count));
        }
        valueError = 0;
        for (int a = 0; a < inLogit.count && inValue.degree > 0; a++) {
            if (weight != null && inValue.degree == 1) {
                valueError += inLogit.weights[a]
                        * jacobians[a]
                        / meanJacobian
                        * weight.bracketError(
                                inValue.between(interval.low(), interval.high(), 0),
                                inValue.between(interval.low(), interval.high(), 1),
                                values[2 * a],
                                values[2 * a + 1]);
                continue;
            }
            valueError += inLogit.weights[a]
                    * (inValue.degree == 1 ? 1 : VALUE_FACTOR)
                    * inValue.lastCoefficients(errorTerms(inValue), deviations, a * inValue.count, 1);
        }
    }

    /**
     * The coefficients in an error estimate: the slope of a bracket, and otherwise one or two of each parity. Chosen;
     * it affects the stated error.
     */
    private static int errorTerms(ChebyshevNodes nodes) {
        return nodes.degree == 1 ? 1 : nodes.degree < RunMoments.DEGREE ? 2 : 4;
    }

    private static double weightedSum(double[] weights, double[] values) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * values[i];
        }
        return sum;
    }

    /** The weights of the nodes where those in x count alike. */
    private double[] bracketWeights() {
        double[] weights = new double[values.length];
        for (int at = 0; at < weights.length; at++) {
            weights[at] = inLogit.weights[at / inValue.count];
        }
        return normalised(weights);
    }

    /** The weights of the nodes: the integrals of their cardinal polynomials along the staircase. */
    private double[] weights(double[][] byDegree) {
        double[] weights = new double[values.length];
        for (int i = 0; i < inLogit.count; i++) {
            for (int b = 0; b < inValue.count; b++) {
                double overValue = 0;
                for (int j = 0; j < inValue.count; j++) {
                    overValue += byDegree[i][j] * inValue.coefficients[j][b];
                }
                for (int a = 0; a < inLogit.count; a++) {
                    int at = a * inValue.count + b;
                    weights[mirrored ? weights.length - 1 - at : at] += inLogit.coefficients[i][a] * overValue;
                }
            }
        }
        return normalised(weights);
    }

    /** Turns weights in t into weights in u that add up to 1. */
    private double[] normalised(double[] weights) {
        double total = 0;
        for (int at = 0; at < weights.length; at++) {
            weights[at] *= jacobians[at / inValue.count];
            total += weights[at];
        }
        for (int at = 0; at < weights.length; at++) {
            weights[at] /= total;
        }
        return weights;
    }

    private double ruleError() {
        return logitError + valueError + gapError;
    }

    /** Whether it ended above its tolerance, and smaller panels would do better. */
    boolean isUnresolved() {
        return unresolved;
    }

    /** Its error over its tolerance. */
    double excess() {
        return ruleError() / tolerance;
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double error() {
        return Math.min(ruleError() + innerError, 1);
    }
}
