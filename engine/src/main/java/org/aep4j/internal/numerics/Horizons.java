package org.aep4j.internal.numerics;

/** The magnitudes at which the engine stops following a tail, from the largest down. They must stay in this order. */
public final class Horizons {
    /** Stands in for an infinite end of a support. The product of two is finite. */
    public static final double FARTHEST = 1e150;

    private Horizons() {}
}
