package org.aep4j.internal.model.copula.rosenblatt;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Gumbel's copula. The state is log y, where y = −log C of the coordinates so far, and a step of the {@link ConditionalCdfExponent}
 * multiplies y by exp(ρ). With s = y^θ, the k-th derivative of ψ is ±exp(−y)·s^−k times a polynomial in y.
 */
public final class GumbelRosenblatt implements RosenblattTransform {
    private static final double STRONG = 5;

    /** After these, most lanes have settled. */
    private static final int PLAIN_STEPS = 4;

    private final double theta;
    /** By coordinate k, the polynomial's coefficients from y^k down to y. */
    private final double[][] polynomials;

    public GumbelRosenblatt(double theta, int dimension) {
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
    public int columns() {
        return 1;
    }

    @Override
    public void cdf(TileMath math, int coordinate, double[][] state, double[] u, int count) {
        if (coordinate > 0) {
            math.logProbability(u, count);
            math.log(-1, u, count);
            math.addScaled(-1, state[0], u, count);
            math.scale(theta, u, count);
            math.logOnePlusExp(u, count);
            math.scale(1 / theta, u, count);
            double[] y = math.borrowCopy(state[0], count);
            math.exp(1, y, count);
            try (ConditionalCdfExponent hazard = hazard(math, coordinate, y, count)) {
                hazard.toProbability(u);
            }
            math.release(y);
        }
    }

    @Override
    public void quantile(TileMath math, int coordinate, double[][] state, double[] levels, int count) {
        double[] targets = ExponentialVariates.of(math, levels, count);
        if (coordinate == 0) {
            System.arraycopy(targets, 0, state[0], 0, count);
            math.log(1, state[0], count);
        } else {
            solve(math, coordinate, state[0], targets, levels, count);
            System.arraycopy(levels, 0, targets, 0, count);
            math.scale(theta, levels, count);
            math.logExpm1(levels, count);
            math.scale(1 / theta, levels, count);
            math.add(state[0], levels, count);
            math.exp(1, levels, count);
            math.foldedExp(-1, levels, count);
            math.add(targets, state[0], count);
        }
        math.release(targets);
    }

    private void solve(TileMath math, int coordinate, double[] logY, double[] targets, double[] steps, int count) {
        double[] y = math.borrowCopy(logY, count);
        math.exp(1, y, count);
        double slope = coordinate * (theta - 1);
        for (int i = 0; i < count; i++) {
            steps[i] = targets[i] / y[i];
        }
        math.log1p(1, steps, count);
        // Each of the two terms alone would reach the target later than all together.
        for (int i = 0; i < count; i++) {
            steps[i] = Math.min(steps[i], targets[i] / (slope + y[i]));
        }
        try (ConditionalCdfExponent hazard = hazard(math, coordinate, y, count)) {
            hazard.approachFromAbove(targets, steps, PLAIN_STEPS);
            hazard.solve(targets, steps);
        }
        math.release(y);
    }

    private ConditionalCdfExponent hazard(TileMath math, int coordinate, double[] y, int count) {
        double[] ones = math.borrow();
        Arrays.fill(ones, 0, count, 1);
        ConditionalCdfExponent.Bend bend = (steps, growth, values, slopes) -> {
            for (int i = 0; i < count; i++) {
                values[i] += y[i] * growth[i];
                slopes[i] += y[i] * (growth[i] + 1);
            }
        };
        ConditionalCdfExponent hazard = new ConditionalCdfExponent(
                math, coordinate * (theta - 1), bend, polynomials[coordinate], ones, y, count);
        math.release(ones);
        return hazard;
    }

    @Override
    public boolean pinsLater(int coordinate) {
        return coordinate == 0 && theta > STRONG;
    }
}
