package org.aep4j;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.copula.ConditionalQuantiles;
import org.aep4j.internal.model.joint.CopulaJoint;

/**
 * {@link Method#AUTO} where the tolerance is loose beside the upper tail of a sum of four or five risks. A few cubes may
 * then settle the matter before the other methods could finish their first pass, so those are tried first.
 */
final class AdaptiveFirstAttempt {
    /** At most about the time of that first pass. */
    private static final long EVALUATIONS = 128_000;

    private static final int MOST_RISKS = 5;

    /** The tolerance must be at least this share of a bound on the tail. */
    private static final double LOOSE = 0.01;

    private AdaptiveFirstAttempt() {}

    static boolean isWorthTrying(AggregationProblem problem, double threshold, Options options) {
        int risks = problem.dimension();
        if (options.accuracy().isEmpty()
                || options.levels().isPresent()
                || options.maxEvaluations().isPresent()
                || !problem.aggregate().isSum()
                || problem.activeRisks().length != risks
                || !(problem.joint() instanceof CopulaJoint joint)
                || joint.conditionals().isEmpty()
                || joint.cost() > 1
                || risks > MOST_RISKS
                || risks < (joint.findsQuantilesBy(ConditionalQuantiles.ROOT_FINDING) ? MOST_RISKS - 1 : MOST_RISKS)) {
            return false;
        }
        double room = threshold
                - IntStream.range(0, risks).mapToDouble(joint::lowerEnd).sum();
        if (!(room > 0 && Double.isFinite(room))) {
            return false;
        }
        // The sum exceeds the threshold only if some risk takes more than its share of the room.
        double tail = IntStream.range(0, risks)
                .mapToDouble(risk -> joint.marginal(risk).survival(joint.lowerEnd(risk) + room / risks))
                .sum();
        return tail < 0.5 && options.accuracy().get().allowedError(1 - tail, tail) >= LOOSE * tail;
    }

    /** The methods are given as a function from options to a result. The fallback gets the time that is left. */
    static Estimate take(Options options, Function<Options, Estimate> adaptive, Function<Options, Estimate> fallback) {
        CallMonitor monitor = new CallMonitor(options);
        Estimate first = adaptive.apply(options.withMethod(Method.ADAPTIVE).withMaxEvaluations(EVALUATIONS));
        if (first.converged() || monitor.isOutOfTime()) {
            return first;
        }
        Estimate second =
                fallback.apply(options.timeout().isPresent() ? options.withTimeout(monitor.timeLeft()) : options);
        return second.converged() || second.error() <= first.error()
                ? second.withMoreEvaluations(first.evaluations())
                : first.withMoreEvaluations(second.evaluations());
    }
}
