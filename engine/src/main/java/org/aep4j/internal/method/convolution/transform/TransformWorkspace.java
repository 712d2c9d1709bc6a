package org.aep4j.internal.method.convolution.transform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.method.convolution.latent.ConditionalLaw;
import org.aep4j.internal.method.convolution.latent.LatentNodes;
import org.aep4j.internal.numerics.kernel.BlockKernels;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.KernelSource;
import org.aep4j.internal.numerics.kernel.TileMath;

/** One thread's buffers for transforms. They grow to the largest tile that they have served. */
public final class TransformWorkspace {
    /** What a buffer holds. No two that are in use at one time are of the same kind. */
    enum Buffer {
        CDFS,
        MASSES,
        TOTALS,
        GRID,
        PERIOD,
        SLOPE_PERIOD,
        SUMS,
        PARTIAL_SUMS,
        EXPONENTS,
        ROW_FACTORS,
        LANE_FACTORS,
        ROW_RE,
        ROW_IM,
        FFT
    }

    /** A sum of positive terms that underflows is taken as this, so that its logarithm is an upper bound. */
    private static final double LEAST_SUM = 1e-300;

    /** The values in one call of the elementwise kernels. Chosen: they then stay in the first-level cache. */
    private static final int CAPACITY = 2048;

    private final TileMath math;
    private final double[] tile;
    private final double[][] buffers = new double[Buffer.values().length][0];
    private final List<Transform> transforms = new ArrayList<>();

    public TransformWorkspace(KernelSource source) {
        this.math = new TileMath(source.onDemand(), CAPACITY);
        this.tile = math.newArray();
    }

    public TileMath math() {
        return math;
    }

    public BlockKernels kernels() {
        return math().kernels().blocks();
    }

    /** With stale contents. */
    @SuppressWarnings("EnumOrdinal") // The order of the kinds does not matter, and an array is the quickest map.
    double[] buffer(Buffer kind, int length) {
        buffers[kind.ordinal()] = Transform.atLeast(buffers[kind.ordinal()], length);
        return buffers[kind.ordinal()];
    }

    double[] filled(Buffer kind, int length, double value) {
        double[] buffer = buffer(kind, length);
        Arrays.fill(buffer, 0, length, value);
        return buffer;
    }

    /** The transform of a term at depth 0, and of the claims inside so many compounds at any other. */
    Transform transform(int depth, Tile wanted) {
        while (transforms.size() <= depth) {
            transforms.add(new Transform());
        }
        return transforms.get(depth).sizedFor(wanted);
    }

    /** The block whose row r is the conditional probability between scores {@code from[r]} and r + 1. */
    double[] conditionalMasses(ConditionalLaw law, int risk, double[] scores, int[] from, LatentNodes nodes) {
        int lanes = nodes.count();
        double[] cdfs = buffer(Buffer.CDFS, (from.length + 1) * lanes);
        for (int first = 0, rows = CAPACITY / lanes; first <= from.length; first += rows) {
            int count = Math.min(rows, from.length + 1 - first);
            law.cdf(math(), risk, scores, first, count, nodes, tile);
            System.arraycopy(tile, 0, cdfs, first * lanes, count * lanes);
        }
        double[] masses = buffer(Buffer.MASSES, from.length * lanes);
        kernels().foldedDifferences(cdfs, from, from.length, masses, lanes);
        return masses;
    }

    /** By lane, the conditional probability between two scores, with its sign. */
    double[] totalMasses(Dependence dependence, double from, double to, LatentNodes nodes) {
        int lanes = nodes.count();
        double[] totals = buffer(Buffer.TOTALS, lanes);
        totals[0] = from;
        totals[1] = to;
        dependence.law().cdf(math, dependence.risk(), totals, 0, 2, nodes, tile);
        for (int lane = 0; lane < lanes; lane++) {
            totals[lane] = FoldedProbability.difference(tile[lane], tile[lanes + lane]);
        }
        return totals;
    }

    /** Replaces any number of values with their exponentials. */
    void exp(double[] x, int count) {
        for (int first = 0; first < count; first += CAPACITY) {
            int length = Math.min(CAPACITY, count - first);
            System.arraycopy(x, first, tile, 0, length);
            math().exp(1, tile, length);
            System.arraycopy(tile, 0, x, first, length);
        }
    }

    /** Sets {@code out} to the logarithms of any number of sums of positive terms. */
    void log(double[] sums, double[] out, int count) {
        for (int first = 0; first < count; first += CAPACITY) {
            int length = Math.min(CAPACITY, count - first);
            System.arraycopy(sums, first, tile, 0, length);
            math.clamp(LEAST_SUM, Double.POSITIVE_INFINITY, tile, length);
            math().log(1, tile, length);
            System.arraycopy(tile, 0, out, first, length);
        }
    }

    /** The reciprocals of the sums of the lanes. */
    double[] reciprocals(double[] sums, int lanes) {
        double[] reciprocals = buffer(Buffer.LANE_FACTORS, lanes);
        for (int lane = 0; lane < lanes; lane++) {
            reciprocals[lane] = 1 / Math.max(sums[lane], LEAST_SUM);
        }
        return reciprocals;
    }
}
