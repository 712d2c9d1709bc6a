package org.aep4j.internal.method.summation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.aep4j.Accuracy;
import org.aep4j.Method;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.EvaluationLimits;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodCost;
import org.aep4j.internal.method.MethodTraits;
import org.aep4j.internal.method.NumericalMethod;
import org.aep4j.internal.method.law.AggregateDistribution;
import org.aep4j.internal.method.law.PartialMeans;
import org.aep4j.internal.method.result.CdfResult;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.model.ModelDefinition;
import org.aep4j.internal.model.ModelKind;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.aggregate.Summand;
import org.aep4j.internal.model.copula.FrequencyCopula;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.model.marginal.AtomCensus;
import org.aep4j.internal.model.marginal.Finiteness;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.Probability;
import org.aep4j.internal.numerics.Tolerance;

/**
 * {@link Method#SUMMATION}, for a linear aggregate of one risk, or of two of which one has atoms. The work for one
 * threshold grows as n log n in the atoms, at most.
 */
public final class SummationMethod implements NumericalMethod {
    private static final MethodTraits TRAITS = new MethodTraits(
            Method.SUMMATION,
            Set.of(ModelKind.RISKS),
            Set.of(
                    MethodTraits.Output.PROBABILITIES,
                    MethodTraits.Output.DISTRIBUTION,
                    MethodTraits.Output.PARTIAL_MEANS),
            Set.of(),
            MethodTraits.ErrorKind.ESTIMATE);

    /** The evaluations for each atom that a limit should allow. Chosen; it steers auto alone. */
    private static final int EVALUATIONS_PER_ATOM = 10;

    @Override
    public MethodTraits traits() {
        return TRAITS;
    }

    @Override
    public Optional<Refusal> structuralRefusal(ModelDefinition model) {
        AggregationProblem problem = model.problem().orElseThrow();
        int risks = problem.activeRisks().length;
        if (risks < 1 || risks > 2) {
            return refused("marginals", "must be 1 or 2 for summation, not counting constants, but are " + risks);
        }
        Optional<CopulaJoint> joint = problem.joint().copulaJoint();
        if (joint.isEmpty()
                || Arrays.stream(problem.activeRisks())
                        .anyMatch(risk -> joint.get().marginal(risk).mayHaveUnknownAtoms())) {
            return refused("marginals", "must be built in for summation, which needs to know their atoms");
        }
        if (risks == 2 && Arrays.stream(problem.activeRisks()).noneMatch(joint.get()::mayHaveAtoms)) {
            return refused("marginals", "must include one with atoms, such as a table or a count, for summation");
        }
        List<Summand> summands = problem.summands();
        if (summands.isEmpty()) {
            return refused("aggregate", "must be a sum, with or without weights, for summation");
        }
        if (risks == 1) {
            return Optional.empty();
        }
        if (joint.get().drivesFrequency()) {
            return Optional.of(FrequencyCopula.REFUSAL);
        }
        if (!problem.hasConditionals() && !summands.stream().allMatch(one -> isDiscrete(one) && !one.negated())) {
            return refused("copula", "must be built in for summation, unless two discrete risks are added");
        }
        if (summands.stream().anyMatch(summand -> atoms(summand) > AtomCensus.MOST_COUNTED)) {
            return refused("marginals", "must each have at most " + AtomCensus.MOST_COUNTED + " atoms for summation");
        }
        return summands.stream().anyMatch(SummationMethod::isDiscrete)
                ? Optional.empty()
                : refusalOfSlopes(joint.get(), summands(problem));
    }

    /**
     * Without a discrete risk the boundary has slopes, which must end, and must not run along a steep copula's mass.
     */
    private static Optional<Refusal> refusalOfSlopes(CopulaJoint joint, List<Summand> summands) {
        TileMarginal summed = summands.get(0).marginal();
        TileMarginal other = summands.get(1).marginal();
        boolean clamped = Double.isInfinite(summed.lowerEnd())
                || (Double.isInfinite(summed.upperEnd()) && Double.isInfinite(other.lowerEnd()));
        if (clamped && !(hasMean(summed) && hasMean(other))) {
            return refused("marginals", "must have lower ends or finite means for summation, unless one is discrete");
        }
        return new ConditionalCdf(joint, summands.get(0), summands.get(1), 1).isSteep()
                ? refused("copula", "is too strong for summation, unless one risk is discrete")
                : Optional.empty();
    }

