package org.aep4j.internal.method.conditional.simulation;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.aep4j.Method;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.EvaluationLimits;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodCost;
import org.aep4j.internal.method.MethodTraits;
import org.aep4j.internal.method.NumericalMethod;
import org.aep4j.internal.method.ThresholdBatch;
import org.aep4j.internal.method.conditional.ConditionalMethods;
import org.aep4j.internal.method.conditional.SequentialConditioning;
import org.aep4j.internal.method.result.CdfResult;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.model.ModelDefinition;
import org.aep4j.internal.model.ModelKind;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.copula.ConditionalQuantiles;
import org.aep4j.internal.model.envelope.DistributionShape;
import org.aep4j.internal.model.quadratic.QuadraticForm;
import org.aep4j.internal.numerics.Probability;
import org.jspecify.annotations.Nullable;

/**
 * P[f(X) ≤ s] by simulation, for risks and for quadratic forms. {@code qmc} is conditional Monte Carlo on randomised
 * Sobol points, and {@code mc} is crude Monte Carlo. This class chooses the {@link Integrand}, and a
 * {@link SimulationRun} runs it.
 */
public final class SimulationMethod implements NumericalMethod {
    /** With the next, the largest models that are taken. Chosen; they bound a worker's memory and a round's time. */
    private static final int MOST_RISKS = 1000;

    private static final int MOST_SOBOL_DIMENSIONS = 2000;

    /**
     * Up to this many risks, conditioning on the earlier ones alone keeps the integrand smoother than starting from the
     * copula's latent variable does. Chosen, not fitted; like the next, it decides the variance and so only the cost.
     */
    private static final int MOST_DIRECT_RISKS = 4;

    /**
     * The same where the conditional quantiles have a short formula. Set while tuning by {@code bench.jar race}, whose
     * models end at 5 risks.
     */
    private static final int MOST_DIRECT_RISKS_BY_FORMULA = 6;

    /** The default work limit, in points times variables. Chosen as about a minute of one processor. */
    private static final long DEFAULT_WORK = 3_000_000_000L;

    /** What a point costs besides its variables, in variables. Chosen; it scales the default work limit. */
    private static final int POINT_OVERHEAD = 2;

    /**
     * One variable of one point, in the unit of {@link MethodCost}. Fitted by {@code bench.jar race}; it steers auto
     * alone.
     */
    private static final double VARIABLE_TIME = 0.43;

    /** The same where quadrature seeks a root for each conditional quantile, which simulation avoids by the frailty. */
    private static final double VARIABLE_TIME_BESIDE_ROOTS = 0.17;

    private final MethodTraits traits;
    private final boolean quasi;
    private @Nullable Sobol sobol;

    private SimulationMethod(Method id) {
        this.traits = new MethodTraits(
                id,
                Set.of(ModelKind.RISKS, ModelKind.QUADRATIC),
                Set.of(MethodTraits.Output.PROBABILITIES),
                Set.of(MethodTraits.Setting.SEED),
                MethodTraits.ErrorKind.CONFIDENCE_INTERVAL);
        this.quasi = id == Method.QMC;
    }

    public static List<NumericalMethod> variants() {
        return List.of(new SimulationMethod(Method.QMC), new SimulationMethod(Method.MC));
    }

    @Override
    public MethodTraits traits() {
        return traits;
    }

    @Override
    public Optional<Refusal> structuralRefusal(ModelDefinition model) {
        return model.problem().flatMap(problem -> {
            Optional<Refusal> ofCopula = problem.canBeDrawn()
                    ? Optional.empty()
                    : ConditionalMethods.conditionalsRefusal(problem, traits.id());
            return ofCopula.or(() -> sizeRefusal(problem.activeRisks().length))
                    .or(() -> problem.joint().drivesFrequency()
                            ? ClaimsIntegrand.refusal(problem, traits.id())
                            : Optional.empty());
        });
    }

    private Optional<Refusal> sizeRefusal(int risks) {
        return risks <= MOST_RISKS
                ? Optional.empty()
                : Optional.of(new Refusal(
                        "marginals",
                        "must be from 1 to " + MOST_RISKS + " for "
                                + traits.id().id() + ", but are " + risks));
    }

    @Override
    public Optional<Refusal> refusal(ModelDefinition model) {
        return structuralRefusal(model)
                .or(() -> model.quadraticForm()
                        .flatMap(form -> termRefusal(form)
                                .or(() -> quasi
                                        ? dimensionRefusal(new QuadraticIntegrand(form, 0, true))
                                        : Optional.empty())));
    }

    /** A non-central term is drawn as a shifted normal's square and a gamma variable of the remaining df. */
    private static Optional<Refusal> termRefusal(QuadraticForm form) {
        return form.terms().stream().anyMatch(term -> term.linear() > 0 && term.df() < 1)
                ? Optional.of(new Refusal(
                        "chiSquares.df",
                        "must be at least 1 for qmc and mc where there is noncentrality; inversion takes any"))
                : Optional.empty();
    }

    private Optional<Refusal> dimensionRefusal(Integrand integrand) {
        return quasi && integrand.dimension() > MOST_SOBOL_DIMENSIONS
                ? Optional.of(new Refusal(
                        "method",
                        "qmc takes up to " + MOST_SOBOL_DIMENSIONS + " variables, but the model has "
                                + integrand.dimension() + "; inversion and mc take any number"))
                : Optional.empty();
    }

