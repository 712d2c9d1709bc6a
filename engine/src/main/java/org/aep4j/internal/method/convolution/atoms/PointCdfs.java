package org.aep4j.internal.method.convolution.atoms;

import java.util.Arrays;
import org.aep4j.internal.method.convolution.latent.ConditionalLaw;
import org.aep4j.internal.method.convolution.latent.LatentNodes;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.kernel.TileMath;

/** A marginal's cdf at fixed points, given any latent nodes. Immutable. */
final class PointCdfs {
    /** The points of a tile. Chosen; it affects only the cost. */
    private static final int TILE = 256;

    /**
     * How a variable depends on the latent one.
     *
     * @param negated whether it falls as the risk's coordinate rises
     */
    record Source(ConditionalLaw law, int risk, boolean negated) {}

    private final ConditionalLaw law;
    private final int risk;
    private final double sign;
    private final double[] scores;

    PointCdfs(TileMarginal marginal, Source source, double[] points) {
        this.law = source.law;
        this.risk = source.risk;
        this.sign = source.negated ? -1 : 1;
        this.scores = new double[points.length];
        TileMath math = TileMath.scalar(Math.min(TILE, points.length));
        double[] tile = math.newArray();
        for (int first = 0; first < points.length; first += TILE) {
            int count = Math.min(TILE, points.length - first);
            System.arraycopy(points, first, tile, 0, count);
            marginal.cdfAt(math, tile, count);
            if (law.dimension() > 0) {
                math.scale(sign, tile, count);
                law.toScores(math, risk, tile, count);
            }
            System.arraycopy(tile, 0, scores, first, count);
        }
    }

    /** The folded cdfs, with a row for each point and a lane for each node. */
    double[] at(LatentNodes nodes) {
        int lanes = nodes.count();
        double[] block = new double[scores.length * lanes];
        if (law.dimension() == 0) {
            Arrays.setAll(block, i -> scores[i / lanes]);
            return block;
        }
        TileMath math = TileMath.scalar(Math.min(TILE, scores.length) * lanes);
        double[] tile = math.newArray();
        for (int first = 0; first < scores.length; first += TILE) {
            int count = Math.min(TILE, scores.length - first);
            law.cdf(math, risk, scores, first, count, nodes, tile);
            math.scale(sign, tile, count * lanes);
            System.arraycopy(tile, 0, block, first * lanes, count * lanes);
        }
        return block;
    }
}
