package org.aep4j.internal.model.marginal.fitted;

import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * A monotone cdf on the whole line: pieces between rising knots, a piece for each tail, and a jump at any knot. Piece k
 * lies below knot k. Immutable.
 */
public final class LogOddsCurve {
    /** Log-odds of this size stand for a probability of exactly 0 or 1, since their exponential underflows. */
    public static final double CERTAIN = 800;

    private final double[] knots;
    private final LogOddsPiece[] pieces;

    /** The log-odds just below each knot, and at it. */
    private final double[] before;

    private final double[] at;

    /** The same as folded probabilities. */
    private final double[] foldedBefore;

    private final double[] foldedAt;

    /** Keeps the arrays. The log-odds never fall from one to the next, and the pieces meet them. */
    public LogOddsCurve(double[] knots, double[] before, double[] at, List<LogOddsPiece> pieces) {
        this.knots = knots;
        this.pieces = pieces.toArray(LogOddsPiece[]::new);
        this.before = before;
        this.at = at;
        this.foldedBefore = folded(before);
        this.foldedAt = folded(at);
    }

    private static double[] folded(double[] logOdds) {
        double[] values = Arrays.copyOf(logOdds, TileMath.padded(logOdds.length));
        TileMath.scalar(logOdds.length).foldedLogistic(values, logOdds.length);
        return values;
    }

    public int knotCount() {
        return knots.length;
    }

    public double knot(int index) {
        return knots[index];
    }

    /** The mass of the atom at a knot, or 0. */
    public double jump(int index) {
        return FoldedProbability.difference(foldedBefore[index], foldedAt[index]);
    }

    /** Replaces each offset x with the folded cdf at origin + x. */
    public void cdf(TileMath math, double origin, double[] x, int count) {
        double[] indexes = math.borrow();
        double[] logs = math.borrow();
        for (int i = 0; i < count; i++) {
            int index = knotsUpTo(origin, x[i]);
            PieceCoordinate coordinate = pieces[index].coordinate;
            indexes[i] = index;
            logs[i] = coordinate.isLinear() ? 1 : coordinate.ratio(origin, x[i]);
        }
        math.log(1, logs, count);
        for (int i = 0; i < count; i++) {
            int index = (int) indexes[i];
            PieceCoordinate coordinate = pieces[index].coordinate;
            double t = coordinate.isLinear() ? (origin - coordinate.origin()) + x[i] : logs[i];
            double least = index > 0 ? at[index - 1] : -CERTAIN;
            double greatest = index < knots.length ? before[index] : CERTAIN;
            x[i] = index > 0 && x[i] == knots[index - 1] - origin
                    ? least
                    : Math.min(Math.max(pieces[index].at(t), least), greatest);
        }
        math.foldedLogistic(x, count);
        math.release(logs);
        math.release(indexes);
    }

    /** How many knots are at most origin + offset. That sum is not formed, since it may round across an atom. */
    private int knotsUpTo(double origin, double offset) {
        int low = 0;
        for (int high = knots.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (offset >= knots[middle] - origin) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Replaces each folded probability with its quantile. One within a jump is exactly that knot. */
    public void quantile(TileMath math, double[] u, int count) {
        double[] t = math.borrowCopy(u, count);
        double[] indexes = math.borrow();
        math.logit(t, count);
        math.clamp(-CERTAIN, CERTAIN, t, count);
        for (int i = 0; i < count; i++) {
            int index = firstReaching(u[i]);
            indexes[i] = index;
            t[i] = isInJump(u[i], index) ? 0 : pieces[index].solve(t[i]);
        }
        double[] ratios = math.borrowCopy(t, count);
        math.clamp(-CERTAIN, CERTAIN, ratios, count);
        math.exp(1, ratios, count);
        for (int i = 0; i < count; i++) {
            int index = (int) indexes[i];
            PieceCoordinate coordinate = pieces[index].coordinate;
            double x = coordinate.isLinear() ? coordinate.origin() + t[i] : coordinate.atRatio(ratios[i]);
            u[i] = isInJump(u[i], index) ? knots[index] : within(index, x);
        }
        math.release(ratios);
        math.release(indexes);
        math.release(t);
    }

    /** The first knot at which the cdf reaches u, or their number. */
    private int firstReaching(double u) {
        int low = 0;
        for (int high = knots.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (FoldedProbability.difference(u, foldedAt[middle]) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private boolean isInJump(double u, int index) {
        return index < knots.length && FoldedProbability.difference(u, foldedBefore[index]) < 0;
    }

    /** The nearest value of a piece that is not on an atom at either of its ends. */
    private double within(int index, double x) {
        if (index < knots.length && !(x < knots[index])) {
            return at[index] > before[index] ? Math.nextDown(knots[index]) : knots[index];
        }
        return index > 0 && !(x > knots[index - 1]) ? Math.nextUp(knots[index - 1]) : x;
    }
}
