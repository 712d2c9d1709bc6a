package org.aep4j.internal.method;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.aep4j.Accuracy;
import org.aep4j.InvalidInputException;
import org.aep4j.Method;
import org.aep4j.Options;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.law.AggregateDistribution;
import org.aep4j.internal.method.result.BoundsResult;
import org.aep4j.internal.method.result.CdfResult;
import org.aep4j.internal.model.ModelKind;

/**
 * Checks a call against the registry, and hands it to the method that its options name. Safe to share between threads.
 */
public final class MethodDispatcher {
    private final MethodRegistry registry;
    private final OptionChecks optionChecks;

    public MethodDispatcher(MethodRegistry registry) {
        this.registry = registry;
        this.optionChecks = new OptionChecks(registry);
    }

    public MethodRegistry registry() {
        return registry;
    }

    /** The method that the options name. */
    public NumericalMethod method(MethodCall call) {
        return registry.get(call.options().method());
    }

    /** Refuses a call for probabilities whose options, method or size are unsuitable. This takes no search. */
    private void check(MethodCall call) {
        optionChecks.checkForProbabilities(call);
        registry.kindRefusal(call.options().method(), call.model()).ifPresent(Refusal::raise);
        optionChecks.checkForMethod(call.options());
        // Out of time, the result is 0.5 ± 0.5, which holds for any model.
        Checkpoint.attempt(() -> method(call).structuralRefusal(call.model()), Optional::<Refusal>empty)
                .ifPresent(Refusal::raise);
    }

    /**
     * As {@link #check}, and then every refusal of the method that is expected to do the work. That may take a search.
     */
    public void checkExpectedMethod(MethodCall call) {
        check(call);
        NumericalMethod named = method(call);
        Method expected = Checkpoint.attempt(
                () -> named.expectedMethod(call), () -> named.traits().id());
        MethodCall direct = call.withMethod(expected);
        check(direct);
        Checkpoint.attempt(() -> method(direct).refusal(call.model()), Optional::<Refusal>empty)
                .ifPresent(Refusal::raise);
    }

    /** The probability at each threshold, in the same order. */
    public List<CdfResult> cdf(MethodCall call, double[] thresholds) {
        // With no threshold, a model of risks is not checked against the method.
        if (thresholds.length == 0 && call.model().kind() == ModelKind.RISKS) {
            optionChecks.checkForProbabilities(call);
            return List.of();
        }
        check(call);
        List<CdfResult> results = method(call).cdf(call, thresholds);
        if (results.stream().allMatch(result -> registry.get(result.method()).includesMarginalErrors())) {
            return results;
        }
        // A result that was out of time before a marginal's cdf had been computed does not rest on it.
        return Checkpoint.attempt(() -> MarginalErrors.of(call.model()), Optional::<MarginalErrors>empty)
                .map(errors -> results.stream()
                        .map(result -> errors.include(
                                result,
                                call.options(),
                                registry.traits(result.method()).errorKind().defaultAccuracy()))
                        .toList())
                .orElse(results);
    }

    /**
     * The whole distribution, if the method that is expected to do the work holds one. Finding that method may take a
     * search, which is skipped if no registered method could serve.
     *
     * @param probing makes a call's distribution from single probabilities
     */
    public Optional<AggregateDistribution> distribution(
            MethodCall call, Function<MethodCall, AggregateDistribution> probing) {
        List<Method> providers = registry.list(traits -> traits.gives(MethodTraits.Output.DISTRIBUTION)
                && traits.takes(call.model().kind()));
        if (providers.isEmpty()) {
            return Optional.empty();
        }
        check(call);
        Method expected = method(call).expectedMethod(call);
        if (!providers.contains(expected)) {
            return Optional.empty();
        }
        MethodCall direct = call.withMethod(expected);
        check(direct);
        return Optional.of(method(direct).distribution(direct, () -> probing.apply(direct)));
    }

    /** Guaranteed bounds at each threshold, in the same order. */
    public List<BoundsResult> bounds(MethodCall call, double[] thresholds) {
        Options options = call.options();
        optionChecks.checkForBounds(call);
        if (!method(call).traits().gives(MethodTraits.Output.BOUNDS)) {
            throw new InvalidInputException(
                    "method",
                    "must be auto, " + MethodRegistry.names(registry.list(t -> t.gives(MethodTraits.Output.BOUNDS)))
                            + " for bounds, but is " + options.method().id());
        }
        optionChecks.checkForMethod(options);
        MarginalErrors.refusalOfBounds(call.model()).ifPresent(Refusal::raise);
        method(call).structuralRefusal(call.model()).ifPresent(Refusal::raise);
        List<BoundsResult> results = method(call).bounds(call, thresholds);
        return MarginalErrors.of(call.model())
                .map(errors -> IntStream.range(0, thresholds.length)
                        .mapToObj(i -> errors.include(results.get(i), thresholds[i], options))
                        .toList())
                .orElse(results);
    }

    /** Whether the call's probabilities are expected to come from a simulation. */
    public boolean simulates(MethodCall call) {
        return registry.traits(method(call).expectedMethod(call)).isSimulated();
    }

    /** The accuracy that the expected method gives a probability, if the options name none. */
    public Accuracy defaultAccuracy(MethodCall call) {
        return registry.traits(method(call).expectedMethod(call)).errorKind().defaultAccuracy();
    }
}
