package org.aep4j.internal.model.copula.rosenblatt;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.roots.BatchRootFinder;

/**
 * −log of a conditional cdf of an Archimedean copula, which is a ratio of derivatives of ψ. For all our families but
 * Clayton's, a step ρ ≥ 0 can be chosen in which that is
 *
 * <pre>Λ(ρ) = slope·ρ + bend(ρ) − log Σ w_i·exp(−iρ),</pre>
 *
 * with weights that add up to 1. No term cancels another, so both tails keep their digits. It serves one tile.
 */
final class ConditionalCdfExponent implements AutoCloseable {
    /** Newton's next step would be below a rounding. */
    private static final double SETTLED = 1e-8;

    /** As a share of the bracket. */
    private static final double LONGEST_JUMP = 0.7;

    /** Of a guess, after a step with no bracket. */
    private static final double LEAST_SHARE = 0.125;

    private static final int MOST_STEPS = 100;
    private static final double LARGEST = 1e300;

    /** Its inverse is still a normal number. */
    private static final double LARGEST_GROWTH = 1e307;

    /** The family's own term. */
    interface Bend {
        /** Adds the term to the values and its derivative to the slopes. The growth is exp(ρ) − 1. */
        void add(double[] steps, double[] growth, double[] values, double[] slopes);

        /** If not, the growth is computed only where the polynomial needs it. */
        default boolean readsGrowth() {
            return true;
        }
    }

    private final TileMath math;
    private final double slope;
    private final Bend bend;
    private final double[][] weights;
    /** By i, w_(i+1) + … + w_n. */
    private final double[][] laterWeights;

    private final int count;

    /** The weights are the terms c_i·x^i·y^(n − i) of a polynomial over their sum. */
    ConditionalCdfExponent(
            TileMath math, double slope, Bend bend, double[] coefficients, double[] x, double[] y, int count) {
        this.math = math;
        this.slope = slope;
        this.bend = bend;
        this.count = count;
        int degree = coefficients.length - 1;
        this.weights = new double[degree == 0 ? 0 : degree + 1][];
        this.laterWeights = new double[degree][];
        if (degree > 0) {
            weigh(coefficients, x, y);
            for (int i = degree - 1; i >= 0; i--) {
                laterWeights[i] = math.borrowCopy(weights[i + 1], count);
                if (i + 1 < degree) {
                    math.add(laterWeights[i + 1], laterWeights[i], count);
                }
            }
        }
    }

    private void weigh(double[] coefficients, double[] x, double[] y) {
        double[] power = filled(1);
        for (int i = 0; i < weights.length; i++) {
            weights[i] = math.borrowCopy(power, count);
            math.scale(coefficients[i], weights[i], count);
            math.multiply(x, power, count);
        }
        Arrays.fill(power, 0, count, 1);
        double[] total = filled(0);
        for (int i = weights.length - 1; i >= 0; i--) {
            math.multiply(power, weights[i], count);
            math.add(weights[i], total, count);
            math.multiply(y, power, count);
        }
        for (int i = 0; i < count; i++) {
            total[i] = 1 / Math.max(total[i], Double.MIN_NORMAL);
        }
        for (double[] weight : weights) {
            math.multiply(total, weight, count);
        }
        math.release(total);
        math.release(power);
    }

    private double[] filled(double value) {
        double[] array = math.borrow();
        Arrays.fill(array, 0, count, value);
        return array;
    }

    /** Replaces each step with the folded probability exp(−Λ). */
    void toProbability(double[] steps) {
        double[] values = math.borrow();
        double[] slopes = math.borrow();
        math.clamp(0, LARGEST, steps, count);
        evaluate(steps, values, slopes);
        System.arraycopy(values, 0, steps, 0, count);
        math.foldedExp(-1, steps, count);
        math.release(slopes);
        math.release(values);
    }

    private void evaluate(double[] steps, double[] values, double[] slopes) {
        boolean hasPolynomial = laterWeights.length > 0;
        double[] growth = math.borrow();
        if (hasPolynomial || bend.readsGrowth()) {
            System.arraycopy(steps, 0, growth, 0, count);
            math.expm1(1, growth, count);
        }
        for (int i = 0; i < count; i++) {
            values[i] = slope * steps[i];
        }
        Arrays.fill(slopes, 0, count, slope);
        bend.add(steps, growth, values, slopes);
        if (hasPolynomial) {
            addPolynomial(growth, values, slopes);
        }
        math.release(growth);
    }

