package org.aep4j.internal.method.convolution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.aep4j.Accuracy;
import org.aep4j.Method;
import org.aep4j.Options;
import org.aep4j.StopReason;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodCost;
import org.aep4j.internal.method.MethodTraits;
import org.aep4j.internal.method.NumericalMethod;
import org.aep4j.internal.method.convolution.portfolio.Portfolio;
import org.aep4j.internal.method.convolution.portfolio.Portfolios;
import org.aep4j.internal.method.law.AggregateDistribution;
import org.aep4j.internal.method.result.CdfResult;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.method.result.TraceEntry;
import org.aep4j.internal.model.ModelDefinition;
import org.aep4j.internal.model.ModelKind;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.model.marginal.Compound;
import org.aep4j.internal.numerics.Probability;
import org.aep4j.internal.numerics.Tolerance;

/**
 * {@link Method#CONVOLUTION}, for a linear aggregate of risks that are independent given a latent variable. Its work
 * grows with the number of unlike risks, and hardly with that of like ones or of claims.
 */
public final class ConvolutionMethod implements NumericalMethod {
    private static final MethodTraits TRAITS = new MethodTraits(
            Method.CONVOLUTION,
            Set.of(ModelKind.RISKS),
            Set.of(MethodTraits.Output.PROBABILITIES, MethodTraits.Output.DISTRIBUTION),
            Set.of(),
            MethodTraits.ErrorKind.ESTIMATE);

    /** The evaluations of one term at one latent node, and the nodes in each dimension. They steer auto alone. */
    private static final double EVALUATIONS_PER_TERM = 600;

    private static final double NODES_PER_DIMENSION = 50;

    /** One evaluation, in those of quadrature's integrand. It steers auto alone. */
    private static final double EVALUATION_TIME = 0.2;

    /** With up to this many risks, quadrature and summation are the quicker. Chosen; it steers auto alone. */
    private static final int MOST_RISKS_FOR_OTHERS = 4;

    /** An error that a rough pass nearly always meets. Chosen; it affects only what a timeout leaves. */
    private static final double ROUGH_ERROR = 0.1;

    @Override
    public MethodTraits traits() {
        return TRAITS;
    }

    @Override
    public Optional<Refusal> structuralRefusal(ModelDefinition model) {
        return Portfolios.refusal(model.problem().orElseThrow());
    }

    /** It takes over from the methods that condition on each risk in turn where there are many, or a compound. */
    @Override
    public boolean suits(MethodCall call, double[] thresholds) {
        AggregationProblem problem = call.problem();
        CopulaJoint joint = problem.joint().copulaJoint().orElse(null);
        if (joint == null) {
            return false;
        }
        boolean wanted = problem.activeRisks().length > MOST_RISKS_FOR_OTHERS
                || Arrays.stream(problem.activeRisks()).anyMatch(risk -> joint.marginal(risk) instanceof Compound);
        return wanted && structuralRefusal(call.model()).isEmpty();
    }

    @Override
    public boolean includesMarginalErrors() {
        return true;
    }

    @Override
    public MethodCost cost(MethodCall call) {
        if (structuralRefusal(call.model()).isPresent()) {
            return new MethodCost(0, EVALUATION_TIME, 1, PassTree.limit(call.options(), 0));
        }
        Portfolio portfolio = Portfolios.of(call.problem());
        int dimension = portfolio.law().dimension();
        double nodes = StrictMath.pow(NODES_PER_DIMENSION, dimension);
        return new MethodCost(
                dimension,
                EVALUATION_TIME,
                EVALUATIONS_PER_TERM * portfolio.terms().size() * nodes,
                PassTree.limit(call.options(), portfolio.terms().size()));
    }

    @Override
    public CdfResult cdf(MethodCall call, double threshold) {
        return cdf(call, new double[] {threshold}).get(0);
    }

    /** The thresholds are taken in rising order, so that each bucket's passes are needed for one stretch. */
    @Override
    public List<CdfResult> cdf(MethodCall call, double[] thresholds) {
        CdfResult[] results = CdfResult.unknown(thresholds, Method.CONVOLUTION).toArray(CdfResult[]::new);
        Checkpoint.attempt(
                () -> {
                    ConvolvedSum law = new ConvolvedSum(call, new CallMonitor(call.options()));
                    int[] rising = IntStream.range(0, thresholds.length)
                            .boxed()
                            .sorted(Comparator.comparingDouble(k -> thresholds[k]))
                            .mapToInt(k -> k)
                            .toArray();
                    if (call.options().timeout().isPresent() && thresholds.length > 1) {
                        Arrays.stream(rising).forEachOrdered(k -> results[k] = rough(law, thresholds[k]));
                    }
                    for (int k : rising) {
                        Outcome outcome = outcome(law, call.options(), thresholds[k]);
                        if (!outcome.stopReason().equals(Optional.of(StopReason.TIMEOUT))
                                || outcome.value().error() <= results[k].error()) {
                            results[k] = new CdfResult(thresholds[k], Method.CONVOLUTION, outcome);
                        }
                    }
                    return true;
                },
                () -> false);
        return List.of(results);
    }

    /** What a threshold keeps if a harder one before it takes all the time. */
    private static CdfResult rough(ConvolvedSum law, double threshold) {
        Outcome first = outcome(law, Options.defaults().withAccuracy(Accuracy.absolute(ROUGH_ERROR)), threshold);
        return new CdfResult(
                threshold,
                Method.CONVOLUTION,
                Outcome.of(
                        first.value(),
                        first.value().error() == 0,
                        StopReason.TIMEOUT,
                        first.evaluations(),
                        first.trace()));
    }

    private static Outcome outcome(ConvolvedSum law, Options options, double threshold) {
        Checkpoint.poll();
        Accuracy accuracy = options.accuracy().orElse(Accuracy.DEFAULT);
        Optional<Probability> direct = law.withoutPasses(threshold, Tolerance.of(accuracy));
        if (direct.isPresent()) {
            return Outcome.withoutIteration(direct.get(), 0, options);
        }
        ConvolvedSum.Answer answer = law.tail(threshold, Tolerance.of(accuracy));
        Probability value = law.probability(answer, threshold, Tolerance.of(accuracy));
        return Outcome.of(value, value.meets(accuracy), answer.reason(), answer.evaluations(), trace(answer));
    }

    private static List<TraceEntry> trace(ConvolvedSum.Answer answer) {
        List<TraceEntry> trace = new ArrayList<>();
        for (ConvolvedSum.Answer step : answer.path()) {
            PassTree.Branch branch = step.branch();
            double tail = step.reading().value();
            trace.add(new TraceEntry(
                    trace.size() + 1,
                    branch.pass().plan().upper() ? 1 - tail : tail,
                    Math.min(step.reading().error(), 1),
                    branch.pass().nodes(),
                    branch.evaluations(),
                    branch.elapsedNanos(),
                    null));
        }
        return trace;
    }

    @Override
    public AggregateDistribution distribution(MethodCall call, Supplier<AggregateDistribution> probing) {
        return new ConvolutionDistribution(call, probing);
    }
}
