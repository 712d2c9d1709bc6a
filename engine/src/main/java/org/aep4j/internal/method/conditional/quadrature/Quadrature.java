package org.aep4j.internal.method.conditional.quadrature;

import java.util.Optional;
import org.aep4j.Accuracy;
import org.aep4j.InvalidInputException;
import org.aep4j.Options;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.EvaluationLimits;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.method.conditional.SequentialConditioning;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.numerics.Probability;
import org.aep4j.internal.numerics.kernel.KernelSource;

/** P[f(X) ≤ s] by conditional quadrature, for an f that is monotone in each risk. */
public final class Quadrature {
    /** Each more multiplies the work by ten or more. */
    public static final int MOST_INTEGRALS = 7;

    /** In the units of {@link KernelSource#announce}: about a minute of one processor, and the cost of one evaluation. */
    private static final long DEFAULT_WORK = 20_000_000_000L;

    private static final int SUM_COST = 25;
    private static final int ROOT_COST = 150;

    private final Scheduler scheduler;
    private final KernelSource kernels;

    public Quadrature(Scheduler scheduler, KernelSource kernels) {
        this.scheduler = scheduler;
        this.kernels = kernels;
    }

    /** The number of integrals that would be nested. */
    public static int integrals(AggregationProblem problem) {
        int free = SequentialConditioning.freeRisks(problem);
        return free - (free == problem.activeRisks().length ? 1 : 0);
    }

    /** The most evaluations that a call makes. */
    public static long allowed(AggregationProblem problem, Options options) {
        return EvaluationLimits.evaluations(options, DEFAULT_WORK / cost(problem));
    }

    private static int cost(AggregationProblem problem) {
        return problem.aggregate().isSum() ? SUM_COST : ROOT_COST;
    }

    public Outcome cdf(AggregationProblem problem, double threshold, Options options) {
        Optional<Probability> trivial = SequentialConditioning.trivial(problem, threshold, "quadrature");
        if (integrals(problem) > MOST_INTEGRALS) {
            throw new InvalidInputException(
                    "marginals",
                    "must be from 1 to " + (MOST_INTEGRALS + 1) + " for quadrature, not counting constants, but are "
                            + problem.activeRisks().length + "; qmc can take them");
        }
        if (trivial.isPresent()) {
            return Outcome.settled(trivial.get(), 0, options);
        }
        if (problem.directions().isEmpty()) {
            throw new InvalidInputException(
                    "aggregate",
                    "both rises and falls with some risk, and quadrature needs it to be monotone in each; qmc can take it");
        }
        CallMonitor monitor = new CallMonitor(options);
        SequentialConditioning conditioning =
                new SequentialConditioning(problem, threshold, SequentialConditioning.Use.QUADRATURE);
        if (conditioning.outsideRange().isPresent()) {
            return Outcome.settled(conditioning.outsideRange().get(), 0, options);
        }

        QuadraturePass pass = new QuadraturePass(kernels, monitor, allowed(problem, options), cost(problem));
        boolean limited =
                options.maxEvaluations().isPresent() || options.timeout().isPresent();
        return new QuadratureRun(
                        conditioning,
                        new NestedIntegral(conditioning, scheduler, pass),
                        monitor,
                        options.accuracy().orElse(Accuracy.DEFAULT),
                        limited)
                .finish();
    }
}
