package org.aep4j.internal.method.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aep4j.Method;
import org.aep4j.Options;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.MethodAttempt;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodRegistry;
import org.aep4j.internal.method.MethodTraits;
import org.aep4j.internal.method.ThresholdBatch;
import org.aep4j.internal.method.result.CdfResult;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.model.marginal.Compound;
import org.aep4j.internal.numerics.Tolerance;

/**
 * When {@code auto} tries convolution, and what follows where that does not converge. For a few risks it is a brief
 * first attempt, since it is far the quicker on most models and quadrature the surer on all. For more it is the method,
 * and simulation stands by. The constants are chosen from rough timings, and affect only the time, and which
 * method a result names.
 */
final class ConvolutionAttempts {
    /** The limit of a brief attempt: some tenths of a second, which is less than quadrature's figures take. */
    private static final long BRIEF_EVALUATIONS = 40_000_000;

    /** From this many risks on, convolution is the quicker for risk figures. For one probability it takes one more. */
    private static final int FEWEST_RISKS = 3;

    /** Below this relative tolerance quadrature is the surer. */
    private static final double TIGHTEST = 1e-9;

    /** No simulation reaches a relative tolerance below this in its time. */
    private static final double TIGHTEST_SIMULATED = 1e-5;

    /** Up to this many risks, quadrature may still reach a tighter one. */
    private static final int MOST_RISKS_FOR_QUADRATURE = 8;

    private final MethodRegistry candidates;
    private final MethodSelector selector;

    ConvolutionAttempts(MethodRegistry candidates, MethodSelector selector) {
        this.candidates = candidates;
        this.selector = selector;
    }

    /** The attempt by convolution, if there is one. */
    Optional<MethodAttempt> first(MethodCall call, boolean forFigures) {
        if (selector.fallback(call) != Method.QMC) {
            return Optional.empty();
        }
        Options options = call.options();
        MethodCall convolution = call.withMethod(Method.CONVOLUTION);
        if (selector.takes(Method.CONVOLUTION, call)) {
            // Without a tolerance, it need do no better than the simulation that it replaces.
            double ofSimulation = forFigures
                    ? MethodTraits.ErrorKind.SIMULATED_FIGURES_TOLERANCE
                    : Tolerance.of(MethodTraits.ErrorKind.CONFIDENCE_INTERVAL.defaultAccuracy())
                            .relative();
            boolean replacesSimulation = options.accuracy().isEmpty()
                    && canFallBack(call)
                    && selector.chooseWithoutConvolution(call).equals(Optional.of(Method.QMC));
            MethodCall limited = options.maxEvaluations().isPresent() && !forFigures && hasSecond(call)
                    ? convolution.with(convolution.options().withMaxEvaluations(half(options, true)))
                    : convolution;
            return Optional.of(new MethodAttempt(limited, replacesSimulation ? ofSimulation : 0));
        }
        int spareRisks = call.problem().activeRisks().length - FEWEST_RISKS - (forFigures ? 0 : 1);
        boolean quicker = spareRisks >= 0
                && options.maxEvaluations().isEmpty()
                && !isTighterThan(TIGHTEST, options)
                && candidates.refusal(Method.CONVOLUTION, call.model()).isEmpty()
                && candidates.get(Method.CONVOLUTION).cost(call).dimension() <= 1 + spareRisks;
        return quicker
                ? Optional.of(
                        MethodAttempt.of(convolution.with(convolution.options().withMaxEvaluations(BRIEF_EVALUATIONS))))
                : Optional.empty();
    }

    /** Whether another method should follow where the {@link #first} attempt has not converged. */
    boolean hasSecond(MethodCall call) {
        return (call.problem().activeRisks().length <= MOST_RISKS_FOR_QUADRATURE
                        || !isTighterThan(TIGHTEST_SIMULATED, call.options()))
                && (!selector.takes(Method.CONVOLUTION, call) || canFallBack(call));
    }

    /** The other methods would need a compound's cdf, which comes from convolution. */
    private boolean canFallBack(MethodCall call) {
        CopulaJoint joint = call.problem().joint().copulaJoint().orElseThrow();
        return candidates.get(Method.QMC).structuralRefusal(call.model()).isEmpty()
                && Arrays.stream(call.problem().activeRisks())
                        .noneMatch(risk -> joint.marginal(risk) instanceof Compound);
    }

    /** Two attempts at a probability share a limit on evaluations. */
    private static long half(Options options, boolean first) {
        long limit = options.maxEvaluations().orElseThrow();
        return Math.max(first ? limit / 2 : limit - limit / 2, 1);
    }

    private static boolean isTighterThan(double relative, Options options) {
        return options.accuracy()
                .map(Tolerance::of)
                .filter(tolerance -> tolerance.relative() < relative && tolerance.absolute() < relative * 1e-3)
                .isPresent();
    }

    /** The attempts for risk figures. */
    List<MethodAttempt> forFigures(MethodCall call) {
        Optional<MethodAttempt> first = first(call, true);
        if (first.isEmpty() || !hasSecond(call)) {
            return List.of(first.orElseGet(() -> MethodAttempt.of(call)));
        }
        MethodCall second =
                call.withMethod(selector.chooseWithoutConvolution(call).orElse(Method.QUADRATURE));
        boolean eitherMethod = selector.chooseWithoutConvolution(call).isEmpty();
        return List.of(
                first.get(),
                MethodAttempt.of(
                        eitherMethod && !isTighterThan(TIGHTEST_SIMULATED, call.options())
                                ? call.withMethod(Method.QMC)
                                : second));
    }

    /** The probabilities of a first attempt, with those that have not converged from the other methods if they may. */
    List<CdfResult> complete(
            MethodCall call,
            MethodAttempt first,
            List<CdfResult> results,
            CallMonitor monitor,
            ThresholdBatch.SingleCdf other) {
        List<CdfResult> all = new ArrayList<>(results);
        all.replaceAll(result -> accepted(result, first.sufficient()));
        int[] open = IntStream.range(0, all.size())
                .filter(k -> !all.get(k).converged())
                .toArray();
        if (open.length == 0 || monitor.isOutOfTime() || !Checkpoint.attempt(() -> hasSecond(call), () -> false)) {
            return all;
        }
        Options options = call.options().maxEvaluations().isPresent()
                ? call.options().withMaxEvaluations(half(call.options(), false))
                : call.options();
        MethodCall rest = call.with(options.timeout().isPresent() ? options.withTimeout(monitor.timeLeft()) : options)
                .after(all.stream().mapToLong(CdfResult::evaluations).max().orElse(0));
        double[] thresholds =
                Arrays.stream(open).mapToDouble(k -> all.get(k).threshold()).toArray();
        List<CdfResult> seconds = ThresholdBatch.of(rest, thresholds, selector.fallback(call), other);
        for (int k = 0; k < open.length; k++) {
            all.set(open[k], all.get(open[k]).orBetter(seconds.get(k)));
        }
        return all;
    }

    private static CdfResult accepted(CdfResult result, double sufficient) {
        Outcome outcome = result.outcome();
        if (result.converged()
                || result.error()
                        > sufficient
                                * Math.min(result.value().cdf(), result.value().survival())) {
            return result;
        }
        return new CdfResult(
                result.threshold(),
                result.method(),
                new Outcome(outcome.value(), Optional.empty(), outcome.evaluations(), outcome.trace()));
    }
}
