package org.aep4j.internal.method.conditional.quadrature;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.conditional.LaterRiskValues;
import org.aep4j.internal.method.conditional.OrientedMarginal;
import org.aep4j.internal.method.conditional.PathEvaluator;
import org.aep4j.internal.method.conditional.PathStates;
import org.aep4j.internal.model.marginal.AtomRun;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.jspecify.annotations.Nullable;

/**
 * Cuts one interval of one path into pieces along the tree of its risk's {@link AtomRun}s, and chooses their rules. A
 * piece is a whole run that a {@link RunPanel} can take, a leaf, or of negligible mass. An end of the interval costs
 * about log n pieces, which grow smaller towards it, as an integrand that is singular there needs. Where the
 * last risk has many atoms too, each makes the integrand jump, so a gap is cut along that risk's tree in the same way.
 * The constants are
 * chosen, and affect only the cost. For one thread.
 */
final class RunPieces {

    /** A run with less than this share of the tolerance as its mass is not split. */
    private static final double NEGLIGIBLE_SHARE = 1.0 / 64;

    /** Nor is one with less mass than this, which is below any tolerance of a pass. */
    private static final double LEAST_MASS = 1e-290;

    /** A bracket that fails is split this many levels at most. Each level halves its error over its tolerance. */
    private static final int MOST_LEVELS = 3;

    /**
     * The part of a run that lies in the interval.
     *
     * @param lastRun in a gap that is cut at the last risk's atoms, the run that holds that risk's integration limit
     * @param whole whether the piece is all of its run, or all that matters of a gap
     * @param firstLogit with the next, the logits of its conditional uniforms; both are 0 for independent risks
     */
    record Piece(
            AtomRun run,
            @Nullable AtomRun lastRun,
            SmoothInterval interval,
            boolean whole,
            double firstLogit,
            double lastLogit) {

        /** The run whose parts are the piece's. */
        AtomRun divided() {
            return lastRun == null ? run : lastRun;
        }

        boolean isLeaf() {
            return divided().isLeaf();
        }

        boolean fitsPanel() {
            return lastLogit - firstLogit <= RunPanel.MOST_LOGITS && Double.isFinite(interval.high() - interval.low());
        }
    }

    /** What the intervals of one axis share. */
    record Axis(
            BreakpointPlan plan,
            OrientedMarginal risk,
            OrientedMarginal last,
            PathEvaluator evaluator,
            PathStates copies,
            int stride) {}

    private final Axis axis;
    private final PathStates paths;
    private final SmoothInterval interval;

    RunPieces(Axis axis, PathStates paths, SmoothInterval interval) {
        this.axis = axis;
        this.paths = paths;
        this.interval = interval;
    }

    /** The pieces of the whole interval, which may add this much error to the integral. */
    List<Piece> cover(double tolerance) {
        return descend(locate(List.of(axis.risk.marginal().census().runs())), 0, tolerance);
    }

    /**
     * The pieces that replace one whose panel has failed.
     *
     * @param excess that panel's error over its tolerance
     */
    List<Piece> split(Piece piece, double excess, double tolerance) {
        int levels = axis.plan.kind == AxisKind.BRACKETED ? Math.min(Math.getExponent(excess), MOST_LEVELS) : 1;
        return descend(parts(List.of(piece)), levels - 1, tolerance);
    }

    /** Splits pieces by at least so many levels, and further until each suits a rule. */
    private List<Piece> descend(List<Piece> first, int levels, double tolerance) {
        double negligible = Math.max(NEGLIGIBLE_SHARE * tolerance, LEAST_MASS);
        List<Piece> pieces = new ArrayList<>();
        List<Piece> candidates = first;
        for (int level = 0; !candidates.isEmpty(); level++) {
            Checkpoint.poll();
            List<Piece> toSplit = new ArrayList<>();
            for (Piece piece : candidates) {
                boolean suitsPanel = level >= levels
                        && piece.whole
                        && piece.fitsPanel()
                        && !piece.divided().isShort();
                (suitsPanel || piece.isLeaf() || piece.interval.mass() <= negligible ? pieces : toSplit).add(piece);
            }
            candidates = parts(toSplit);
        }
        return pieces;
    }

    private List<Piece> parts(List<Piece> pieces) {
        List<AtomRun> runs = new ArrayList<>();
        List<Piece> parts = new ArrayList<>();
        for (Piece piece : pieces) {
            if (piece.lastRun == null) {
                runs.addAll(piece.run.parts());
            } else {
                cutGap(piece, parts);
            }
        }
        parts.addAll(locate(runs));
        return parts;
    }

