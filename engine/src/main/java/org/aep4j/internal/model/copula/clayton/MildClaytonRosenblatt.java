package org.aep4j.internal.model.copula.clayton;

import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The Rosenblatt transform of Clayton's copula for θ above 0 and up to 1, with two thirds of the logarithms and powers
 * of {@link ClaytonRosenblatt}. The state is Σ g itself.
 */
record MildClaytonRosenblatt(double theta) implements RosenblattTransform {
    /** Up to this θ, g = u^−θ − 1 is at most 1/u, and so stays in range. */
    static final double HIGHEST_THETA = 1;

    /** A cap on g, which is reached only on paths where the copula is below 1e-300. */
    private static final double CAP = 1e300;

    @Override
    public int stateSize() {
        return 1;
    }

    @Override
    public void cdf(TileMath math, int position, double[][] state, double[] u, int count) {
        if (position > 0) {
            double[] sum = state[0];
            math.logProbability(u, count);
            math.expm1(-theta, u, count);
            for (int i = 0; i < count; i++) {
                u[i] /= 1 + sum[i];
            }
            math.log1p(1, u, count);
            math.foldedExp(-(1 / theta + position), u, count);
        }
    }

    @Override
    public void quantile(TileMath math, int position, double[][] state, double[] uniforms, int count) {
        double[] sum = state[0];
        double[] term = position == 0 ? math.borrowCopy(uniforms, count) : uniforms;
        math.logProbability(term, count);
        math.expm1(-1 / (1 / theta + position), term, count);
        for (int i = 0; i < count; i++) {
            term[i] = Math.min(term[i] * (1 + sum[i]), CAP);
        }
        math.add(term, sum, count);
        if (position == 0) {
            math.release(term);
        } else {
            math.log1p(1, uniforms, count);
            math.foldedExp(-1 / theta, uniforms, count);
        }
    }
}
