package org.aep4j.internal.model.copula.clayton;

import org.aep4j.internal.model.copula.archimedean.ExponentialVariates;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The Rosenblatt transform of Clayton's copula for θ above 0. The state is log(1 + Σ g). The coordinate at position k
 * adds to it an exponential variate with rate 1/θ + k. Everything is in logarithms, so no θ overflows.
 */
record ClaytonRosenblatt(double theta) implements RosenblattTransform {
    /**
     * The θ above which the first coordinate counts as nearly determining the later ones; Kendall's τ is 0.8 there.
     * Chosen, not fitted. See {@link RosenblattTransform#nearlyDeterminesLater} for its effect on the stated error.
     */
    private static final double STRONG_THETA = 8;

    @Override
    public int stateSize() {
        return 1;
    }

    @Override
    public void cdf(TileMath math, int position, double[][] state, double[] u, int count) {
        if (position > 0) {
            math.logProbability(u, count);
            math.scale(-theta, u, count);
            math.logExpm1(u, count);
            math.addScaled(-1, state[0], u, count);
            math.logOnePlusExp(u, count);
            math.foldedExp(-(1 / theta + position), u, count);
        }
    }

    @Override
    public void quantile(TileMath math, int position, double[][] state, double[] uniforms, int count) {
        double[] steps = ExponentialVariates.of(math, uniforms, count);
        math.scale(1 / (1 / theta + position), steps, count);
        if (position > 0) {
            System.arraycopy(steps, 0, uniforms, 0, count);
            math.logExpm1(uniforms, count);
            math.add(state[0], uniforms, count);
            math.logOnePlusExp(uniforms, count);
            math.foldedExp(-1 / theta, uniforms, count);
        }
        math.add(steps, state[0], count);
        math.release(steps);
    }

    @Override
    public boolean nearlyDeterminesLater(int position) {
        return position == 0 && theta > STRONG_THETA;
    }
}
