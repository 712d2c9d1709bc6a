package org.aep4j.internal.method.cubes.gaep;

import java.util.Optional;
import org.aep4j.Method;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodCost;
import org.aep4j.internal.method.MethodTraits;
import org.aep4j.internal.method.NumericalMethod;
import org.aep4j.internal.method.cubes.CubeMethods;
import org.aep4j.internal.method.result.CdfResult;
import org.aep4j.internal.model.ModelDefinition;
import org.aep4j.internal.model.ModelKind;

/**
 * The method {@code adaptive}: {@link Gaep} with the gradient rule, refined only where the local error estimate is
 * large. It needs only a joint cdf.
 */
public final class AdaptiveMethod implements NumericalMethod {
    /**
     * The default limit on evaluations: some seconds of work, after which the result is reported as not converged.
     * Chosen, not fitted; the stated error holds whatever it is.
     */
    static final long DEFAULT_MAX_EVALUATIONS = 1_000_000_000L;

    private static final MethodTraits TRAITS =
            MethodTraits.ofProbabilities(Method.ADAPTIVE, ModelKind.RISKS, MethodTraits.ErrorKind.ESTIMATE);

    @Override
    public MethodTraits traits() {
        return TRAITS;
    }

    @Override
    public Optional<Refusal> structuralRefusal(ModelDefinition model) {
        return Gaep.cornerRefusal(model.problem().orElseThrow(), "adaptive");
    }

    @Override
    public Optional<Refusal> refusal(ModelDefinition model) {
        return structuralRefusal(model).or(() -> Gaep.refusal(model.problem().orElseThrow()));
    }

    @Override
    public MethodCost cost(MethodCall call) {
        return CubeMethods.cost(call, DEFAULT_MAX_EVALUATIONS);
    }

    @Override
    public CdfResult cdf(MethodCall call, double threshold) {
        Gaep gaep = new Gaep(call.scheduler(), call.kernels());
        return new CdfResult(
                threshold, Method.ADAPTIVE, gaep.adaptive(call.problem(), threshold, CubeMethods.options(call)));
    }
}
