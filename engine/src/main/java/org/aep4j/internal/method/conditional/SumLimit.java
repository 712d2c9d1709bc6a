package org.aep4j.internal.method.conditional;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The integration limit of a sum: s − (x_1 + … + x_(k−1)) − (x_(k+1) + … + x_d). The state is what remains of s.
 *
 * @param constants the sum of the risks that are constant
 * @param roundsDown whether differences are rounded down, so that a tiny loss beside an atom on the threshold still
 *     takes the sum beyond it
 */
record SumLimit(double constants, boolean roundsDown) implements IntegrationLimit {
    @Override
    public int columns() {
        return 1;
    }

    @Override
    public void start(double threshold, double[][] state, int count) {
        Arrays.fill(state[0], 0, count, threshold - constants);
    }

    @Override
    public void advance(int position, double[][] state, double[] x, int count) {
        double[] thresholdLeft = state[0];
        if (roundsDown) {
            for (int i = 0; i < count; i++) {
                thresholdLeft[i] = subtractRoundingDown(thresholdLeft[i], x[i]);
            }
        } else {
            for (int i = 0; i < count; i++) {
                thresholdLeft[i] -= x[i];
            }
        }
    }

    /** a − b, rounded down. Knuth's two-sum gives the sign of the rounding error. */
    private static double subtractRoundingDown(double a, double b) {
        double difference = a - b;
        double virtualB = a - difference;
        return (a - (difference + virtualB)) + (virtualB - b) < 0 ? Math.nextDown(difference) : difference;
    }

    @Override
    public void limit(TileMath math, LaterRiskValues remaining, double[][] state, double[] out, int count) {
        double[] thresholdLeft = state[0];
        if (roundsDown && remaining.sum != 0) {
            for (int i = 0; i < count; i++) {
                out[i] = subtractRoundingDown(thresholdLeft[i], remaining.sum);
            }
        } else {
            System.arraycopy(thresholdLeft, 0, out, 0, count);
            math.affine(1, -remaining.sum, out, count);
        }
    }

    @Override
    public boolean hasInfiniteLimit(LaterRiskValues remaining) {
        return Double.isInfinite(remaining.sum);
    }

    @Override
    public void residual(TileMath math, double[][] state, double[] out, int count) {
        System.arraycopy(state[0], 0, out, 0, count);
        math.scale(-1, out, count);
    }
}
