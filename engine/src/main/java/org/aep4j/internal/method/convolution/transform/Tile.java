package org.aep4j.internal.method.convolution.transform;

import org.aep4j.internal.method.convolution.latent.LatentNodes;
import org.jspecify.annotations.Nullable;

/**
 * Latent nodes that are transformed together, and what is wanted of them.
 *
 * @param tilts those at which the cumulant function is wanted; there may be none
 * @param line where the transform is wanted, or null
 * @param withSlope whether its logarithmic derivative is wanted too
 */
public record Tile(
        LatentNodes nodes, TiltLadder tilts, @Nullable BromwichLine line, boolean withSlope) {
    private static final LatentNodes ONE_NODE = new LatentNodes(new double[0][], new double[] {1});

    public int lanes() {
        return nodes.count();
    }

    /** The complex values of a transform, over all lanes. */
    int values() {
        return line == null ? 0 : line.rows() * lanes();
    }

    /** The same wants, of a law that does not depend on the latent variable. */
    Tile unconditional() {
        return new Tile(ONE_NODE, tilts, line, withSlope);
    }
}
