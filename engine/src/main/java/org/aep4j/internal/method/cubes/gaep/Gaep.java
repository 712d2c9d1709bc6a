package org.aep4j.internal.method.cubes.gaep;

import java.util.Optional;
import java.util.function.BiFunction;
import org.aep4j.Options;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.RemoteRunner;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.execution.SubtreeSlice;
import org.aep4j.internal.method.cubes.CubeMethods;
import org.aep4j.internal.method.cubes.levels.BoxBounds;
import org.aep4j.internal.method.cubes.levels.DepthLimit;
import org.aep4j.internal.method.cubes.levels.LevelConvergence;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.joint.JointKernel;
import org.aep4j.internal.numerics.Probability;
import org.aep4j.internal.numerics.kernel.KernelSource;

/**
 * The set-up that the GAEP methods and {@code adaptive} share. It builds the region, answers the cases that need no
 * decomposition, finds the box bounds and the fixed error, and starts a {@link GaepRun} or an {@link AdaptiveRun}.
 */
final class Gaep {
    /** The most risks that are not constant: the same as for AEP. */
    private static final int LARGEST_DIMENSION = 8;

    /**
     * The most levels when no depth is given. Only a tree that hardly branches, as for a maximum or a single risk, gets
     * this deep. Chosen, not fitted; the stated error holds whatever it is.
     */
    private static final int MOST_LEVELS = 200;

    private final Scheduler scheduler;
    private final KernelSource kernels;

    Gaep(Scheduler scheduler, KernelSource kernels) {
        this.scheduler = scheduler;
        this.kernels = kernels;
    }

    /** Runs the decomposition of a region that needs one. */
    private interface Decomposer {
        /** The fixed error is the part that no cube reduces: the truncated mass plus the rounding mass. */
        Outcome run(
                CompiledCorners compiled,
                JointKernel kernel,
                QuasiSimplexEvaluator evaluator,
                BoxBounds boxBounds,
                double fixedError);
    }

    /**
     * GAEP, level by level.
     *
     * @param extrapolate whether the last level is extrapolated, as in GAEP-E
     */
    Outcome cdf(
            AggregationProblem problem,
            double threshold,
            SplitRuleKind rule,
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
                (compiled, kernel, evaluator, boxBounds, fixedError) -> {
                    LevelConvergence convergence = new LevelConvergence(evaluator, boxBounds, extrapolate, fixedError);
                    return new GaepRun(compiled, kernel, convergence, scheduler, kernels, options, remote)
                            .run(MOST_LEVELS);
                });
    }

    /** GAEP with the gradient rule, refined only where the local error estimate is large. */
    Outcome adaptive(AggregationProblem problem, double threshold, Options options) {
        check(problem, SplitRuleKind.GRADIENT, options);
        return decompose(
                problem,
                threshold,
                RootQuasiSimplex::shiftedAboveAtoms,
                SplitRuleKind.GRADIENT,
                options,
                (compiled, kernel, evaluator, boxBounds, fixedError) ->
                        new AdaptiveRun(compiled, kernel, boxBounds, fixedError, scheduler, kernels, options).run());
    }

    private Outcome decompose(
            AggregationProblem problem,
            double threshold,
            BiFunction<AggregationProblem, Double, RootQuasiSimplex> newRegion,
            SplitRuleKind rule,
            Options options,
            Decomposer decomposer) {
        if (Double.isInfinite(threshold)) {
            return Outcome.withoutIteration(threshold > 0 ? Probability.CERTAIN : Probability.IMPOSSIBLE, 0, options);
        }
        RootQuasiSimplex region = newRegion.apply(problem, threshold);
        Optional<Probability> certain = region.trivialProbability();
        if (certain.isPresent()) {
            return Outcome.withoutIteration(certain.get(), region.isImpossibleOrCertain() ? 0 : 1, options);
        }
        JointKernel kernel = region.newKernel();
        CompiledCorners compiled = new CompiledCorners(region, rule);
        QuasiSimplexEvaluator evaluator = new QuasiSimplexEvaluator(compiled, kernel, kernels);
        ThresholdRoundingMass roundingMass = new ThresholdRoundingMass(region, evaluator);
        BoxBounds boxBounds =
                new BoxBounds(evaluator.massTo(roundingMass.innerCorner()), evaluator.massTo(region.farCorner));
        return decomposer.run(compiled, kernel, evaluator, boxBounds, region.truncatedMass() + roundingMass.mass());
    }

    /** Computes one slice of a pass for a cluster, and returns its sums packed. */
    long[] slice(
            AggregationProblem problem, double threshold, SplitRuleKind rule, SubtreeSlice slice, Options options) {
        RootQuasiSimplex region = new RootQuasiSimplex(problem, threshold);
        return GaepWorker.runSlice(
                        new CompiledCorners(region, rule),
                        region.newKernel(),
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

    /** Refuses an aggregate that is not increasing, and a depth that could never finish. */
    private static void check(AggregationProblem problem, SplitRuleKind rule, Options options) {
        int dimension = problem.joint().varying();
        problem.refusalUnlessIncreasing().ifPresent(Refusal::raise);
        if (options.levels().isPresent()) {
            // A typical number of children that are not empty. The true number depends on the aggregate.
            int branching = dimension == 2 && rule == SplitRuleKind.GRADIENT ? 3 : 1 << Math.max(dimension - 1, 1);
            new DepthLimit(dimension, branching, "about ")
                    .check(options.levels().getAsInt());
        }
    }
}
