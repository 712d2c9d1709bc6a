package org.aep4j.internal.method.conditional.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.aep4j.Accuracy;
import org.aep4j.StopReason;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.EvaluationLimits;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodTraits;
import org.aep4j.internal.method.StoppingRule;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.method.result.TraceEntry;
import org.aep4j.internal.method.rounding.RoundingMass;
import org.aep4j.internal.numerics.Probability;
import org.aep4j.internal.numerics.kernel.KernelSource;

/**
 * The rounds of one call: an {@link Estimator} takes more points until the accuracy is met, the stopping rule says so,
 * or a work limit is reached. The stated error is the estimator's half-width plus the irreducible error from rounding.
 */
final class SimulationRun {
    /** With fewer points, quasi-Monte Carlo cannot start. */
    static final int LEAST_POINTS = RandomizedQmcEstimator.LEAST_POINTS;

    private static final Accuracy DEFAULT_ACCURACY = MethodTraits.ErrorKind.CONFIDENCE_INTERVAL.defaultAccuracy();

    /**
     * One variable of one point, in the units of {@link KernelSource#expectWork}. Chosen; it only decides when the
     * vector kernels are warmed up.
     */
    private static final int VARIABLE_COST = 15;

    /** The rounds end once the sampling error is this share of the irreducible error. Chosen; cost only. */
    private static final double LEAST_SAMPLING_SHARE = 0.25;

    private final MethodCall call;
    private final Integrand integrand;
    private final boolean quasi;
    private final IntFunction<Sobol> sobol;
    private final CallMonitor monitor;
    private final long maxPoints;
    private final Accuracy accuracy;
    private final SamplerPool samplers;

    /**
     * @param quasi whether to use randomised Sobol points, and not pseudo-random ones
     * @param sobol gives the unscrambled Sobol sequence, in at least this many dimensions
     * @param maxPoints the limit for the run and its repeats at shifted thresholds together
     */
    SimulationRun(
            MethodCall call,
            Integrand integrand,
            boolean quasi,
            IntFunction<Sobol> sobol,
            CallMonitor monitor,
            long maxPoints) {
        EvaluationLimits.requireAtLeast(call.options(), quasi ? LEAST_POINTS : 1, quasi ? "qmc" : "mc");
        this.call = call;
        this.integrand = integrand;
        this.quasi = quasi;
        this.sobol = sobol;
        this.monitor = monitor;
        this.maxPoints = maxPoints;
        this.accuracy = call.options().accuracy().orElse(DEFAULT_ACCURACY);
        this.samplers = new SamplerPool(integrand, call.scheduler(), call.kernels(), monitor);
    }

    /** Runs the regular rounds, after {@link PilotRounds} if a timeout might cut the first one short. */
    Outcome run() {
        long firstRound = newEstimator(0).plan(accuracy.allowedError(0, 1), maxPoints);
        PilotRounds pilot = new PilotRounds(monitor, firstRound, call.stoppingRule());
        if (!pilot.isNeeded(integrand.work())) {
            return rounds(maxPoints, call.stoppingRule());
        }
        Outcome rough = rounds(Math.min(LEAST_POINTS, maxPoints), pilot);
        Outcome regular = pilot.firstRoundFits() ? rounds(maxPoints, call.stoppingRule()) : Outcome.UNKNOWN;
        return regular.trace().isEmpty()
                ? Outcome.of(rough.value(), rough.converged(), StopReason.TIMEOUT, rough.evaluations(), rough.trace())
                : regular;
    }

    /** An estimator for the threshold moved by the shift. All take the same points. */
    private Estimator newEstimator(double shift) {
        SamplerPool pool = shift == 0 ? samplers : samplers.shifted(shift);
        long seed = call.options().seed();
        return quasi
                ? new RandomizedQmcEstimator(integrand, pool, sobol.apply(integrand.dimension() + 1), seed)
                : new CrudeMcEstimator(pool, seed);
    }

    /**
     * Runs rounds from the start.
     *
     * @param maxFirstRound the points that the first round stays within, if the estimator can start with so few
     */
    private Outcome rounds(long maxFirstRound, StoppingRule stoppingRule) {
        List<TraceEntry> trace = new ArrayList<>();
        Probability result = new Probability(0, 1, 1);
        long points = 0;
        StopReason reason = StopReason.EVALUATION_LIMIT;
        Estimator estimator = newEstimator(0);
        ShiftedRuns shifted = new ShiftedRuns(this::newEstimator, maxPoints);
        Optional<RoundingMass> roundingMass = integrand.singularRoundingMass();
        // The first round leaves enough points for its repeats at shifted thresholds.
        long firstLimit = roundingMass.isEmpty()
                ? maxFirstRound
                : Math.min(maxFirstRound, Math.max(maxPoints / (1 + RoundingMass.MOST_SHIFTS), 1));

        for (boolean goOn = true; goOn; ) {
            long planned = estimator.plan(
                    accuracy.allowedError(result.cdf(), result.survival()),
                    points == 0 ? firstLimit : shifted.mostPoints());
            if (planned > shifted.mostPoints() || planned == Long.MAX_VALUE) {
                break;
            }
            monitor.expectEvaluations(planned);
            call.kernels().expectWork((planned - points) * integrand.work() * VARIABLE_COST);
            if (!estimator.runRound()) {
                break;
            }
            Probability sampled = estimator.result();
            shifted.addRound(planned);
            double irreducible = integrand.irreducibleError(Math.min(sampled.cdf(), sampled.survival()))
                    + roundingMass.map(mass -> shifted.measure(mass, sampled)).orElse(0.0);
            if (Double.isNaN(irreducible)) {
                break;
            }
            result = new Probability(sampled.cdf(), sampled.survival(), Math.min(sampled.error() + irreducible, 1));
            reason = sampled.error() > LEAST_SAMPLING_SHARE * irreducible ? reason : StopReason.ROUNDING;
            goOn = !result.meets(accuracy)
                    && reason != StopReason.ROUNDING
                    && stoppingRule.goesOn(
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
        reason = monitor.timeoutOr(reason);
        return points == 0
                ? Outcome.of(Probability.UNKNOWN, false, reason, 0, trace)
                : Outcome.of(result, result.meets(accuracy), reason, points + shifted.points(), trace);
    }
}
