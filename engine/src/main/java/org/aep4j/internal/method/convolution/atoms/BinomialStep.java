package org.aep4j.internal.method.convolution.atoms;

import java.util.stream.IntStream;
import org.aep4j.internal.method.convolution.latent.LatentNodes;

/** The atoms of the sum of independent copies of a step with two atoms. */
final class BinomialStep extends AtomStep {
    private final int base;
    private final int copies;

    /** How many copies are at the greater atom in the first row. */
    private final int least;

    private BinomialStep(double[] positions, int base, int copies, int least) {
        super(positions);
        this.base = base;
        this.copies = copies;
        this.least = least;
    }

    /** Those in a range, for the step with this index and these two positions. */
    static BinomialStep of(int base, double[] two, int copies, PositionRange range) {
        int[] counts = IntStream.rangeClosed(0, copies)
                .filter(k -> range.contains((copies - k) * two[0] + k * two[1]))
                .toArray();
        double[] positions = IntStream.of(counts)
                .mapToDouble(k -> (copies - k) * two[0] + k * two[1] + 0.0)
                .toArray();
        return new BinomialStep(positions, base, copies, counts.length == 0 ? 0 : counts[0]);
    }

    @Override
    double[] masses(double[][] earlier, LatentNodes nodes) {
        int lanes = nodes.count();
        double[] two = earlier[base];
        double[] block = newBlock(lanes);
        for (int lane = 0; lane < lanes; lane++) {
            double total = two[lane] + two[lanes + lane];
            if (total > 0) {
                double factor = StrictMath.pow(total, copies) / fill(two[lane], two[lanes + lane], block, lanes, lane);
                for (int row = 0; row < size(); row++) {
                    block[row * lanes + lane] *= factor;
                }
            }
            block[size() * lanes + lane] = Math.min(copies * pruned(two, lanes, lane), 1);
        }
        return block;
    }

    /** Writes the masses relative to that of the mode, from which they recur outward, and returns the sum of all. */
    private double fill(double lesser, double greater, double[] block, int lanes, int lane) {
        int mode = (int) Math.min((copies + 1.0) * (greater / (lesser + greater)), copies);
        double sum = 0;
        double mass = 1;
        for (int k = mode; k <= copies && mass >= Double.MIN_NORMAL; k++) {
            sum += store(k, mass, block, lanes, lane);
            mass *= (copies - k) * greater / ((k + 1) * lesser);
        }
        mass = 1;
        for (int k = mode - 1; k >= 0 && mass >= Double.MIN_NORMAL; k--) {
            mass *= (k + 1) * lesser / ((copies - k) * greater);
            sum += store(k, mass, block, lanes, lane);
        }
        return sum;
    }

    private double store(int k, double mass, double[] block, int lanes, int lane) {
        if (k >= least && k - least < size()) {
            block[(k - least) * lanes + lane] = mass;
        }
        return mass;
    }
}
