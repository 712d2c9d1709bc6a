package org.aep4j.internal.model.copula.rosenblatt;

import org.aep4j.internal.numerics.kernel.TileMath;

/** Every coordinate repeats the first. */
public record ComonotoneRosenblatt() implements RosenblattTransform {
    @Override
    public int columns() {
        return 1;
    }

    @Override
    public void cdf(TileMath math, int coordinate, double[][] state, double[] u, int count) {}

    @Override
    public void quantile(TileMath math, int coordinate, double[][] state, double[] levels, int count) {
        System.arraycopy(coordinate == 0 ? levels : state[0], 0, coordinate == 0 ? state[0] : levels, 0, count);
    }

    @Override
    public boolean isRandom(int coordinate) {
        return coordinate == 0;
    }

    @Override
    public boolean pinsLater(int coordinate) {
        return true;
    }
}
