package org.aep4j.internal.frontier;

import org.aep4j.Options;
import org.aep4j.internal.check.Require;

/** How many evaluations a call may make. */
public final class Limits {
    private Limits() {}

    /** A user who sets a depth, a partition or a time has chosen that as the limit, in place of the method's own. */
    public static long evaluations(Options options, long methodDefault) {
        boolean limitedOtherwise = options.levels().isPresent()
                || options.divisions().isPresent()
                || options.timeout().isPresent();
        return options.maxEvaluations().orElse(limitedOtherwise ? Long.MAX_VALUE : methodDefault);
    }

    public static void requireFirstLevel(Options options, long least) {
        long allowed = options.maxEvaluations().orElse(least);
        Require.that(
                allowed >= least,
                "max-evaluations",
                "at least " + least + " for the first level of this model",
                (double) allowed);
    }
}
