package org.aep4j.internal.model.copula.rosenblatt;

import org.aep4j.internal.numerics.kernel.TileMath;

/** The positive variable that the coordinates of an Archimedean copula share. {@link Frailties} has ours. */
public interface Frailty {
    /** The uniform levels that one draw needs. */
    int levels();

    /** Whether V is a whole number. */
    boolean isDiscrete();

    /** Gives log V from folded levels, which it may overwrite. */
    void logDraw(TileMath math, double[][] levels, double[] out, int count);
}
