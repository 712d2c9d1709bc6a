package org.aep4j.internal.method.cubes.aep;

import java.util.List;
import java.util.Optional;
import org.aep4j.Method;
import org.aep4j.Options;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.RemoteRunner;
import org.aep4j.internal.execution.SubtreeSlice;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodCost;
import org.aep4j.internal.method.MethodTraits;
import org.aep4j.internal.method.NumericalMethod;
import org.aep4j.internal.method.cubes.CubeMethods;
import org.aep4j.internal.method.cubes.levels.BoxBounds;
import org.aep4j.internal.method.cubes.levels.LevelConvergence;
import org.aep4j.internal.method.result.CdfResult;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.method.result.SignedMass;
import org.aep4j.internal.model.ModelDefinition;
import org.aep4j.internal.model.ModelKind;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.joint.JointDistribution;
import org.aep4j.internal.model.joint.JointKernel;
import org.aep4j.internal.numerics.ExactSum;
import org.aep4j.internal.numerics.Probability;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/**
 * The methods {@code aep} and {@code aep-e}: P[X_1 + … + X_d ≤ s] by the decomposition of Arbenz, Embrechts and
 * Puccetti (2011). It answers the cases that need no decomposition itself, and starts an {@link AepRun} for the rest.
 */
public final class AepMethod implements NumericalMethod {
    /**
     * The default limit on evaluations: some seconds of work, after which the result is reported as not converged.
     * Chosen, not fitted; the stated error holds whatever it is.
     */
    static final long DEFAULT_MAX_EVALUATIONS = 10_000_000_000L;

    /**
     * The smallest span that is decomposed. From here to {@link #LARGEST_SPAN}, a lattice point divided by any scale
     * parameter that a marginal allows is a normal double. Outside that range the stated error comes from the box
     * bounds alone.
     */
    private static final double SMALLEST_SPAN = 1e-190;

    private static final double LARGEST_SPAN = 1e200;

    /**
     * A threshold is clamped to ± this, so that its sum with the ends cannot overflow. The ends are far smaller, so the
     * sign of that sum is unchanged.
     */
    private static final double LARGEST_THRESHOLD = 1e300;

    private final MethodTraits traits;

    /** By dimension, built on first use. Both variants share the array, and synchronise on it. */
    private final @Nullable SimplexGeometry[] geometries;

    private AepMethod(Method id, @Nullable SimplexGeometry[] geometries) {
        this.traits = MethodTraits.ofProbabilities(
                id,
                ModelKind.RISKS,
                MethodTraits.ErrorKind.ESTIMATE,
                MethodTraits.Setting.LEVELS,
                MethodTraits.Setting.CLUSTER);
        this.geometries = geometries;
    }

    /** AEP, and AEP-E, which extrapolates the last level. */
    public static List<NumericalMethod> variants() {
        @Nullable SimplexGeometry[] geometries = new SimplexGeometry[SimplexGeometry.LARGEST_DIMENSION + 1];
        return List.of(new AepMethod(Method.AEP, geometries), new AepMethod(Method.AEP_E, geometries));
    }

    @Override
    public MethodTraits traits() {
        return traits;
    }

    @Override
    public Optional<Refusal> structuralRefusal(ModelDefinition model) {
        AggregationProblem problem = model.problem().orElseThrow();
        return problem.aggregate().isSum()
                ? CubeMethods.cornerRefusal(problem.joint(), "AEP", SimplexGeometry.LARGEST_DIMENSION)
                : Optional.of(new Refusal(
                        "aggregate",
                        "must be the plain sum for aep and aep-e; gaep-gradient can take any increasing function"));
    }

    @Override
    public Optional<Refusal> refusal(ModelDefinition model) {
        JointDistribution joint = model.problem().orElseThrow().joint();
        return structuralRefusal(model).or(() -> joint.cdfRefusal(joint.varying()));
    }

    @Override
    public MethodCost cost(MethodCall call) {
        return CubeMethods.cost(call, DEFAULT_MAX_EVALUATIONS);
    }

    @Override
    public CdfResult cdf(MethodCall call, double threshold) {
        return new CdfResult(threshold, traits.id(), outcome(call, threshold));
    }

