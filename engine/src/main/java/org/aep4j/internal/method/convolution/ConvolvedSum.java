package org.aep4j.internal.method.convolution;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.aep4j.StopReason;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.convolution.atoms.EnumeratedSum;
import org.aep4j.internal.method.convolution.atoms.Irregularities;
import org.aep4j.internal.method.convolution.loss.LossSum;
import org.aep4j.internal.method.convolution.pass.Bucket;
import org.aep4j.internal.method.convolution.pass.Pass;
import org.aep4j.internal.method.convolution.pass.Reading;
import org.aep4j.internal.method.convolution.portfolio.Portfolios;
import org.aep4j.internal.numerics.Probability;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * Answers single questions about a portfolio's sum from a {@link PassTree}. Thresholds include the portfolio's
 * constant.
 */
final class ConvolvedSum {
    /** An atom this many ulps above a threshold is still on it, as in the other methods. */
    private static final double ATOM_TOLERANCE_ULPS = 8;

    /**
     * A threshold within this share of the amounts from an end may be on its atom. Chosen; it affects only the cost.
     */
    private static final double NEAR_END = 1e-12;

    /** No pass improves on an enumeration with this relative error. Chosen; it affects only the cost. */
    static final double ROUNDING = 1e-11;

    /**
     * The best reading that a question has reached.
     *
     * @param branch the pass that gave it, or the missing root
     * @param reason why it is no better
     * @param path the reading of each pass that the question has taken
     */
    record Answer(PassTree.Branch branch, Reading reading, StopReason reason, long evaluations, List<Answer> path) {}

    /** Takes one reading from a pass, at a threshold in its steps. */
    interface Question {
        Reading read(Pass pass, double position, Pass.Readings readings);
    }

    private static final Reading UNKNOWN = new Reading(0, 0, 0, 0, Double.POSITIVE_INFINITY);

    private final PassTree tree;
    private final LossSum sum;
    private final Irregularities irregularities;
    private final double constant;

    ConvolvedSum(MethodCall call, CallMonitor monitor) {
        this.sum = new LossSum(Portfolios.of(call.problem()));
        this.irregularities = new Irregularities(sum);
        this.tree = new PassTree(call, monitor, irregularities);
        this.constant = sum.portfolio().constant();
    }

    PassTree tree() {
        return tree;
    }

    LossSum sum() {
        return sum;
    }

    /** The outcomes of a discrete sum, where they are tried before any pass. */
    Optional<EnumeratedSum> enumerated() {
        return irregularities.enumerated();
    }

    /** Those of the passes and the enumeration so far. */
    long evaluations() {
        return tree.evaluations() + irregularities.evaluations();
    }

    /** The atom at an end of the support. */
    Optional<EndAtom> endAtom(boolean upper) {
        return irregularities.endAtom(upper).map(value -> new EndAtom(irregularities, value, upper));
    }

    /** The same, if a threshold is on it. */
    Optional<EndAtom> endAtomAt(double threshold, boolean upper) {
        double distance = Math.abs(threshold - end(upper));
        return distance <= NEAR_END * (Math.abs(threshold) + Math.abs(constant))
                ? endAtom(upper)
                        .filter(atom -> Math.abs(threshold - atom.value().value()) <= slack(threshold))
                : Optional.empty();
    }

    private double slack(double threshold) {
        return ATOM_TOLERANCE_ULPS * Math.ulp(Math.abs(threshold) + Math.abs(constant));
    }

    /** An end of the support. */
    double end(boolean upper) {
        double end = sum.end(upper);
        return Double.isInfinite(end)
                ? end
                : sum.unit()
                        .map(unit -> unit.amount(Math.rint(end / unit.step()), constant))
                        .orElse(end + constant);
    }

    /** A threshold in steps of a pass's grid. On an exact grid it is the last point that is not above it. */
    double position(Pass pass, double threshold) {
        return pass.grid().exact()
                ? point(threshold)
                : (threshold - constant) / pass.grid().step();
    }

    /** The last point of the sum's lattice that is not above a threshold, in its units. */
    private double point(double threshold) {
        double unit = sum.unit().orElseThrow().step();
        return Math.floor((threshold - constant) / unit + slack(threshold) / unit);
    }

    /** Where a pass has the cdf at a point of the sum's lattice. A smoothed one has it half-way to the next. */
    static double positionOfPoint(Pass pass, double point) {
        return pass.grid().exact() ? point : (point + 0.5) * pass.spacing();
    }

    /** The value of a point of the sum's lattice. */
    double valueOfPoint(double point) {
        return sum.unit().orElseThrow().amount(point, constant);
    }

    /** The inverse of {@link #position}. */
    double threshold(Pass pass, double position) {
        return pass.grid().exact()
                ? valueOfPoint(position)
                : position * pass.grid().step() + constant;
    }

