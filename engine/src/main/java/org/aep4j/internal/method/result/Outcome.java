package org.aep4j.internal.method.result;

import java.util.List;
import org.aep4j.Accuracy;
import org.aep4j.Options;
import org.aep4j.internal.numerics.Probability;

/** A run's result: one probability, whether it met what was asked, and the work that it took. */
public record Outcome(Probability value, boolean converged, long evaluations, List<TraceEntry> trace) {
    /** The uninformative one, of a run that was out of time before it had a first result. */
    public static final Outcome UNKNOWN = new Outcome(Probability.UNKNOWN, false, 0, List.of());

    /** A result found directly, as outside the support. */
    public static Outcome withoutIteration(Probability value, long evaluations, Options options) {
        return new Outcome(value, isAccurateEnough(value, options, Accuracy.DEFAULT), evaluations, List.of());
    }

    /** Whether it meets the options' accuracy, or else the default. A call for levels alone has none to miss. */
    public static boolean isAccurateEnough(Probability value, Options options, Accuracy defaultAccuracy) {
        return (options.levels().isPresent() && options.accuracy().isEmpty())
                || value.meets(options.accuracy().orElse(defaultAccuracy));
    }
}
