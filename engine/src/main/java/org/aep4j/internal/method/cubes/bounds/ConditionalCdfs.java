package org.aep4j.internal.method.cubes.bounds;

import java.util.Arrays;
import org.aep4j.internal.model.joint.BoxMasses;

/**
 * Lodwick and Jamison's second step, for a tile of cells that a threshold cuts. A path runs through each cell from the
 * corner where the aggregate is least, with every risk at its conditional quantile β. The box behind a point of the path
 * gives the lower cdf as long as it lies inside, and the box ahead of it gives the upper cdf once it lies outside.
 *
 * <p>Interval arithmetic decides both, so they hold even where the aggregate is not monotone. For one thread.
 */
final class ConditionalCdfs {
    private static final int WIDTH = BoxMasses.CAPACITY;

    private final GridBoxes boxes;
    private final PartitionSums curve;
    private final int dimension;
    private final int steps;
    private final boolean independent;
    private final int[][] starts;
    private final int[][] directions;
    private final int[] thresholds = new int[WIDTH];
    private final int[] behind = new int[WIDTH];
    private final int[] ahead = new int[WIDTH];
    private final double[] lower = new double[WIDTH];
    private final double[] outside = new double[WIDTH];
    private int count;

    ConditionalCdfs(GridBoxes boxes, PartitionSums curve, int dimension, int steps, boolean independent) {
        this.boxes = boxes;
        this.curve = curve;
        this.dimension = dimension;
        this.steps = steps;
        this.independent = independent;
        this.starts = new int[dimension][WIDTH];
        this.directions = new int[dimension][WIDTH];
    }

    /** Queues a cell, by the grid indexes of its bottom corner, with a threshold that cuts it. */
    void add(int[] corner, int threshold) {
        for (int risk = 0; risk < dimension; risk++) {
            starts[risk][count] = corner[risk];
        }
        thresholds[count++] = threshold;
        if (count == WIDTH) {
            flush();
        }
    }

    void flush() {
        orient();
        search(behind, true);
        search(ahead, false);
        weigh(behind, true);
        for (int i = 0; i < count; i++) {
            lower[i] = boxes.masses.mass(i);
            curve.points[thresholds[i]].lower.add(boxes.masses, i, 1);
        }
        weigh(ahead, false);
        for (int i = 0; i < count; i++) {
            outside[i] = boxes.masses.mass(i);
            curve.points[thresholds[i]].upper.add(boxes.masses, i, -1);
        }
        for (int i = 0; i < count; i++) {
            setBox(i, steps, true);
        }
        boxes.weigh(count);
        for (int i = 0; i < count; i++) {
            double cell = boxes.masses.mass(i);
            double beta = (behind[i] + steps - ahead[i]) / (2.0 * steps);
            curve.points[thresholds[i]].upper.add(boxes.masses, i, 1);
            curve.points[thresholds[i]].intermediate.add(
                    independent ? beta * cell : (lower[i] + cell - outside[i]) / 2);
        }
        count = 0;
    }

    /** Turns the path round along each axis where the aggregate falls across the middle of the cell. */
    private void orient() {
        for (int risk = 0; risk < dimension; risk++) {
            for (int quarter = 1; quarter <= 3; quarter += 2) {
                for (int i = 0; i < count; i++) {
                    for (int other = 0; other < dimension; other++) {
                        int index = starts[other][i] + (other == risk ? quarter : 2) * steps / 4;
                        boxes.set(i, other, index, index);
                    }
                }
                boxes.enclose(count);
                for (int i = 0; i < count; i++) {
                    directions[risk][i] = quarter == 3 && boxes.judge.high[i] < lower[i] ? -1 : 1;
                    lower[i] = boxes.judge.low[i];
                }
            }
        }
    }

    /** The box that covers this many steps of the path, from its start or back from its end. */
    private void setBox(int cell, int length, boolean fromStart) {
        for (int risk = 0; risk < dimension; risk++) {
            boolean upward = (directions[risk][cell] > 0) == fromStart;
            int corner = starts[risk][cell] + (upward ? 0 : steps);
            boxes.set(cell, risk, corner, corner + (upward ? length : -length));
        }
    }

    /** Finds, a bit at a time, the longest box from the start that is inside, or from the end that is outside. */
    private void search(int[] lengths, boolean fromStart) {
        Arrays.fill(lengths, 0, count, 0);
        for (int bit = steps / 2; bit > 0; bit /= 2) {
            for (int i = 0; i < count; i++) {
                setBox(i, lengths[i] + bit, fromStart);
            }
            boxes.enclose(count);
            for (int i = 0; i < count; i++) {
                double threshold = curve.thresholds[thresholds[i]];
                lengths[i] += (fromStart ? boxes.judge.high[i] <= threshold : boxes.judge.low[i] > threshold) ? bit : 0;
            }
        }
    }

    private void weigh(int[] lengths, boolean fromStart) {
        for (int i = 0; i < count; i++) {
            setBox(i, lengths[i], fromStart);
        }
        boxes.weigh(count);
    }
}
