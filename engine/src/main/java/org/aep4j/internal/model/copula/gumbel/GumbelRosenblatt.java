package org.aep4j.internal.model.copula.gumbel;

import java.util.Arrays;
import org.aep4j.internal.model.copula.archimedean.ConditionalCdfExponent;
import org.aep4j.internal.model.copula.archimedean.ExponentialVariates;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The Rosenblatt transform of Gumbel's copula. The state is log y, where y = −log C of the coordinates so far, and an
 * increment ρ of the {@link ConditionalCdfExponent} multiplies y by exp(ρ). With s = y^θ, the k-th derivative of ψ is
 * ±exp(−y)·s^−k times a polynomial in y.
 */
final class GumbelRosenblatt implements RosenblattTransform {
    /**
     * The θ above which the first coordinate counts as nearly determining the later ones; Kendall's τ is 0.8 there.
     * Chosen, not fitted. See {@link RosenblattTransform#nearlyDeterminesLater} for its effect on the stated error.
     */
    private static final double STRONG_THETA = 5;

    /**
     * Newton's steps before the bracketed ones; after these, most lanes have converged. It affects only the cost.
     */
    private static final int UNBRACKETED_ITERATIONS = 4;

    private final double theta;
    /** By position k, the polynomial's coefficients from y^k down to y. */
    private final double[][] polynomials;

    GumbelRosenblatt(double theta, int dimension) {
        this.theta = theta;
        this.polynomials = new double[Math.max(dimension, 2)][];
        polynomials[0] = new double[0];
        polynomials[1] = new double[] {1};
        for (int k = 1; k + 1 < dimension; k++) {
            double[] next = Arrays.copyOf(polynomials[k], k + 1);
            for (int i = 0; i < k; i++) {
                next[i + 1] += (k * (theta - 1) + i) * polynomials[k][i];
            }
            polynomials[k + 1] = next;
        }
    }

    @Override
    public int stateSize() {
        return 1;
    }

    @Override
    public void cdf(TileMath math, int position, double[][] state, double[] u, int count) {
        if (position > 0) {
            math.logProbability(u, count);
            math.log(-1, u, count);
            math.addScaled(-1, state[0], u, count);
            math.scale(theta, u, count);
            math.logOnePlusExp(u, count);
            math.scale(1 / theta, u, count);
            double[] y = math.borrowCopy(state[0], count);
            math.exp(1, y, count);
            try (ConditionalCdfExponent exponent = exponent(math, position, y, count)) {
                exponent.toProbability(u);
            }
            math.release(y);
        }
    }

    @Override
    public void quantile(TileMath math, int position, double[][] state, double[] uniforms, int count) {
        double[] targets = ExponentialVariates.of(math, uniforms, count);
        if (position == 0) {
            System.arraycopy(targets, 0, state[0], 0, count);
            math.log(1, state[0], count);
        } else {
            solve(math, position, state[0], targets, uniforms, count);
            System.arraycopy(uniforms, 0, targets, 0, count);
            math.scale(theta, uniforms, count);
            math.logExpm1(uniforms, count);
            math.scale(1 / theta, uniforms, count);
            math.add(state[0], uniforms, count);
            math.exp(1, uniforms, count);
            math.foldedExp(-1, uniforms, count);
            math.add(targets, state[0], count);
        }
        math.release(targets);
    }

    /** Sets the increments at which Λ equals the targets. */
    private void solve(TileMath math, int position, double[] logY, double[] targets, double[] increments, int count) {
        double[] y = math.borrowCopy(logY, count);
        math.exp(1, y, count);
        double slope = position * (theta - 1);
        for (int i = 0; i < count; i++) {
            increments[i] = targets[i] / y[i];
        }
        math.log1p(1, increments, count);
        // Λ is at least y·(exp(ρ) − 1), and at least (slope + y)·ρ, so both guesses are too large.
        for (int i = 0; i < count; i++) {
            increments[i] = Math.min(increments[i], targets[i] / (slope + y[i]));
        }
        try (ConditionalCdfExponent exponent = exponent(math, position, y, count)) {
            exponent.approachFromAbove(targets, increments, UNBRACKETED_ITERATIONS);
            exponent.solve(targets, increments);
        }
        math.release(y);
    }

    private ConditionalCdfExponent exponent(TileMath math, int position, double[] y, int count) {
        double[] ones = math.borrow();
        Arrays.fill(ones, 0, count, 1);
        ConditionalCdfExponent.NonlinearTerm nonlinearTerm = (increments, expm1Rho, values, slopes) -> {
            for (int i = 0; i < count; i++) {
                values[i] += y[i] * expm1Rho[i];
                slopes[i] += y[i] * (expm1Rho[i] + 1);
            }
        };
        ConditionalCdfExponent exponent = new ConditionalCdfExponent(
                math, position * (theta - 1), nonlinearTerm, polynomials[position], ones, y, count);
        math.release(ones);
        return exponent;
    }

    @Override
    public boolean nearlyDeterminesLater(int position) {
        return position == 0 && theta > STRONG_THETA;
    }
}
