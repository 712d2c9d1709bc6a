package org.aep4j.internal.model.copula.rosenblatt;

import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Clayton's copula for θ above 0 and up to 1, with two thirds of the logarithms and powers of {@link ClaytonRosenblatt}. The
 * state is Σ g itself. It reaches its cap only on paths where the copula is below 1e-300.
 */
public record MildClaytonRosenblatt(double theta) implements RosenblattTransform {
    public static final double HIGHEST_THETA = 1;

    private static final double CAP = 1e300;

    @Override
    public int columns() {
        return 1;
    }

    @Override
    public void cdf(TileMath math, int coordinate, double[][] state, double[] u, int count) {
        if (coordinate > 0) {
            double[] sum = state[0];
            math.logProbability(u, count);
            math.expm1(-theta, u, count);
            for (int i = 0; i < count; i++) {
                u[i] /= 1 + sum[i];
            }
            math.log1p(1, u, count);
            math.foldedExp(-(1 / theta + coordinate), u, count);
        }
    }

    @Override
    public void quantile(TileMath math, int coordinate, double[][] state, double[] levels, int count) {
        double[] sum = state[0];
        double[] term = coordinate == 0 ? math.borrowCopy(levels, count) : levels;
        math.logProbability(term, count);
        math.expm1(-1 / (1 / theta + coordinate), term, count);
        for (int i = 0; i < count; i++) {
            term[i] = Math.min(term[i] * (1 + sum[i]), CAP);
        }
        math.add(term, sum, count);
        if (coordinate == 0) {
            math.release(term);
        } else {
            math.log1p(1, levels, count);
            math.foldedExp(-1 / theta, levels, count);
        }
    }
}
