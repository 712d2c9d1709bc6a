package org.aep4j.internal.execution;

import org.aep4j.Options;
import org.aep4j.internal.check.Require;

/** The limit on a call's evaluations, from its options and the method's default. */
public final class EvaluationLimits {
    /**
     * Some seconds of work, in evaluations of a joint cdf of cost 1. Chosen, not fitted; it decides when a method gives
     * up, and not how its error is stated.
     */
    private static final double CHEAP_EVALUATIONS = 5e9;

    private EvaluationLimits() {}

    /**
     * The limit in the options, or else the method's default. A user who sets a depth, a partition or a timeout has
     * chosen that as the limit, so the default then does not apply.
     */
    public static long evaluations(Options options, long methodDefault) {
        boolean limitedOtherwise = options.levels().isPresent()
                || options.divisions().isPresent()
                || options.timeout().isPresent();
        return options.maxEvaluations().orElse(limitedOtherwise ? Long.MAX_VALUE : methodDefault);
    }

    /** Refuses a limit that is below the evaluations of a tree's first level. */
    public static void requireFirstLevel(Options options, long least) {
        requireAtLeast(options, least, "the first level of this model");
    }

    /** Refuses a limit below {@code least}. The message says that so many are needed "for" the purpose. */
    public static void requireAtLeast(Options options, long least, String purpose) {
        long allowed = options.maxEvaluations().orElse(least);
        Require.that(allowed >= least, "max-evaluations", "at least " + least + " for " + purpose, (double) allowed);
    }

    /**
     * The options with a lower default limit, for a joint cdf that is {@code cost} times as slow as one in closed form.
     * The methods' own defaults assume an evaluation of nanoseconds.
     */
    public static Options forCost(Options options, double cost) {
        long limit = evaluations(options, (long) (CHEAP_EVALUATIONS / cost));
        return cost > 1 && limit < Long.MAX_VALUE ? options.withMaxEvaluations(limit) : options;
    }
}
