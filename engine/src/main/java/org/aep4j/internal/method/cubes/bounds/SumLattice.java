package org.aep4j.internal.method.cubes.bounds;

import java.util.Arrays;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.result.ProbabilityBounds;
import org.aep4j.internal.model.joint.JointDistribution;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Bounds on P[X_1 + … + X_d ≤ s] for independent risks, by discretisation on one lattice. Rounding every risk up to the
 * lattice gives the lower bound, and rounding down the upper one. For each, the cdf of the partial sum is convolved
 * with one risk after another, at those points that can still affect the result.
 *
 * <p>A risk's lattice indexes count from its lower truncation point, and a sum's from the sum of those points.
 */
final class SumLattice {

    /** The points in one call of a marginal's cdf. Chosen, not fitted; affects only the cost. */
    private static final int BLOCK = 1024;

    /**
     * The significant bits of the spacing. With an index of up to 48 bits, every lattice point is then an exact double.
     */
    private static final int SPACING_BITS = 5;

    /** The cap on the absolute value of an index. It follows from {@link #SPACING_BITS}. */
    private static final double LARGEST_INDEX = 0x1p47;

    /**
     * The least spacing over the magnitude of the coordinates, which keeps their indexes well below
     * {@link #LARGEST_INDEX}. It limits only how small the gap can be.
     */
    private static final double SMALLEST_RELATIVE_SPACING = 0x1p-44;

    /** The least spacing of all, which keeps lattice points clear of the subnormal doubles. */
    private static final double SMALLEST_SPACING = 1e-290;

    /**
     * The roundings allowed for each risk beyond one for each cell, as in its masses and their products. The guarantee
     * rests on it.
     */
    private static final long ROUNDINGS_PER_RISK = 4;

    private final JointDistribution joint;
    private final boolean absoluteRounding;
    private final double spacing;

    /** By risk, its first lattice point over the spacing. */
    private final long[] firstIndexes;

    /** By risk, the number of lattice intervals that it covers. */
    private final long[] cells;

    /** The cumulative sums of {@link #cells}. */
    private final long[] cellsUpTo;

    /** The index of the last point of the sum's lattice that is at most the threshold. */
    private final long thresholdIndex;

    /** The index at which the cdf is needed: that of the threshold, or the sum's largest if that is less. */
    private final long targetIndex;

    /**
     * Lays out the lattice. Each risk is truncated to [low, high], and the mass beyond is counted so as to widen the
     * bounds.
     *
     * @param roughSpacing the spacing before it is raised to the least allowed, and rounded down to a few bits
     */
    SumLattice(JointDistribution joint, double[] lows, double[] highs, double roughSpacing, double threshold) {
        this.joint = joint;
        this.absoluteRounding = joint.kernelAtValues().hasAbsoluteRounding();
        double size = Arrays.stream(lows).map(Math::abs).sum()
                + Math.abs(
                        Math.min(threshold, Arrays.stream(highs).map(Math::abs).sum()));
        double wanted = Math.max(Math.max(roughSpacing, size * SMALLEST_RELATIVE_SPACING), SMALLEST_SPACING);
        double unit = Math.scalb(1.0, Math.getExponent(wanted) - SPACING_BITS + 1);
        this.spacing = Math.floor(wanted / unit) * unit;
        this.firstIndexes = Arrays.stream(lows).mapToLong(this::indexAtMost).toArray();
        this.thresholdIndex =
                indexAtMost(threshold) - Arrays.stream(firstIndexes).sum();
        this.cells = new long[lows.length];
        Arrays.setAll(
                cells, risk -> Math.max(Math.min(-indexAtMost(-highs[risk]) - firstIndexes[risk], thresholdIndex), 0));
        this.cellsUpTo = cells.clone();
        for (int risk = 1; risk < cells.length; risk++) {
            cellsUpTo[risk] += cellsUpTo[risk - 1];
        }
        this.targetIndex = Math.min(thresholdIndex, Arrays.stream(cells).sum());
    }

    private long indexAtMost(double x) {
        double index = Math.floor(Math.min(Math.max(x / spacing, -LARGEST_INDEX), LARGEST_INDEX));
        return (long) (index * spacing > x ? index - 1 : index);
    }

    double spacing() {
        return spacing;
    }

    /** The length of the array for the sum's cdf. */
    long points() {
        return Math.max(targetIndex, 0) + 1;
    }

    /** The least index of the partial sum up to this risk from which the later risks can reach the target. */
    private long firstNeeded(int risk) {
        return Math.max(targetIndex - (cellsUpTo[cells.length - 1] - cellsUpTo[risk]), 0);
    }

    /** The index beyond which the cdf of the partial sum up to this risk is constant or not needed. */
    private long lastNeeded(int risk) {
        return Math.min(targetIndex, cellsUpTo[risk]);
    }

    /** The evaluations that both bounds need. */
    double cost() {
        double cost = 0;
        for (int risk = 0; risk < cells.length; risk++) {
            double outputs = risk == 0 ? 0 : Math.max(lastNeeded(risk) - firstNeeded(risk), 0) + 1;
            cost += 2 * Math.ceil((cells[risk] + 1.0) * (1 + outputs / CdfConvolution.PRODUCTS_PER_EVALUATION));
        }
        return cost;
    }

