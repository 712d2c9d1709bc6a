package org.aep4j.internal.method.result;

import java.util.List;
import org.aep4j.Accuracy;
import org.aep4j.Options;
import org.aep4j.internal.numerics.Probability;

/** A run's result: one probability, whether it met what was asked, and the work that it took. */
public record Outcome(Probability value, boolean converged, long evaluations, List<TraceEntry> trace) {
    /** The uninformative one, of a run that was out of time before it had a first result. */
    public static final Outcome UNKNOWN = new Outcome(Probability.UNKNOWN, false, 0, List.of());

    /** A result found directly, as outside the support. A call that asks only for levels has no accuracy to miss. */
    public static Outcome withoutIteration(Probability value, long evaluations, Options options) {
        boolean unchecked = options.levels().isPresent() && options.accuracy().isEmpty();
        return new Outcome(
                value, unchecked || value.meets(options.accuracy().orElse(Accuracy.DEFAULT)), evaluations, List.of());
    }
}
