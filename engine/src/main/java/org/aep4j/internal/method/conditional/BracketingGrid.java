package org.aep4j.internal.method.conditional;

import static org.aep4j.internal.numerics.Horizons.FARTHEST;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.aep4j.internal.numerics.roots.BatchRootFinder;

/** Points through one risk's support. A search among them settles atoms exactly, and leaves a root in a short bracket. */
final class BracketingGrid {
    private static final double[] LOGITS = {
        -36, -22, -14, -9, -6, -4, -2.5, -1.5, -0.75, 0, 0.75, 1.5, 2.5, 4, 6, 9, 14, 22, 36
    };

    private final double[] points;

    BracketingGrid(OrientedMarginal risk) {
        double first = Math.max(risk.lowerEnd(), -FARTHEST);
        double last = Math.min(risk.upperEnd(), FARTHEST);
        DoubleStream marks = Arrays.stream(risk.marks())
                .flatMap(mark ->
                        risk.hasAtomAt(mark) ? DoubleStream.of(Math.nextDown(mark), mark) : DoubleStream.of(mark));
        points = DoubleStream.concat(
                        DoubleStream.concat(DoubleStream.of(first, last), Arrays.stream(risk.atLogits(LOGITS))), marks)
                .filter(x -> x >= first && x <= last)
                .map(x -> x + 0.0)
                .sorted()
                .distinct()
                .toArray();
    }

    int size() {
        return points.length;
    }

    double get(int index) {
        return points[index];
    }

    /**
     * Brackets the place where a rising function turns positive, in every lane. The bracket is a single infinite point
     * where it is positive everywhere or nowhere.
     *
     * @param work room for two indices of each lane
     */
    void bracket(
            BatchRootFinder.Excess excess, BatchRootFinder crossing, int[] lanes, int[][] work, double[] x, int count) {
        int[] below = work[0];
        int[] above = work[1];
        Arrays.fill(below, 0, count, -1);
        Arrays.fill(above, 0, count, points.length);
        for (int open = choose(lanes, below, above, x, count); open > 0; open = choose(lanes, below, above, x, count)) {
            excess.at(x, lanes, open);
            for (int i = 0; i < open; i++) {
                int lane = lanes[i];
                boolean inside = x[i] <= 0;
                (inside ? crossing.atLow : crossing.atHigh)[lane] = x[i];
                (inside ? below : above)[lane] = (below[lane] + above[lane]) >> 1;
            }
        }
        for (int lane = 0; lane < count; lane++) {
            boolean found = below[lane] >= 0 && above[lane] < points.length;
            double end = below[lane] < 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            crossing.low[lane] = found ? points[below[lane]] : end;
            crossing.high[lane] = found ? points[above[lane]] : end;
        }
    }

    private int choose(int[] lanes, int[] below, int[] above, double[] x, int count) {
        int open = 0;
        for (int lane = 0; lane < count; lane++) {
            if (above[lane] - below[lane] > 1) {
                lanes[open] = lane;
                x[open++] = points[(below[lane] + above[lane]) >> 1];
            }
        }
        return open;
    }
}
