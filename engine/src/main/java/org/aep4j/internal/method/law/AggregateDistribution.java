package org.aep4j.internal.method.law;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.aep4j.Method;
import org.aep4j.StopReason;
import org.aep4j.internal.model.envelope.DistributionShape;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * The whole distribution of the aggregate S = f(X), with cdf F. Curves and risk figures are built on this alone. A
 * method that holds the whole law implements it; for any other, the distribution layer probes single thresholds.
 *
 * <p>Each question names its tolerance, and each answer states its error. An answer that misses the tolerance, for lack
 * of time or digits, is still returned, with the larger error. Work may be put off until a question needs it, and be
 * reused by later ones. The caller never derives the figures at one confidence level from those at another, so an
 * implementation whose answers do not depend on earlier questions gives each risk figure the bits that it would have
 * alone.
 *
 * <p>An instance serves one call, is asked from one thread, and keeps to that call's limits and deadline.
 */
public interface AggregateDistribution {
    /** Where the mass and the atoms lie. A method may read that from its own law, or return the model's envelope. */
    DistributionShape shape();

    /**
     * F at each threshold, in the same order. The thresholds may be infinite.
     *
     * @param tolerance its relative part is of the smaller tail, min(F, 1 − F)
     */
    List<CdfSample> probabilities(double[] thresholds, Tolerance tolerance);

    /** As {@link #probabilities}, at one threshold. */
    default CdfSample probability(double threshold, Tolerance tolerance) {
        return probabilities(new double[] {threshold}, tolerance).get(0);
    }

    /**
     * The lower quantile, inf{x : F(x) ≥ p}. Where F equals p within {@link TargetProbability#rounding}, it counts as
     * reaching p.
     *
     * @param tolerance in the unit of S, and relative to the quantile
     */
    QuantileEstimate quantile(TargetProbability p, Tolerance tolerance);

    /**
     * The stop-loss integral of one tail: E[(S − retention)⁺] if {@code upper}, and otherwise E[(retention − S)⁺]. One
     * that diverges is ∞ with an error of 0. Asking for the outermost retention first may save work.
     *
     * @param tailProbability roughly the probability beyond the retention, and above 0. It only steers the work
     * @param allowedError as a function of the integral's value. A shortfall adds a little to the error, for its
     *     quantile and its rounding, so an answer should not use all of it
     */
    ValueWithError stopLoss(double retention, boolean upper, double tailProbability, DoubleUnaryOperator allowedError);

    /**
     * The integral of 1 − F if {@code upper}, and otherwise of F, between two finite values with from ≤ to. The first
     * is the expected loss of the layer, E[min((S − from)⁺, to − from)]. It is no difference of two stop-loss
     * integrals, which may cancel or diverge.
     */
    ValueWithError stopLossBetween(double from, double to, boolean upper, Tolerance tolerance);

    /**
     * P[S = x], for a finite x. Values above {@link DistributionShape#justBelow} count as x.
     *
     * @param tolerance as for {@link #probabilities}
     */
    ValueWithError atomMass(double x, Tolerance tolerance);

    /** The contributions to each request's figures, in the same order. Empty if the method does not hold them. */
    default Optional<List<Contributions>> contributions(List<AllocationRequest> requests) {
        return Optional.empty();
    }

    /** Whether many thresholds are sooner read from a fitted curve than from {@link #probabilities}. */
    default boolean isWorthFitting() {
        return false;
    }

    /** The method that gave most of the answers so far. There has been at least one. */
    Method method();

    /** Whether that method's errors are those of a simulation, which pays far more for each further digit. */
    boolean isSimulated();

    /** The evaluations so far. */
    long evaluations();

    /** The same, with a bound on those of the passes that a limit on evaluations has cut short. */
    default long evaluationsBegun() {
        return evaluations();
    }

    /** How many probabilities have been computed so far, those from a cache apart. A fit limits its work by this. */
    int probabilityCount();

    /** Whether the call's time is up, so that a caller should stop refining. */
    boolean isOutOfTime();

    /**
     * Gives later answers a larger share of the time that is left. Returns whether that can improve any answer so far,
     * so that it is worth asking again.
     */
    default boolean allowMoreTime() {
        return false;
    }

    /**
     * Why the answers from the latest quantile on have missed their tolerance, if any has. By default only time and
     * rounding limit them.
     */
    default StopReason stopReason() {
        return isOutOfTime() ? StopReason.TIMEOUT : StopReason.ROUNDING;
    }
}
