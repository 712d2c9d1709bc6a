package org.aep4j.internal.method.convolution.loss;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * The ranges to which the amounts are clamped, for the thresholds in one interval. A limit is of one of three kinds.
 *
 * <ul>
 *   <li>It is <em>exact</em> if an amount beyond it puts the sum beyond the interval whatever the others are. So a
 *       heavy tail costs nothing: it changes no probability, and adds its own stop-loss to the sum's.
 *   <li>What lies beyond it may be so rare that it is <em>neglected</em>, and counts as error.
 *   <li>Where both would be far out, as with heavy tails on both sides, it is a <em>cut</em>. An amount beyond it
 *       matters only if the others bring the sum back, and the pass bounds the probability of that.
 * </ul>
 *
 * <p>An amount beyond an exact limit on the far side from the wanted tail adds nothing to that tail. It is dropped, so
 * that a small tail has no large mass beside it. Immutable.
 */
public final class Truncation {
    /**
     * Tails are cut if a range would be more than this many times the sum's extent, and no nearer than the next. Both
     * are chosen, and affect only the cost.
     */
    private static final double WIDEST_UNCUT = 4;

    private static final double NEAREST_CUT = 1.25;

    private final List<Clamp> clamps;
    private final double neglectedProbability;
    private final double cutProbability;
    private final double magnitude;
    private final double widestRange;
    private final InputErrors inputErrors;

    /**
     * What is asked of the limits.
     *
     * @param upper the tail that is wanted
     * @param step the limits are multiples of this, or ends of the support
     * @param negligible the probability that may be neglected on each side
     * @param cut the probability that may be cut on each side
     * @param farthestCut from an amount's centre, unless the interval needs more
     */
    public record Aims(boolean upper, double step, double negligible, double cut, double farthestCut) {}

    public Truncation(LossSum sum, double from, double to, Aims aims) {
        List<Clamp> chosen = clamps(sum, aims);
        tighten(chosen, from, to);
        double extent = Math.max(to - sum.centre(), sum.centre() - from) + 3 * sum.standardDeviation();
        if (widestRange(chosen) > WIDEST_UNCUT * extent + 2 * aims.step) {
            chosen = clamps(sum, aims);
            for (Clamp clamp : chosen) {
                Checkpoint.poll();
                clamp.cut(false, aims.cut / chosen.size(), NEAREST_CUT * extent, aims.farthestCut);
                clamp.cut(true, aims.cut / chosen.size(), NEAREST_CUT * extent, aims.farthestCut);
            }
            tighten(chosen, from, to);
        }
        this.clamps = chosen;
        boolean anyFloored = chosen.stream().anyMatch(clamp -> clamp.isExact(false));
        this.neglectedProbability = total(chosen, clamp -> clamp.neglectedProbability(anyFloored));
        this.cutProbability = total(chosen, Clamp::cutProbability);
        if (cutProbability == 0) {
            chosen.forEach(clamp -> clamp.dropIfExact(!aims.upper));
        }
        this.magnitude = total(chosen, Clamp::magnitude);
        this.widestRange = widestRange(chosen);
        this.inputErrors = InputErrors.of(chosen);
    }

    private static List<Clamp> clamps(LossSum sum, Aims aims) {
        List<Clamp> clamps = new ArrayList<>();
        for (Loss loss : sum.losses()) {
            Checkpoint.poll();
            clamps.add(new Clamp(loss, aims.step, aims.negligible / sum.losses().size()));
        }
        return clamps;
    }

    private static void tighten(List<Clamp> clamps, double from, double to) {
        double roomAbove = room(to, total(clamps, clamp -> clamp.reach(false, false)));
        int capped = 0;
        for (Clamp clamp : clamps) {
            capped += clamp.tighten(true, roomAbove, false) ? 1 : 0;
        }
        double roomBelow = room(total(clamps, clamp -> clamp.reach(true, false)), from);
        for (Clamp clamp : clamps) {
            clamp.tighten(false, roomBelow, capped > (clamp.isExact(true) && clamp.isOneAmount() ? 1 : 0));
        }
    }

    /** A difference that is rounded up, since a limit far out may be taken off it again. */
    private static double room(double above, double below) {
        return above - below + 4 * Math.ulp(above - below);
    }

    private static double total(List<Clamp> clamps, ToDoubleFunction<Clamp> figure) {
        double total = 0;
        for (Clamp clamp : clamps) {
            Checkpoint.poll();
            total += figure.applyAsDouble(clamp);
        }
        return total;
    }

    private static double widestRange(List<Clamp> clamps) {
        double widest = 0;
        for (Clamp clamp : clamps) {
            widest = Math.max(widest, clamp.limit(true) - clamp.limit(false));
        }
        return widest;
    }

    /** In the order of the losses. */
    public List<Clamp> clamps() {
        return clamps;
    }

    /** The size of the numbers that are added up, which sets the rounding of their sum. */
    public double magnitude() {
        return magnitude;
    }

    /** The greatest distance between the limits of an amount. */
    public double widestRange() {
        return widestRange;
    }

    /** A bound on the clamped sum, which may be infinite. */
    public double end(boolean upper) {
        return total(clamps, clamp -> clamp.reach(upper, true));
    }

    public InputErrors inputErrors() {
        return inputErrors;
    }

    public double neglectedProbability() {
        return neglectedProbability;
    }

    /** The expected number of amounts that are cut. */
    public double cutProbability() {
        return cutProbability;
    }

    /** How many amounts the sum's transform multiplies. */
    public double mostAmounts() {
        return total(clamps, Clamp::mostAmounts);
    }

    /** The sum of each {@link Clamp#excess}. */
    public ValueWithError excess(boolean upper, boolean withMean) {
        return LossSum.total(
                clamps.stream().map(clamp -> clamp.excess(upper, withMean)).toList());
    }
}
