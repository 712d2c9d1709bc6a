package org.aep4j.internal.method.cubes.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.aep4j.Accuracy;
import org.aep4j.InvalidInputException;
import org.aep4j.Method;
import org.aep4j.Options;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.EvaluationLimits;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.result.ProbabilityBounds;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.numerics.kernel.KernelSource;

/** One call for bounds: it picks the route, and takes the thresholds along it. */
public final class BoundsDispatcher {
    private static final Accuracy DEFAULT_GAP = Accuracy.absolute(1e-3);

    /** Some tens of seconds of work, after which a gap that is still too wide is reported as missed. */
    private static final long DEFAULT_MAX_EVALUATIONS = 2_000_000_000L;

    /** A box of dependent risks has 2^d corners. */
    private static final int MOST_DEPENDENT_RISKS = 10;

    /** Beyond this, neither route closes the gap, and a partition gives the better estimate. */
    private static final int MOST_RISKS_TO_REFINE = 6;

    /** Up to this, a sum with given divisions is partitioned like any other function. */
    private static final int MOST_RISKS_UNCHAINED = 3;

    /** A chain is laid out to meet a relative gap for probabilities down to this. */
    private static final double SMALLEST_TAIL = 1e-12;

    /** The bounds at one threshold. */
    public record Result(ProbabilityBounds bounds, boolean converged, Method method, long evaluations) {}

    private final AggregationProblem problem;
    private final Options options;
    private final Accuracy accuracy;
    private final Scheduler scheduler;
    private final KernelSource kernels;
    private final CallMonitor monitor;
    private final boolean chained;

    public BoundsDispatcher(AggregationProblem problem, Options options, Scheduler scheduler, KernelSource kernels) {
        this.problem = problem;
        this.options = options;
        this.accuracy = options.accuracy().orElse(DEFAULT_GAP);
        this.scheduler = scheduler;
        this.kernels = kernels;
        this.monitor = new CallMonitor(options);
        this.chained = problem.aggregate().isSum()
                && problem.joint().isIndependent()
                && (options.divisions().isEmpty() || problem.dimension() > MOST_RISKS_UNCHAINED);
    }

    public List<Result> bounds(double[] thresholds) {
        Method method = route();
        double[] rising = Arrays.stream(thresholds)
                .filter(Double::isFinite)
                .map(s -> s + 0.0)
                .sorted()
                .distinct()
                .toArray();
        List<Result> found = Checkpoint.attempt(
                () -> along(method, rising), () -> Collections.nCopies(rising.length, unknown(method)));
        List<Result> results = new ArrayList<>();
        for (double threshold : thresholds) {
            double limit = threshold > 0 ? 1 : 0;
            results.add(
                    Double.isFinite(threshold)
                            ? found.get(Arrays.binarySearch(rising, threshold + 0.0))
                            : new Result(new ProbabilityBounds(limit, limit, limit), true, method, 0));
        }
        return results;
    }

    private List<Result> along(Method method, double[] rising) {
        if (!problem.aggregate().isTransparent()) {
            problem.requireIncreasing();
        }
        return method == Method.LODWICK_JAMISON && !chained ? partition(rising) : oneByOne(rising, method);
    }

    private static Result unknown(Method method) {
        return new Result(ProbabilityBounds.UNKNOWN, false, method, 0);
    }

    private Method route() {
        if (!problem.joint().isIndependent() && problem.dimension() > MOST_DEPENDENT_RISKS) {
            throw new InvalidInputException(
                    "marginals",
                    "must be from 1 to " + MOST_DEPENDENT_RISKS + " for bounds, unless they are independent, but are "
                            + problem.dimension());
        }
        if (options.levels().isPresent()) {
            throw new InvalidInputException("levels", "does not apply to bounds; give a tolerance, or divisions");
        }
        Method method = options.method();
        if (method == Method.AUTO) {
            return chained || options.divisions().isPresent() || problem.dimension() > MOST_RISKS_TO_REFINE
                    ? Method.LODWICK_JAMISON
                    : Method.GAEP;
        }
        if (method != Method.GAEP && method != Method.LODWICK_JAMISON) {
            throw new InvalidInputException(
                    "method", "must be auto, lodwick-jamison or gaep for bounds, but is " + method.id());
        }
        if (method == Method.GAEP && options.divisions().isPresent()) {
            throw new InvalidInputException(
                    "divisions", "is for the method lodwick-jamison; gaep refines until it meets a tolerance");
        }
        return method;
    }

    private WorkBudget allowance(int shares) {
        monitor.shareTimeLeft(shares);
        return new WorkBudget(
                scheduler, kernels, monitor, EvaluationLimits.evaluations(options, DEFAULT_MAX_EVALUATIONS));
    }

    private Result result(ProbabilityBounds bounds, boolean finished, Method method, WorkBudget allowance) {
        boolean unchecked =
                options.divisions().isPresent() && options.accuracy().isEmpty();
        return new Result(bounds, finished && (unchecked || bounds.excess(accuracy) <= 1), method, allowance.spent());
    }

    private List<Result> partition(double[] rising) {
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

    private List<Result> oneByOne(double[] rising, Method method) {
        List<Result> results = new ArrayList<>();
        for (double threshold : rising) {
            WorkBudget allowance = allowance(rising.length - results.size());
            Supplier<Result> work = () -> method == Method.GAEP
                    ? refine(threshold, ProbabilityBounds.UNKNOWN, allowance)
                    : chain(threshold, allowance);
            results.add(
                    !results.isEmpty() && Checkpoint.deadline().isOverdue()
                            ? unknown(method)
                            : Checkpoint.attempt(work, () -> unknown(method)));
        }
        return results;
    }

    private Result refine(double threshold, ProbabilityBounds known, WorkBudget allowance) {
        ProbabilityBounds bounds = Checkpoint.attempt(
                () -> known.intersect(new BoxRefinement(problem).bounds(threshold, accuracy, allowance)), () -> known);
        return result(bounds, true, Method.GAEP, allowance);
    }

    private Result chain(double threshold, WorkBudget allowance) {
        IndependentSumBounds chain =
                new IndependentSumBounds(problem, accuracy.allowedError(SMALLEST_TAIL, 1), allowance);
        if (options.divisions().isPresent()) {
            ProbabilityBounds bounds =
                    chain.bounds(threshold, options.divisions().getAsInt());
            return result(bounds, allowance.spent() > 0, Method.LODWICK_JAMISON, allowance);
        }
        Result result = result(chain.bounds(threshold, accuracy), true, Method.LODWICK_JAMISON, allowance);
        // One width cannot serve risks of very different scales, or atoms off the lattice.
        boolean mayRefine = options.method() == Method.AUTO && problem.dimension() <= MOST_RISKS_TO_REFINE;
        return result.converged() || !mayRefine ? result : refine(threshold, result.bounds(), allowance);
    }
}
