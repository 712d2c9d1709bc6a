package org.aep4j.internal.method.conditional;

import java.util.Arrays;

/** Values for the risks after one position, under which the room for that position is sought. Immutable. */
public final class RemainingRiskValues {
    /** On which side of the true room a rounded one must lie. */
    public enum Caution {
        NONE,
        /** Everything within it is surely inside. */
        INNER,
        /** Everything beyond it is surely outside. */
        OUTER
    }

    final int position;
    final double[] values;
    final double sum;
    final Caution caution;

    /** The values are those of the later positions, in order. */
    public RemainingRiskValues(int position, double[] values, Caution caution) {
        this.position = position;
        this.values = values.clone();
        this.sum = Arrays.stream(values).sum();
        this.caution = caution;
    }

    public boolean isAt(RemainingRiskValues other) {
        return Arrays.equals(values, other.values);
    }
}
