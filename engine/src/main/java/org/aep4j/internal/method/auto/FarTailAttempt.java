package org.aep4j.internal.method.auto;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.aep4j.Accuracy;
import org.aep4j.Options;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.FarTails;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodRegistry;
import org.aep4j.internal.method.MethodTraits;
import org.aep4j.internal.method.ThresholdBatch;
import org.aep4j.internal.method.result.CdfResult;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.numerics.Tolerance;

/**
 * A second run at each threshold whose result is one of the {@link FarTails}. It follows all the first runs, so that it
 * takes none of their time.
 */
final class FarTailAttempt {
    private final AutoMethod auto;
    private final MethodCall call;
    private final MethodTraits expected;
    private final FarTails farTails;

    private FarTailAttempt(AutoMethod auto, MethodCall call, MethodTraits expected) {
        this.auto = auto;
        this.call = call;
        this.expected = expected;
        this.farTails = new FarTails(
                call.model()::envelope,
                Tolerance.of(expected.errorKind().defaultAccuracy()).relative());
    }

    /**
     * The results in the same order, each improved or else marked.
     *
     * @param monitor started before the first runs
     */
    static List<CdfResult> improve(
            AutoMethod auto, MethodRegistry candidates, MethodCall call, CallMonitor monitor, List<CdfResult> results) {
        FarTails strictest = new FarTails(
                call.model()::envelope, Tolerance.of(Accuracy.DEFAULT).relative());
        return results.stream()
                .filter(result -> metAbsolutePart(result) && strictest.fallsShort(result))
                .findFirst()
                .map(first -> Checkpoint.attempt(() -> auto.expectedMethod(call), first::method))
                .map(method -> new FarTailAttempt(auto, call, candidates.traits(method)).improve(monitor, results))
                .orElse(results);
    }

    private List<CdfResult> improve(CallMonitor monitor, List<CdfResult> results) {
        Map<Double, CdfResult> firsts = new HashMap<>();
        results.stream()
                .filter(result -> metAbsolutePart(result) && farTails.fallsShort(result))
                .forEach(first -> firsts.put(first.threshold(), first));
        double[] thresholds =
                firsts.keySet().stream().mapToDouble(x -> x).sorted().toArray();
        Map<Double, CdfResult> seconds = new HashMap<>();
        if (thresholds.length > 0 && !monitor.isOutOfTime()) {
            Options options = call.options();
            MethodCall rest = call.with(
                            options.timeout().isPresent() ? options.withTimeout(monitor.timeLeft()) : options)
                    .after(results.stream().mapToLong(CdfResult::evaluations).sum());
            ThresholdBatch.of(
                            rest,
                            thresholds,
                            expected.id(),
                            (own, x) -> run(own, Objects.requireNonNull(firsts.get(x))))
                    .forEach(second -> seconds.put(second.threshold(), second));
        }
        List<CdfResult> improved = new ArrayList<>();
        for (CdfResult first : results) {
            CdfResult second = seconds.get(first.threshold());
            CdfResult best = second == null ? first : better(first, second);
            improved.add(metAbsolutePart(best) ? farTails.marked(best) : best);
        }
        return improved;
    }

    /** A result of a method that stood by may have converged by that method's looser default instead. */
    private static boolean metAbsolutePart(CdfResult result) {
        return result.error() <= Tolerance.of(Accuracy.DEFAULT).absolute();
    }

    private CdfResult run(MethodCall own, CdfResult first) {
        long spent = first.evaluations();
        long limit = Math.min(
                FarTails.extraEvaluations(auto, own, spent),
                own.options().maxEvaluations().orElse(Long.MAX_VALUE) - spent);
        if (!FarTails.allowAnotherRun(limit, spent)) {
            return CdfResult.unknown(first.threshold(), first.method());
        }
        Options options = own.options().withAccuracy(farTails.accuracy()).withMaxEvaluations(limit);
        // No simulation's error falls faster than 1/points, so one that would need more than the limit stops at once.
        MethodCall limited =
                own.with(options).withStoppingRule((points, excess) -> (double) points * excess <= (double) limit);
        return expected.isSimulated()
                ? auto.run(expected.id(), limited, first.threshold())
                : auto.cdf(limited, first.threshold());
    }

    /** A second result with less error than the first has converged too, whatever it was asked for. */
    private static CdfResult better(CdfResult first, CdfResult second) {
        if (second.error() >= first.error()) {
            return first.withMoreEvaluations(second.evaluations());
        }
        long evaluations = first.evaluations() + second.evaluations();
        return new CdfResult(
                first.threshold(),
                second.method(),
                new Outcome(
                        second.value(),
                        Optional.empty(),
                        evaluations,
                        second.outcome().trace()));
    }
}