    /** Refines until the error is what is allowed for that reading, or nothing more can be done. */
    Answer ask(double threshold, Question question, ToDoubleFunction<Answer> allowedError) {
        double x = threshold - constant;
        PassTree.Branch branch = tree.root(x);
        Answer best = new Answer(branch, UNKNOWN, StopReason.ROUNDING, 0, List.of());
        List<Answer> path = new ArrayList<>();
        while (branch.exists()) {
            Pass pass = branch.pass();
            double position = position(pass, threshold);
            Pass.Readings readings = pass.read(position);
            Reading reading = question.read(pass, position, readings);
            Answer answer = new Answer(branch, reading, StopReason.ROUNDING, branch.evaluations(), List.of());
            path.add(answer);
            double allowed = allowedError.applyAsDouble(answer);
            if (reading.error() <= allowed) {
                return new Answer(branch, reading, answer.reason, answer.evaluations, path);
            }
            best = reading.error() < best.reading.error() ? answer : best;
            branch = tree.refine(branch, x, readings.tail().value(), reading, allowed);
        }
        return new Answer(best.branch, best.reading, branch.failure(), branch.evaluations(), path);
    }

    /** The probability, if it takes no pass: outside the support, at its lower end, or from an enumeration. */
    Optional<Probability> withoutPasses(double threshold, Tolerance tolerance) {
        double slack = sum.unit().isPresent() && Double.isFinite(threshold) ? slack(threshold) : 0;
        if (threshold + slack >= end(true)
                || (Double.isFinite(threshold) && endAtomAt(threshold, true).isPresent())) {
            return Optional.of(Probability.CERTAIN);
        }
        if (threshold == Double.NEGATIVE_INFINITY) {
            return Optional.of(Probability.IMPOSSIBLE);
        }
        Optional<EndAtom> atom = endAtomAt(threshold, false);
        if (atom.isEmpty() && threshold <= end(false)) {
            return Optional.of(Probability.IMPOSSIBLE);
        }
        return listed(threshold, tolerance)
                .filter(found -> {
                    double tail = Math.min(found.cdf(), found.survival());
                    return found.error() <= Math.max(tolerance.allowedError(tail), ROUNDING * tail);
                })
                .or(() -> atom.map(end -> end.probability(tolerance)));
    }

    /** The tail at a threshold inside the support. Beyond the farthest bucket, it lies between 0 and the tail there. */
    Answer tail(double threshold, Tolerance tolerance) {
        double served = Math.copySign(Math.min(Math.abs(threshold), Bucket.FARTHEST), threshold);
        Question question = (pass, position, readings) -> {
            Reading tail = tailAt(readings, pass, served);
            double outer = pass.plan().upper() == threshold > 0 ? tail.value() : 1 - tail.value();
            return served == threshold ? tail : tail.plusInherent(Math.abs(outer));
        };
        return ask(served, question, answer -> {
            double tail = Math.min(Math.max(answer.reading.value(), 0), 1);
            return tolerance.allowedError(Math.min(tail, 1 - tail));
        });
    }

    private Reading tailAt(Pass.Readings readings, Pass pass, double threshold) {
        if (pass.spacing() > 0 && !pass.grid().exact()) {
            return pass.read(positionOfPoint(pass, point(threshold))).tail();
        }
        double rounding = constant == 0 || pass.grid().exact() ? 0 : Math.ulp(Math.abs(threshold) + Math.abs(constant));
        return readings.tail()
                .plusInherent(rounding * Math.abs(readings.density().value()));
    }

    /** The probability from a {@link #tail}, or else that of an enumeration which has missed the tolerance by less. */
    Probability probability(Answer tail, double threshold, Tolerance tolerance) {
        Probability convolved = tail.branch.exists() && tail.reading.error() < 0.5
                ? Probability.ofTail(
                        tail.reading.value(), tail.branch.pass().plan().upper(), tail.reading.error())
                : Probability.UNKNOWN;
        return Checkpoint.attempt(() -> listed(threshold, tolerance), Optional::<Probability>empty)
                .filter(found -> found.error() < convolved.error())
                .orElse(convolved);
    }

    private Optional<Probability> listed(double threshold, Tolerance tolerance) {
        return enumerated()
                .map(outcomes -> outcomes.probability(threshold, tolerance))
                .map(found -> new Probability(found.cdf(), found.survival(), found.error()));
    }

    /** The stop-loss of one side, which is finite, at a retention inside the support. */
    Answer stopLoss(double retention, boolean upper, DoubleUnaryOperator allowedError) {
        return ask(
                retention,
                (pass, position, readings) -> stopLoss(pass, position, readings, retention, upper),
                answer -> allowedError.applyAsDouble(answer.reading.value()));
    }

    private Reading stopLoss(Pass pass, double position, Pass.Readings readings, double retention, boolean upper) {
        boolean own = pass.plan().upper();
        Reading reading = readings.stopLoss();
        double beyondPoint = pass.grid().exact() ? retention - threshold(pass, position) : 0;
        if (beyondPoint > 0) {
            reading = reading.plus(readings.tail(), own ? -beyondPoint : beyondPoint);
        }
        // The clamps of the wanted side leave out a known excess. On the other side, parity needs the clamped mean.
        ValueWithError known = pass.excess(upper, own != upper);
        double shift = own == upper ? 0 : (upper ? -1 : 1) * (retention - constant);
        double value = reading.value() + known.value() + shift;
        double rounding =
                own == upper ? 0 : 2 * Math.ulp(Math.abs(shift) + Math.abs(known.value()) + Math.abs(constant));
        return reading.withValue(Math.max(value, 0)).plus(new Reading(0, 0, 0, known.error(), rounding), 1);
    }
}
