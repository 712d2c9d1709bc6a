package org.aep4j.internal.method.auto;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.aep4j.Method;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.FarTails;
import org.aep4j.internal.method.MethodAttempt;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodCost;
import org.aep4j.internal.method.MethodDispatcher;
import org.aep4j.internal.method.MethodRegistry;
import org.aep4j.internal.method.MethodTraits;
import org.aep4j.internal.method.NumericalMethod;
import org.aep4j.internal.method.ThresholdBatch;
import org.aep4j.internal.method.result.BoundsResult;
import org.aep4j.internal.method.result.CdfResult;
import org.aep4j.internal.model.ModelDefinition;
import org.aep4j.internal.model.ModelKind;

/**
 * {@link Method#AUTO}. It first makes the {@link ConvolutionAttempts}, and for a probability an
 * {@link AdaptiveFirstAttempt}, where they may pay. Then it
 * runs the {@link MethodSelector}'s choice, or a {@link QmcQuadratureSwitch} if the selector cannot tell. Under
 * the default tolerance, a {@link FarTailAttempt} follows.
 */
public final class AutoMethod implements NumericalMethod {
    /** The kind of error, and any whole distribution, come from the {@link #expectedMethod}. */
    private static final MethodTraits TRAITS = new MethodTraits(
            Method.AUTO,
            Set.of(ModelKind.values()),
            Set.of(MethodTraits.Output.PROBABILITIES, MethodTraits.Output.BOUNDS),
            Set.of(
                    MethodTraits.Setting.LEVELS,
                    MethodTraits.Setting.DIVISIONS,
                    MethodTraits.Setting.NODES,
                    MethodTraits.Setting.SEED),
            MethodTraits.ErrorKind.ESTIMATE);

    /** Up to here the refusal of qmc stands, which is quicker to find than that of convolution. */
    private static final int MOST_RISKS_OF_EVERY_SIMULATION = 100;

    private final MethodRegistry candidates;
    private final MethodDispatcher dispatcher;
    private final MethodSelector selector;
    private final ConvolutionAttempts convolution;

    public AutoMethod(MethodRegistry candidates) {
        this.candidates = candidates;
        this.dispatcher = new MethodDispatcher(candidates);
        this.selector = new MethodSelector(candidates);
        this.convolution = new ConvolutionAttempts(candidates, selector);
    }

    @Override
    public MethodTraits traits() {
        return TRAITS;
    }

    /**
     * It refuses what its most general method does. Over 1,000 risks are taken by convolution, and by quadrature if few
     * of them are free.
     */
    @Override
    public Optional<Refusal> refusal(ModelDefinition model) {
        if (model.kind() == ModelKind.QUADRATIC) {
            return candidates.refusal(Method.INVERSION, model);
        }
        if (model.dimension() > MOST_RISKS_OF_EVERY_SIMULATION
                && candidates.refusal(Method.CONVOLUTION, model).isEmpty()) {
            return Optional.empty();
        }
        return model.problem().orElseThrow().canBeDrawn()
                ? candidates
                        .refusal(Method.QMC, model)
                        .filter(refusal ->
                                candidates.refusal(Method.QUADRATURE, model).isPresent())
                : candidates.refusal(Method.ADAPTIVE, model);
    }

    @Override
    public MethodCost cost(MethodCall call) {
        return candidates.get(expectedMethod(call)).cost(call);
    }

    /** Where only a pilot run could tell, this is quadrature, so that the default accuracy is the deterministic one. */
    @Override
    public Method expectedMethod(MethodCall call) {
        return selector.choose(call, 0).orElse(Method.QUADRATURE);
    }

    @Override
    public Method methodForCurve(MethodCall call) {
        Method expected = expectedMethod(call);
        return expected == Method.SUMMATION && selector.quadratureSamplesSooner(call) ? Method.QUADRATURE : expected;
    }

    @Override
    public Method fallbackMethod(MethodCall call) {
        return selector.fallback(call);
    }

    @Override
    public List<CdfResult> cdf(MethodCall call, double[] thresholds) {
        CallMonitor monitor = new CallMonitor(call.options());
        List<CdfResult> results = call.model().kind() == ModelKind.QUADRATIC
                ? dispatcher.cdf(call.withMethod(selector.fallback(call)), thresholds)
                : ofRisks(call, thresholds);
        return FarTails.areSought(call.options())
                ? FarTailAttempt.improve(this, candidates, call, monitor, results)
                : results;
    }

    private List<CdfResult> ofRisks(MethodCall call, double[] thresholds) {
        boolean oneByOne = Checkpoint.attempt(
                () -> Arrays.stream(thresholds).anyMatch(x -> AdaptiveFirstAttempt.isWorthTrying(call, x)), () -> true);
        return oneByOne
                ? ThresholdBatch.of(call, thresholds, fallbackMethod(call), this::cdf)
                : together(call, thresholds);
    }

    /** By convolution where that is the quickest, since its thresholds share their passes. */
    private List<CdfResult> together(MethodCall call, double[] thresholds) {
        CallMonitor monitor = new CallMonitor(call.options());
        return Checkpoint.attempt(() -> convolution.first(call, false), Optional::<MethodAttempt>empty)
                .map(first -> convolution.complete(
                        call, first, dispatcher.cdf(first.call(), thresholds), monitor, this::runChoice))
                .orElseGet(() -> ThresholdBatch.of(call, thresholds, fallbackMethod(call), this::runChoice));
    }

    @Override
    public CdfResult cdf(MethodCall call, double threshold) {
        Function<MethodCall, CdfResult> others =
                rest -> together(rest, new double[] {threshold}).get(0);
        return AdaptiveFirstAttempt.isWorthTrying(call, threshold)
                ? AdaptiveFirstAttempt.run(call, brief -> run(Method.ADAPTIVE, brief, threshold), others)
                : others.apply(call);
    }

    private CdfResult runChoice(MethodCall call, double threshold) {
        Optional<Method> choice = call.options().levels().isPresent()
                ? selector.choose(call, threshold)
                : selector.chooseWithoutConvolution(call);
        return choice.isPresent()
                ? run(choice.get(), call, threshold)
                : new QmcQuadratureSwitch(candidates, call, (method, stage) -> run(method, stage, threshold)).run();
    }

    @Override
    public List<MethodAttempt> attemptsForFigures(MethodCall call) {
        return convolution.forFigures(call);
    }

    CdfResult run(Method method, MethodCall call, double threshold) {
        return dispatcher.cdf(call.withMethod(method), new double[] {threshold}).get(0);
    }

    /** The options still name auto, which lets lodwick-jamison go on with gaep where a gap stays open. */
    @Override
    public List<BoundsResult> bounds(MethodCall call, double[] thresholds) {
        NumericalMethod method = candidates.get(selector.chooseForBounds(call, thresholds));
        method.structuralRefusal(call.model()).ifPresent(Refusal::raise);
        return method.bounds(call, thresholds);
    }
}
