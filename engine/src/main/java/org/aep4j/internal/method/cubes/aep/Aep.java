package org.aep4j.internal.method.cubes.aep;

import org.aep4j.Options;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.RemoteRunner;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.execution.SubtreeSlice;
import org.aep4j.internal.method.cubes.levels.BoxBounds;
import org.aep4j.internal.method.cubes.levels.LevelConvergence;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.method.result.SignedMass;
import org.aep4j.internal.model.joint.JointDistribution;
import org.aep4j.internal.model.joint.JointKernel;
import org.aep4j.internal.numerics.ExactSum;
import org.aep4j.internal.numerics.Probability;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.KernelSource;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/** P[X_1 + … + X_d ≤ s] by AEP. It settles the cases that need no decomposition, and starts a {@link AepRun} for the rest. */
public final class Aep {
    /** Between these spans, a lattice point over any allowed scale is a normal double. */
    private static final double SMALLEST_SPAN = 1e-190;

    private static final double LARGEST_SPAN = 1e200;

    private final Scheduler scheduler;
    private final KernelSource kernels;
    private final @Nullable SimplexGeometry[] geometries = new SimplexGeometry[SimplexGeometry.LARGEST_DIMENSION + 1];

    public Aep(Scheduler scheduler, KernelSource kernels) {
        this.scheduler = scheduler;
        this.kernels = kernels;
    }

    public Outcome cdf(
            JointDistribution joint, double threshold, boolean extrapolate, Options options, RemoteRunner remote) {
        check(joint, options);
        double span = excess(threshold, joint, false);
        if (span < 0) {
            return Outcome.settled(Probability.IMPOSSIBLE, 0, options);
        }
        if (excess(threshold, joint, true) >= 0) {
            return Outcome.settled(Probability.CERTAIN, 0, options);
        }
        if (span == 0) {
            return Outcome.settled(SignedMass.probability(joint.atLowerEnds()), 1, options);
        }
        if (joint.varying() == 1) {
            return Outcome.settled(SignedMass.probability(ofSingleRisk(joint, threshold)), 1, options);
        }
        double safeSpan = Math.min(Math.max(span, SMALLEST_SPAN), LARGEST_SPAN);
        SimplexGeometry geometry = geometry(joint.varying());
        JointKernel kernel = joint.kernel(safeSpan);
        SimplexDecomposition decomposition =
                new SimplexDecomposition(geometry.tree, kernel, safeSpan, scheduler, kernels);
        SimplexEvaluator evaluator = new SimplexEvaluator(geometry, kernel, decomposition.idleEvaluator(), safeSpan);
        BoxBounds bracket = evaluator.bracket();
        long evaluations = evaluator.evaluationsPerNode() * 2L;
        if (span == safeSpan) {
            LevelConvergence convergence = new LevelConvergence(evaluator, bracket, extrapolate, 0);
            return new AepRun(geometry, decomposition, convergence, evaluations, kernels, options, remote).finish();
        }
        // Beyond the safe spans, the cdf lies between its limit and the bracket.
        DD value = span > safeSpan
                ? DD.ONE
                : FoldedProbability.exact(joint.atLowerEnds().folded());
        return Outcome.settled(Probability.of(value, bracket.largestError(value)), evaluations, options);
    }

    /** One slice of a pass of a run that another machine has begun. */
    public long[] slice(JointDistribution joint, double threshold, SubtreeSlice slice, Options options) {
        double span = excess(threshold, joint, false);
        SimplexGeometry geometry = geometry(joint.varying());
        return new SimplexDecomposition(geometry.tree, joint.kernel(span), span, scheduler, kernels)
                .slice(
                        geometry.pass(slice.lastLevel(), slice.lastLevel() - slice.firstLevel() + 1),
                        slice,
                        new CallMonitor(options));
    }

    /** In one dimension the first cube is the whole simplex, and its mass is the marginal cdf. */
    private static JointDistribution.Value ofSingleRisk(JointDistribution joint, double threshold) {
        DD rest = DD.of(threshold);
        int varying = 0;
        for (int risk = 0; risk < joint.dimension(); risk++) {
            if (joint.lowerEnd(risk) < joint.upperEnd(risk)) {
                varying = risk;
            } else {
                rest = rest.subtract(joint.lowerEnd(risk));
            }
        }
        JointDistribution.Value value = joint.marginalAt(varying, rest.hi());
        double beside = rest.lo() == 0
                ? value.folded()
                : joint.marginalAt(varying, Math.nextAfter(rest.hi(), rest.lo() * Double.POSITIVE_INFINITY))
                        .folded();
        return new JointDistribution.Value(
                value.folded(), value.extraError() + Math.abs(FoldedProbability.difference(value.folded(), beside)));
    }

    private void check(JointDistribution joint, Options options) {
        joint.requireCorner("AEP", SimplexGeometry.LARGEST_DIMENSION);
        int dimension = joint.varying();
        if (dimension > 1 && options.levels().isPresent()) {
            geometry(dimension).depthLimit.check(options.levels().getAsInt());
        }
    }

    /** The threshold less all the lower or all the upper ends, with the right sign however they cancel. */
    private static double excess(double threshold, JointDistribution joint, boolean overUpperEnds) {
        if (Double.isInfinite(threshold)) {
            return threshold;
        }
        ExactSum sum = new ExactSum();
        // The ends are far smaller than this, and the sum cannot overflow.
        sum.add(Math.min(Math.max(threshold, -1e300), 1e300));
        for (int risk = 0; risk < joint.dimension(); risk++) {
            double end = overUpperEnds ? joint.upperEnd(risk) : joint.lowerEnd(risk);
            if (end > LARGEST_SPAN) {
                return Double.NEGATIVE_INFINITY;
            }
            sum.add(-end);
        }
        return sum.value().doubleValue();
    }

    private synchronized SimplexGeometry geometry(int dimension) {
        SimplexGeometry geometry = geometries[dimension];
        if (geometry == null) {
            geometry = new SimplexGeometry(dimension);
            geometries[dimension] = geometry;
        }
        return geometry;
    }
}