    private Outcome outcome(MethodCall call, double threshold) {
        JointDistribution joint = call.problem().joint();
        Options options = CubeMethods.options(call);
        if (joint.varying() > 1 && options.levels().isPresent()) {
            geometry(joint.varying()).depthLimit.check(options.levels().getAsInt());
        }
        double span = thresholdLessEnds(threshold, joint, false);
        if (span < 0) {
            return Outcome.withoutIteration(Probability.IMPOSSIBLE, 0, options);
        }
        if (thresholdLessEnds(threshold, joint, true) >= 0) {
            return Outcome.withoutIteration(Probability.CERTAIN, 0, options);
        }
        if (span == 0) {
            return Outcome.withoutIteration(SignedMass.probability(joint.atLowerEnds()), 1, options);
        }
        if (joint.varying() == 1) {
            return Outcome.withoutIteration(SignedMass.probability(ofSingleRisk(joint, threshold)), 1, options);
        }
        double clampedSpan = Math.min(Math.max(span, SMALLEST_SPAN), LARGEST_SPAN);
        SimplexGeometry geometry = geometry(joint.varying());
        JointKernel kernel = joint.kernel(clampedSpan);
        SimplexDecomposition decomposition =
                new SimplexDecomposition(geometry.tree, kernel, clampedSpan, call.scheduler(), call.kernels());
        SimplexEvaluator evaluator = new SimplexEvaluator(geometry, kernel, decomposition.idleEvaluator(), clampedSpan);
        BoxBounds boxBounds = evaluator.boxBounds();
        long evaluations = evaluator.evaluationsPerNode() * 2L;
        if (span == clampedSpan) {
            LevelConvergence convergence = new LevelConvergence(evaluator, boxBounds, traits.id() == Method.AEP_E, 0);
            RemoteRunner remote = call.remoteRunner(traits.id(), threshold);
            return new AepRun(geometry, decomposition, convergence, evaluations, call.kernels(), options, remote).run();
        }
        // For a span outside the range, the result is the cdf's limit at that end. The box bounds at the nearest span
        // in range bound its error, since the cdf is monotone.
        DD value = span > clampedSpan
                ? DD.ONE
                : FoldedProbability.exact(joint.atLowerEnds().folded());
        return Outcome.withoutIteration(Probability.of(value, boxBounds.largestError(value)), evaluations, options);
    }

    @Override
    public long[] slice(MethodCall call, double threshold, SubtreeSlice slice) {
        JointDistribution joint = call.problem().joint();
        double span = thresholdLessEnds(threshold, joint, false);
        SimplexGeometry geometry = geometry(joint.varying());
        return new SimplexDecomposition(geometry.tree, joint.kernel(span), span, call.scheduler(), call.kernels())
                .slice(
                        geometry.pass(slice.lastLevel(), slice.lastLevel() - slice.firstLevel() + 1),
                        slice,
                        new CallMonitor(call.options()));
    }

    /**
     * The cdf if only one risk is not constant: its marginal cdf at the threshold less the constants. If that
     * difference is not a double, the error includes the cdf's change to the double on its other side.
     */
    private static JointDistribution.ProbabilityWithRounding ofSingleRisk(JointDistribution joint, double threshold) {
        DD remainder = DD.of(threshold);
        int varyingRisk = 0;
        for (int risk = 0; risk < joint.dimension(); risk++) {
            if (joint.lowerEnd(risk) < joint.upperEnd(risk)) {
                varyingRisk = risk;
            } else {
                remainder = remainder.subtract(joint.lowerEnd(risk));
            }
        }
        JointDistribution.ProbabilityWithRounding value = joint.marginalAt(varyingRisk, remainder.hi());
        double atNeighbour = remainder.lo() == 0
                ? value.folded()
                : joint.marginalAt(
                                varyingRisk, Math.nextAfter(remainder.hi(), remainder.lo() * Double.POSITIVE_INFINITY))
                        .folded();
        return new JointDistribution.ProbabilityWithRounding(
                value.folded(),
                value.extraError() + Math.abs(FoldedProbability.difference(value.folded(), atNeighbour)));
    }

    /**
     * The threshold less the sum of the lower ends, or of the upper ones. It is summed exactly, so its sign is right
     * however they cancel.
     */
    private static double thresholdLessEnds(double threshold, JointDistribution joint, boolean upperEnds) {
        if (Double.isInfinite(threshold)) {
            return threshold;
        }
        ExactSum sum = new ExactSum();
        sum.add(Math.min(Math.max(threshold, -LARGEST_THRESHOLD), LARGEST_THRESHOLD));
        for (int risk = 0; risk < joint.dimension(); risk++) {
            double end = upperEnds ? joint.upperEnd(risk) : joint.lowerEnd(risk);
            if (end > LARGEST_SPAN) {
                return Double.NEGATIVE_INFINITY;
            }
            sum.add(-end);
        }
        return sum.value().doubleValue();
    }

    private SimplexGeometry geometry(int dimension) {
        synchronized (geometries) {
            SimplexGeometry geometry = geometries[dimension];
            if (geometry == null) {
                geometry = new SimplexGeometry(dimension);
                geometries[dimension] = geometry;
            }
            return geometry;
        }
    }
}
