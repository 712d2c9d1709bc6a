package org.aep4j.internal.method.conditional;

import org.aep4j.internal.numerics.kernel.TileMath;

/** What the threshold leaves for the next risk, along a tile of paths. For one thread. */
interface IntegrationLimit {
    /** The numbers that it keeps of a path. */
    int columns();

    void start(double threshold, double[][] path, int count);

    void advance(int position, double[][] path, double[] x, int count);

    /** The greatest value at the rest's position that keeps the aggregate within the threshold. It may be infinite. */
    void limit(TileMath math, RemainingRiskValues rest, double[][] path, double[] out, int count);

    /** Whether {@link #limit} is infinite on every path, as it is for a sum with an infinite rest. */
    default boolean isBoundless(RemainingRiskValues rest) {
        return false;
    }

    /** The aggregate less the threshold, once every risk has its value. */
    void excess(TileMath math, double[][] path, double[] out, int count);

    /** Where one of the aggregate's {@link Kinks} lies along a position. It is infinite where there is none. */
    default void kink(TileMath math, int position, int kink, double[][] path, double[] out, int count) {
        throw new IllegalStateException("a sum has no kinks");
    }
}