    /** Cuts a piece of a gap where the last risk's integration limit passes from one part of its run to the next. */
    private void cutGap(Piece gap, List<Piece> pieces) {
        PathEvaluator evaluator = axis.evaluator;
        List<AtomRun> parts = new ArrayList<>(gap.divided().parts());
        // The limit falls as this risk rises.
        if (!axis.last.isNegated()) {
            Collections.reverse(parts);
        }
        int count = parts.size();
        double[] x = evaluator.math.borrow();
        double[] limit = evaluator.math.borrow();
        axis.copies.repeat(paths, interval.parent(), count + 1);
        x[0] = Math.nextDown(gap.interval.low());
        x[count] = gap.interval.high();
        for (int i = 1; i < count; i++) {
            double[] least = {low(axis.last, parts.get(i - 1))};
            evaluator.limit(
                    new LaterRiskValues(axis.plan.position, least, LaterRiskValues.LimitRounding.NEAREST),
                    axis.copies,
                    limit,
                    1);
            x[i] = Math.min(Math.max(limit[0], x[0]), x[count]);
        }
        double[] uniforms = evaluator.math.borrowCopy(x, count + 1);
        evaluator.cdf(axis.plan.position, axis.copies, uniforms, count + 1);
        for (int i = 0; i <= count; i++) {
            uniforms[i] = x[i] == x[count] ? gap.interval.to() : x[i] == x[0] ? gap.interval.from() : uniforms[i];
        }
        uniforms[0] = gap.interval.from();
        double[] logits = logits(gap.interval, uniforms, count + 1);
        for (int i = 0; i < count; i++) {
            AtomRun lastRun = parts.get(i);
            // While the limit stays on one atom, the value does not matter, and the middle is safe from rounding.
            boolean flat = lastRun.isLeaf() && !lastRun.isGap() && Double.isFinite(x[i + 1] - x[i]);
            double middle = x[i] + (x[i + 1] - x[i]) / 2;
            SmoothInterval part = gap.interval.part(
                    uniforms[i], uniforms[i + 1], flat ? middle : Math.nextUp(x[i]), flat ? middle : x[i + 1]);
            if (part.mass() > 0) {
                pieces.add(new Piece(gap.run, lastRun, part, true, logits[i], logits[i + 1]));
            }
        }
        evaluator.math.release(logits);
        evaluator.math.release(uniforms);
        evaluator.math.release(limit);
        evaluator.math.release(x);
    }

    /** A run's least oriented value. */
    private static double low(OrientedMarginal risk, AtomRun run) {
        return risk.isNegated() ? -run.high() : run.low();
    }

    /** The logits of the nearest uniforms within an interval, in a borrowed array. */
    private double[] logits(SmoothInterval within, double[] uniforms, int count) {
        double[] logits = axis.evaluator.math.borrow();
        for (int i = 0; i < count; i++) {
            logits[i] = axis.plan.independent ? 0.5 : within.clampUniform(uniforms[i]);
        }
        axis.evaluator.math.logit(logits, count);
        return logits;
    }

    /** The parts of the runs that have mass in the interval. */
    private List<Piece> locate(List<AtomRun> runs) {
        PathEvaluator evaluator = axis.evaluator;
        boolean negated = axis.risk.isNegated();
        List<Piece> pieces = new ArrayList<>();
        double[] uniforms = evaluator.math.borrow();
        for (int first = 0; first < runs.size(); first += PathEvaluator.TILE / 2) {
            int count = Math.min(PathEvaluator.TILE / 2, runs.size() - first);
            for (int i = 0; i < count; i++) {
                AtomRun run = runs.get(first + i);
                uniforms[2 * i] = negated ? -run.to() : run.from();
                uniforms[2 * i + 1] = negated ? -run.from() : run.to();
            }
            if (!axis.plan.independent) {
                axis.copies.repeat(paths, interval.parent(), 2 * count);
                evaluator.conditionalCdf(axis.plan.position, axis.copies, uniforms, 2 * count);
            }
            double[] logits = logits(interval, uniforms, 2 * count);
            for (int i = 0; i < count; i++) {
                Piece piece = clip(
                        runs.get(first + i), uniforms[2 * i], uniforms[2 * i + 1], logits[2 * i], logits[2 * i + 1]);
                if (piece != null) {
                    pieces.add(piece);
                }
            }
            evaluator.math.release(logits);
        }
        evaluator.math.release(uniforms);
        return pieces;
    }

    /** The part of a run between two conditional uniforms that lies in the interval, or null if it has no mass. */
    private @Nullable Piece clip(AtomRun run, double from, double to, double firstLogit, double lastLogit) {
        double low = low(axis.risk, run);
        double high = axis.risk.isNegated() ? -run.low() : run.high();
        SmoothInterval part = interval.part(from, to, low, high);
        boolean whole = FoldedProbability.difference(interval.from(), from) >= 0
                && FoldedProbability.difference(to, interval.to()) >= 0
                && low >= interval.low()
                && high <= interval.high();
        AtomRun lastRun = run.isGap() && axis.plan.cutsGapsAtLastAtoms
                ? axis.last.marginal().census().runs()
                : null;
        return part.mass() > 0 ? new Piece(run, lastRun, part, whole || run.isGap(), firstLogit, lastLogit) : null;
    }

    /** The rule that a piece starts with, if it may add this much error to the integral. */
    QuadratureRule firstRule(Piece piece, double tolerance) {
        SmoothInterval part = piece.interval;
        boolean independent = axis.plan.independent;
        boolean constant = independent && part.isAtom();
        boolean suitsPanel = piece.fitsPanel() && (part.isAtom() || (piece.whole && !piece.isLeaf()));
        if (constant || part.mass() <= tolerance || !(suitsPanel || piece.isLeaf())) {
            return new MidpointRule(part, tolerance / part.mass(), constant);
        }
        if (!suitsPanel) {
            return generalRule(piece, tolerance);
        }
        boolean interpolates = axis.plan.kind == AxisKind.INTERPOLATED && !piece.run.isLeaf();
        return new RunPanel(
                part,
                tolerance / part.mass(),
                piece.firstLogit,
                piece.lastLogit,
                independent,
                interpolates ? () -> piece.run.moments(!independent) : null,
                axis.risk.isNegated(),
                axis.plan.weight);
    }

    /** The rule for a leaf that no panel takes. */
    QuadratureRule generalRule(Piece leaf, double tolerance) {
        return axis.plan.generalRule(leaf.interval, tolerance / leaf.interval.mass(), axis.stride);
    }
}
