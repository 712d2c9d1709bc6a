package org.aep4j.internal.method.conditional.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.aep4j.Accuracy;
import org.aep4j.InvalidInputException;
import org.aep4j.Options;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.EvaluationLimits;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.method.conditional.SequentialConditioning;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.method.result.TraceEntry;
import org.aep4j.internal.method.rounding.RoundingMass;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.copula.ConditionalQuantiles;
import org.aep4j.internal.model.quadratic.QuadraticForm;
import org.aep4j.internal.numerics.Probability;
import org.aep4j.internal.numerics.kernel.KernelSource;
import org.jspecify.annotations.Nullable;

/** P[f(X) ≤ s] by quasi-Monte Carlo or by plain Monte Carlo. */
public final class Simulation {
    /** With fewer points, quasi-Monte Carlo cannot start. */
    public static final int LEAST_POINTS = RandomizedQmcEstimator.LEAST_POINTS;

    /** Each further digit costs simulation up to a hundred times the work. */
    private static final Accuracy DEFAULT_ACCURACY = Accuracy.either(1e-12, 1e-3);

    private static final int MOST_RISKS = 1000;
    private static final int MOST_QUASI_DIMENSIONS = 2000;
    /** Up to here, conditioning on the earlier risks alone keeps the integrand smoother than latent variables do. */
    private static final int MOST_RISKS_IN_SHORT_PATHS = 4;
    /** The same where a draw is cheap. */
    private static final int MOST_RISKS_IN_CLOSED_PATHS = 6;

    /** About a minute of one processor, in points times risks. */
    private static final long DEFAULT_WORK = 3_000_000_000L;
    /** One risk of one point, in the units of {@link KernelSource#announce}. */
    private static final int COST = 15;

    private final Scheduler scheduler;
    private final KernelSource kernels;
    private @Nullable Sobol sobol;

    public Simulation(Scheduler scheduler, KernelSource kernels) {
        this.scheduler = scheduler;
        this.kernels = kernels;
    }

    /** Asked after each round that has missed the accuracy. */
    public interface StoppingRule {
        /** The excess is the error over the one that is allowed. */
        boolean goesOn(long points, double excess);
    }

    /** The most points that a call takes. */
    public static long allowed(AggregationProblem problem, Options options) {
        return EvaluationLimits.evaluations(options, DEFAULT_WORK / (problem.activeRisks().length + 2));
    }

    public Outcome cdf(AggregationProblem problem, double threshold, boolean quasi, Options options) {
        return cdf(problem, threshold, quasi, options, (points, excess) -> true);
    }

    public Outcome cdf(
            AggregationProblem problem, double threshold, boolean quasi, Options options, StoppingRule patience) {
        String method = quasi ? "qmc" : "mc";
        Optional<Probability> trivial = SequentialConditioning.trivial(problem, threshold, method);
        int risks = problem.activeRisks().length;
        if (risks > MOST_RISKS) {
            throw new InvalidInputException(
                    "marginals", "must be from 1 to " + MOST_RISKS + " for " + method + ", but are " + risks);
        }
        if (trivial.isPresent()) {
            return Outcome.settled(trivial.get(), 0, options);
        }
        CallMonitor monitor = new CallMonitor(options);
        SequentialConditioning conditioning = new SequentialConditioning(
                problem,
                threshold,
                quasi && suitsShortPaths(problem)
                        ? SequentialConditioning.Use.SHORT_PATHS
                        : SequentialConditioning.Use.LONG_PATHS);
        if (conditioning.outsideRange().isPresent()) {
            return Outcome.settled(conditioning.outsideRange().get(), 0, options);
        }
        Integrand experiment = new CopulaIntegrand(conditioning, quasi, kernels.current());
        return run(experiment, quasi, options, monitor, allowed(problem, options), patience);
    }

    private static boolean suitsShortPaths(AggregationProblem problem) {
        boolean closed = problem.joint().findsQuantilesBy(ConditionalQuantiles.SHORT_FORMULA);
        return problem.activeRisks().length <= (closed ? MOST_RISKS_IN_CLOSED_PATHS : MOST_RISKS_IN_SHORT_PATHS);
    }