    /**
     * With q = exp(−ρ), the sum M falls short of 1 by (1 − q)·Σ q^i·(w_(i+1) + … + w_n). Both are sums of positive
     * terms, so log(1 + shortfall/M) is accurate for any M. The growth is overwritten.
     */
    private void addPolynomial(double[] growth, double[] values, double[] slopes) {
        double[] q = math.borrow();
        for (int i = 0; i < count; i++) {
            growth[i] = Math.min(growth[i], LARGEST_GROWTH);
            q[i] = 1 / (1 + growth[i]);
        }
        int degree = laterWeights.length;
        double[] sum = math.borrowCopy(weights[degree], count);
        double[] derivative = math.borrowCopy(sum, count);
        double[] shortfall = math.borrowCopy(sum, count);
        math.horner(q, weights[degree - 1], sum, count);
        for (int k = degree - 2; k >= 0; k--) {
            math.horner(q, sum, derivative, count);
            math.horner(q, weights[k], sum, count);
            math.horner(q, laterWeights[k], shortfall, count);
        }
        for (int i = 0; i < count; i++) {
            q[i] /= sum[i] + Double.MIN_NORMAL;
        }
        for (int i = 0; i < count; i++) {
            slopes[i] += q[i] * derivative[i];
            shortfall[i] *= q[i] * growth[i];
        }
        math.log1p(1, shortfall, count);
        math.add(shortfall, values, count);
        math.release(shortfall);
        math.release(derivative);
        math.release(sum);
        math.release(q);
    }

    /** Improves guesses that are too large by Newton's steps with no bracket, which take no branch and so cost far less. */
    void approachFromAbove(double[] targets, double[] steps, int rounds) {
        double[] values = math.borrow();
        double[] slopes = math.borrow();
        double[] first = math.borrowCopy(steps, count);
        for (int round = 0; round < rounds; round++) {
            evaluate(steps, values, slopes);
            for (int i = 0; i < count; i++) {
                values[i] = steps[i] - (values[i] - targets[i]) / slopes[i];
            }
            for (int i = 0; i < count; i++) {
                steps[i] = Math.min(Math.max(values[i], LEAST_SHARE * steps[i]), first[i]);
            }
        }
        math.release(first);
        math.release(slopes);
        math.release(values);
    }

    /** Replaces each first guess with the step at which Λ is the target. */
    void solve(double[] targets, double[] steps) {
        double[] values = math.borrow();
        double[] slopes = math.borrow();
        double[] low = filled(0);
        double[] high = filled(LARGEST);
        int open = count;
        for (int round = 0; round < MOST_STEPS && open > 0; round++) {
            evaluate(steps, values, slopes);
            open = 0;
            for (int i = 0; i < count; i++) {
                if (low[i] < high[i]) {
                    open += improve(i, values[i] - targets[i], targets[i], slopes[i], steps, low, high);
                }
            }
        }
        math.release(high);
        math.release(low);
        math.release(slopes);
        math.release(values);
    }

    /** One of Newton's steps within a bracket, which is closed once the lane has settled. Returns 1 until then. */
    private static int improve(
            int i, double miss, double target, double slope, double[] steps, double[] low, double[] high) {
        double step = steps[i];
        double change = miss / slope;
        if (Math.abs(miss) <= SETTLED * Math.min(target, 1)) {
            steps[i] = step - change;
            high[i] = 0;
            return 0;
        }
        (miss < 0 ? low : high)[i] = step;
        // From above, the step is taken in 1/ρ and 1/Λ, where it cannot pass 0.
        double next = miss < 0 ? step - change : step / (1 + change / step * (miss / target + 1));
        // Round a sharp bend, the steps would jump between the ends of the bracket for ever.
        boolean trusted = next > low[i]
                && next < high[i]
                && (low[i] == 0 || Math.abs(next - step) < LONGEST_JUMP * (high[i] - low[i]));
        steps[i] = trusted ? next : BatchRootFinder.halfway(low[i], high[i]);
        return 1;
    }

    @Override
    public void close() {
        for (double[] weight : weights) {
            math.release(weight);
        }
        for (double[] weight : laterWeights) {
            math.release(weight);
        }
    }
}
