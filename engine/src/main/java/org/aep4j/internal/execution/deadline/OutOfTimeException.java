package org.aep4j.internal.execution.deadline;

/**
 * Thrown at a {@link Checkpoint} after the hard deadline, or by a pass that is dropped at the soft one. It is
 * caught by the nearest {@link Checkpoint#attempt} or
 * parallel loop. It never leaves the engine.
 */
public final class OutOfTimeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public OutOfTimeException() {
        super("the call is out of time", null, false, false);
    }
}