    public Outcome cdf(QuadraticForm form, double threshold, boolean quasi, Options options) {
        Optional<Probability> settled = form.settled(threshold);
        if (settled.isPresent()) {
            return Outcome.settled(settled.get(), 0, options);
        }
        Integrand experiment = new QuadraticIntegrand(form, threshold, quasi);
        if (quasi && experiment.dimension() > MOST_QUASI_DIMENSIONS) {
            throw new InvalidInputException(
                    "method",
                    "qmc takes up to " + MOST_QUASI_DIMENSIONS + " variables, but the model has "
                            + experiment.dimension() + "; inversion and mc take any number");
        }
        long allowed = EvaluationLimits.evaluations(options, DEFAULT_WORK / (experiment.variables() + 2));
        return run(experiment, quasi, options, new CallMonitor(options), allowed, (points, excess) -> true);
    }

    private Outcome run(
            Integrand experiment,
            boolean quasi,
            Options options,
            CallMonitor monitor,
            long allowed,
            StoppingRule patience) {
        EvaluationLimits.requireAtLeast(options, quasi ? LEAST_POINTS : 1, quasi ? "qmc" : "mc");
        SamplerPool samplers = new SamplerPool(experiment, scheduler, kernels, monitor);
        DoubleFunction<Estimator> sequences = shift -> {
            SamplerPool own = shift == 0 ? samplers : samplers.shifted(shift);
            return quasi
                    ? new RandomizedQmcEstimator(experiment, own, sobol(experiment.dimension() + 1), options.seed())
                    : new CrudeMcEstimator(own, options.seed());
        };
        long firstRound = sequences
                .apply(0)
                .plan(options.accuracy().orElse(DEFAULT_ACCURACY).allowedError(0, 1), allowed);
        PilotRounds pilot = new PilotRounds(monitor, firstRound, patience);
        if (!pilot.isNeeded(experiment.variables())) {
            return rounds(experiment, sequences, options, monitor, allowed, allowed, patience);
        }
        Outcome rough =
                rounds(experiment, sequences, options, monitor, Math.min(LEAST_POINTS, allowed), allowed, pilot);
        Outcome regular =
                pilot.foundTime() ? rounds(experiment, sequences, options, monitor, allowed, allowed, patience) : rough;
        return regular.trace().isEmpty() ? rough : regular;
    }

    /** The first round takes no more than its own limit on points, if it can help it. */
    private Outcome rounds(
            Integrand experiment,
            DoubleFunction<Estimator> sequences,
            Options options,
            CallMonitor monitor,
            long firstAllowed,
            long allowed,
            StoppingRule patience) {
        Accuracy accuracy = options.accuracy().orElse(DEFAULT_ACCURACY);
        List<TraceEntry> trace = new ArrayList<>();
        Probability result = new Probability(0, 1, 1);
        long points = 0;
        Estimator sequence = sequences.apply(0);
        ShiftedRuns shifted = new ShiftedRuns(sequences, allowed);
        Optional<RoundingMass> singularity = experiment.singularity();
        long firstShare = singularity.isEmpty()
                ? firstAllowed
                : Math.min(firstAllowed, Math.max(allowed / (1 + RoundingMass.MOST_SHIFTS), 1));

        for (boolean goOn = true; goOn; ) {
            long planned = sequence.plan(
                    accuracy.allowedError(result.cdf(), result.survival()),
                    points == 0 ? firstShare : shifted.mostPoints());
            if (planned > shifted.mostPoints() || planned == Long.MAX_VALUE) {
                break;
            }
            monitor.plan(planned);
            kernels.announce((planned - points) * experiment.variables() * COST);
            if (!sequence.extend()) {
                break;
            }
            Probability sampled = sequence.result();
            shifted.addRound(planned);
            double fixed = experiment.fixedError(Math.min(sampled.cdf(), sampled.survival()))
                    + singularity.map(mass -> shifted.measure(mass, sampled)).orElse(0.0);
            if (Double.isNaN(fixed)) {
                break;
            }
            result = new Probability(sampled.cdf(), sampled.survival(), Math.min(sampled.error() + fixed, 1));
            goOn = !result.meets(accuracy)
                    && sampled.error() > fixed / 4
                    && patience.goesOn(
                            planned, result.error() / accuracy.allowedError(result.cdf(), result.survival()));
            trace.add(new TraceEntry(
                    trace.size() + 1,
                    result.cdf(),
                    result.error(),
                    planned - points,
                    planned + shifted.points(),
                    monitor.elapsedNanos(),
                    null));
            points = planned;
        }
        return points == 0
                ? Outcome.UNKNOWN
                : new Outcome(result, result.meets(accuracy), points + shifted.points(), List.copyOf(trace));
    }

    /** Kept, since the directions are read from a file. */
    private synchronized Sobol sobol(int dimension) {
        if (sobol == null || sobol.dimension() < dimension) {
            sobol = Sobol.plain(dimension);
        }
        return sobol;
    }
}
