package org.aep4j.internal.model.copula;

import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.Hyperbolic;

/**
 * The latent variable of independent coordinates: it has no components, and so one value. The score is −1/u up to ½,
 * and 1/(1 − u) above, from which one division gives u back.
 */
public record ConstantLatentVariable() implements LatentVariable {
    /**
     * The log-odds in a unit of the smooth coordinate, far from the poles at ±πi. Derived from the Gauss rule's error.
     */
    private static final double UNIT_IN_TAILS = 16;

    @Override
    public List<LatentComponent> components() {
        return List.of();
    }

    @Override
    public void toScores(TileMath math, int risk, double[] u, int count) {
        for (int i = 0; i < count; i++) {
            double tail = FoldedProbability.of(FoldedProbability.probability(u[i]), FoldedProbability.complement(u[i]));
            u[i] = -1 / (tail == 0 ? tail : Math.copySign(Math.max(Math.abs(tail), Double.MIN_NORMAL), tail));
        }
    }

    @Override
    public void toSmoothCoordinate(TileMath math, int risk, double[] scores, int count) {
        for (int i = 0; i < count; i++) {
            scores[i] = -1 / scores[i];
        }
        math.logit(scores, count);
        double[] nearPoles = math.borrowCopy(scores, count);
        math.scale(1 / Math.PI, nearPoles, count);
        Hyperbolic.asinh(math, nearPoles, count);
        math.scale(1 / UNIT_IN_TAILS, scores, count);
        math.addScaled(0.5, nearPoles, scores, count);
        math.release(nearPoles);
    }

    @Override
    public void cdf(TileMath math, int risk, double[] scores, int count, double[][] nodes, int lanes, double[] out) {
        if (lanes == 1) {
            for (int i = 0; i < count; i++) {
                out[i] = -1 / scores[i];
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            Arrays.fill(out, i * lanes, (i + 1) * lanes, -1 / scores[i]);
        }
    }
}