    private static boolean hasMean(TileMarginal marginal) {
        return marginal.momentFiniteness(1, true).plus(marginal.momentFiniteness(1, false)) == Finiteness.FINITE;
    }

    private static boolean isDiscrete(Summand summand) {
        return summand.marginal().isDiscrete();
    }

    private static Optional<Refusal> refused(String field, String reason) {
        return Optional.of(new Refusal(field, reason + "; auto can take this model"));
    }

    /** It leaves risks without atoms, and two with only a few beside their densities, to quadrature. */
    @Override
    public boolean suits(MethodCall call, double[] thresholds) {
        AggregationProblem problem = call.problem();
        int[] risks = problem.activeRisks();
        return risks.length <= 2
                && Arrays.stream(risks).anyMatch(problem.joint()::mayHaveAtoms)
                && (risks.length == 1
                        || problem.summands().stream()
                                .anyMatch(one -> isDiscrete(one)
                                        || one.marginal().census().isMany()))
                && structuralRefusal(call.model()).isEmpty();
    }

    @Override
    public MethodCost cost(MethodCall call) {
        long limit = EvaluationLimits.evaluations(call.options(), TwoRiskSum.DEFAULT_EVALUATIONS);
        List<Summand> summands = structuralRefusal(call.model()).isEmpty() ? summands(call.problem()) : List.of();
        return summands.size() < 2
                ? new MethodCost(0, 1, 1, limit)
                : new MethodCost(1, 1, EVALUATIONS_PER_ATOM * (double) atoms(summands.get(0)), limit);
    }

    /** The one that is summed over comes first: a discrete one with the fewest atoms, or else that with the most. */
    private static List<Summand> summands(AggregationProblem problem) {
        List<Summand> terms = problem.summands();
        return terms.size() == 2 && rank(terms.get(1)) < rank(terms.get(0))
                ? List.of(terms.get(1), terms.get(0))
                : terms;
    }

    private static long rank(Summand summand) {
        return isDiscrete(summand) ? atoms(summand) : Long.MAX_VALUE - atoms(summand);
    }

    private static int atoms(Summand summand) {
        return summand.marginal().census().bulkCount();
    }

    @Override
    public CdfResult cdf(MethodCall call, double threshold) {
        List<Summand> summands = summands(call.problem());
        if (summands.size() == 1) {
            Probability value = OneRiskDistribution.probability(summands.get(0), threshold);
            return new CdfResult(threshold, Method.SUMMATION, Outcome.withoutIteration(value, 1, call.options()));
        }
        Accuracy accuracy = call.options().accuracy().orElse(Accuracy.DEFAULT);
        TwoRiskSum sum = new TwoRiskSum(call, summands.get(0), summands.get(1));
        Probability value = sum.probability(threshold, sum.finest(Tolerance.of(accuracy)));
        return new CdfResult(
                threshold,
                Method.SUMMATION,
                Outcome.of(value, value.meets(accuracy), sum.stopReason(), sum.evaluations(), sum.trace()));
    }

    @Override
    public AggregateDistribution distribution(MethodCall call, Supplier<AggregateDistribution> probing) {
        List<Summand> summands = summands(call.problem());
        return summands.size() == 1
                ? new OneRiskDistribution(summands.get(0), new CallMonitor(call.options()), probing)
                : new TwoRiskDistribution(new TwoRiskSum(call, summands.get(0), summands.get(1)), probing);
    }

    @Override
    public PartialMeans partialMeans(MethodCall call) {
        List<Summand> summands = summands(call.problem());
        return new SummedPartialMeans(call, summands.get(0), summands.get(1));
    }
}
