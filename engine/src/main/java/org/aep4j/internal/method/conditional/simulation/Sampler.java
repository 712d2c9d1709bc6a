package org.aep4j.internal.method.conditional.simulation;

import java.util.SplittableRandom;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.conditional.PathEvaluator;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Evaluates an {@link Integrand} at a tile of points. For one thread. */
abstract class Sampler {
    static final int TILE = PathEvaluator.TILE;

    /** The points as folded uniforms, by coordinate and then by lane. Sampling overwrites them. */
    final double[][] uniforms;

    /** The result for each point: its estimate of P[f(X) ≤ s]. */
    final double[] lowerTail = new double[TILE];

    /** Its estimate of P[f(X) > s], computed for itself so that it keeps its digits when it is small. */
    final double[] upperTail = new double[TILE];

    Sampler(int dimension) {
        this.uniforms = new double[dimension][];
        for (int coordinate = 0; coordinate < dimension; coordinate++) {
            Checkpoint.poll();
            uniforms[coordinate] = new double[TILE];
        }
    }

    /**
     * Loads independent pseudo-random points, for one call of {@link #sample}. The generator is not used in between.
     */
    void load(SplittableRandom random, int count) {
        for (double[] coordinate : uniforms) {
            fill(coordinate, random, count);
        }
    }

    static void fill(double[] coordinate, SplittableRandom random, int count) {
        Checkpoint.poll();
        for (int i = 0; i < count; i++) {
            coordinate[i] = Sobol.uniform(random.nextLong());
        }
    }

    abstract TileMath math();

    /** Evaluates the loaded points, with the threshold moved by the shift. */
    abstract void sample(double shift, int count);
}
