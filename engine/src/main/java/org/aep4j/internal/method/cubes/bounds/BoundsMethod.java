package org.aep4j.internal.method.cubes.bounds;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.aep4j.Method;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodCost;
import org.aep4j.internal.method.MethodTraits;
import org.aep4j.internal.method.NumericalMethod;
import org.aep4j.internal.method.cubes.CubeMethods;
import org.aep4j.internal.method.result.BoundsResult;
import org.aep4j.internal.model.ModelDefinition;
import org.aep4j.internal.model.ModelKind;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.joint.JointDistribution;

/** Guaranteed bounds on the cdf from the masses of boxes, for any aggregate whose range over a box can be enclosed. */
public final class BoundsMethod implements NumericalMethod {
    /**
     * The default limit on evaluations: some tens of seconds of work, after which the bounds are reported as not
     * converged. Chosen, not fitted; affects the gap and the cost, not the guarantee.
     */
    static final long DEFAULT_MAX_EVALUATIONS = 2_000_000_000L;

    /**
     * The most risks unless they are independent, since each box then takes 2^d evaluations. Chosen, not fitted;
     * affects only which models are refused.
     */
    private static final int MOST_DEPENDENT_RISKS = 10;

    /** Independent risks are added one by one, so with more than this no gap closes in the default work. Chosen. */
    private static final int MOST_COUNTED_RISKS = 1000;

    private final MethodTraits traits;

    private BoundsMethod(Method id, Set<MethodTraits.Setting> settings) {
        this.traits = new MethodTraits(
                id,
                Set.of(ModelKind.RISKS),
                Set.of(MethodTraits.Output.BOUNDS),
                settings,
                MethodTraits.ErrorKind.BOUND);
    }

    /** Lodwick and Jamison's partition, and the refinement of the undecided boxes. */
    public static List<NumericalMethod> variants() {
        return List.of(
                new BoundsMethod(Method.LODWICK_JAMISON, Set.of(MethodTraits.Setting.DIVISIONS)),
                new BoundsMethod(Method.GAEP, Set.of()));
    }

    @Override
    public MethodTraits traits() {
        return traits;
    }

    @Override
    public Optional<Refusal> structuralRefusal(ModelDefinition model) {
        JointDistribution joint = model.problem().orElseThrow().joint();
        if (joint.drivesFrequency()) {
            return joint.cdfRefusal(joint.dimension());
        }
        if (joint.isIndependent() && joint.entries().hasCounts() && joint.dimension() > MOST_COUNTED_RISKS) {
            return Optional.of(new Refusal(
                    "marginals",
                    "must have counts that add up to at most " + MOST_COUNTED_RISKS + " for bounds, but they add up to "
                            + joint.dimension()));
        }
        return joint.isIndependent() || joint.dimension() <= MOST_DEPENDENT_RISKS
                ? Optional.empty()
                : Optional.of(new Refusal(
                        "marginals",
                        "must be from 1 to " + MOST_DEPENDENT_RISKS
                                + " for bounds, unless they are independent, but are " + model.dimension()));
    }

    /**
     * Also refuses a user's function that is not increasing. It has no interval arithmetic, so its range over a box
     * must come from two corners.
     */
    @Override
    public Optional<Refusal> refusal(ModelDefinition model) {
        AggregationProblem problem = model.problem().orElseThrow();
        return structuralRefusal(model)
                .or(() -> problem.aggregate().isSymbolic() ? Optional.empty() : problem.refusalUnlessIncreasing())
                .or(() -> problem.joint().cdfRefusal(model.dimension()));
    }

    /**
     * Lodwick and Jamison's method suits every model. Refinement suits a few risks that are not an independent sum, if
     * no divisions were requested.
     */
    @Override
    public boolean suits(MethodCall call, double[] thresholds) {
        return traits.id() == Method.LODWICK_JAMISON
                || (call.options().divisions().isEmpty()
                        && !BoundsDispatcher.usesConvolution(call.problem(), call.options())
                        && call.model().dimension() <= BoundsDispatcher.MOST_RISKS_TO_REFINE);
    }

    @Override
    public MethodCost cost(MethodCall call) {
        return CubeMethods.cost(call, DEFAULT_MAX_EVALUATIONS);
    }

    @Override
    public List<BoundsResult> bounds(MethodCall call, double[] thresholds) {
        return new BoundsDispatcher(call.problem(), CubeMethods.options(call), call.scheduler(), call.kernels())
                .bounds(traits.id(), thresholds);
    }
}
