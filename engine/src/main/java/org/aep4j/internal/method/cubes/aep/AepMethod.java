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
 * P[X_1 + … + X_d ≤ s] by the decomposition of Arbenz, Embrechts and Puccetti (2011). It settles the cases that need no
 * decomposition, and starts an {@link AepRun} for the rest.
 */
public final class AepMethod implements NumericalMethod {
    static final long DEFAULT_MAX_EVALUATIONS = 10_000_000_000L;

    /** Between these spans, a lattice point over any allowed scale is a normal double. */
    private static final double SMALLEST_SPAN = 1e-190;

    private static final double LARGEST_SPAN = 1e200;

    private final MethodTraits traits;

    /** By dimension. The variants share it, and lock it. */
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

    /** Without and with extrapolation of the last level. */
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
                new SimplexDecomposition(geometry.tree, kernel, safeSpan, call.scheduler(), call.kernels());
        SimplexEvaluator evaluator = new SimplexEvaluator(geometry, kernel, decomposition.idleEvaluator(), safeSpan);
        BoxBounds bracket = evaluator.bracket();
        long evaluations = evaluator.evaluationsPerNode() * 2L;
        if (span == safeSpan) {
            LevelConvergence convergence = new LevelConvergence(evaluator, bracket, traits.id() == Method.AEP_E, 0);
            RemoteRunner remote = call.remoteRunner(traits.id(), threshold);
            return new AepRun(geometry, decomposition, convergence, evaluations, call.kernels(), options, remote)
                    .finish();
        }
        // Beyond the safe spans, the cdf lies between its limit and the bracket.
        DD value = span > safeSpan
                ? DD.ONE
                : FoldedProbability.exact(joint.atLowerEnds().folded());
        return Outcome.settled(Probability.of(value, bracket.largestError(value)), evaluations, options);
    }

    @Override
    public long[] slice(MethodCall call, double threshold, SubtreeSlice slice) {
        JointDistribution joint = call.problem().joint();
        double span = excess(threshold, joint, false);
        SimplexGeometry geometry = geometry(joint.varying());
        return new SimplexDecomposition(geometry.tree, joint.kernel(span), span, call.scheduler(), call.kernels())
                .slice(
                        geometry.pass(slice.lastLevel(), slice.lastLevel() - slice.firstLevel() + 1),
                        slice,
                        new CallMonitor(call.options()));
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
