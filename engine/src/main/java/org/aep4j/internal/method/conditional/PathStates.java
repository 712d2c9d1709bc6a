package org.aep4j.internal.method.conditional;

import java.util.Arrays;

/** A tile of paths through a cascade, as far as they have come: the chain's state, and what they have used of the threshold. */
public final class PathStates {
    final double[][] state;
    final double[][] used;

    PathStates(int stateColumns, int usedColumns) {
        state = new double[stateColumns][PathEvaluator.TILE];
        used = new double[usedColumns][PathEvaluator.TILE];
    }

    /** Lane i becomes a copy of the source's lane {@code lanes[first + i]}. */
    public void gather(PathStates source, int[] lanes, int first, int count) {
        gather(source.state, state, lanes, first, count);
        gather(source.used, used, lanes, first, count);
    }

    private static void gather(double[][] source, double[][] target, int[] lanes, int first, int count) {
        for (int column = 0; column < source.length; column++) {
            double[] from = source[column];
            double[] to = target[column];
            for (int i = 0; i < count; i++) {
                to[i] = from[lanes[first + i]];
            }
        }
    }

    void clearState(int count) {
        for (double[] column : state) {
            Arrays.fill(column, 0, count, 0);
        }
    }
}
