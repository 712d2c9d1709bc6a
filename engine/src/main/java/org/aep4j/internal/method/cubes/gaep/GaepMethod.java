package org.aep4j.internal.method.cubes.gaep;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.aep4j.Method;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.execution.SubtreeSlice;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodCost;
import org.aep4j.internal.method.MethodTraits;
import org.aep4j.internal.method.NumericalMethod;
import org.aep4j.internal.method.cubes.CubeMethods;
import org.aep4j.internal.method.result.CdfResult;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.model.ModelDefinition;
import org.aep4j.internal.model.ModelKind;
import org.aep4j.internal.model.aggregate.AggregationProblem;

/**
 * The methods {@code gaep-bisection}, {@code gaep-gradient}, {@code gaep-newton} and {@code gaep-e}: {@link Gaep} level
 * by level, with one of its rules for splitting a quasi-simplex.
 */
public final class GaepMethod implements NumericalMethod {
    /**
     * The default limit on evaluations: some seconds of work, after which the result is reported as not converged.
     * Chosen, not fitted; the stated error holds whatever it is.
     */
    static final long DEFAULT_MAX_EVALUATIONS = 1_000_000_000L;

    private final MethodTraits traits;
    private final SplitRuleKind rule;

    private GaepMethod(Method id, SplitRuleKind rule) {
        this.traits = MethodTraits.ofProbabilities(
                id,
                ModelKind.RISKS,
                MethodTraits.ErrorKind.ESTIMATE,
                MethodTraits.Setting.LEVELS,
                MethodTraits.Setting.CLUSTER);
        this.rule = rule;
    }

    /** One for each rule, and Newton's with extrapolation of the last level. */
    public static List<NumericalMethod> variants() {
        return List.of(
                new GaepMethod(Method.GAEP_BISECTION, SplitRuleKind.BISECTION),
                new GaepMethod(Method.GAEP_GRADIENT, SplitRuleKind.GRADIENT),
                new GaepMethod(Method.GAEP_NEWTON, SplitRuleKind.NEWTON),
                new GaepMethod(Method.GAEP_E, SplitRuleKind.NEWTON));
    }

    @Override
    public MethodTraits traits() {
        return traits;
    }

    @Override
    public Optional<Refusal> structuralRefusal(ModelDefinition model) {
        AggregationProblem problem = model.problem().orElseThrow();
        int dimension = problem.joint().varying();
        return Gaep.cornerRefusal(problem, "GAEP")
                .or(() -> rule != SplitRuleKind.NEWTON || dimension == 3
                        ? Optional.empty()
                        : Optional.of(new Refusal(
                                "method",
                                "gaep-newton and gaep-e are for 3 risks that are not constant, but the model has "
                                        + dimension + "; gaep-gradient can take it")));
    }

    @Override
    public Optional<Refusal> refusal(ModelDefinition model) {
        return structuralRefusal(model).or(() -> Gaep.refusal(model.problem().orElseThrow()));
    }

    /**
     * Whether the model is accepted and, for Newton's rule, its aggregate is strictly increasing. Where the aggregate
     * is flat, that rule finds no split point.
     */
    @Override
    public boolean suits(MethodCall call, double[] thresholds) {
        return refusal(call.model()).isEmpty()
                && (rule != SplitRuleKind.NEWTON
                        || Arrays.stream(thresholds)
                                .allMatch(s -> Double.isFinite(s)
                                        && new RootQuasiSimplex(call.problem(), s).strictlyIncreasing));
    }

    @Override
    public MethodCost cost(MethodCall call) {
        return CubeMethods.cost(call, DEFAULT_MAX_EVALUATIONS);
    }

    @Override
    public CdfResult cdf(MethodCall call, double threshold) {
        Method id = traits.id();
        Outcome outcome = new Gaep(call.scheduler(), call.kernels())
                .cdf(
                        call.problem(),
                        threshold,
                        rule,
                        id == Method.GAEP_E,
                        CubeMethods.options(call),
                        call.remoteRunner(id, threshold));
        return new CdfResult(threshold, id, outcome);
    }

    @Override
    public long[] slice(MethodCall call, double threshold, SubtreeSlice slice) {
        return new Gaep(call.scheduler(), call.kernels()).slice(call.problem(), threshold, rule, slice, call.options());
    }
}
