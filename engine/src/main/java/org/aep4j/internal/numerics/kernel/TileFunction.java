package org.aep4j.internal.numerics.kernel;

/** A function that transforms {@code x[0..count)} in place. */
@FunctionalInterface
public interface TileFunction {
    void apply(TileMath math, double[] x, int count);
}
