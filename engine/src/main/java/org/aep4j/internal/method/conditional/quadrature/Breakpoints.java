package org.aep4j.internal.method.conditional.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.method.conditional.PathEvaluator;
import org.aep4j.internal.method.conditional.PathStates;
import org.aep4j.internal.method.conditional.RemainingRiskValues;
import org.aep4j.internal.method.conditional.SequentialConditioning;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.jspecify.annotations.Nullable;

/** Cuts one position's levels into smooth {@link SmoothInterval}s, for a tile of paths. For one thread. */
final class Breakpoints {
    private static final int SURE = 0;
    private static final int LIMIT = 1;

    /** Each of the plan's later scales has three rows from here on: upper quartiles, medians and lower quartiles. */
    private static final int FIRST_SCALE = 2;

    /** A step is sharp if it is this narrow, in the variable of the tanh-sinh rule. */
    private static final double SHARP = 0.15;

    private static final double LN_2 = 0.7;

    /** The value is NaN where only the level is known. */
    private record Cut(double level, double value) implements Comparable<Cut> {
        @Override
        public int compareTo(Cut other) {
            double gap = FoldedProbability.difference(other.level, level);
            return gap == 0 ? Double.compare(value, other.value) : gap < 0 ? -1 : 1;
        }
    }

    private final BreakpointPlan plan;
    private final int firstKink;
    private final PathEvaluator walker;
    private final @Nullable MedianCurveBreakpoints spine;
    /** By cut, then by path. */
    private final double[][] values;

    private final double[][] levels;
    private final List<Cut> inner = new ArrayList<>();

    Breakpoints(SequentialConditioning conditioning, BreakpointPlan plan, PathEvaluator walker) {
        this.plan = plan;
        this.walker = walker;
        this.spine = plan.hasSpine ? new MedianCurveBreakpoints(conditioning, plan.position, walker) : null;
        this.firstKink = FIRST_SCALE + 3 * plan.laterScales.size();
        int cuts = firstKink + plan.marks.length + plan.corners.size() + plan.kinks.length;
        int width = plan.position == 0 ? Kernels.LANES : PathEvaluator.TILE;
        this.values = new double[cuts][width];
        this.levels = new double[cuts][width];
    }

    void locate(PathStates paths, int count) {
        findLimit(plan.highest, SURE, paths, count);
        findLimit(plan.lowest, LIMIT, paths, count);
        int cut = FIRST_SCALE;
        for (ComponentBreakpoints scale : plan.laterScales) {
            findLimit(scale.upperQuartiles(), cut++, paths, count);
            findLimit(scale.medians(), cut++, paths, count);
            findLimit(scale.lowerQuartiles(), cut++, paths, count);
        }
        for (RemainingRiskValues corner : plan.corners) {
            findLimit(corner, cut++, paths, count);
        }
        for (double mark : plan.marks) {
            Arrays.fill(values[cut], 0, count, mark);
            findLevels(cut++, paths, count);
        }
        for (int kink : plan.kinks) {
            walker.kink(plan.position, kink, paths, values[cut], count);
            findLevels(cut++, paths, count);
        }
    }

    private void findLimit(RemainingRiskValues rest, int cut, PathStates paths, int count) {
        walker.limit(rest, paths, values[cut], levels[cut], count);
    }

    private void findLevels(int cut, PathStates paths, int count) {
        System.arraycopy(values[cut], 0, levels[cut], 0, count);
        walker.cdf(plan.position, paths, levels[cut], count);
    }

    /** The probability that needs no integral: that of being surely inside, or surely outside. */
    double settled(int path, boolean outside) {
        return outside
                ? FoldedProbability.complement(levels[LIMIT][path])
                : FoldedProbability.probability(levels[SURE][path]);
    }

    /** Appends the pieces between the two, in rising order. */
    void addPieces(PathStates paths, int path, List<SmoothInterval> pieces) {
        Cut start = new Cut(levels[SURE][path], Math.max(values[SURE][path], plan.floor));
        Cut end = new Cut(levels[LIMIT][path], values[LIMIT][path]);
        if (FoldedProbability.difference(start.level, end.level) <= 0) {
            return;
        }
        inner.clear();
        for (int cut = firstKink; cut < values.length; cut++) {
            addIfBetween(start, values[cut][path], levels[cut][path], end);
        }
        if (spine != null) {
            spine.find(
                    paths,
                    path,
                    piece(path, start, start.value, end, end.value),
                    level -> inner.add(new Cut(level, Double.NaN)));
        }
        if (spine == null || plan.laterScales.size() > 1) {
            for (int row = FIRST_SCALE; row < firstKink; row += 3) {
                cutIfSharp(row, path, start, end);
            }
        }
        inner.sort(null);
        inner.add(end);
        double floor = start.value;
        for (int i = 0; i < inner.size(); i++) {
            Cut next = inner.get(i);
            if (FoldedProbability.difference(start.level, next.level) > 0) {
                pieces.add(piece(path, start, floor, next, ceiling(i)));
                start = next;
            }
            floor = next.value > floor ? next.value : floor;
        }
    }

    private void addIfBetween(Cut start, double value, double level, Cut end) {
        if (value > start.value && value < end.value) {
            inner.add(new Cut(FoldedProbability.difference(level, end.level) < 0 ? end.level : level, value));
        }
    }

    private double ceiling(int cut) {
        return Double.isNaN(inner.get(cut).value) ? ceiling(cut + 1) : inner.get(cut).value;
    }

    private static SmoothInterval piece(int path, Cut from, double floor, Cut to, double ceiling) {
        return new SmoothInterval(
                path,
                FoldedProbability.probability(from.level),
                FoldedProbability.difference(from.level, to.level),
                FoldedProbability.complement(to.level),
                Math.min(Math.nextUp(floor), ceiling),
                ceiling);
    }

    /** Cuts at the middle of a later scale's step, if that is narrow beside the piece that holds it. */
    private void cutIfSharp(int row, int path, Cut start, Cut end) {
        double middle = levels[row + 1][path];
        double from = start.level;
        double to = end.level;
        for (Cut cut : inner) {
            if (FoldedProbability.difference(cut.level, middle) >= 0) {
                from = FoldedProbability.difference(from, cut.level) > 0 ? cut.level : from;
            } else {
                to = FoldedProbability.difference(cut.level, to) > 0 ? cut.level : to;
            }
        }
        double before = odds(from, levels[row][path], to);
        double after = odds(from, levels[row + 2][path], to);
        // A unit of the tanh-sinh variable spans about π + |logit| logits.
        double logits = Math.PI + LN_2 * Math.abs(Math.getExponent(before));
        if (before > 0 && after > 0 && after < before * (1 + SHARP * logits)) {
            addIfBetween(start, values[row + 1][path], middle, end);
        }
    }

    private static double odds(double start, double level, double end) {
        return FoldedProbability.difference(start, level) / FoldedProbability.difference(level, end);
    }
}
