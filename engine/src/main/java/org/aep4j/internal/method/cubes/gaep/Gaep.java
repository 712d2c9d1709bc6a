package org.aep4j.internal.method.cubes.gaep;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.aep4j.Options;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.RemoteRunner;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.execution.SubtreeSlice;
import org.aep4j.internal.method.cubes.CubeMethods;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.method.cubes.levels.BoxBounds;
import org.aep4j.internal.method.cubes.levels.DepthLimit;
import org.aep4j.internal.method.cubes.levels.LevelConvergence;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.joint.JointKernel;
import org.aep4j.internal.numerics.Probability;
import org.aep4j.internal.numerics.kernel.KernelSource;

/** P[φ(X) ≤ s] for an increasing φ. It settles the cases that need no decomposition, and starts a {@link GaepRun} for the rest. */
public final class Gaep {
    private static final int LARGEST_DIMENSION = 8;

    /** Trees that hardly branch, as for a maximum or in one dimension, may go this deep to meet a tolerance. */
    private static final int DEEPEST_FOR_A_TOLERANCE = 200;

    private static final int MOST_LISTED = 20_000;

    /** Where a quasi-simplex is cut. */
    public enum Rule {
        BISECTION,
        GRADIENT,
        NEWTON
    }

    private final Scheduler scheduler;
    private final KernelSource kernels;

    public Gaep(Scheduler scheduler, KernelSource kernels) {
        this.scheduler = scheduler;
        this.kernels = kernels;
    }

    /** What decomposes a region, once that is known to be needed. The fixed error is one that no cube can mend. */
    private interface Strategy {
        Outcome run(
                CornerPlans plans,
                JointKernel kernel,
                QuasiSimplexEvaluator evaluator,
                BoxBounds bracket,
                double fixedError);
    }

    Outcome cdf(
            AggregationProblem problem,
            double threshold,
            Rule rule,
            boolean extrapolate,
            Options options,
            RemoteRunner remote) {
        check(problem, rule, options);
        return decompose(
                problem,
                threshold,
                RootQuasiSimplex::new,
                rule,
                options,
                (plans, kernel, evaluator, bracket, fixedError) -> {
                    LevelConvergence convergence = new LevelConvergence(evaluator, bracket, extrapolate, fixedError);
                    return new GaepRun(plans, kernel, convergence, scheduler, kernels, options, remote)
                            .finish(DEEPEST_FOR_A_TOLERANCE);
                });
    }

    /** The gradient rule, only where the error is. For a sum of up to three risks its cubes are those of AEP. */
    Outcome adaptive(AggregationProblem problem, double threshold, Options options) {
        check(problem, Rule.GRADIENT, options);
        return decompose(
                problem,
                threshold,
                RootQuasiSimplex::clearOfAtoms,
                Rule.GRADIENT,
                options,
                (plans, kernel, evaluator, bracket, fixedError) ->
                        new AdaptiveRun(plans, kernel, bracket, fixedError, scheduler, kernels, options).finish());
    }

    private Outcome decompose(
            AggregationProblem problem,
            double threshold,
            BiFunction<AggregationProblem, Double, RootQuasiSimplex> regions,
            Rule rule,
            Options options,
            Strategy strategy) {
        if (Double.isInfinite(threshold)) {
            return Outcome.settled(threshold > 0 ? Probability.CERTAIN : Probability.IMPOSSIBLE, 0, options);
        }
        RootQuasiSimplex region = regions.apply(problem, threshold);
        Optional<Probability> settled = region.settled();
        if (settled.isPresent()) {
            return Outcome.settled(
                    settled.get(), region.least > region.ceiling || region.dimension == 0 ? 0 : 1, options);
        }
        JointKernel kernel = kernel(problem, region);
        CornerPlans plans = new CornerPlans(region, rule);
        QuasiSimplexEvaluator evaluator = new QuasiSimplexEvaluator(plans, kernel, kernels);
        ThresholdRoundingMass blur = new ThresholdRoundingMass(region, evaluator);
        BoxBounds bracket = new BoxBounds(evaluator.massTo(blur.innerCorner()), evaluator.massTo(region.farCorner));
        return strategy.run(plans, kernel, evaluator, bracket, region.massBeyond() + blur.mass());
    }

    private static JointKernel kernel(AggregationProblem problem, RootQuasiSimplex region) {
        return problem.joint()
                .kernel(IntStream.range(0, region.dimension)
                        .mapToDouble(axis -> region.farCorner[axis] - region.lowerEnd(axis))
                        .max()
                        .orElseThrow());
    }

    /**
     * A cube, with coordinates for all the risks.
     *
     * @param near the corner that it shares with its quasi-simplex
     */
    public record Box(int level, int sign, DoubleList near, DoubleList cut) {}

    /** The cubes of the gradient rule's first levels. */
    public List<Box> cubes(AggregationProblem problem, double threshold, int levels) {
        cornerRefusal(problem, "GAEP").ifPresent(Refusal::raise);
        check(problem, Rule.GRADIENT, Options.defaults());
        RootQuasiSimplex region = new RootQuasiSimplex(problem, threshold);
        if (region.settled().isPresent()) {
            return List.of();
        }
        QuasiSimplexEvaluator evaluator =
                new QuasiSimplexEvaluator(new CornerPlans(region, Rule.GRADIENT), kernel(problem, region), kernels);
        List<Box> cubes = new ArrayList<>();
        NodeBuffer nodes = evaluator.root();
        for (int level = 1; level <= levels && nodes.size() > 0; level++) {
            Require.that(
                    cubes.size() + nodes.size() <= MOST_LISTED,
                    "levels",
                    "at most " + (level - 1) + " here, to list no more than " + MOST_LISTED + " cubes",
                    levels);
            evaluator.addCubes(nodes, level, cubes);
            nodes = level < levels ? evaluator.children(nodes) : nodes;
        }
        return cubes;
    }

    /** One slice of a pass of a run that another machine has begun. */
    long[] slice(AggregationProblem problem, double threshold, Rule rule, SubtreeSlice slice, Options options) {
        RootQuasiSimplex region = new RootQuasiSimplex(problem, threshold);
        return GaepWorker.walk(
                        new CornerPlans(region, rule),
                        kernel(problem, region),
                        scheduler,
                        kernels,
                        new CallMonitor(options),
                        slice)
                .orElseThrow();
    }

    static Optional<Refusal> cornerRefusal(AggregationProblem problem, String method) {
        return CubeMethods.cornerRefusal(problem.joint(), method, LARGEST_DIMENSION);
    }

    /** The refusals beyond the structural ones: an aggregate that falls, or a copula without a joint cdf. */
    static Optional<Refusal> refusal(AggregationProblem problem) {
        return problem.refusalUnlessIncreasing()
                .or(() -> problem.joint().cdfRefusal(problem.joint().varying()));
    }

    private static void check(AggregationProblem problem, Rule rule, Options options) {
        int dimension = problem.joint().varying();
        problem.refusalUnlessIncreasing().ifPresent(Refusal::raise);
        if (options.levels().isPresent()) {
            int branching = dimension == 2 && rule == Rule.GRADIENT ? 3 : 1 << Math.max(dimension - 1, 1);
            new DepthLimit(dimension, branching, "about ")
                    .check(options.levels().getAsInt());
        }
    }
}
