package org.aep4j.internal.method.result;

import java.util.List;
import org.aep4j.Accuracy;
import org.aep4j.Options;
import org.aep4j.internal.numerics.Probability;

/** The end of a run. */
public record Outcome(Probability value, boolean converged, long evaluations, List<TraceEntry> trace) {
    /** That of a run which was out of time before it had a first result. */
    public static final Outcome UNKNOWN = new Outcome(Probability.UNKNOWN, false, 0, List.of());

    /** A result that needed no levels. */
    public static Outcome settled(Probability value, long evaluations, Options options) {
        boolean unchecked = options.levels().isPresent() && options.accuracy().isEmpty();
        return new Outcome(
                value, unchecked || value.meets(options.accuracy().orElse(Accuracy.DEFAULT)), evaluations, List.of());
    }
}
