package org.aep4j.internal.method.auto;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.aep4j.Options;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.result.CdfResult;
import org.aep4j.internal.model.copula.ConditionalQuantiles;
import org.aep4j.internal.model.joint.CopulaJoint;

/**
 * A brief run of {@code adaptive} before any other method, where the tolerance is loose beside the upper tail of a sum
 * of four or five risks. A few cubes may then meet it before quadrature or QMC could finish a first pass. The constants
 * come from {@code bench.jar race}, and affect only the time.
 */
final class AdaptiveFirstAttempt {
    /** The attempt's limit, which takes at most about the time of that first pass. */
    private static final long EVALUATIONS = 128_000;

    private static final int MOST_RISKS = 5;

    /** The allowed error must be at least this share of an upper bound on the tail. */
    private static final double LOOSE = 0.01;

    private AdaptiveFirstAttempt() {}

    static boolean isWorthTrying(MethodCall call, double threshold) {
        Options options = call.options();
        int risks = call.model().dimension();
        if (risks > MOST_RISKS
                || risks < MOST_RISKS - 1
                || options.accuracy().isEmpty()
                || options.levels().isPresent()
                || options.maxEvaluations().isPresent()) {
            return false;
        }
        Optional<CopulaJoint> summands = call.model().summands();
        if (summands.isEmpty()
                || call.problem().activeRisks().length != risks
                || !call.problem().hasConditionals()) {
            return false;
        }
        CopulaJoint joint = summands.get();
        // With four risks, quadrature is slow enough to be beaten only where its conditional quantiles are roots.
        if (joint.cost() > 1 || (risks < MOST_RISKS && !joint.findsQuantilesBy(ConditionalQuantiles.ROOT_FINDING))) {
            return false;
        }
        double span = threshold
                - IntStream.range(0, risks).mapToDouble(joint::lowerEnd).sum();
        if (!(span > 0 && Double.isFinite(span))) {
            return false;
        }
        // A union bound: the sum exceeds the threshold only if some risk is more than span/d above its lower end.
        double tail = IntStream.range(0, risks)
                .mapToDouble(risk -> joint.marginal(risk).survival(joint.lowerEnd(risk) + span / risks))
                .sum();
        return tail < 0.5 && options.accuracy().get().allowedError(1 - tail, tail) >= LOOSE * tail;
    }

    /**
     * Makes the attempt, and gives the fallback the time that is left if it does not converge. The better result
     * counts.
     */
    static CdfResult run(
            MethodCall call, Function<MethodCall, CdfResult> adaptive, Function<MethodCall, CdfResult> fallback) {
        Options options = call.options();
        CallMonitor monitor = new CallMonitor(options);
        CdfResult first = adaptive.apply(call.with(options.withMaxEvaluations(EVALUATIONS)));
        if (first.converged() || monitor.isOutOfTime()) {
            return first;
        }
        CdfResult second = fallback.apply(
                options.timeout().isPresent() ? call.with(options.withTimeout(monitor.timeLeft())) : call);
        return first.orBetter(second);
    }
}
