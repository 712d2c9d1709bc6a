package org.aep4j.internal.method;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.aep4j.Method;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.execution.SubtreeSlice;
import org.aep4j.internal.method.law.AggregateDistribution;
import org.aep4j.internal.method.law.PartialMeans;
import org.aep4j.internal.method.result.BoundsResult;
import org.aep4j.internal.method.result.CdfResult;
import org.aep4j.internal.model.ModelDefinition;

/**
 * One way to compute a model's distribution. An engine has one instance of each, which all its calls share, so any
 * cache in it must be safe for several threads.
 *
 * <p>The {@link MethodDispatcher} has checked a call against the {@link #traits} and the {@link #structuralRefusal}
 * before it asks for a result. A method implements the results that its traits name.
 */
public interface NumericalMethod {
    /** What holds whatever the model. */
    MethodTraits traits();

    /**
     * Why it cannot take a model of a kind that it names, as far as sizes, ends and families show. This takes no
     * search.
     */
    default Optional<Refusal> structuralRefusal(ModelDefinition model) {
        return Optional.empty();
    }

    /**
     * Why it cannot take such a model, for any reason. This may search the aggregate, as for monotonicity. A method
     * throws the reasons beyond the structural ones itself, when it needs the property, so a threshold outside the
     * support may still be answered.
     */
    default Optional<Refusal> refusal(ModelDefinition model) {
        return structuralRefusal(model);
    }

    /** Whether {@code auto} should take it in place of a more general method, as gaep-e in place of gaep-gradient. */
    default boolean suits(MethodCall call, double[] thresholds) {
        return true;
    }

    /** What one threshold would cost. The model is of a kind that it names, and may be too large for it. */
    MethodCost cost(MethodCall call);

    /**
     * The method that is expected to do the work, which is another only if this one delegates. It may search the
     * aggregate.
     */
    default Method expectedMethod(MethodCall call) {
        return fallbackMethod(call);
    }

    /** The calls to make for risk figures, in turn. */
    default List<MethodAttempt> attemptsForFigures(MethodCall call) {
        return List.of(MethodAttempt.of(call));
    }

    /** As {@link #expectedMethod}, for a curve, whose hundreds of probabilities can repay a costlier set-up. */
    default Method methodForCurve(MethodCall call) {
        return expectedMethod(call);
    }

    /**
     * The most general method that this one would hand the call to, or else itself. Finding it takes no search, so a
     * result names it if time runs out before any work is done.
     */
    default Method fallbackMethod(MethodCall call) {
        return traits().id();
    }

    /** P[f(X) ≤ threshold], for {@link MethodTraits.Output#PROBABILITIES}. */
    default CdfResult cdf(MethodCall call, double threshold) {
        throw new IllegalStateException(traits().id().id() + " gives no probabilities");
    }

    /**
     * The same at each threshold, with the bits that it would have alone. A method that can share work overrides this.
     */
    default List<CdfResult> cdf(MethodCall call, double[] thresholds) {
        return ThresholdBatch.of(call, thresholds, fallbackMethod(call), this::cdf);
    }

    /**
     * The whole distribution, for {@link MethodTraits.Output#DISTRIBUTION}. The options name this method. Their
     * accuracy may be that of risk figures, so the distribution should go by the tolerance of each question alone. Its
     * errors must cover the marginals' own, which the dispatcher adds only to probabilities and bounds.
     *
     * @param probing makes the distribution by probing this method, for the answers that it does not hold
     */
    default AggregateDistribution distribution(MethodCall call, Supplier<AggregateDistribution> probing) {
        throw new IllegalStateException(traits().id().id() + " holds no whole distribution");
    }

    /** Whether its errors hold those of the marginals that it reads, so that no other marginal need be asked. */
    default boolean includesMarginalErrors() {
        return false;
    }

    /** For {@link MethodTraits.Output#PARTIAL_MEANS}, of a weighted sum of two or more risks that it takes. */
    default PartialMeans partialMeans(MethodCall call) {
        throw new IllegalStateException(traits().id().id() + " gives no partial means");
    }

    /** Guaranteed bounds at each threshold, for {@link MethodTraits.Output#BOUNDS}. */
    default List<BoundsResult> bounds(MethodCall call, double[] thresholds) {
        throw new IllegalStateException(traits().id().id() + " gives no bounds");
    }

    /**
     * The packed sums of one slice of a pass that another machine has begun, for {@link MethodTraits.Setting#CLUSTER}.
     */
    default long[] slice(MethodCall call, double threshold, SubtreeSlice slice) {
        throw new IllegalStateException(traits().id().id() + " does not run on a cluster");
    }
}
