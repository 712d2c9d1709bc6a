package org.aep4j.internal.model.copula.archimedean;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.roots.BatchRootFinder;

/**
 * The exponent Λ = −log F of a conditional cdf F of an Archimedean copula, for one tile. F is a ratio of derivatives of
 * ψ. Each transform measures the next coordinate by an increment ρ ≥ 0 of its own choice, in which
 *
 * <pre>Λ(ρ) = slope·ρ + nonlinearTerm(ρ) − log Σ w_i·exp(−iρ),</pre>
 *
 * <p>with weights that add up to 1. No term cancels another, so both tails keep their digits.
 */
public final class ConditionalCdfExponent implements AutoCloseable {
    /**
     * The residual, relative to the lesser of the target and 1, at which Newton's method takes its last step.
     * Convergence is quadratic, so that step leaves about a rounding.
     */
    private static final double RESIDUAL_TOLERANCE = 1e-8;

    /**
     * The share of the bracket beyond which Newton's step gives way to bisection, which ends cycles such as Joe's near
     * θ = 1. Chosen, not fitted; it affects only the cost.
     */
    private static final double LONGEST_NEWTON_STEP = 0.7;

    /**
     * The least share of ρ that a step with no bracket leaves, so that ρ stays positive. Chosen, not fitted; it affects
     * only the cost.
     */
    private static final double LEAST_SHARE = 0.125;

    /** A safeguard. Bisection alone reaches neighbouring doubles in 64. */
    private static final int MOST_ITERATIONS = 100;
    /** A cap on ρ, which stands for u = 0. */
    static final double LARGEST_RHO = 1e300;

    /** A cap on exp(ρ) − 1, so that q = exp(−ρ) is not subnormal. */
    private static final double LARGEST_EXPM1_RHO = 1e307;

    /** The term of Λ that is neither linear nor the polynomial's. */
    public interface NonlinearTerm {
        /** Adds the term to the values and its derivative to the slopes. {@code increments} holds each lane's ρ. */
        void add(double[] increments, double[] expm1Rho, double[] values, double[] slopes);

        /** Whether {@link #add} reads exp(ρ) − 1. If not, that is computed only where the polynomial needs it. */
        default boolean readsExpm1Rho() {
            return true;
        }
    }

    private final TileMath math;
    private final double slope;
    private final NonlinearTerm nonlinearTerm;
    private final double[][] weights;
    /** By i, w_(i+1) + … + w_n. */
    private final double[][] laterWeights;

    private final int count;

    /**
     * The weight w_i is the term c_i·x^i·y^(n − i) of a polynomial of degree n, over the sum of its terms. Each lane
     * has its own x and y, which the family derives from its state.
     */
    public ConditionalCdfExponent(
            TileMath math,
            double slope,
            NonlinearTerm nonlinearTerm,
            double[] coefficients,
            double[] x,
            double[] y,
            int count) {
        this.math = math;
        this.slope = slope;
        this.nonlinearTerm = nonlinearTerm;
        this.count = count;
        int degree = coefficients.length - 1;
        this.weights = new double[degree == 0 ? 0 : degree + 1][];
        this.laterWeights = new double[degree][];
        if (degree > 0) {
            setWeights(coefficients, x, y);
            for (int i = degree - 1; i >= 0; i--) {
                laterWeights[i] = math.borrowCopy(weights[i + 1], count);
                if (i + 1 < degree) {
                    math.add(laterWeights[i + 1], laterWeights[i], count);
                }
            }
        }
    }

