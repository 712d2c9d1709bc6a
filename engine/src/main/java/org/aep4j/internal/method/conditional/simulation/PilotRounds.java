package org.aep4j.internal.method.conditional.simulation;

import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.method.StoppingRule;

/**
 * The stopping rule for small pilot rounds, which run if a timeout might cut the regular first round short. For 1,000
 * risks that round takes many seconds. The pilot stops once its speed shows that the round will fit, which then has the
 * same bits as without a timeout. Otherwise the pilot goes on, and gives the result.
 */
final class PilotRounds implements StoppingRule {
    /**
     * A pessimistic time for one variable of one point: some fifty times the usual. Chosen; it only decides whether a
     * pilot runs.
     */
    private static final double SLOW_NANOS = 2000;

    /** A pilot that has reached this share of the first round goes on, and does not start again. Chosen; cost only. */
    private static final double NEAR_SHARE = 0.25;

    private final CallMonitor monitor;
    private final long firstRound;
    private final StoppingRule afterwards;
    private long pointsBefore;
    private long nanosBefore;
    private boolean firstRoundFits;

    /**
     * @param firstRound the points of the regular first round
     * @param afterwards the rule that applies once the pilot has that many
     */
    PilotRounds(CallMonitor monitor, long firstRound, StoppingRule afterwards) {
        this.monitor = monitor;
        this.firstRound = firstRound;
        this.afterwards = afterwards;
        this.nanosBefore = monitor.elapsedNanos();
    }

    boolean isNeeded(int variables) {
        return firstRound > SimulationRun.LEAST_POINTS && !fits(SLOW_NANOS * variables);
    }

    private boolean fits(double nanosPerPoint) {
        return nanosPerPoint * (double) firstRound < (double) monitor.timeLeft().toNanos();
    }

    @Override
    public boolean goesOn(long points, double errorRatio) {
        long now = monitor.elapsedNanos();
        double nanosPerPoint = (double) (now - nanosBefore) / (double) (points - pointsBefore);
        nanosBefore = now;
        pointsBefore = points;
        firstRoundFits = (double) points < NEAR_SHARE * (double) firstRound && fits(nanosPerPoint);
        return !firstRoundFits && (points < firstRound || afterwards.goesOn(points, errorRatio));
    }

    /** Whether it stopped because the regular first round will fit. */
    boolean firstRoundFits() {
        return firstRoundFits;
    }
}
