package org.aep4j.internal.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.conditional.Cascade;
import org.aep4j.internal.conditional.Paths;
import org.aep4j.internal.conditional.Rest;
import org.aep4j.internal.conditional.Walker;
import org.aep4j.internal.kernel.Folded;
import org.aep4j.internal.kernel.Kernels;
import org.jspecify.annotations.Nullable;

/** Cuts one position's levels into smooth {@link Piece}s, for a tile of paths. For one thread. */
final class Cuts {
    private static final int SURE = 0;
    private static final int LIMIT = 1;
    private static final int UPPER_QUARTILES = 2;
    private static final int MEDIANS = 3;
    private static final int LOWER_QUARTILES = 4;
    private static final int FIRST_KINK = 5;
    /** A step is sharp if it is this narrow, in the variable of the tanh-sinh rule. */
    private static final double SHARP = 0.15;

    /** The value is NaN where only the level is known. */
    private record Cut(double level, double value) implements Comparable<Cut> {
        @Override
        public int compareTo(Cut other) {
            double gap = Folded.difference(other.level, level);
            return gap == 0 ? Double.compare(value, other.value) : gap < 0 ? -1 : 1;
        }
    }

    private final CutPlan plan;
    private final Walker walker;
    private final @Nullable Spine spine;
    /** By cut, then by path. */
    private final double[][] values;

    private final double[][] levels;
    private final List<Cut> inner = new ArrayList<>();

    Cuts(Cascade cascade, CutPlan plan, Walker walker) {
        this.plan = plan;
        this.walker = walker;
        this.spine = plan.hasSpine ? new Spine(cascade, plan.position, walker) : null;
        int cuts = FIRST_KINK + plan.marks.length + plan.corners.size() + plan.kinks.length;
        int width = plan.position == 0 ? Kernels.LANES : Walker.TILE;
        this.values = new double[cuts][width];
        this.levels = new double[cuts][width];
    }

    void locate(Paths paths, int count) {
        walker.limit(plan.highest, paths, values[SURE], levels[SURE], count);
        walker.limit(plan.lowest, paths, values[LIMIT], levels[LIMIT], count);
        int cut = UPPER_QUARTILES;
        for (List<Rest> rests : List.of(plan.quartiles, plan.corners)) {
            for (Rest rest : rests) {
                walker.limit(rest, paths, values[cut], levels[cut], count);
                cut++;
            }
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

    private void findLevels(int cut, Paths paths, int count) {
        System.arraycopy(values[cut], 0, levels[cut], 0, count);
        walker.cdf(plan.position, paths, levels[cut], count);
    }

    /** The probability that needs no integral: that of being surely inside, or surely outside. */
    double settled(int path, boolean outside) {
        return outside ? Folded.complement(levels[LIMIT][path]) : Folded.probability(levels[SURE][path]);
    }

    /** Appends the pieces between the two, in rising order. */
    void addPieces(Paths paths, int path, List<Piece> pieces) {
        Cut start = new Cut(levels[SURE][path], Math.max(values[SURE][path], plan.floor));
        Cut end = new Cut(levels[LIMIT][path], values[LIMIT][path]);
        if (Folded.difference(start.level, end.level) <= 0) {
            return;
        }
        inner.clear();
        for (int cut = FIRST_KINK; cut < values.length; cut++) {
            addIfBetween(start, values[cut][path], levels[cut][path], end);
        }
        if (spine != null) {
            spine.find(
                    paths,
                    path,
                    piece(path, start, start.value, end, end.value),
                    level -> inner.add(new Cut(level, Double.NaN)));
        } else if (isSharp(path, start.level, end.level)) {
            addIfBetween(start, values[MEDIANS][path], levels[MEDIANS][path], end);
        }
        inner.sort(null);
        inner.add(end);
        double floor = start.value;
        for (int i = 0; i < inner.size(); i++) {
            Cut next = inner.get(i);
            if (Folded.difference(start.level, next.level) > 0) {
                pieces.add(piece(path, start, floor, next, ceiling(i)));
                start = next;
            }
            floor = next.value > floor ? next.value : floor;
        }
    }

    private void addIfBetween(Cut start, double value, double level, Cut end) {
        if (value > start.value && value < end.value) {
            inner.add(new Cut(Folded.difference(level, end.level) < 0 ? end.level : level, value));
        }
    }

    private double ceiling(int cut) {
        return Double.isNaN(inner.get(cut).value) ? ceiling(cut + 1) : inner.get(cut).value;
    }

    private static Piece piece(int path, Cut from, double floor, Cut to, double ceiling) {
        return new Piece(
                path,
                Folded.probability(from.level),
                Folded.difference(from.level, to.level),
                Folded.complement(to.level),
                Math.min(Math.nextUp(floor), ceiling),
                ceiling);
    }

    /** Whether the later risks are so narrow that the integrand falls in a step where their medians fill the threshold. */
    private boolean isSharp(int path, double start, double end) {
        double before = odds(start, levels[UPPER_QUARTILES][path], end);
        double after = odds(start, levels[LOWER_QUARTILES][path], end);
        return before > 0
                && after > 0
                && after < before * (1 + SHARP * (Math.PI + 0.7 * Math.abs(Math.getExponent(before))));
    }

    private static double odds(double start, double level, double end) {
        return Folded.difference(start, level) / Folded.difference(level, end);
    }
}
