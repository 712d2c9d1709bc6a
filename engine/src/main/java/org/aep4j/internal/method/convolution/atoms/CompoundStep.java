package org.aep4j.internal.method.convolution.atoms;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.aep4j.internal.method.convolution.latent.LatentNodes;

/** The atoms of a compound: a mixture, by the masses of its count, of sums of claims that no latent node affects. */
final class CompoundStep extends AtomStep {
    private final int frequency;

    /** For each sum of claims, the count's row and the sum's mass. The sums of an atom follow one another. */
    private final int[] countRows;

    private final double[] shares;
    private final int[] starts;

    /** By the count's row, the pruned mass of that many claims. */
    private final double[] prunedShares;

    private CompoundStep(
            int frequency, MergedPositions merged, IntArrayList rows, DoubleArrayList masses, double[] prunedShares) {
        super(merged.positions());
        this.frequency = frequency;
        this.countRows = merged.sorted(rows);
        this.shares =
                Arrays.stream(merged.order()).mapToDouble(masses::getDouble).toArray();
        this.starts = merged.starts();
        this.prunedShares = prunedShares;
    }

    /**
     * Those in a range.
     *
     * @param frequency the index of the count's step, which has these counts
     * @param claimExtent from the least atom of a claim to the greatest
     * @param mostPairs of all the convolutions. The smaller counts are served first
     */
    static CompoundStep of(
            int frequency,
            double[] counts,
            AtomStep claim,
            PositionRange claimExtent,
            PositionRange range,
            AtomScale scale,
            long mostPairs) {
        AtomPlan claims = new AtomPlan(scale, AtomPlan.ONE_NODE);
        int one = claims.add(claim);
        int sum = claims.add(AtomStep.certain(0));
        DoubleArrayList positions = new DoubleArrayList();
        DoubleArrayList masses = new DoubleArrayList();
        IntArrayList rows = new IntArrayList();
        double[] pruned = new double[counts.length];
        for (int row = 0; row < counts.length; row++) {
            long more = (long) (counts[row] - (row == 0 ? 0 : counts[row - 1]));
            if (more > 0 && AtomStep.total(claims.pilotMasses(sum), 1, 0) > 0) {
                PositionRange later = claimExtent.times(counts[counts.length - 1] - counts[row]);
                PositionRange needed = range.before(later.hull(PositionRange.ZERO));
                long most = (mostPairs - claims.pairs()) / 2;
                int added = claims.addCopies(one, claimExtent, more, PositionRange.ALL, most);
                sum = claims.addSum(sum, added, needed, most);
            }
            double[] own = claims.step(sum).positions;
            double[] block = claims.pilotMasses(sum);
            for (int i = 0; i < own.length; i++) {
                if (block[i] > 0 && range.contains(own[i])) {
                    positions.add(own[i]);
                    masses.add(block[i]);
                    rows.add(row);
                }
            }
            pruned[row] = AtomStep.pruned(block, 1, 0);
        }
        return new CompoundStep(frequency, MergedPositions.of(positions.toDoubleArray(), scale), rows, masses, pruned);
    }

    @Override
    double[] masses(double[][] earlier, LatentNodes nodes) {
        int lanes = nodes.count();
        double[] counts = earlier[frequency];
        double[] block = newBlock(lanes);
        for (int row = 0; row < size(); row++) {
            for (int sum = starts[row]; sum < starts[row + 1]; sum++) {
                addScaled(shares[sum], counts, countRows[sum], block, row, lanes);
            }
        }
        for (int row = 0; row < prunedShares.length; row++) {
            addScaled(prunedShares[row], counts, row, block, size(), lanes);
        }
        addScaled(1, counts, prunedShares.length, block, size(), lanes);
        return block;
    }

    private static void addScaled(double factor, double[] from, int fromRow, double[] to, int toRow, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            to[toRow * lanes + lane] += factor * from[fromRow * lanes + lane];
        }
    }
}
