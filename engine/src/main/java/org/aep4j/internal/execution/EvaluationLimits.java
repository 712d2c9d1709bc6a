package org.aep4j.internal.execution;

import org.aep4j.Options;
import org.aep4j.internal.check.Require;

/** How many evaluations a call may make. */
public final class EvaluationLimits {
    /** Some seconds of work. */
    private static final double CHEAP_EVALUATIONS = 5e9;

    private EvaluationLimits() {}

    /** A user who sets a depth, a partition or a time has chosen that as the limit, in place of the method's own. */
    public static long evaluations(Options options, long methodDefault) {
        boolean limitedOtherwise = options.levels().isPresent()
                || options.divisions().isPresent()
                || options.timeout().isPresent();
        return options.maxEvaluations().orElse(limitedOtherwise ? Long.MAX_VALUE : methodDefault);
    }

    public static void requireFirstLevel(Options options, long least) {
        requireAtLeast(options, least, "the first level of this model");
    }

    public static void requireAtLeast(Options options, long least, String purpose) {
        long allowed = options.maxEvaluations().orElse(least);
        Require.that(allowed >= least, "max-evaluations", "at least " + least + " for " + purpose, (double) allowed);
    }

    /** A method's own limit is set for a joint cdf of nanoseconds. This lowers it for one that costs so many times more. */
    public static Options forCost(Options options, double cost) {
        long limit = evaluations(options, (long) (CHEAP_EVALUATIONS / cost));
        return cost > 1 && limit < Long.MAX_VALUE ? options.withMaxEvaluations(limit) : options;
    }
}
