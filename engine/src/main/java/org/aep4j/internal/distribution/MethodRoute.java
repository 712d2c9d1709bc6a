package org.aep4j.internal.distribution;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.aep4j.StopReason;
import org.aep4j.internal.distribution.AllocationRoutes.Parts;
import org.aep4j.internal.distribution.allocation.ProbedContributions;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodDispatcher;
import org.aep4j.internal.method.MethodTraits;
import org.aep4j.internal.method.law.AggregateDistribution;
import org.aep4j.internal.method.law.AllocationRequest;
import org.aep4j.internal.method.law.Contributions;
import org.aep4j.internal.method.law.QuantileEstimate;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * Contributions by the method that a call names: from its partial means, or else from its distribution.
 *
 * @param gaveTotals whether this method has the first attempt at the sum's figures. Its distribution then serves again
 */
record MethodRoute(MethodDispatcher methods, MethodCall call, boolean gaveTotals) implements AllocationRoutes.Route {
    /**
     * Under a limit on work, a first round has this relative tolerance, so that the limit leaves a result. Chosen; it
     * affects the cost, and what a limit leaves.
     */
    private static final double ROUGH_TOLERANCE = 1e-2;

    /** That round is made only if it is this many times looser than the request. Chosen, as the last. */
    private static final double LEAST_LOOSENING = 10;

    @Override
    public boolean needsTimeOfItsOwn() {
        return !gaveTotals || hasPartialMeans();
    }

    private boolean hasPartialMeans() {
        return methods.method(call).traits().gives(MethodTraits.Output.PARTIAL_MEANS);
    }

    @Override
    public List<Parts> answer(RiskFigures.Solution totals, List<AllocationRequest> requests) {
        return hasPartialMeans() ? byPartialMeans(requests) : byDistribution(totals, requests);
    }

    private List<Parts> byDistribution(RiskFigures.Solution totals, List<AllocationRequest> requests) {
        boolean reused =
                gaveTotals && totals.distribution().method() == call.options().method();
        AggregateDistribution distribution = reused ? totals.distribution() : DistributionSource.of(methods, call);
        List<AllocationRequest> own = requests.stream()
                .map(request -> reused ? request : withOwnQuantile(distribution, request))
                .toList();
        return distribution.contributions(own).orElse(List.of()).stream()
                .map(contributions -> byEntry(contributions, distribution.stopReason()))
                .toList();
    }

    private static AllocationRequest withOwnQuantile(AggregateDistribution distribution, AllocationRequest request) {
        QuantileEstimate quantile = distribution.quantile(request.p(), new Tolerance(request.varTolerance(), 0));
        return new AllocationRequest(
                request.p(),
                request.upper(),
                new ValueWithError(quantile.value(), quantile.error()),
                request.varTolerance(),
                request.esTolerance());
    }

    private List<Parts> byPartialMeans(List<AllocationRequest> requests) {
        List<Parts> answers = new ArrayList<>(Collections.nCopies(requests.size(), Parts.OUT_OF_TIME));
        boolean limited = call.options().timeout().isPresent()
                || call.options().maxEvaluations().isPresent();
        for (int i = 0; i < requests.size() && limited; i++) {
            AllocationRequest request = requests.get(i);
            double factor = ROUGH_TOLERANCE * Math.abs(request.valueAtRisk().value()) / request.varTolerance();
            if (factor >= LEAST_LOOSENING) {
                answers.set(
                        i,
                        probe(new AllocationRequest(
                                request.p(),
                                request.upper(),
                                request.valueAtRisk(),
                                factor * request.varTolerance(),
                                factor * request.esTolerance())));
            }
        }
        for (int i = 0; i < requests.size(); i++) {
            Parts fine = probe(requests.get(i));
            answers.set(
                    i, new Parts(fine.contributions().orBetter(answers.get(i).contributions()), fine.reason()));
        }
        return answers;
    }

    /** Each level has a distribution of its own, since a probed one's answers depend on the earlier questions. */
    private Parts probe(AllocationRequest request) {
        return Checkpoint.attempt(
                () -> {
                    Checkpoint.check();
                    ProbedContributions probed = new ProbedContributions(
                            call.problem(),
                            DistributionSource.of(methods, call),
                            methods.method(call).partialMeans(call),
                            request);
                    return byEntry(probed.find(), probed.stopReason());
                },
                () -> Parts.OUT_OF_TIME);
    }

    /** A method's risks are those of the problem, which may take equal risks as one. */
    private Parts byEntry(Contributions byRisk, StopReason reason) {
        return new Parts(byRisk.byEntry(call.problem().joint().entries()), reason);
    }
}
