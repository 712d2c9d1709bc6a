package org.aep4j.internal.method.conditional;

import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Solves f(x) = s for one risk, along a tile of paths. What it needs of a path's earlier values is its state, which is
 * indexed by column and then by lane. For one thread.
 */
interface IntegrationLimit {
    /** The columns of its state. */
    int columns();

    /** Sets the state of paths on which nothing is drawn yet. */
    void start(double threshold, double[][] state, int count);

    /** Adds the oriented values at a position to the state. */
    void advance(int position, double[][] state, double[] x, int count);

    /** The greatest value at {@code remaining.position} with f(x) ≤ s, given the path so far. It may be infinite. */
    void limit(TileMath math, LaterRiskValues remaining, double[][] state, double[] out, int count);

    /** Whether {@link #limit} is known to be infinite on every path, as for a sum with an infinite remaining value. */
    default boolean hasInfiniteLimit(LaterRiskValues remaining) {
        return false;
    }

    /** f(x) − s, once every risk has its value. */
    void residual(TileMath math, double[][] state, double[] out, int count);

    /** The value at a position where one of the shared {@link Kinks} lies. It is infinite where there is none. */
    default void kink(TileMath math, int position, int kink, double[][] state, double[] out, int count) {
        throw new IllegalStateException("a sum has no kinks");
    }
}
