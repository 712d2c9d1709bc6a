package org.aep4j.cli;

import java.io.PrintWriter;
import org.aep4j.formats.document.Spelling;
import org.aep4j.formats.output.Cell;

/** Counts the results that missed their tolerance or failed, for the warning and the exit status. */
final class OutcomeCounts {
    private long all;
    private long missed;
    private long failed;
    private String firstMissed = "";
    private String firstFailed = "";

    void count(Cell input, boolean converged, boolean hasFailed) {
        all++;
        if (hasFailed && failed++ == 0) {
            firstFailed = Spelling.quote(input.text());
        } else if (!hasFailed && !converged && missed++ == 0) {
            firstMissed = input.kind() == Cell.Kind.TEXT ? Spelling.quote(input.text()) : input.text();
        }
    }

    int status(PrintWriter err) {
        if (failed > 0) {
            err.println("aep: " + failed + " of " + all + " rows failed, the first with the id " + firstFailed
                    + ". Each has a message.");
        }
        if (missed > 0) {
            err.println("aep: " + missed + " of " + all + " results did not converge, the first at " + firstMissed
                    + ". Each shows the accuracy that it reached. Allow more work (--max-evaluations, --timeout)"
                    + " or more error (--tol, --rtol); no work takes an error below the rounding.");
        }
        return failed + missed == 0 ? ExitStatus.DONE : ExitStatus.NOT_CONVERGED;
    }
}
