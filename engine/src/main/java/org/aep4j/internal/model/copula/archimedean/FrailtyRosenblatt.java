package org.aep4j.internal.model.copula.archimedean;

import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.TileFunction;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The Rosenblatt transform of an Archimedean copula given its frailty V. The coordinates are then independent, with the
 * cdf exp(−V·g(u)), so a position costs the same however many came before (Marshall and Olkin, 1988). The state is V.
 *
 * @param inLogs whether the state is log V instead, and the two functions give and take log g, since g could overflow
 */
record FrailtyRosenblatt(Frailty frailty, TileFunction generator, TileFunction inverse, boolean inLogs)
        implements RosenblattTransform {
    /** A cap on |log V| that keeps V between about 1e-300 and 1e300. */
    private static final double LARGEST_LOG = 690;

    @Override
    public int stateSize() {
        return 1;
    }

    @Override
    public int latentUniforms() {
        return frailty.uniforms();
    }

    @Override
    public void start(TileMath math, double[][] uniforms, double[][] state, int count) {
        frailty.logFromUniforms(math, uniforms, state[0], count);
        if (!inLogs) {
            math.clamp(-LARGEST_LOG, LARGEST_LOG, state[0], count);
            math.exp(1, state[0], count);
        }
    }

    @Override
    public void cdf(TileMath math, int position, double[][] state, double[] u, int count) {
        generator.apply(math, u, count);
        if (inLogs) {
            math.add(state[0], u, count);
            math.exp(1, u, count);
        } else {
            math.multiply(state[0], u, count);
        }
        math.foldedExp(-1, u, count);
    }

    @Override
    public void quantile(TileMath math, int position, double[][] state, double[] uniforms, int count) {
        math.logProbability(uniforms, count);
        if (inLogs) {
            math.log(-1, uniforms, count);
            math.addScaled(-1, state[0], uniforms, count);
        } else {
            double[] frailties = state[0];
            for (int i = 0; i < count; i++) {
                uniforms[i] = Math.abs(uniforms[i]) / frailties[i];
            }
        }
        inverse.apply(math, uniforms, count);
    }
}