    @Override
    public MethodCost cost(MethodCall call) {
        Optional<AggregationProblem> problem = call.model().problem();
        int variables = problem.map(risks -> risks.joint().drivesFrequency() && risks.activeRisks().length <= MOST_RISKS
                        ? ClaimsIntegrand.work(risks)
                        : risks.activeRisks().length)
                .orElse(call.model().dimension());
        boolean roots =
                problem.isPresent() && problem.get().joint().findsQuantilesBy(ConditionalQuantiles.ROOT_FINDING);
        return new MethodCost(
                variables,
                (roots ? VARIABLE_TIME_BESIDE_ROOTS : VARIABLE_TIME) * variables,
                quasi ? SimulationRun.LEAST_POINTS : 1,
                pointLimit(call, variables));
    }

    private static long pointLimit(MethodCall call, int variables) {
        return EvaluationLimits.evaluations(call.options(), DEFAULT_WORK / (variables + POINT_OVERHEAD));
    }

    /** A quadratic form may have so many terms that only one threshold's tiles should be held at a time. */
    @Override
    public List<CdfResult> cdf(MethodCall call, double[] thresholds) {
        return call.model().kind() == ModelKind.QUADRATIC
                ? ThresholdBatch.inTurn(call, thresholds, traits.id(), this::cdf)
                : ThresholdBatch.of(call, thresholds, traits.id(), this::cdf);
    }

    @Override
    public CdfResult cdf(MethodCall call, double threshold) {
        Outcome outcome =
                call.model().kind() == ModelKind.QUADRATIC ? ofForm(call, threshold) : ofRisks(call, threshold);
        return new CdfResult(threshold, traits.id(), outcome);
    }

    private Outcome ofRisks(MethodCall call, double threshold) {
        AggregationProblem problem = call.problem();
        Optional<Probability> certain = SequentialConditioning.certainResult(problem, threshold);
        if (certain.isPresent()) {
            return Outcome.withoutIteration(certain.get(), 0, call.options());
        }
        CallMonitor monitor = new CallMonitor(call.options());
        if (problem.joint().drivesFrequency()) {
            return ofClaims(call, threshold, monitor);
        }
        SequentialConditioning conditioning = new SequentialConditioning(
                problem,
                threshold,
                quasi && suitsDirectSimulation(problem)
                        ? SequentialConditioning.Purpose.DIRECT_SIMULATION
                        : SequentialConditioning.Purpose.LATENT_SIMULATION);
        if (conditioning.resultOutsideRange().isPresent()) {
            return Outcome.withoutIteration(conditioning.resultOutsideRange().get(), 0, call.options());
        }
        Integrand integrand =
                new CopulaIntegrand(conditioning, quasi, call.kernels().current());
        return run(call, integrand, monitor, pointLimit(call, problem.activeRisks().length));
    }

    private Outcome ofClaims(MethodCall call, double threshold, CallMonitor monitor) {
        // An expression's envelope would need the compounds' own distributions.
        if (call.problem().aggregate().isSum()) {
            DistributionShape shape = call.model().envelope();
            double least = shape.end(false);
            boolean above = threshold >= shape.end(true);
            if (above || threshold < least - DistributionShape.LEFT_LIMIT_ULPS * Math.ulp(least)) {
                return Outcome.withoutIteration(
                        above ? Probability.CERTAIN : Probability.IMPOSSIBLE, 0, call.options());
            }
        }
        Integrand integrand = new ClaimsIntegrand(call.problem(), threshold);
        return run(call, integrand, monitor, pointLimit(call, integrand.work()));
    }

    private static boolean suitsDirectSimulation(AggregationProblem problem) {
        boolean byFormula = problem.joint().findsQuantilesBy(ConditionalQuantiles.SHORT_FORMULA);
        return problem.activeRisks().length <= (byFormula ? MOST_DIRECT_RISKS_BY_FORMULA : MOST_DIRECT_RISKS);
    }

    private Outcome ofForm(MethodCall call, double threshold) {
        QuadraticForm form = call.quadraticForm();
        Optional<Probability> settled = form.fromSupport(threshold);
        if (settled.isPresent()) {
            return Outcome.withoutIteration(settled.get(), 0, call.options());
        }
        termRefusal(form).ifPresent(Refusal::raise);
        Integrand integrand = new QuadraticIntegrand(form, threshold, quasi);
        dimensionRefusal(integrand).ifPresent(Refusal::raise);
        return run(call, integrand, new CallMonitor(call.options()), pointLimit(call, integrand.variables()));
    }

    private Outcome run(MethodCall call, Integrand integrand, CallMonitor monitor, long pointLimit) {
        return new SimulationRun(call, integrand, quasi, this::sobol, monitor, pointLimit).run();
    }

    /** The unscrambled Sobol sequence. It is kept, since its direction numbers are read from a file. */
    private synchronized Sobol sobol(int dimension) {
        if (sobol == null || sobol.dimension() < dimension) {
            sobol = Sobol.unscrambled(dimension);
        }
        return sobol;
    }
}
