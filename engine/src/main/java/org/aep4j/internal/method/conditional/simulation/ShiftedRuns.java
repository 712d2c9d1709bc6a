package org.aep4j.internal.method.conditional.simulation;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.aep4j.internal.method.rounding.RoundingMass;
import org.aep4j.internal.numerics.Probability;

/** Repeats of one simulation at shifted thresholds, with common random numbers, for the {@link RoundingMass}. */
final class ShiftedRuns {
    /** A bound on the rounding mass is not sharpened once it is this share of the sampling error. Chosen; cost only. */
    private static final double NEGLIGIBLE_SHARE = 0.01;

    /** The repeat at one shift, and how far it has come. */
    private static final class ShiftedRun {
        final Estimator estimator;
        int rounds;
        long points;

        ShiftedRun(Estimator estimator) {
            this.estimator = estimator;
        }
    }

    private final DoubleFunction<Estimator> byShift;
    private final long maxPoints;
    private final Map<Double, ShiftedRun> runs = new HashMap<>();

    /** The total points after each round of the main run. */
    private final LongArrayList rounds = new LongArrayList();

    private long points;

    /**
     * @param byShift makes a new estimator for a shift
     * @param maxPoints the limit for the main run and its repeats together
     */
    ShiftedRuns(DoubleFunction<Estimator> byShift, long maxPoints) {
        this.byShift = byShift;
        this.maxPoints = maxPoints;
    }

    /** Notes that the main run has grown to this many points. */
    void addRound(long total) {
        rounds.add(total);
    }

    /** The points of all the repeats. */
    long points() {
        return points;
    }

    /** The most points that the main run can have, if the repeats so far are to keep up with it. */
    long mostPoints() {
        return maxPoints / (1 + runs.size());
    }

    /** The rounding mass, given the main run's latest result. It is NaN if a work limit ends the work. */
    double measure(RoundingMass mass, Probability result) {
        boolean upper = result.survival() < result.cdf();
        return mass.measure(
                upper ? result.survival() : result.cdf(),
                shift -> tail(shift, upper),
                NEGLIGIBLE_SHARE * result.error());
    }

    /** Brings one repeat up to the main run's size, and returns its tail, or NaN if a work limit ends the work. */
    private double tail(double shift, boolean upper) {
        ShiftedRun run = runs.computeIfAbsent(shift, key -> new ShiftedRun(byShift.apply(key)));
        long wanted = rounds.topLong();
        if (wanted + points + wanted - run.points > maxPoints) {
            return Double.NaN;
        }
        for (; run.rounds < rounds.size(); run.rounds++) {
            run.estimator.planExactly(rounds.getLong(run.rounds));
            if (!run.estimator.runRound()) {
                return Double.NaN;
            }
        }
        points += wanted - run.points;
        run.points = wanted;
        Probability result = run.estimator.result();
        return upper ? result.survival() : result.cdf();
    }
}
