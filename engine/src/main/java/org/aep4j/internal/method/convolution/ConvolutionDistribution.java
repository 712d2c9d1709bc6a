package org.aep4j.internal.method.convolution;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.aep4j.Method;
import org.aep4j.StopReason;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.law.AggregateDistribution;
import org.aep4j.internal.method.law.AllocationRequest;
import org.aep4j.internal.method.law.Contributions;
import org.aep4j.internal.method.law.PartialDistribution;
import org.aep4j.internal.method.law.QuantileEstimate;
import org.aep4j.internal.method.law.TargetProbability;
import org.aep4j.internal.model.envelope.DistributionShape;
import org.aep4j.internal.model.marginal.Finiteness;
import org.aep4j.internal.numerics.Probability;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;

/** The whole distribution of a portfolio's sum. Only an integral between two values and an atom's mass are probed. */
final class ConvolutionDistribution extends PartialDistribution {
    /** The share of a stop-loss's allowed error that it takes. The rest is for the value-at-risk's. */
    private static final double STOP_LOSS_SHARE = 0.9;

    private final CallMonitor monitor;
    private final ConvolvedSum law;
    private final DistributionShape shape;
    private final Set<TargetProbability> enumeratedQuantiles = new HashSet<>();
    private StopReason reason = StopReason.ROUNDING;

    ConvolutionDistribution(MethodCall call, Supplier<AggregateDistribution> probing) {
        super(Method.CONVOLUTION, probing);
        this.monitor = new CallMonitor(call.options());
        this.law = new ConvolvedSum(call, monitor);
        this.shape = new ConvolutionShape(law, call.model()::envelope);
    }

    @Override
    public DistributionShape shape() {
        return shape;
    }

    @Override
    protected Probability probabilityAt(double threshold, Tolerance tolerance) {
        return law.withoutPasses(threshold, tolerance)
                .orElseGet(() -> law.probability(noted(law.tail(threshold, tolerance)), threshold, tolerance));
    }

    private ConvolvedSum.Answer noted(ConvolvedSum.Answer answer) {
        reason = Collections.min(List.of(reason, answer.reason()));
        return answer;
    }

    @Override
    public QuantileEstimate quantile(TargetProbability p, Tolerance tolerance) {
        Optional<QuantileEstimate> listed = law.enumerated().map(outcomes -> outcomes.quantile(p));
        reason = StopReason.ROUNDING;
        if (listed.filter(found -> found.error()
                        <= Math.max(
                                tolerance.allowedError(found.value()), ConvolvedSum.ROUNDING * Math.abs(found.value())))
                .isEmpty()) {
            BucketSearch.Result result = new BucketSearch(law, p, tolerance).run();
            reason = result.reason();
            if (listed.isEmpty() || result.estimate().error() < listed.get().error()) {
                return result.estimate();
            }
        }
        enumeratedQuantiles.add(p);
        return listed.get();
    }

    @Override
    public ValueWithError stopLoss(
            double retention, boolean upper, double tailProbability, DoubleUnaryOperator allowedError) {
        if ((upper ? retention >= law.end(true) : retention <= law.end(false))
                || law.endAtomAt(retention, upper).isPresent()) {
            return ValueWithError.ZERO;
        }
        if (meanFiniteness(upper) == Finiteness.INFINITE) {
            // Dependence can cancel one term's infinite tail only against another's on the other side.
            boolean sure = meanFiniteness(!upper) == Finiteness.FINITE
                    || law.sum().law().dimension() == 0;
            return sure
                    ? new ValueWithError(Double.POSITIVE_INFINITY, 0)
                    : super.stopLoss(retention, upper, tailProbability, allowedError);
        }
        if ((upper ? retention <= law.end(false) : retention >= law.end(true))
                || law.endAtomAt(retention, !upper).isPresent()) {
            ValueWithError mean = law.sum().mean();
            double beyond = mean.value() - (retention - law.sum().portfolio().constant());
            return new ValueWithError(
                    Math.abs(beyond), mean.error() + 2 * Math.ulp(Math.abs(retention) + Math.abs(beyond)));
        }
        reason = StopReason.ROUNDING;
        DoubleUnaryOperator allowed = value -> STOP_LOSS_SHARE * allowedError.applyAsDouble(value);
        Optional<ValueWithError> listed =
                law.enumerated().map(outcomes -> outcomes.stopLoss(retention, upper, allowed));
        if (listed.filter(found -> found.error()
                        <= Math.max(allowed.applyAsDouble(found.value()), ConvolvedSum.ROUNDING * found.value()))
                .isPresent()) {
            return listed.get();
        }
        ValueWithError convolved =
                noted(law.stopLoss(retention, upper, allowed)).reading().total();
        return listed.filter(found -> found.error() < convolved.error()).orElse(convolved);
    }

    private Finiteness meanFiniteness(boolean upper) {
        return law.sum().losses().stream()
                .map(loss -> loss.meanFiniteness(upper))
                .reduce(Finiteness.FINITE, Finiteness::plus);
    }

    @Override
    public Optional<List<Contributions>> contributions(List<AllocationRequest> requests) {
        return Optional.of(new ConvolvedContributions(law, enumeratedQuantiles).of(requests));
    }

    @Override
    protected long ownEvaluations() {
        return law.evaluations();
    }

    @Override
    public boolean isOutOfTime() {
        return monitor.isOutOfTime();
    }

    @Override
    public StopReason stopReason() {
        return monitor.timeoutOr(reason);
    }
}
