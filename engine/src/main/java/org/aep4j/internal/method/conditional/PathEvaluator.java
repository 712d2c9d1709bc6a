package org.aep4j.internal.method.conditional;

import java.util.Arrays;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Takes tiles of paths through a cascade. Probabilities and levels are {@link FoldedProbability}. For one thread. */
public final class PathEvaluator {
    /** The most paths in a call. */
    public static final int TILE = 256;

    public final TileMath math;

    private final SequentialConditioning conditioning;
    private final RosenblattTransform rosenblatt;
    private final IntegrationLimit room;

    public PathEvaluator(SequentialConditioning conditioning, Kernels kernels) {
        this.math = new TileMath(kernels, TILE);
        this.conditioning = conditioning;
        this.rosenblatt = conditioning.rosenblatt();
        this.room = conditioning.newLimit();
    }

    public PathStates newPaths() {
        return new PathStates(rosenblatt.columns(), room.columns());
    }

    /** The latent levels may be overwritten. */
    public void start(double threshold, double[][] latents, PathStates paths, int count) {
        paths.clearState(count);
        rosenblatt.start(math, latents, paths.state, count);
        room.start(threshold, paths.used, count);
    }

    /** Replaces each value with the conditional probability that the risk at this position is at most that. */
    public void cdf(int position, PathStates paths, double[] x, int count) {
        conditioning.risks().get(position).cdf(math, x, count);
        flip(position, x, count);
        rosenblatt.cdf(math, position, paths.state, x, count);
        flip(position, x, count);
    }

    private void flip(int position, double[] u, int count) {
        if (conditioning.isFlipped(position)) {
            math.scale(-1, u, count);
        }
    }

    /** Replaces each level with the conditional quantile. The paths then wait for {@link #advance}. */
    public void draw(int position, PathStates paths, double[] levels, int count) {
        flip(position, levels, count);
        rosenblatt.quantile(math, position, paths.state, levels, count);
        flip(position, levels, count);
        conditioning.risks().get(position).quantile(math, levels, count);
    }

    public void advance(int position, PathStates paths, double[] x, int count) {
        room.advance(position, paths.used, x, count);
    }

    /** Draws the positions from this one on at their conditional medians, but the last at a level of its own. */
    public void complete(int from, double lastLevel, PathStates paths, int count) {
        double[] x = math.borrow();
        for (int position = from; position < conditioning.risks().size(); position++) {
            Arrays.fill(x, 0, count, position == conditioning.risks().size() - 1 ? lastLevel : 0.5);
            draw(position, paths, x, count);
            advance(position, paths, x, count);
        }
        math.release(x);
    }

    /** The greatest value that the threshold allows at the rest's position, and the conditional probability up to it. */
    public void limit(RemainingRiskValues rest, PathStates paths, double[] x, double[] probability, int count) {
        if (isBoundless(rest)) {
            Arrays.fill(x, 0, count, -rest.sum);
            Arrays.fill(probability, 0, count, rest.sum > 0 ? FoldedProbability.ZERO : FoldedProbability.ONE);
            return;
        }
        room.limit(math, rest, paths.used, x, count);
        System.arraycopy(x, 0, probability, 0, count);
        cdf(rest.position, paths, probability, count);
    }

    /** Whether this rest leaves every path all of the room, or none. */
    public boolean isBoundless(RemainingRiskValues rest) {
        return room.isBoundless(rest);
    }

    /** Where one of {@link SequentialConditioning#kinksAt} lies. */
    public void kink(int position, int kink, PathStates paths, double[] x, int count) {
        room.kink(math, position, kink, paths.used, x, count);
    }

    /** The aggregate less the threshold, at the end of the paths. */
    public void excess(PathStates paths, double[] out, int count) {
        room.excess(math, paths.used, out, count);
    }

    /**
     * The probability that paths end within the threshold, once they have passed {@link SequentialConditioning#drawn} positions. It is
     * the last risk's conditional cdf where that exists, and otherwise 0 or 1.
     */
    public void finish(RemainingRiskValues last, PathStates paths, double[] probability, int count) {
        if (conditioning.endsWithCdf()) {
            limit(last, paths, probability, probability, count);
        } else {
            judge(conditioning.drawn(), paths, probability, count);
        }
    }

    /** Certain or impossible, for paths whose positions from this one on are fixed. */
    public void judge(int from, PathStates paths, double[] probability, int count) {
        complete(from, 0.5, paths, count);
        excess(paths, probability, count);
        for (int i = 0; i < count; i++) {
            probability[i] = probability[i] <= 0 ? FoldedProbability.ONE : FoldedProbability.ZERO;
        }
    }
}
