package org.aep4j.internal.method.cubes;

import java.util.Optional;
import org.aep4j.Options;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.execution.EvaluationLimits;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodCost;
import org.aep4j.internal.model.joint.JointDistribution;

/**
 * What the methods of this package share: their requirements of a model, their limit on evaluations, and their cost.
 */
public final class CubeMethods {
    private CubeMethods() {}

    /**
     * The refusal of a model whose region has no corner to start from, because a lower end is infinite, or that has too
     * many risks.
     *
     * @param method the method's name in the message
     */
    public static Optional<Refusal> cornerRefusal(JointDistribution joint, String method, int largestDimension) {
        if (joint.drivesFrequency()) {
            return joint.cdfRefusal(joint.dimension());
        }
        for (int entry = 0; entry < joint.entries().size(); entry++) {
            if (joint.lowerEnd(joint.entries().first(entry)) == Double.NEGATIVE_INFINITY) {
                return Optional.of(new Refusal(
                        "marginals." + (entry + 1),
                        "has no lower end, and " + method
                                + " needs every marginal to have a finite one (normal and t have none);"
                                + " with a built-in copula, auto can take it"));
            }
        }
        return joint.varying() <= largestDimension
                ? Optional.empty()
                : Optional.of(new Refusal(
                        "marginals",
                        "must be from 1 to " + largestDimension + " for " + method
                                + ", not counting constants, but are " + joint.varying()
                                + "; with a built-in copula, auto can take them"));
    }

    /** The call's options, with the default limit on evaluations lowered if the joint cdf is costly. */
    public static Options options(MethodCall call) {
        return EvaluationLimits.forCost(call.options(), call.problem().joint().cost());
    }

    /**
     * The cost of a call. A first result takes at least 3·2^d evaluations: the corners of one cube, of a box inside the
     * region, and of a box that contains it.
     */
    public static MethodCost cost(MethodCall call, long defaultLimit) {
        JointDistribution joint = call.problem().joint();
        return new MethodCost(
                joint.varying(),
                joint.cost() / MethodCost.WORK_UNITS_PER_NODE,
                Math.scalb(3.0, joint.varying()),
                EvaluationLimits.evaluations(options(call), defaultLimit));
    }
}
