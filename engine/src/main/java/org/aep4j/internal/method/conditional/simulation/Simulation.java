package org.aep4j.internal.method.conditional.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import org.aep4j.Accuracy;
import org.aep4j.Options;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.EvaluationLimits;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.method.StoppingRule;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.method.result.TraceEntry;
import org.aep4j.internal.method.rounding.RoundingMass;
import org.aep4j.internal.numerics.Probability;
import org.aep4j.internal.numerics.kernel.KernelSource;

/** Estimates the mean of an {@link Integrand} in rounds of more points, until the accuracy or a limit is reached. */
final class Simulation {
    /** With fewer points, quasi-Monte Carlo cannot start. */
    static final int LEAST_POINTS = RandomizedQmcEstimator.LEAST_POINTS;

    /** Each further digit costs simulation up to a hundred times the work. */
    private static final Accuracy DEFAULT_ACCURACY = Accuracy.either(1e-12, 1e-3);

    /** One risk of one point, in the units of {@link KernelSource#announce}. */
    private static final int COST = 15;

    private final Scheduler scheduler;
    private final KernelSource kernels;
    private final IntFunction<Sobol> sobol;

    /** The function gives unscrambled Sobol points of at least a dimension. */
    Simulation(Scheduler scheduler, KernelSource kernels, IntFunction<Sobol> sobol) {
        this.scheduler = scheduler;
        this.kernels = kernels;
        this.sobol = sobol;
    }

    Outcome run(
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
                    ? new RandomizedQmcEstimator(
                            experiment, own, sobol.apply(experiment.dimension() + 1), options.seed())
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
}
