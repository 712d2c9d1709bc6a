package org.aep4j.internal.method.convolution.atoms;

import java.util.Arrays;
import org.aep4j.internal.method.convolution.latent.LatentNodes;

/**
 * One step of an {@link AtomPlan}: a list of atoms, and the way to their masses from those of earlier steps. The masses
 * are a block with a row for each atom and a lane for each latent node. One more row bounds the mass of the atoms that
 * were pruned. Immutable.
 */
abstract class AtomStep {
    /** On the {@link AtomScale}, in rising order. */
    final double[] positions;

    AtomStep(double[] positions) {
        this.positions = positions;
    }

    final int size() {
        return positions.length;
    }

    final double[] newBlock(int lanes) {
        return new double[(size() + 1) * lanes];
    }

    /** The block at these nodes, given those of the earlier steps. */
    abstract double[] masses(double[][] earlier, LatentNodes nodes);

    /** A single atom that is certain. */
    static AtomStep certain(double position) {
        return new AtomStep(new double[] {position}) {
            @Override
            double[] masses(double[][] earlier, LatentNodes nodes) {
                double[] block = newBlock(nodes.count());
                Arrays.fill(block, 0, nodes.count(), 1);
                return block;
            }
        };
    }

    /** The sum of a block's atoms in one lane. */
    static double total(double[] block, int lanes, int lane) {
        double sum = 0;
        for (int at = lane; at < block.length - lanes; at += lanes) {
            sum += block[at];
        }
        return sum;
    }

    /** The pruned mass in one lane. */
    static double pruned(double[] block, int lanes, int lane) {
        return block[block.length - lanes + lane];
    }
}
