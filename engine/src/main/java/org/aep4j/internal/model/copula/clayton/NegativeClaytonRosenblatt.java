package org.aep4j.internal.model.copula.clayton;

import java.util.Arrays;
import org.aep4j.internal.model.copula.archimedean.ExponentialVariates;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The Rosenblatt transform of Clayton's copula for θ = −c below 0, whose support is Σ (1 − u_k^c) ≤ 1. The state is
 * that sum so far, folded. The coordinate at position k multiplies the remainder, 1 less the sum, by a share whose cdf
 * is x^(1/c − k).
 *
 * @param strength c
 */
record NegativeClaytonRosenblatt(double strength, int dimension) implements RosenblattTransform {
    /** A power this small counts as 0. At the least θ of a dimension, the last power is 0 but for rounding. */
    private static final double NO_POWER = 1e-12;

    /**
     * The last conditional cdf rises from its lower end with the last power. From this power on, that kink counts as
     * smooth. Chosen, not fitted. See {@link RosenblattTransform#nearlyDeterminesLater} for its effect on the stated
     * error.
     */
    private static final double SMOOTH_POWER = 8;

    private double power(int position) {
        return 1 / strength - position;
    }

    @Override
    public int stateSize() {
        return 1;
    }

    @Override
    public void cdf(TileMath math, int position, double[][] state, double[] u, int count) {
        if (position > 0) {
            double[] sum = state[0];
            math.logProbability(u, count);
            math.foldedExp(strength, u, count);
            for (int i = 0; i < count; i++) {
                double remainder = Math.max(FoldedProbability.complement(sum[i]), Double.MIN_NORMAL);
                u[i] = FoldedProbability.of(
                        Math.max(FoldedProbability.difference(sum[i], u[i]), 0) / remainder,
                        FoldedProbability.complement(u[i]) / remainder);
            }
            math.logProbability(u, count);
            math.foldedExp(power(position), u, count);
        }
    }

    @Override
    public void quantile(TileMath math, int position, double[][] state, double[] uniforms, int count) {
        double[] sum = state[0];
        double[] shares = ExponentialVariates.of(math, uniforms, count);
        if (isRandom(position)) {
            math.foldedExp(-1 / power(position), shares, count);
        } else {
            Arrays.fill(shares, 0, count, FoldedProbability.ZERO);
        }
        for (int i = 0; i < count; i++) {
            uniforms[i] = -FoldedProbability.product(-sum[i], -shares[i]);
            sum[i] = -FoldedProbability.product(-sum[i], shares[i]);
        }
        math.release(shares);
        math.logProbability(uniforms, count);
        math.foldedExp(1 / strength, uniforms, count);
    }

    @Override
    public boolean isRandom(int position) {
        return power(position) > NO_POWER;
    }

    @Override
    public boolean nearlyDeterminesLater(int position) {
        return position == dimension - 2 && power(dimension - 1) < SMOOTH_POWER;
    }

    @Override
    public boolean hasStateDependentSupport() {
        return true;
    }
}
