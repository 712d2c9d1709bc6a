package org.aep4j.internal.method.cubes.bounds;

import java.util.Arrays;
import org.aep4j.internal.execution.WorkspacePool;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.result.ProbabilityBounds;
import org.aep4j.internal.model.joint.JointDistribution;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Bounds on a sum of independent risks from one lattice. Rounding every risk up to it gives the lower bound, and
 * rounding down the upper one. Each is carried through the risks as the cdf of the partial sum, at those points that can
 * still matter.
 */
final class SumLattice {
    /** Multiplications for the price of one evaluation. */
    private static final int BOXES_PER_EVALUATION = 64;

    private static final int BLOCK = 1024;

    /** The width has this many bits, so that its multiples are exact. */
    private static final int WIDTH_BITS = 5;

    private final JointDistribution joint;
    private final boolean absoluteRounding;
    private final double width;
    private final long[] firstIndexes;
    private final long[] cells;
    /** The running sums of the cells. */
    private final long[] cellsUpTo;

    /** The threshold's index, counted from the sum of the first ones. */
    private final long reach;

    /** The same, unless the sum cannot get that far. */
    private final long target;

    /** Each risk is followed from its low to its high. Beyond them, it is taken to do the worst. */
    SumLattice(JointDistribution joint, double[] lows, double[] highs, double roughWidth, double threshold) {
        this.joint = joint;
        this.absoluteRounding = joint.kernelAtValues().hasAbsoluteRounding();
        double size = Arrays.stream(lows).map(Math::abs).sum()
                + Math.abs(
                        Math.min(threshold, Arrays.stream(highs).map(Math::abs).sum()));
        double wanted = Math.max(Math.max(roughWidth, size * 0x1p-44), 1e-290);
        double unit = Math.scalb(1.0, Math.getExponent(wanted) - WIDTH_BITS + 1);
        this.width = Math.floor(wanted / unit) * unit;
        this.firstIndexes = Arrays.stream(lows).mapToLong(this::indexAtMost).toArray();
        this.reach = indexAtMost(threshold) - Arrays.stream(firstIndexes).sum();
        this.cells = new long[lows.length];
        Arrays.setAll(cells, risk -> Math.max(Math.min(-indexAtMost(-highs[risk]) - firstIndexes[risk], reach), 0));
        this.cellsUpTo = cells.clone();
        for (int risk = 1; risk < cells.length; risk++) {
            cellsUpTo[risk] += cellsUpTo[risk - 1];
        }
        this.target = Math.min(reach, Arrays.stream(cells).sum());
    }

    private long indexAtMost(double x) {
        double index = Math.floor(Math.min(Math.max(x / width, -0x1p47), 0x1p47));
        return (long) (index * width > x ? index - 1 : index);
    }

    double width() {
        return width;
    }

    /** The longest array that is needed. */
    long points() {
        return Math.max(target, 0) + 1;
    }

    /** The least index of the sum up to this risk that the later risks can bring to the target. */
    private long firstNeeded(int risk) {
        return Math.max(target - (cellsUpTo[cells.length - 1] - cellsUpTo[risk]), 0);
    }

    /** From this index on, the cdf of the sum up to this risk is flat or not needed. */
    private long lastNeeded(int risk) {
        return Math.min(target, cellsUpTo[risk]);
    }

    double cost() {
        double cost = 0;
        for (int risk = 0; risk < cells.length; risk++) {
            double outputs = risk == 0 ? 0 : Math.max(lastNeeded(risk) - firstNeeded(risk), 0) + 1;
            cost += 2 * Math.ceil((cells[risk] + 1.0) * (1 + outputs / BOXES_PER_EVALUATION));
        }
        return cost;
    }

    /** Unknown if a limit stopped it. */
    ProbabilityBounds bounds(WorkBudget allowance) {
        allowance.startPass(cost());
        if (cost() > (double) allowance.left()) {
            return ProbabilityBounds.UNKNOWN;
        }
        return Checkpoint.attempt(() -> carryBoth(allowance), () -> ProbabilityBounds.UNKNOWN);
    }

    private ProbabilityBounds carryBoth(WorkBudget allowance) {
        Carried lower = carry(true, allowance);
        Carried upper = carry(false, allowance);
        if (Double.isNaN(lower.cdf + upper.cdf) || allowance.finishPass().isEmpty()) {
            return ProbabilityBounds.UNKNOWN;
        }
        return ProbabilityBounds.of(
                lower.cdf - lower.rounding(),
                (lower.cdf + upper.cdf) / 2,
                upper.cdf + upper.dropped + upper.rounding());
    }

    /** One bound. Its cdf is NaN if time ran out. */
    private final class Carried {
        double cdf;

        /** The mass below the lattice, which only the upper bound counts as inside. */
        double dropped;

