package org.aep4j.internal.model.copula.rosenblatt;

import org.aep4j.internal.numerics.kernel.TileFunction;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * An Archimedean copula whose ψ is the Laplace transform of a frailty V. Given V the coordinates are independent, with
 * the cdf exp(−V·g(u)), so a step costs the same however many came before (Marshall and Olkin, 1988).
 *
 * @param inLogs whether the state is log V, and the two functions give and take log g, since g could overflow
 */
public record FrailtyRosenblatt(Frailty frailty, TileFunction generator, TileFunction inverse, boolean inLogs)
        implements RosenblattTransform {
    private static final double LARGEST_LOG = 690;

    @Override
    public int columns() {
        return 1;
    }

    @Override
    public int latents() {
        return frailty.levels();
    }

    @Override
    public void start(TileMath math, double[][] levels, double[][] state, int count) {
        frailty.logDraw(math, levels, state[0], count);
        toState(math, state[0], count);
    }

    /** Replaces each log V with the state that stands for it. */
    public void toState(TileMath math, double[] logFrailties, int count) {
        if (!inLogs) {
            math.clamp(-LARGEST_LOG, LARGEST_LOG, logFrailties, count);
            math.exp(1, logFrailties, count);
        }
    }

    @Override
    public void cdf(TileMath math, int coordinate, double[][] state, double[] u, int count) {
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
    public void quantile(TileMath math, int coordinate, double[][] state, double[] levels, int count) {
        math.logProbability(levels, count);
        if (inLogs) {
            math.log(-1, levels, count);
            math.addScaled(-1, state[0], levels, count);
        } else {
            double[] frailties = state[0];
            for (int i = 0; i < count; i++) {
                levels[i] = Math.abs(levels[i]) / frailties[i];
            }
        }
        inverse.apply(math, levels, count);
    }
}