    /** The bounds, as one pass. They are [0, 1] if a limit stopped it. */
    ProbabilityBounds bounds(WorkBudget budget) {
        budget.startPass(cost());
        if (cost() > (double) budget.left()) {
            return ProbabilityBounds.UNKNOWN;
        }
        return Checkpoint.attempt(() -> computeBounds(budget), () -> ProbabilityBounds.UNKNOWN);
    }

    private ProbabilityBounds computeBounds(WorkBudget budget) {
        RoundedSum lower = roundedSum(true, budget);
        RoundedSum upper = roundedSum(false, budget);
        if (Double.isNaN(lower.cdf + upper.cdf) || budget.finishPass().isEmpty()) {
            return ProbabilityBounds.UNKNOWN;
        }
        return ProbabilityBounds.of(
                lower.cdf - lower.errorBound(),
                (lower.cdf + upper.cdf) / 2,
                upper.cdf + upper.massBelow + upper.errorBound());
    }

    /** The cdf at the threshold of the sum with all risks rounded one way, and what is needed to make it a bound. */
    private final class RoundedSum {
        /** The cdf, or NaN if a limit stopped the work. */
        double cdf;

        /** The risks' total mass below the lattice. The upper bound counts it as inside. */
        double massBelow;

        /** A bound on the effect of the errors in the marginal cdfs. */
        double marginalError;

        /**
         * A bound on the whole error. Each convolution sums products that are not negative, so its relative error is at
         * most an ulp of 1 for each term.
         */
        double errorBound() {
            return marginalError
                    + (double) (Arrays.stream(cells).sum() + ROUNDINGS_PER_RISK * cells.length)
                            * Math.ulp(1.0)
                            * (cdf + massBelow);
        }
    }

    private RoundedSum roundedSum(boolean roundUp, WorkBudget budget) {
        RoundedSum sum = new RoundedSum();
        double[] cdf = new double[(int) points()];
        for (int risk = 0; risk < cells.length && !budget.isExhausted(); risk++) {
            double[] masses = masses(risk, roundUp, sum);
            budget.count(masses.length);
            if (risk == 0) {
                for (int j = 0; j < cdf.length; j++) {
                    cdf[j] = (j > 0 ? cdf[j - 1] : 0) + (j < masses.length ? masses[j] : 0);
                }
            } else {
                long last = Math.max(lastNeeded(risk), 0);
                cdf = CdfConvolution.convolve(cdf, masses, (int) Math.min(firstNeeded(risk), last), (int) last, budget);
            }
        }
        sum.cdf = budget.isExhausted() ? Double.NaN : targetIndex < 0 ? 0 : cdf[(int) targetIndex];
        return sum;
    }

    /**
     * One risk's masses at the lattice points x_i. Rounding up, x_i takes (x_(i−1), x_i], the first point takes all
     * below, and the mass above the last is left out. Rounding down, x_i takes [x_i, x_(i+1)), and the last point takes
     * all above. It also adds the risk's errors to {@code sum}.
     */
    private double[] masses(int risk, boolean roundUp, RoundedSum sum) {
        int count = (int) cells[risk] + 1;
        double[] cdfAtEdges = new double[count + 1];
        TileMath math = TileMath.scalar(BLOCK);
        double[] tile = math.newArray();
        for (int first = 0; first < count; first += BLOCK) {
            int size = Math.min(BLOCK, count - first);
            for (int i = 0; i < size; i++) {
                double x = (double) (firstIndexes[risk] + first + i) * spacing;
                tile[i] = roundUp ? x : Math.nextDown(x);
            }
            joint.marginalCdf(math, risk, tile, size);
            System.arraycopy(tile, 0, cdfAtEdges, roundUp ? first + 1 : first, size);
        }
        if (!roundUp) {
            // If the threshold ends this risk's lattice, any larger value puts the sum outside, and is left out.
            tile[0] = cells[risk] < thresholdIndex
                    ? Double.POSITIVE_INFINITY
                    : Math.nextDown((double) (firstIndexes[risk] + count) * spacing);
            joint.marginalCdf(math, risk, tile, 1);
            cdfAtEdges[count] = tile[0];
            sum.massBelow += FoldedProbability.probability(cdfAtEdges[0]);
        }
        double[] masses = new double[count];
        Arrays.setAll(masses, i -> Math.max(FoldedProbability.difference(cdfAtEdges[i], cdfAtEdges[i + 1]), 0));
        // The event is monotone in each risk, so by summation by parts its cdf's error counts once, not at each point.
        double largest = Arrays.stream(cdfAtEdges).map(Math::abs).max().orElseThrow();
        sum.marginalError += 2 * largest * MassSum.relativeError(largest)
                + Math.abs(Arrays.stream(masses).sum() - FoldedProbability.difference(cdfAtEdges[0], cdfAtEdges[count]))
                + (absoluteRounding ? Math.ulp(1.0) : 0);
        return masses;
    }
}
