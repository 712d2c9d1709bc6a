package org.aep4j.internal.model.copula.rosenblatt;

import org.aep4j.internal.numerics.kernel.TileMath;

/** The Rosenblatt transform of comonotone coordinates. The state is the first, and every other repeats it. */
public record ComonotoneRosenblatt() implements RosenblattTransform {
    @Override
    public int stateSize() {
        return 1;
    }

    @Override
    public void cdf(TileMath math, int position, double[][] state, double[] u, int count) {}

    @Override
    public void quantile(TileMath math, int position, double[][] state, double[] uniforms, int count) {
        System.arraycopy(position == 0 ? uniforms : state[0], 0, position == 0 ? state[0] : uniforms, 0, count);
    }

    @Override
    public boolean isRandom(int position) {
        return position == 0;
    }

    @Override
    public boolean nearlyDeterminesLater(int position) {
        return true;
    }
}
