package org.aep4j.internal.method.conditional;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * For a sum, the room is what is left of the threshold.
 *
 * @param constants the sum of the risks that are constant
 * @param roundsDown whether differences are rounded down, so that a tiny loss still leaves too little for an atom
 */
record SumLimit(double constants, boolean roundsDown) implements IntegrationLimit {
    @Override
    public int columns() {
        return 1;
    }

    @Override
    public void start(double threshold, double[][] path, int count) {
        Arrays.fill(path[0], 0, count, threshold - constants);
    }

    @Override
    public void advance(int position, double[][] path, double[] x, int count) {
        double[] left = path[0];
        if (roundsDown) {
            for (int i = 0; i < count; i++) {
                left[i] = differenceBelow(left[i], x[i]);
            }
        } else {
            for (int i = 0; i < count; i++) {
                left[i] -= x[i];
            }
        }
    }

    private static double differenceBelow(double a, double b) {
        double difference = a - b;
        double taken = a - difference;
        return (a - (difference + taken)) + (taken - b) < 0 ? Math.nextDown(difference) : difference;
    }

    @Override
    public void limit(TileMath math, RemainingRiskValues rest, double[][] path, double[] out, int count) {
        double[] left = path[0];
        if (roundsDown && rest.sum != 0) {
            for (int i = 0; i < count; i++) {
                out[i] = differenceBelow(left[i], rest.sum);
            }
        } else {
            System.arraycopy(left, 0, out, 0, count);
            math.affine(1, -rest.sum, out, count);
        }
    }

    @Override
    public boolean isBoundless(RemainingRiskValues rest) {
        return Double.isInfinite(rest.sum);
    }

    @Override
    public void excess(TileMath math, double[][] path, double[] out, int count) {
        System.arraycopy(path[0], 0, out, 0, count);
        math.scale(-1, out, count);
    }
}
