package org.aep4j.internal.distribution;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.StopReason;
import org.aep4j.Tail;
import org.aep4j.internal.distribution.allocation.AllocatedFigures;
import org.aep4j.internal.distribution.risk.VarAndShortfall;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodDispatcher;
import org.aep4j.internal.method.law.AllocationRequest;
import org.aep4j.internal.method.law.Contributions;
import org.aep4j.internal.model.StatedSum;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * The entry for an allocation. The sum's figures come first, just as they would alone. Then each of the
 * {@link AllocationRoutes} is asked in turn, for the levels whose contributions have not yet met the tolerance.
 */
public final class RiskAllocation {
    /**
     * The share of the tolerance that a route may use. The rest is for the residual that is shared out. Chosen; it
     * affects the cost.
     */
    private static final double ROUTE_SHARE = 0.5;

    /**
     * The share of a timeout that the sum's figures may take, where the contributions do not come from the same work.
     * Chosen; it affects only what a timeout leaves.
     */
    private static final double TIME_SHARE = 0.7;

    private final MethodDispatcher methods;
    private final MethodCall call;
    private final StatedSum sum;
    private final List<AllocationRoutes.Route> routes;

    /** Refuses a model that is no sum, and a call in which no method can allocate. */
    public RiskAllocation(MethodDispatcher methods, MethodCall call) {
        this.methods = methods;
        this.call = call;
        this.sum = AllocationRoutes.sumOf(call.model());
        DistributionSource.check(methods, call);
        this.routes = Checkpoint.attempt(() -> new AllocationRoutes(methods, call, sum).list(), List::of);
    }

    /** The allocation at each confidence level, in the same order. */
    public List<AllocatedFigures> at(double[] confidenceLevels, Tail tail) {
        boolean sharesTime = !routes.isEmpty() && routes.get(0).needsTimeOfItsOwn();
        return RiskFigures.byLevel(
                Checkpoint.under(
                        Checkpoint.deadline().firstPart(sharesTime ? TIME_SHARE : 1),
                        () -> RiskFigures.solve(methods, call, confidenceLevels, tail)),
                this::allocate,
                Collections.nCopies(confidenceLevels.length, unknown(VarAndShortfall.UNKNOWN, new Tolerance(0, 0))));
    }

    private List<AllocatedFigures> allocate(RiskFigures.Solution totals) {
        List<AllocatedFigures> best = new ArrayList<>(totals.figures().stream()
                .map(total -> unknown(total, totals.tolerance()))
                .toList());
        boolean[] answered = new boolean[best.size()];
        for (AllocationRoutes.Route route : routes) {
            int[] open = IntStream.range(0, best.size())
                    .filter(i -> !answered[i] || isWorthAnotherRoute(best.get(i)))
                    .filter(i -> Double.isFinite(
                            totals.figures().get(i).valueAtRisk().error()))
                    .toArray();
            if (open.length == 0) {
                break;
            }
            List<AllocationRequest> requests =
                    IntStream.of(open).mapToObj(i -> request(totals, i)).toList();
            List<AllocationRoutes.Parts> answers = Checkpoint.attempt(() -> route.answer(totals, requests), List::of);
            for (int k = 0; k < answers.size(); k++) {
                int level = open[k];
                AllocatedFigures found = AllocatedFigures.of(
                        sum,
                        totals.figures().get(level),
                        answers.get(k).contributions(),
                        totals.tolerance(),
                        answers.get(k).reason());
                if (!answered[level] || found.excess() < best.get(level).excess()) {
                    best.set(level, found);
                }
                answered[level] = true;
            }
        }
        return List.copyOf(best);
    }

    /** No method mends a total that has missed the tolerance, or gives a part that may not exist. */
    private static boolean isWorthAnotherRoute(AllocatedFigures figures) {
        return figures.total().converged()
                && figures.stopReason()
                        .filter(reason -> reason != StopReason.UNBOUNDED_TAIL)
                        .isPresent();
    }

    private AllocatedFigures unknown(VarAndShortfall total, Tolerance tolerance) {
        return AllocatedFigures.of(sum, total, Contributions.UNKNOWN, tolerance, StopReason.TIMEOUT);
    }

    /**
     * A figure that is 0 or infinite gives no relative tolerance, so the other one's size stands in for it. Parts need
     * be no better than a total that has missed the tolerance.
     */
    private static AllocationRequest request(RiskFigures.Solution totals, int level) {
        VarAndShortfall total = totals.figures().get(level);
        Tolerance tolerance = totals.tolerance();
        double ofVar = allowedError(total.valueAtRisk(), tolerance);
        double ofShortfall = allowedError(total.shortfall(), tolerance);
        double fallback = Math.max(ofVar, ofShortfall) > 0
                ? Math.max(ofVar, ofShortfall)
                : tolerance.allowedError(totals.distribution().shape().spread());
        return new AllocationRequest(
                totals.probabilities().get(level),
                totals.upper(),
                total.valueAtRisk(),
                ROUTE_SHARE * (ofVar > 0 ? ofVar : fallback),
                ROUTE_SHARE * (ofShortfall > 0 ? ofShortfall : fallback));
    }

    private static double allowedError(ValueWithError figure, Tolerance tolerance) {
        return Double.isFinite(figure.value() + figure.error())
                ? Math.max(tolerance.allowedError(figure.value()), figure.error())
                : 0;
    }
}
