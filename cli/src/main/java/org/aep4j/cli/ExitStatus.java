package org.aep4j.cli;

/** The process's exit statuses. */
final class ExitStatus {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int NOT_CONVERGED = 3;

    private ExitStatus() {}
}
