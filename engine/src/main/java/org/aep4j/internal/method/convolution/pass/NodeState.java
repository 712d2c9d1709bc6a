package org.aep4j.internal.method.convolution.pass;

import java.util.List;
import org.aep4j.internal.method.convolution.latent.LatentNodes;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/** What a pass knows of the sum given one latent node. One thread writes it at a time. */
final class NodeState {
    /** The batch that the node came in, and its index there. */
    final LatentNodes batch;

    final int index;

    /** The score that its error may have. */
    double budget;

    /** From {@link TiltRule#exponents}, until it has been given a line. */
    double[] exponents = {};

    /** That of the sum without its dropped amounts. */
    double mass;

    double mean;
    double errorOfCuts;

    /** Null if a whole tail is neglected, or nothing has been decided. */
    @Nullable
    LineInversion inversion;

    /** The tail that is inverted, or else that is neglected. */
    boolean upper;

    boolean settled;
    InversionError error = InversionError.NONE;

    /** The integrand's components. */
    double[] values = {};

    /** Its transform, if memory allows: the real parts, and then the imaginary ones. */
    double @Nullable [] spectrum;

    NodeState(LatentNodes batch, int index) {
        this.batch = batch;
        this.index = index;
    }

    /** The nodes as the lanes of a tile. The last is repeated to fill it. */
    static LatentNodes lanes(List<NodeState> nodes, boolean padded) {
        int lanes = padded ? TileMath.padded(nodes.size()) : nodes.size();
        double[][] values = new double[nodes.get(0).batch.values().length][lanes];
        for (int lane = 0; lane < lanes; lane++) {
            NodeState node = nodes.get(Math.min(lane, nodes.size() - 1));
            for (int component = 0; component < values.length; component++) {
                values[component][lane] = node.batch.values()[component][node.index];
            }
        }
        return new LatentNodes(values, new double[lanes]);
    }
}
