package org.aep4j.internal.method.conditional;

import java.util.Arrays;

/** Fixed values of x_(k+1) … x_d, with which f(x) = s is solved for an integration limit of x_k. Immutable. */
public final class LaterRiskValues {
    /** The direction in which an expression's integration limit is rounded, by interval arithmetic. */
    public enum LimitRounding {
        /** None: the expression is evaluated in plain floating point. */
        NEAREST,

        /** Down: up to the limit, the aggregate is surely at most the threshold. */
        INWARD,

        /** Up: beyond the limit, the aggregate is surely above the threshold. */
        OUTWARD
    }

    /** The k above. */
    final int position;

    final double[] values;
    final double sum;
    final LimitRounding limitRounding;

    /**
     * @param values the oriented values at the positions after this one, in order
     */
    public LaterRiskValues(int position, double[] values, LimitRounding limitRounding) {
        this.position = position;
        this.values = values.clone();
        this.sum = Arrays.stream(values).sum();
        this.limitRounding = limitRounding;
    }

    public boolean hasSameValues(LaterRiskValues other) {
        return Arrays.equals(values, other.values);
    }
}
