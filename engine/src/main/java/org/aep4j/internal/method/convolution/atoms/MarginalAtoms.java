package org.aep4j.internal.method.convolution.atoms;

import java.util.Arrays;
import org.aep4j.internal.method.convolution.latent.ConditionalLaw;
import org.aep4j.internal.method.convolution.latent.LatentNodes;
import org.aep4j.internal.model.marginal.AtomSet;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.jspecify.annotations.Nullable;

/** The listed atoms of one marginal, with their masses given the latent variable. Immutable. */
final class MarginalAtoms {
    /** The most that are listed. Chosen; the others count as pruned. */
    private static final int MOST = 1 << 20;

    /** In rising order. */
    final double[] values;

    /** From the least atom to the greatest, listed or not. */
    final PositionRange extent;

    final TileMarginal marginal;
    private final boolean whole;

    /** Just below each atom and at it. Null where the masses themselves serve. */
    private final @Nullable PointCdfs cdfs;

    /** Null under dependence. */
    private final double @Nullable [] masses;

    MarginalAtoms(TileMarginal marginal, ConditionalLaw law, int risk) {
        AtomSet atoms = marginal.atomSet();
        this.marginal = marginal;
        this.values = marginal.census().listed(MOST).toArray();
        this.whole = !marginal.census().isMany() || marginal.census().hasAtMost(values.length);
        this.extent = new PositionRange(atoms.next(Double.NEGATIVE_INFINITY), atoms.previous(Double.POSITIVE_INFINITY));
        this.masses =
                law.dimension() == 0 ? Arrays.stream(values).map(atoms::massAt).toArray() : null;
        double[] edges = new double[masses != null && whole ? 0 : 2 * values.length];
        Arrays.setAll(edges, i -> i % 2 == 0 ? Math.nextDown(values[i / 2]) : values[i / 2]);
        this.cdfs = edges.length == 0 ? null : new PointCdfs(marginal, new PointCdfs.Source(law, risk, false), edges);
    }

    private MarginalAtoms(TileMarginal marginal, double[] values) {
        this.marginal = marginal;
        this.values = values;
        this.whole = true;
        this.extent =
                values.length == 0 ? PositionRange.EMPTY : new PositionRange(values[0], values[values.length - 1]);
        this.masses = Arrays.stream(values).map(x -> 1.0 / values.length).toArray();
        this.cdfs = null;
    }

    /** A marginal's breakpoints, as if they were equally likely atoms. */
    static MarginalAtoms breakpoints(TileMarginal marginal) {
        return new MarginalAtoms(
                marginal,
                marginal.breakpoints(MOST).map(x -> x + 0.0).sorted().distinct().toArray());
    }

    AtomScale.Amounts amounts(double weight) {
        return new AtomScale.Amounts(weight, values, marginal.cancelledInAtoms());
    }

    /** The atoms times a weight, as a step. */
    AtomStep step(double weight, AtomScale scale) {
        double[] positions = new double[values.length];
        Arrays.setAll(positions, row -> scale.position(weight * values[atomOf(row, weight)]));
        return new AtomStep(positions) {
            @Override
            double[] masses(double[][] earlier, LatentNodes nodes) {
                double[] block = newBlock(nodes.count());
                fill(block, weight, nodes);
                return block;
            }
        };
    }

    private int atomOf(int row, double weight) {
        return weight > 0 ? row : values.length - 1 - row;
    }

    private void fill(double[] block, double weight, LatentNodes nodes) {
        int lanes = nodes.count();
        double[] cdf = cdfs == null ? new double[0] : cdfs.at(nodes);
        for (int row = 0; row < values.length; row++) {
            int atom = atomOf(row, weight);
            for (int lane = 0, at = 2 * atom * lanes; lane < lanes; lane++, at++) {
                block[row * lanes + lane] = masses != null
                        ? masses[atom]
                        : Math.max(FoldedProbability.difference(cdf[at], cdf[at + lanes]), 0);
            }
        }
        for (int lane = 0; lane < lanes && !whole; lane++) {
            // Any mass between the listed atoms may be in others.
            double pruned = 0;
            double after = FoldedProbability.ZERO;
            for (int at = lane; at < cdf.length; at += 2 * lanes) {
                pruned += Math.max(FoldedProbability.difference(after, cdf[at]), 0);
                after = cdf[at + lanes];
            }
            block[values.length * lanes + lane] = pruned + FoldedProbability.complement(after);
        }
    }
}
