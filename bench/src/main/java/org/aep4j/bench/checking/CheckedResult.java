package org.aep4j.bench.checking;

import java.io.PrintStream;
import java.util.Locale;

/**
 * A result of the engine beside the reference.
 *
 * @param kind the sort of result, for a table's row
 * @param question the command and options that ask for it
 */
public record CheckedResult(
        String kind, String question, double value, double error, boolean converged, Reference reference) {
    /** The distance from the reference, less the reference's own uncertainty. */
    public double provenError() {
        return value == reference.value()
                ? 0
                : Math.max(Math.abs(value - reference.value()) - reference.uncertainty(), 0);
    }

    public boolean holds() {
        return provenError() <= error;
    }

    public void print(PrintStream out) {
        out.printf(
                Locale.ROOT,
                "  %s%s%s (%s): %s ± %.2g, reference %s ± %.2g%n",
                holds() ? "" : "MISSED ",
                converged ? "" : "unconverged ",
                question,
                kind,
                value,
                error,
                reference.value(),
                reference.uncertainty());
    }
}
