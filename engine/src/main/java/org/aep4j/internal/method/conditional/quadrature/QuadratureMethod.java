package org.aep4j.internal.method.conditional.quadrature;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.aep4j.Accuracy;
import org.aep4j.Method;
import org.aep4j.Options;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.EvaluationLimits;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodCost;
import org.aep4j.internal.method.MethodTraits;
import org.aep4j.internal.method.NumericalMethod;
import org.aep4j.internal.method.conditional.ConditionalMethods;
import org.aep4j.internal.method.conditional.SequentialConditioning;
import org.aep4j.internal.method.law.PartialMeans;
import org.aep4j.internal.method.result.CdfResult;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.model.ModelDefinition;
import org.aep4j.internal.model.ModelKind;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.numerics.Probability;

/**
 * P[f(X) ≤ s] by separation of variables and nested tanh-sinh quadrature, for an f that is monotone in each risk. The
 * last risk is integrated by its conditional cdf, so d risks take d − 1 integrals.
 */
public final class QuadratureMethod implements NumericalMethod {
    private static final MethodTraits TRAITS = new MethodTraits(
            Method.QUADRATURE,
            Set.of(ModelKind.RISKS),
            Set.of(MethodTraits.Output.PROBABILITIES, MethodTraits.Output.PARTIAL_MEANS),
            Set.of(),
            MethodTraits.ErrorKind.ESTIMATE);

    /** The most nested integrals. Each further one multiplies the work by 20 to 100. */
    private static final int MOST_INTEGRALS = 7;

    /** The default work limit, in values of an Archimedean joint cdf. Chosen as about a minute of one processor. */
    private static final long DEFAULT_WORK = 20_000_000_000L;

    /**
     * One evaluation in that unit, where the integration limit is a root and not a difference as for a sum: about six
     * times as much. It scales the default work limit, and does not affect the stated error.
     */
    private static final int ROOT_COST = 150;

    @Override
    public MethodTraits traits() {
        return TRAITS;
    }

    @Override
    public Optional<Refusal> structuralRefusal(ModelDefinition model) {
        AggregationProblem problem = model.problem().orElseThrow();
        return ConditionalMethods.conditionalsRefusal(problem, Method.QUADRATURE)
                .or(() -> integrals(problem) <= MOST_INTEGRALS
                        ? Optional.empty()
                        : Optional.of(new Refusal(
                                "marginals",
                                "must be from 1 to " + (MOST_INTEGRALS + 1)
                                        + " for quadrature, not counting constants, but are "
                                        + problem.activeRisks().length + "; qmc can take them")));
    }

    @Override
    public Optional<Refusal> refusal(ModelDefinition model) {
        return structuralRefusal(model)
                .or(() -> refusalUnlessMonotone(model.problem().orElseThrow()));
    }

    private static Optional<Refusal> refusalUnlessMonotone(AggregationProblem problem) {
        return problem.activeRisks().length == 0 || problem.directions().isPresent()
                ? Optional.empty()
                : Optional.of(
                        new Refusal(
                                "aggregate",
                                "both rises and falls with some risk, and quadrature needs it to be monotone in each; qmc can take it"));
    }

    /** Many atoms count as the further axes that would have as many nodes. */
    @Override
    public MethodCost cost(MethodCall call) {
        AggregationProblem problem = call.problem();
        int integrals = integrals(problem);
        double nodes = integrals > MOST_INTEGRALS
                ? StrictMath.pow(AxisKind.SMOOTH_NODES, integrals)
                : AxisKind.nodes(problem, integrals);
        int axes = (int) Math.round(StrictMath.log(nodes) / StrictMath.log(AxisKind.SMOOTH_NODES));
        return new MethodCost(
                integrals > MOST_INTEGRALS ? integrals : Math.max(axes, Math.min(integrals, 1)),
                1,
                nodes,
                evaluationLimit(call));
    }

    /** One for each risk that is not a function of the others. If that is all of them, the last needs none. */
    private static int integrals(AggregationProblem problem) {
        int free = problem.freeRisks();
        return free > 0 && free == problem.activeRisks().length ? free - 1 : free;
    }

    private static long evaluationLimit(MethodCall call) {
        return EvaluationLimits.evaluations(call.options(), DEFAULT_WORK / evaluationCost(call.problem()));
    }

    private static int evaluationCost(AggregationProblem problem) {
        // A weighted sum takes a root search only where mass may lie on the threshold.
        boolean direct = problem.aggregate().linearForm().isPresent()
                && !Arrays.stream(problem.activeRisks()).allMatch(problem.joint()::mayHaveAtoms);
        return direct || problem.aggregate().isSum() ? MethodCost.WORK_UNITS_PER_NODE : ROOT_COST;
    }

    @Override
    public CdfResult cdf(MethodCall call, double threshold) {
        return new CdfResult(threshold, Method.QUADRATURE, integrate(call, threshold));
    }

    @Override
    public PartialMeans partialMeans(MethodCall call) {
        return new QuadraturePartialMeans(call, monitor -> context(call, monitor));
    }

    private static QuadratureContext context(MethodCall call, CallMonitor monitor) {
        return new QuadratureContext(call.kernels(), monitor, evaluationLimit(call), evaluationCost(call.problem()));
    }

    private static Outcome integrate(MethodCall call, double threshold) {
        AggregationProblem problem = call.problem();
        Options options = call.options();
        Optional<Probability> certain = SequentialConditioning.certainResult(problem, threshold);
        if (certain.isPresent()) {
            return Outcome.withoutIteration(certain.get(), 0, options);
        }
        refusalUnlessMonotone(problem).ifPresent(Refusal::raise);
        CallMonitor monitor = new CallMonitor(options);
        SequentialConditioning conditioning =
                new SequentialConditioning(problem, threshold, SequentialConditioning.Purpose.QUADRATURE);
        if (conditioning.resultOutsideRange().isPresent()) {
            return Outcome.withoutIteration(conditioning.resultOutsideRange().get(), 0, options);
        }

        boolean limited =
                options.maxEvaluations().isPresent() || options.timeout().isPresent();
        return new QuadratureRun(
                        conditioning,
                        new NestedIntegral(conditioning, call.scheduler(), context(call, monitor), null),
                        monitor,
                        options.accuracy().orElse(Accuracy.DEFAULT),
                        limited)
                .run();
    }
}