    private void setWeights(double[] coefficients, double[] x, double[] y) {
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

    /** Replaces each increment with the folded probability exp(−Λ). */
    public void toProbability(double[] increments) {
        double[] values = math.borrow();
        double[] slopes = math.borrow();
        math.clamp(0, LARGEST_RHO, increments, count);
        evaluate(increments, values, slopes);
        System.arraycopy(values, 0, increments, 0, count);
        math.foldedExp(-1, increments, count);
        math.release(slopes);
        math.release(values);
    }

    /** Sets Λ and its derivative at the increments. */
    private void evaluate(double[] increments, double[] values, double[] slopes) {
        boolean hasPolynomial = laterWeights.length > 0;
        double[] expm1Rho = math.borrow();
        if (hasPolynomial || nonlinearTerm.readsExpm1Rho()) {
            System.arraycopy(increments, 0, expm1Rho, 0, count);
            math.expm1(1, expm1Rho, count);
        }
        for (int i = 0; i < count; i++) {
            values[i] = slope * increments[i];
        }
        Arrays.fill(slopes, 0, count, slope);
        nonlinearTerm.add(increments, expm1Rho, values, slopes);
        if (hasPolynomial) {
            addPolynomial(expm1Rho, values, slopes);
        }
        math.release(expm1Rho);
    }

    /**
     * Adds −log M, where M = Σ w_i·q^i and q = exp(−ρ). 1 − M is (1 − q)·Σ q^i·(w_(i+1) + … + w_n). Both
     * are sums of positive terms, so log(1 + (1 − M)/M) is accurate for any M. {@code expm1Rho} is overwritten.
     */
    private void addPolynomial(double[] expm1Rho, double[] values, double[] slopes) {
        double[] q = math.borrow();
        for (int i = 0; i < count; i++) {
            expm1Rho[i] = Math.min(expm1Rho[i], LARGEST_EXPM1_RHO);
            q[i] = 1 / (1 + expm1Rho[i]);
        }
        int degree = laterWeights.length;
        double[] sum = math.borrowCopy(weights[degree], count);
        double[] derivative = math.borrowCopy(sum, count);
        double[] oneMinusM = math.borrowCopy(sum, count);
        math.horner(q, weights[degree - 1], sum, count);
        for (int k = degree - 2; k >= 0; k--) {
            math.horner(q, sum, derivative, count);
            math.horner(q, weights[k], sum, count);
            math.horner(q, laterWeights[k], oneMinusM, count);
        }
        for (int i = 0; i < count; i++) {
            q[i] /= sum[i] + Double.MIN_NORMAL;
        }
        for (int i = 0; i < count; i++) {
            slopes[i] += q[i] * derivative[i];
            oneMinusM[i] *= q[i] * expm1Rho[i];
        }
        math.log1p(1, oneMinusM, count);
        math.add(oneMinusM, values, count);
        math.release(oneMinusM);
        math.release(derivative);
        math.release(sum);
        math.release(q);
    }

    /**
     * Improves guesses that are too large by Newton's steps with no bracket. These take no branch, and so cost far
     * less than those of {@link #solve}.
     */
    public void approachFromAbove(double[] targets, double[] increments, int iterations) {
        double[] values = math.borrow();
        double[] slopes = math.borrow();
        double[] first = math.borrowCopy(increments, count);
        for (int iteration = 0; iteration < iterations; iteration++) {
            evaluate(increments, values, slopes);
            for (int i = 0; i < count; i++) {
                values[i] = increments[i] - (values[i] - targets[i]) / slopes[i];
            }
            for (int i = 0; i < count; i++) {
                increments[i] = Math.min(Math.max(values[i], LEAST_SHARE * increments[i]), first[i]);
            }
        }
        math.release(first);
        math.release(slopes);
        math.release(values);
    }

    /** Replaces each first guess with the ρ at which Λ is the target, by Newton's method within a bracket. */
    public void solve(double[] targets, double[] increments) {
        double[] values = math.borrow();
        double[] slopes = math.borrow();
        double[] low = filled(0);
        double[] high = filled(LARGEST_RHO);
        int unsolved = count;
        for (int iteration = 0; iteration < MOST_ITERATIONS && unsolved > 0; iteration++) {
            evaluate(increments, values, slopes);
            unsolved = 0;
            for (int i = 0; i < count; i++) {
                if (low[i] < high[i]) {
                    unsolved += iterate(i, values[i] - targets[i], targets[i], slopes[i], increments, low, high);
                }
            }
        }
        math.release(high);
        math.release(low);
        math.release(slopes);
        math.release(values);
    }

    /** One iteration for one lane. Returns 0 and closes the bracket once the lane has converged, and otherwise 1. */
    private static int iterate(
            int i, double residual, double target, double slope, double[] increments, double[] low, double[] high) {
        double step = increments[i];
        double change = residual / slope;
        if (Math.abs(residual) <= RESIDUAL_TOLERANCE * Math.min(target, 1)) {
            increments[i] = step - change;
            high[i] = 0;
            return 0;
        }
        (residual < 0 ? low : high)[i] = step;
        // From above, Newton's step is taken in 1/ρ and 1/Λ, where it cannot pass 0.
        double next = residual < 0 ? step - change : step / (1 + change / step * (residual / target + 1));
        // At a sharp bend, Newton's steps would jump between the ends of the bracket for ever.
        boolean accepted = next > low[i]
                && next < high[i]
                && (low[i] == 0 || Math.abs(next - step) < LONGEST_NEWTON_STEP * (high[i] - low[i]));
        increments[i] = accepted ? next : BatchRootFinder.bitwiseMidpoint(low[i], high[i]);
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
