package org.aep4j.internal.method.convolution.latent;

/** One part of the error of an {@link AxisRule}, with the refinement that lowers it. */
@SuppressWarnings("ArrayRecordComponent")
record ErrorTerm(Kind kind, double[] errors, int newNodes, Remedy remedy) {
    enum Kind {
        /** All that lies beyond the last node, where only the integrand's bound is known. */
        END,
        /** Intervals that are left out, because the values beside them are small. */
        GAPS,
        /** The error of a formula, as its null rules show it. */
        DISCRETISATION
    }

    /** A change to a rule, whose owner has this weight in the whole integral. */
    interface Remedy {
        void apply(double weight, ErrorBudget budget);
    }

    /** Adds a multiple of some values or errors to sums, by component. */
    static void add(double factor, double[] addends, double[] sums) {
        for (int c = 0; c < sums.length; c++) {
            sums[c] += factor * addends[c];
        }
    }
}