        /** The most that the errors of the marginal cdfs can add up to. */
        double marginalError;

        /** Each step is a sum of products that are not negative. */
        double rounding() {
            return marginalError
                    + (double) (Arrays.stream(cells).sum() + 4L * cells.length) * Math.ulp(1.0) * (cdf + dropped);
        }
    }

    private Carried carry(boolean up, WorkBudget allowance) {
        Carried carried = new Carried();
        double[] cdf = new double[(int) points()];
        for (int risk = 0; risk < cells.length && !allowance.isExhausted(); risk++) {
            double[] masses = masses(risk, up, carried);
            allowance.count(masses.length);
            if (risk == 0) {
                for (int j = 0; j < cdf.length; j++) {
                    cdf[j] = (j > 0 ? cdf[j - 1] : 0) + (j < masses.length ? masses[j] : 0);
                }
            } else {
                cdf = convolve(cdf, masses, risk, allowance);
            }
        }
        carried.cdf = allowance.isExhausted() ? Double.NaN : target < 0 ? 0 : cdf[(int) target];
        return carried;
    }

    /**
     * The mass that is rounded to each point. Up, point i takes (x_(i−1), x_i], and the rest above is lost. Down, it
     * takes [x_i, x_(i+1)), and the last point takes all above.
     */
    private double[] masses(int risk, boolean up, Carried carried) {
        int count = (int) cells[risk] + 1;
        double[] edges = new double[count + 1];
        TileMath math = TileMath.scalar(BLOCK);
        double[] tile = math.newArray();
        for (int first = 0; first < count; first += BLOCK) {
            int size = Math.min(BLOCK, count - first);
            for (int i = 0; i < size; i++) {
                double x = (double) (firstIndexes[risk] + first + i) * width;
                tile[i] = up ? x : Math.nextDown(x);
            }
            joint.marginalCdf(math, risk, tile, size);
            System.arraycopy(tile, 0, edges, up ? first + 1 : first, size);
        }
        if (!up) {
            // Above a lattice that the threshold cut short, a risk is outside whatever the others do.
            tile[0] = cells[risk] < reach
                    ? Double.POSITIVE_INFINITY
                    : Math.nextDown((double) (firstIndexes[risk] + count) * width);
            joint.marginalCdf(math, risk, tile, 1);
            edges[count] = tile[0];
            carried.dropped += FoldedProbability.probability(edges[0]);
        }
        double[] masses = new double[count];
        Arrays.setAll(masses, i -> Math.max(FoldedProbability.difference(edges[i], edges[i + 1]), 0));
        // The bound is monotone in each risk, so errors in its cdf count once, and not once for each point.
        double largest = Arrays.stream(edges).map(Math::abs).max().orElseThrow();
        carried.marginalError += 2 * largest * MassSum.relativeError(largest)
                + Math.abs(Arrays.stream(masses).sum() - FoldedProbability.difference(edges[0], edges[count]))
                + (absoluteRounding ? Math.ulp(1.0) : 0);
        return masses;
    }

    private double[] convolve(double[] cdf, double[] masses, int risk, WorkBudget allowance) {
        double[] next = new double[cdf.length];
        int first = (int) Math.min(firstNeeded(risk), Math.max(lastNeeded(risk), 0));
        int last = (int) Math.max(lastNeeded(risk), 0);
        WorkspacePool<double[][]> workspaces =
                new WorkspacePool<>(allowance.scheduler.threads(), () -> new double[2][BLOCK]);
        allowance.scheduler.run(last - first + 1, BLOCK, workspaces, (buffers, offset, count) -> {
            block(cdf, masses, first + (int) offset, (int) count, buffers[0], buffers[1]);
            System.arraycopy(buffers[0], 0, next, first + (int) offset, (int) count);
            allowance.count(count * masses.length / BOXES_PER_EVALUATION);
            return !allowance.isExhausted();
        });
        Arrays.fill(next, last, next.length, next[last]);
        return next;
    }

    /** C2 vectorises a loop only where its arrays share an index, so each shifted stretch is copied first. */
    private static void block(double[] cdf, double[] masses, int first, int count, double[] sums, double[] shifted) {
        Arrays.fill(sums, 0, count, 0);
        for (int i = 0; i < masses.length && i < first + count; i++) {
            if (i % BLOCK == 0) {
                Checkpoint.poll();
            }
            int skipped = Math.max(i - first, 0);
            Arrays.fill(shifted, 0, skipped, 0);
            System.arraycopy(cdf, first + skipped - i, shifted, skipped, count - skipped);
            addScaled(masses[i], shifted, sums, count);
        }
    }

    private static void addScaled(double factor, double[] values, double[] sums, int count) {
        for (int j = 0; j < count; j++) {
            sums[j] += factor * values[j];
        }
    }
}
