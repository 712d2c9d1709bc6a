package org.aep4j.internal.method.convolution;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.aep4j.StopReason;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.convolution.loss.Loss;
import org.aep4j.internal.method.convolution.loss.LossSum;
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
    private final double constant;

    ConvolvedSum(MethodCall call, CallMonitor monitor) {
        this.sum = new LossSum(Portfolios.of(call.problem()));
        this.tree = new PassTree(call, monitor, sum);
        this.constant = sum.portfolio().constant();
    }

    PassTree tree() {
        return tree;
    }

    LossSum sum() {
        return sum;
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
        double steps = (threshold - constant) / pass.grid().step();
        if (!pass.grid().exact()) {
            return steps;
        }
        double slack = ATOM_TOLERANCE_ULPS * Math.ulp(Math.abs(threshold) + Math.abs(constant));
        return Math.floor(steps + slack / pass.grid().step());
    }

    /** The inverse of {@link #position}. */
    double threshold(Pass pass, double position) {
        return pass.grid().exact()
                ? sum.unit().orElseThrow().amount(position, constant)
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

    /** The probability, if the threshold is outside the support. */
    Optional<Probability> outsideSupport(double threshold) {
        double slack = sum.unit().isPresent() && Double.isFinite(threshold)
                ? ATOM_TOLERANCE_ULPS * Math.ulp(Math.abs(threshold) + Math.abs(constant))
                : 0;
        if (threshold + slack >= end(true)) {
            return Optional.of(Probability.CERTAIN);
        }
        boolean below = threshold + slack < end(false)
                || threshold == Double.NEGATIVE_INFINITY
                || (threshold == end(false) && !sum.losses().stream().allMatch(Loss::mayHaveAtomAtLowerEnd));
        return below ? Optional.of(Probability.IMPOSSIBLE) : Optional.empty();
    }

    /** The tail at a threshold inside the support. */
    Answer tail(double threshold, Tolerance tolerance) {
        return ask(
                threshold, (pass, position, readings) -> withRoundingOfConstant(readings, pass, threshold), answer -> {
                    double tail = Math.min(Math.max(answer.reading.value(), 0), 1);
                    return tolerance.allowedError(Math.min(tail, 1 - tail));
                });
    }

    private Reading withRoundingOfConstant(Pass.Readings readings, Pass pass, double threshold) {
        double rounding = constant == 0 || pass.grid().exact() ? 0 : Math.ulp(Math.abs(threshold) + Math.abs(constant));
        return readings.tail()
                .plusInherent(rounding * Math.abs(readings.density().value()));
    }

    static Probability probability(Answer tail) {
        return tail.branch.exists() && tail.reading.error() < 0.5
                ? Probability.ofTail(
                        tail.reading.value(), tail.branch.pass().plan().upper(), tail.reading.error())
                : Probability.UNKNOWN;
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
