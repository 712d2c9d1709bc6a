package org.aep4j.internal.model.copula.rosenblatt;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Clayton's copula for θ = −c below 0. Each coordinate spends 1 − u^c of a budget of 1, and the state is what has been
 * spent, folded. The share of the rest that a coordinate leaves is uniform to the power 1/(1/c − k).
 */
public record NegativeClaytonRosenblatt(double strength, int dimension) implements RosenblattTransform {
    /** At the least θ of a dimension, the last power is 0 but for rounding. */
    private static final double NO_POWER = 1e-12;

    private double power(int coordinate) {
        return 1 / strength - coordinate;
    }

    @Override
    public int columns() {
        return 1;
    }

    @Override
    public void cdf(TileMath math, int coordinate, double[][] state, double[] u, int count) {
        if (coordinate > 0) {
            double[] spent = state[0];
            math.logProbability(u, count);
            math.foldedExp(strength, u, count);
            for (int i = 0; i < count; i++) {
                double left = Math.max(FoldedProbability.complement(spent[i]), Double.MIN_NORMAL);
                u[i] = FoldedProbability.of(
                        Math.max(FoldedProbability.difference(spent[i], u[i]), 0) / left,
                        FoldedProbability.complement(u[i]) / left);
            }
            math.logProbability(u, count);
            math.foldedExp(power(coordinate), u, count);
        }
    }

    @Override
    public void quantile(TileMath math, int coordinate, double[][] state, double[] levels, int count) {
        double[] spent = state[0];
        double[] kept = ExponentialVariates.of(math, levels, count);
        if (isRandom(coordinate)) {
            math.foldedExp(-1 / power(coordinate), kept, count);
        } else {
            Arrays.fill(kept, 0, count, FoldedProbability.ZERO);
        }
        for (int i = 0; i < count; i++) {
            levels[i] = -FoldedProbability.product(-spent[i], -kept[i]);
            spent[i] = -FoldedProbability.product(-spent[i], kept[i]);
        }
        math.release(kept);
        math.logProbability(levels, count);
        math.foldedExp(1 / strength, levels, count);
    }

    @Override
    public boolean isRandom(int coordinate) {
        return power(coordinate) > NO_POWER;
    }

    @Override
    public boolean pinsLater(int coordinate) {
        // A high power makes the edge as good as smooth.
        return coordinate == dimension - 2 && power(dimension - 1) < 8;
    }

    @Override
    public boolean hasEdge() {
        return true;
    }
}
