package org.aep4j.cli;

/** What the command tells the shell. */
final class ExitStatus {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int NOT_CONVERGED = 3;

    private ExitStatus() {}
}
