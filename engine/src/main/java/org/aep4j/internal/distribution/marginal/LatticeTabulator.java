package org.aep4j.internal.distribution.marginal;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.law.AggregateDistribution;
import org.aep4j.internal.method.law.CdfSample;
import org.aep4j.internal.model.marginal.ComputedMarginal;
import org.aep4j.internal.model.marginal.Lattice;
import org.aep4j.internal.model.marginal.TabulatedMarginal;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.Tolerance;
import org.apache.commons.numbers.core.Sum;

/**
 * Tabulates a discrete computed marginal from its cdf halfway between the points of its lattice. A rise within the
 * samples' errors is no atom, and goes to a later one. If the points are too many for the method, it takes every k-th,
 * and the rise between those counts as error.
 */
public final class LatticeTabulator {
    /** The thresholds that are asked for together. Chosen; it affects only the memory. */
    private static final int BATCH = 1 << 14;

    /** The relative accuracy of a sample that only looks for the start of a far tail. Chosen; it affects the cost. */
    private static final double SEARCH_ACCURACY = 0.1;

    private final ComputedMarginal marginal;
    private final Lattice lattice;
    private final double step;
    private final AggregateDistribution distribution;
    private final FitLimits limits;
    private final DoubleArrayList values = new DoubleArrayList();
    private final DoubleArrayList masses = new DoubleArrayList();
    private final TailErrors error;

    /** The cdf at the last atom so far. */
    private CdfSample tabulated = new CdfSample(Double.NEGATIVE_INFINITY, 0, 1, 0);

    private LatticeTabulator(
            ComputedMarginal marginal, Lattice lattice, AggregateDistribution distribution, FitLimits limits) {
        this.marginal = marginal;
        this.lattice = lattice;
        this.step = lattice.step().doubleValue();
        this.distribution = distribution;
        this.limits = limits;
        this.error = new TailErrors(limits.leastError());
    }

    /** The marginal's law, from the distribution of its inner model. */
    public static TileMarginal tabulate(
            ComputedMarginal marginal, Lattice lattice, AggregateDistribution distribution, FitLimits limits) {
        return new LatticeTabulator(marginal, lattice, distribution, limits).table();
    }

    private TileMarginal table() {
        long low = bound(false);
        long high = Math.max(bound(true), low);
        long first = innermostOfTail(low, high, false);
        long last = innermostOfTail(high, first, true);
        long stride = (last - first) / limits.latticePoints() + 1;
        // The first sample lies below the first atom.
        long count = (last - first + stride - 1) / stride + 2;
        Tolerance tolerance = new Tolerance(
                limits.target().absolute() / FitLimits.SAMPLE_ERROR_RATIO,
                limits.sampleError(limits.target().relative()));
        CdfSample previous = tabulated;
        for (long start = 0; start < count; start += BATCH) {
            Checkpoint.check();
            long[] indexes = LongStream.range(start, Math.min(start + BATCH, count))
                    .map(k -> k == 0 ? first - 1 : Math.min(first + (k - 1) * stride, last))
                    .toArray();
            List<CdfSample> samples = distribution.probabilities(
                    LongStream.of(indexes).mapToDouble(this::threshold).toArray(), tolerance);
            for (int k = 0; k < indexes.length; k++) {
                CdfSample sample = samples.get(k);
                if (stride > 1) {
                    cover(sample, Math.max(previous.error(), sample.error()));
                }
                add(indexes[k], sample, indexes[k] >= first);
                previous = sample;
            }
        }
        // What is left goes to the last atom.
        error.cover(0, tabulated.survival() + tabulated.error());
        if (values.isEmpty()) {
            values.add(value(first));
            masses.add(0);
        }
        masses.set(masses.size() - 1, masses.topDouble() + tabulated.survival());
        double scaling = Math.abs(Sum.of(masses.toDoubleArray()).getAsDouble() - 1);
        return new TabulatedMarginal(
                marginal,
                values.toDoubleArray(),
                masses.toDoubleArray(),
                error.plusRelative(scaling).asCdfError());
    }

    private double threshold(long index) {
        return (index + 0.5) * step;
    }

    private double value(long index) {
        return Math.min(Math.max(lattice.point(index), marginal.lowerEnd()), marginal.upperEnd()) + 0.0;
    }

    private void add(long index, CdfSample sample, boolean mayBeAtom) {
        if (mayBeAtom && tabulated.riseTo(sample) > tabulated.error() + sample.error()) {
            values.add(value(index));
            masses.add(tabulated.riseTo(sample));
            tabulated = sample;
        }
        cover(sample, sample.error());
    }

    /** Covers the error of the table so far, where the cdf is as a sample has it. */
    private void cover(CdfSample sample, double sampleError) {
        error.cover(tabulated.smallerTail(), Math.abs(tabulated.riseTo(sample)) + sampleError);
    }

    /** A point beyond which a tail is negligible. */
    private long bound(boolean upper) {
        double x = marginal.quantileBound(limits.target().absolute(), upper);
        return Math.round(Math.min(Math.max(x, marginal.lowerEnd()), marginal.upperEnd()) / step);
    }

    /** By bisection, the innermost point beyond which a tail is negligible or lost in its error. */
    private long innermostOfTail(long outer, long inner, boolean upper) {
        Tolerance tolerance = new Tolerance(limits.target().absolute() / FitLimits.SAMPLE_ERROR_RATIO, SEARCH_ACCURACY);
        long negligible = outer;
        long matters = inner + (upper ? -1 : 1);
        while (Math.abs(matters - negligible) > 1) {
            long middle = negligible + (matters - negligible) / 2;
            CdfSample sample = distribution.probability(threshold(upper ? middle : middle - 1), tolerance);
            if (sample.tail(upper) <= Math.max(limits.target().absolute(), Math.min(sample.error(), 0.25))) {
                negligible = middle;
            } else {
                matters = middle;
            }
        }
        return negligible;
    }
}
