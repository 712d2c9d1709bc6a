package org.aep4j.internal.method.convolution.atoms;

import java.util.List;
import org.aep4j.internal.method.convolution.latent.LatentNodes;

/** The atoms of the total in a window, under one rule for the latent variable. They are listed a part at a time. */
public final class AtomWindow {
    /** The limits on the pairs of one list. Chosen: the most take about a second and 60 MB. */
    private static final int LEAST_PAIRS = 1 << 12;

    private static final int MOST_PAIRS = 1 << 20;

    final AtomicPart part;
    final AtomHalves halves;
    final LatentNodes nodes;
    final List<double[]> nullRules;
    final long mostPairs;
    private final PositionRange range;

    /**
     * Prepares the atoms from low to high.
     *
     * @param nodes with the rule's weights
     * @param shares by node, how much it matters to the window
     * @param nullRules other weights of the nodes, which estimate the rule's error
     * @param pairsPerNode what a list may cost. Beyond that, its lightest atoms are pruned
     */
    public AtomWindow(
            AtomicPart part,
            double low,
            double high,
            LatentNodes nodes,
            double[] shares,
            List<double[]> nullRules,
            long pairsPerNode) {
        this.part = part;
        this.nodes = nodes;
        this.nullRules = nullRules;
        this.range = part.range(low, high);
        this.mostPairs = Math.min(Math.max(pairsPerNode, LEAST_PAIRS), MOST_PAIRS / LatentTiles.lanes(nodes));
        this.halves = new AtomHalves(part, range, LatentTiles.representatives(nodes, shares), mostPairs);
    }

    /**
     * Into how many parts the window should be cut, so that each can be listed whole if the atoms are spread evenly.
     */
    public double partsNeeded() {
        return halves.pairsIn(range) / (double) mostPairs;
    }

    public long bytes() {
        return (24L + 8L * LatentTiles.lanes(nodes)) * (halves.plan.pairs() + mostPairs / 4);
    }

    /** The atoms of a part of the window. */
    public LocalAtoms between(double low, double high) {
        return new LocalAtoms(this, halves.whole(part.range(low, high), mostPairs));
    }
}
