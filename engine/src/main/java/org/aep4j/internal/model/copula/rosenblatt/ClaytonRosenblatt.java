package org.aep4j.internal.model.copula.rosenblatt;

import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Clayton's copula for θ above 0. The state is log(1 + Σ g), and a coordinate adds ρ to it with the probability
 * exp(−(1/θ + k)·ρ) of at least that much. Everything is in logarithms, so no θ overflows.
 */
public record ClaytonRosenblatt(double theta) implements RosenblattTransform {
    private static final double STRONG = 8;

    @Override
    public int columns() {
        return 1;
    }

    @Override
    public void cdf(TileMath math, int coordinate, double[][] state, double[] u, int count) {
        if (coordinate > 0) {
            math.logProbability(u, count);
            math.scale(-theta, u, count);
            math.logExpm1(u, count);
            math.addScaled(-1, state[0], u, count);
            math.logOnePlusExp(u, count);
            math.foldedExp(-(1 / theta + coordinate), u, count);
        }
    }

    @Override
    public void quantile(TileMath math, int coordinate, double[][] state, double[] levels, int count) {
        double[] rise = ExponentialVariates.of(math, levels, count);
        math.scale(1 / (1 / theta + coordinate), rise, count);
        if (coordinate > 0) {
            System.arraycopy(rise, 0, levels, 0, count);
            math.logExpm1(levels, count);
            math.add(state[0], levels, count);
            math.logOnePlusExp(levels, count);
            math.foldedExp(-1 / theta, levels, count);
        }
        math.add(rise, state[0], count);
        math.release(rise);
    }

    @Override
    public boolean pinsLater(int coordinate) {
        return coordinate == 0 && theta > STRONG;
    }
}
