package org.aep4j.internal.method.conditional.simulation;

import java.util.SplittableRandom;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.conditional.PathEvaluator;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Turns a tile of uniform points into each one's probability of ending inside the threshold, and outside. For one thread. */
abstract class Sampler {
    static final int TILE = PathEvaluator.TILE;

    /** By coordinate, the folded levels of the points. Sampling overwrites them. */
    final double[][] levels;

    final double[] inside = new double[TILE];
    final double[] outside = new double[TILE];

    Sampler(int dimension) {
        this.levels = new double[dimension][];
        for (int coordinate = 0; coordinate < dimension; coordinate++) {
            Checkpoint.poll();
            levels[coordinate] = new double[TILE];
        }
    }

    /** Makes the levels independent random ones. */
    final void load(SplittableRandom random, int count) {
        for (double[] coordinate : levels) {
            Checkpoint.poll();
            for (int i = 0; i < count; i++) {
                coordinate[i] = Sobol.level(random.nextLong());
            }
        }
    }

    abstract TileMath math();

    /** With the threshold moved by the shift. */
    abstract void sample(double shift, int count);
}
