package org.aep4j.internal.method.conditional.simulation;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.aep4j.internal.method.rounding.RoundingMass;
import org.aep4j.internal.numerics.Probability;

/** A simulation repeated with its own points at thresholds a few roundings away, for the {@link RoundingMass}. For one run. */
final class ShiftedRuns {
    /** A bound on the mass is not sharpened once it is this share of the run's own error. */
    private static final double NEGLIGIBLE_SHARE = 0.01;

    private static final class Repeat {
        final Estimator sequence;
        int rounds;
        long points;

        Repeat(Estimator sequence) {
            this.sequence = sequence;
        }
    }

    private final DoubleFunction<Estimator> byShift;
    private final long allowed;
    private final Map<Double, Repeat> repeats = new HashMap<>();

    /** The points after each round of the run itself. */
    private final LongArrayList rounds = new LongArrayList();

    private long points;

    /** The limit on points holds for the run and its repeats together. */
    ShiftedRuns(DoubleFunction<Estimator> byShift, long allowed) {
        this.byShift = byShift;
        this.allowed = allowed;
    }

    /** Notes that the run has grown to this many points. */
    void addRound(long total) {
        rounds.add(total);
    }

    /** The points of all the repeats. */
    long points() {
        return points;
    }

    /** The most points that the run can have, if the repeats so far are to keep up with it. */
    long mostPoints() {
        return allowed / (1 + repeats.size());
    }

    /** The mass in doubt after the run's rounds, given their result. It is NaN if a limit ends the work. */
    double measure(RoundingMass mass, Probability result) {
        boolean upper = result.survival() < result.cdf();
        return mass.measure(
                upper ? result.survival() : result.cdf(),
                shift -> tail(shift, upper),
                NEGLIGIBLE_SHARE * result.error());
    }

    private double tail(double shift, boolean upper) {
        Repeat repeat = repeats.computeIfAbsent(shift, key -> new Repeat(byShift.apply(key)));
        long wanted = rounds.topLong();
        if (wanted + points + wanted - repeat.points > allowed) {
            return Double.NaN;
        }
        for (; repeat.rounds < rounds.size(); repeat.rounds++) {
            repeat.sequence.follow(rounds.getLong(repeat.rounds));
            if (!repeat.sequence.extend()) {
                return Double.NaN;
            }
        }
        points += wanted - repeat.points;
        repeat.points = wanted;
        Probability result = repeat.sequence.result();
        return upper ? result.survival() : result.cdf();
    }
}
