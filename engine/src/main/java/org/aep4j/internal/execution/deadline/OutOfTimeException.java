package org.aep4j.internal.execution.deadline;

/** Unwinds work from a {@link Checkpoint} to the nearest {@link Checkpoint#attempt}. It never leaves the engine. */
public final class OutOfTimeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    OutOfTimeException() {
        super("the call is out of time", null, false, false);
    }
}
