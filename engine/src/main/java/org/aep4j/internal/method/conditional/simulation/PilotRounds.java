package org.aep4j.internal.method.conditional.simulation;

import org.aep4j.internal.execution.CallMonitor;

/**
 * Small rounds before a regular first round that a timeout might cut short, which for 1,000 risks takes many seconds. They
 * stop once their pace shows that it will fit, and it then runs with the bits that it has without a timeout. Otherwise
 * they go on, and give the result.
 */
final class PilotRounds implements Simulation.StoppingRule {
    /** For one risk of one point: some fifty times what most take. */
    private static final double SLOW_NANOS = 2000;

    /** A pilot that has come this near to the first round has no reason to start again. */
    private static final double NEAR_SHARE = 0.25;

    private final CallMonitor monitor;
    private final long firstRound;
    private final Simulation.StoppingRule afterwards;
    private long pointsBefore;
    private long nanosBefore;
    private boolean foundTime;

    /** The patience applies from the size of the first round on. */
    PilotRounds(CallMonitor monitor, long firstRound, Simulation.StoppingRule afterwards) {
        this.monitor = monitor;
        this.firstRound = firstRound;
        this.afterwards = afterwards;
        this.nanosBefore = monitor.elapsedNanos();
    }

    boolean isNeeded(int variables) {
        return firstRound > Simulation.LEAST_POINTS && !fits(SLOW_NANOS * variables);
    }

    private boolean fits(double nanosPerPoint) {
        return nanosPerPoint * (double) firstRound < (double) monitor.timeLeft().toNanos();
    }

    @Override
    public boolean goesOn(long points, double excess) {
        long now = monitor.elapsedNanos();
        double pace = (double) (now - nanosBefore) / (double) (points - pointsBefore);
        nanosBefore = now;
        pointsBefore = points;
        foundTime = (double) points < NEAR_SHARE * (double) firstRound && fits(pace);
        return !foundTime && (points < firstRound || afterwards.goesOn(points, excess));
    }

    /** Whether it stopped for the regular rounds. */
    boolean foundTime() {
        return foundTime;
    }
}
