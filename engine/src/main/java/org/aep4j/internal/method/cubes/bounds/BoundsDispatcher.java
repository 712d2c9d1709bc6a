package org.aep4j.internal.method.cubes.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.aep4j.Accuracy;
import org.aep4j.Method;
import org.aep4j.Options;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.EvaluationLimits;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.result.BoundsResult;
import org.aep4j.internal.method.result.ProbabilityBounds;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.numerics.kernel.KernelSource;

/** One call for bounds: it takes the thresholds through a partition, a sum of independent risks or a refinement of boxes. */
final class BoundsDispatcher {
    private static final Accuracy DEFAULT_GAP = Accuracy.absolute(1e-3);

    /** Beyond this, neither route closes the gap, and a partition gives the better estimate. */
    static final int MOST_RISKS_TO_REFINE = 6;

    /** Up to this, a sum with given divisions is partitioned like any other function. */
    private static final int MOST_RISKS_UNCHAINED = 3;

    /** A chain is laid out to meet a relative gap for probabilities down to this. */
    private static final double SMALLEST_TAIL = 1e-12;

    private final AggregationProblem problem;
    private final Options options;
    private final Accuracy accuracy;
    private final Scheduler scheduler;
    private final KernelSource kernels;
    private final CallMonitor monitor;
    private final boolean chained;

    BoundsDispatcher(AggregationProblem problem, Options options, Scheduler scheduler, KernelSource kernels) {
        this.problem = problem;
        this.options = options;
        this.accuracy = options.accuracy().orElse(DEFAULT_GAP);
        this.scheduler = scheduler;
        this.kernels = kernels;
        this.monitor = new CallMonitor(options);
        this.chained = isChained(problem, options);
    }

    /** Whether lodwick-jamison adds the risks two at a time, rather than partitioning their joint support. */
    static boolean isChained(AggregationProblem problem, Options options) {
        return problem.aggregate().isSum()
                && problem.joint().isIndependent()
                && (options.divisions().isEmpty() || problem.dimension() > MOST_RISKS_UNCHAINED);
    }

    List<BoundsResult> bounds(Method method, double[] thresholds) {
        double[] rising = Arrays.stream(thresholds)
                .filter(Double::isFinite)
                .map(s -> s + 0.0)
                .sorted()
                .distinct()
                .toArray();
        List<BoundsResult> found = Checkpoint.attempt(
                () -> along(method, rising), () -> Collections.nCopies(rising.length, unknown(method)));
        List<BoundsResult> results = new ArrayList<>();
        for (double threshold : thresholds) {
            double limit = threshold > 0 ? 1 : 0;
            results.add(
                    Double.isFinite(threshold)
                            ? found.get(Arrays.binarySearch(rising, threshold + 0.0))
                            : new BoundsResult(new ProbabilityBounds(limit, limit, limit), true, method, 0));
        }
        return results;
    }

    private List<BoundsResult> along(Method method, double[] rising) {
        if (!problem.aggregate().isTransparent()) {
            problem.refusalUnlessIncreasing().ifPresent(Refusal::raise);
        }
        return method == Method.LODWICK_JAMISON && !chained ? partition(rising) : oneByOne(rising, method);
    }

    private static BoundsResult unknown(Method method) {
        return new BoundsResult(ProbabilityBounds.UNKNOWN, false, method, 0);
    }

    private WorkBudget allowance(int shares) {
        monitor.shareTimeLeft(shares);
        return new WorkBudget(
                scheduler,
                kernels,
                monitor,
                EvaluationLimits.evaluations(options, BoundsMethod.DEFAULT_MAX_EVALUATIONS));
    }

    private BoundsResult result(ProbabilityBounds bounds, boolean finished, Method method, WorkBudget allowance) {
        boolean unchecked =
                options.divisions().isPresent() && options.accuracy().isEmpty();
        return new BoundsResult(
                bounds, finished && (unchecked || bounds.excess(accuracy) <= 1), method, allowance.spent());
    }

    private List<BoundsResult> partition(double[] rising) {
        WorkBudget allowance = allowance(1);
        Partition partition = new Partition(problem, rising, allowance);
        boolean finished = options.divisions().isEmpty()
                || partition.divide(options.divisions().getAsInt());
        if (options.divisions().isEmpty()) {
            partition.divideUntil(accuracy);
        }
        return Arrays.stream(partition.bounds())
                .map(bounds -> result(bounds, finished, Method.LODWICK_JAMISON, allowance))
                .toList();
    }

    private List<BoundsResult> oneByOne(double[] rising, Method method) {
        List<BoundsResult> results = new ArrayList<>();
        for (double threshold : rising) {
            WorkBudget allowance = allowance(rising.length - results.size());
            Supplier<BoundsResult> work = () -> method == Method.GAEP
                    ? refine(threshold, ProbabilityBounds.UNKNOWN, allowance)
                    : chain(threshold, allowance);
            results.add(
                    !results.isEmpty() && Checkpoint.deadline().isOverdue()
                            ? unknown(method)
                            : Checkpoint.attempt(work, () -> unknown(method)));
        }
        return results;
    }

    private BoundsResult refine(double threshold, ProbabilityBounds known, WorkBudget allowance) {
        ProbabilityBounds bounds = Checkpoint.attempt(
                () -> known.intersect(new BoxRefinement(problem).bounds(threshold, accuracy, allowance)), () -> known);
        return result(bounds, true, Method.GAEP, allowance);
    }

    private BoundsResult chain(double threshold, WorkBudget allowance) {
        IndependentSumBounds chain =
                new IndependentSumBounds(problem, accuracy.allowedError(SMALLEST_TAIL, 1), allowance);
        if (options.divisions().isPresent()) {
            ProbabilityBounds bounds =
                    chain.bounds(threshold, options.divisions().getAsInt());
            return result(bounds, allowance.spent() > 0, Method.LODWICK_JAMISON, allowance);
        }
        BoundsResult result = result(chain.bounds(threshold, accuracy), true, Method.LODWICK_JAMISON, allowance);
        // One width cannot serve risks of very different scales, or atoms off the lattice.
        boolean mayRefine = options.method() == Method.AUTO && problem.dimension() <= MOST_RISKS_TO_REFINE;
        return result.converged() || !mayRefine ? result : refine(threshold, result.bounds(), allowance);
    }
}
