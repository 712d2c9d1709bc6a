package org.aep4j.internal.method.conditional.quadrature;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.aep4j.internal.method.conditional.PathEvaluator;
import org.aep4j.internal.method.conditional.PathStates;
import org.aep4j.internal.method.conditional.SequentialConditioning;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.roots.BatchRootFinder;

/**
 * Under strong dependence the mass lies along a curve: one risk, with the later ones at their conditional medians. The
 * integrand steps where the aggregate crosses the threshold on that curve, and has a bump where it only comes near.
 * Either can be too narrow for any node, but the aggregate itself is smooth there, and shows them. For one thread.
 */
final class MedianCurveBreakpoints {
    private static final int SCAN = 128;
    private static final int ZOOM = 16;
    private static final int ZOOMS = 9;
    private static final int MOST_TURNS = 4;
    /** The logits of the scan are sinh of this range, times the scale. */
    private static final double REACH = 6;

    private static final double SCALE = 3;
    /** A dip of less than this share is rounding. */
    private static final double LEAST_DIP = 1e-9;

    private static final double[] LOGITS = IntStream.range(0, SCAN)
            .mapToDouble(i -> SCALE * StrictMath.sinh(REACH * (2.0 * i / (SCAN - 1) - 1)))
            .toArray();

    private final int position;
    private final PathEvaluator walker;
    /** Where a chain has an edge, the integrand's kink lies on that instead. */
    private final double lastLevel;

    private final PathStates copies;
    private final int[] parents = new int[SCAN];
    private final double[] scan = new double[SCAN];
    private final double[] zoom = new double[ZOOM];
    private final BatchRootFinder crossing = new BatchRootFinder(SCAN + 2 * MOST_TURNS);
    private final double[] orientations = new double[SCAN + 2 * MOST_TURNS];
    private int brackets;

    MedianCurveBreakpoints(SequentialConditioning conditioning, int position, PathEvaluator walker) {
        this.position = position;
        this.walker = walker;
        this.lastLevel = !conditioning.rosenblatt().hasEdge()
                ? 0.5
                : conditioning.isFlipped(conditioning.risks().size() - 1)
                        ? FoldedProbability.ONE
                        : FoldedProbability.ZERO;
        this.copies = walker.newPaths();
    }

    /** Reports the levels within the stretch at which it should be cut. */
    void find(PathStates paths, int path, SmoothInterval stretch, DoubleConsumer cut) {
        Arrays.fill(parents, path);
        System.arraycopy(LOGITS, 0, scan, 0, SCAN);
        excess(paths, stretch, scan, SCAN);
        brackets = 0;
        for (int i = 1, turns = 0; i < SCAN; i++) {
            if ((scan[i - 1] <= 0) != (scan[i] <= 0)) {
                addBracket(LOGITS[i - 1], LOGITS[i], scan[i - 1] <= 0);
            } else if (i + 1 < SCAN && turns < MOST_TURNS && isTurn(i)) {
                turns++;
                followTurn(paths, stretch, i, cut);
            }
        }
        crossing.solve(
                (x, lanes, count) -> {
                    excess(paths, stretch, x, count);
                    for (int i = 0; i < count; i++) {
                        x[i] = orientations[lanes[i]] * (x[i] == 0 ? -Double.MIN_NORMAL : x[i]);
                    }
                },
                Math.min(brackets, SCAN),
                false);
        for (int i = 0; i < Math.min(brackets, SCAN); i++) {
            cut.accept(level(stretch, crossing.low[i]));
        }
    }

    private void addBracket(double from, double to, boolean startsInside) {
        crossing.bracket(brackets, from, to);
        orientations[brackets++] = startsInside ? 1 : -1;
    }

    private boolean isTurn(int i) {
        double size = Math.abs(scan[i]);
        return (scan[i + 1] <= 0) == (scan[i] <= 0)
                && size <= Math.abs(scan[i + 1])
                && size < (1 - LEAST_DIP) * Math.abs(scan[i - 1])
                && size < (1 - LEAST_DIP) * Math.abs(scan[Math.min(i + 2, SCAN - 1)]);
    }

    /** Closes in on the nearest approach, which may turn out to be two crossings. */
    private void followTurn(PathStates paths, SmoothInterval stretch, int turn, DoubleConsumer cut) {
        boolean inside = scan[turn] <= 0;
        double from = LOGITS[turn - 1];
        double to = LOGITS[turn + 1];
        for (int round = 0; round < ZOOMS; round++) {
            double step = (to - from) / (ZOOM + 1);
            for (int i = 0; i < ZOOM; i++) {
                zoom[i] = from + (i + 1) * step;
            }
            excess(paths, stretch, zoom, ZOOM);
            int nearest = 0;
            for (int i = 0; i < ZOOM; i++) {
                if ((zoom[i] <= 0) != inside) {
                    addBracket(from, from + (i + 1) * step, inside);
                    addBracket(from + (i + 1) * step, to, !inside);
                    return;
                }
                nearest = Math.abs(zoom[i]) < Math.abs(zoom[nearest]) ? i : nearest;
            }
            from += nearest * step;
            to = from + 2 * step;
        }
        cut.accept(level(stretch, 0.5 * (from + to)));
    }

    private double level(SmoothInterval stretch, double logit) {
        double[] share = walker.math.borrow();
        share[0] = logit;
        walker.math.foldedLogistic(share, 1);
        double level = stretch.level(share[0]);
        walker.math.release(share);
        return level;
    }

    /** Replaces logits within the stretch with the aggregate less the threshold. */
    private void excess(PathStates paths, SmoothInterval stretch, double[] x, int count) {
        walker.math.foldedLogistic(x, count);
        for (int i = 0; i < count; i++) {
            x[i] = stretch.level(x[i]);
        }
        copies.gather(paths, parents, 0, count);
        walker.draw(position, copies, x, count);
        walker.advance(position, copies, x, count);
        walker.complete(position + 1, lastLevel, copies, count);
        walker.excess(copies, x, count);
    }
}
