package org.aep4j.internal.method.cubes.bounds;

import java.util.Arrays;
import org.aep4j.internal.model.joint.BoxMasses;

/**
 * Lodwick and Jamison's second step: bounds on P[f(X) ≤ s | X in a cell], for a tile of cells that a threshold crosses.
 * A cell's diagonal runs from the corner where f is least, through the points with every risk at its conditional
 * quantile β, for β from 0 to 1. The largest box from its start that lies inside gives the lower bound. The largest box
 * from its end that lies outside gives the complement of the upper bound.
 *
 * <p>The paper's intermediate estimate is β at the crossing for independent risks, and otherwise the mean of the
 * bounds. Interval arithmetic decides both boxes, so the bounds hold even where f is not monotone. Not thread-safe.
 */
final class ConditionalCdfs {
    private static final int WIDTH = BoxMasses.CAPACITY;

    private final GridBoxes boxes;
    private final PartitionSums sums;
    private final int dimension;
    private final int stepsPerDivision;
    private final boolean independent;

    /** By risk and cell, the grid index of the cell's bottom corner. */
    private final int[][] starts;

    /** By risk and cell, 1 if the diagonal runs upward along that axis, and otherwise −1. */
    private final int[][] directions;

    /** By cell, the index of the threshold that crosses it. */
    private final int[] thresholdIndexes = new int[WIDTH];

    /** By cell, the steps of the diagonal that the box inside covers. */
    private final int[] insideSteps = new int[WIDTH];

    /** By cell, the steps that the box outside covers. */
    private final int[] outsideSteps = new int[WIDTH];

    private final double[] insideMasses = new double[WIDTH];
    private final double[] outsideMasses = new double[WIDTH];
    private int count;

    ConditionalCdfs(GridBoxes boxes, PartitionSums sums, int dimension, int stepsPerDivision, boolean independent) {
        this.boxes = boxes;
        this.sums = sums;
        this.dimension = dimension;
        this.stepsPerDivision = stepsPerDivision;
        this.independent = independent;
        this.starts = new int[dimension][WIDTH];
        this.directions = new int[dimension][WIDTH];
    }

    /** Queues a cell, by the grid indexes of its bottom corner, with the index of a threshold that crosses it. */
    void add(int[] corner, int threshold) {
        for (int risk = 0; risk < dimension; risk++) {
            starts[risk][count] = corner[risk];
        }
        thresholdIndexes[count++] = threshold;
        if (count == WIDTH) {
            flush();
        }
    }

    /** Adds the queued cells to the sums, and empties the queue. */
    void flush() {
        orient();
        search(insideSteps, true);
        search(outsideSteps, false);
        evaluateMasses(insideSteps, true);
        for (int i = 0; i < count; i++) {
            insideMasses[i] = boxes.masses.mass(i);
            sums.byThreshold[thresholdIndexes[i]].lower.add(boxes.masses, i, 1);
        }
        evaluateMasses(outsideSteps, false);
        for (int i = 0; i < count; i++) {
            outsideMasses[i] = boxes.masses.mass(i);
            sums.byThreshold[thresholdIndexes[i]].upper.add(boxes.masses, i, -1);
        }
        for (int i = 0; i < count; i++) {
            setBox(i, stepsPerDivision, true);
        }
        boxes.evaluateMasses(count);
        for (int i = 0; i < count; i++) {
            double cell = boxes.masses.mass(i);
            double beta = (insideSteps[i] + stepsPerDivision - outsideSteps[i]) / (2.0 * stepsPerDivision);
            sums.byThreshold[thresholdIndexes[i]].upper.add(boxes.masses, i, 1);
            sums.byThreshold[thresholdIndexes[i]].intermediate.add(
                    independent ? beta * cell : (insideMasses[i] + cell - outsideMasses[i]) / 2);
        }
        count = 0;
    }

    /**
     * Sets the directions. The diagonal runs downward along an axis if f is surely lower three quarters of the way
     * along it than one quarter of the way, with the other risks in the middle of the cell.
     */
    private void orient() {
        // The masses are not computed yet, so their array is free.
        double[] earlierLow = insideMasses;
        for (int risk = 0; risk < dimension; risk++) {
            for (int quarter = 1; quarter <= 3; quarter += 2) {
                for (int i = 0; i < count; i++) {
                    for (int other = 0; other < dimension; other++) {
                        int index = starts[other][i] + (other == risk ? quarter : 2) * stepsPerDivision / 4;
                        boxes.set(i, other, index, index);
                    }
                }
                boxes.enclose(count);
                for (int i = 0; i < count; i++) {
                    directions[risk][i] = quarter == 3 && boxes.ranges.high[i] < earlierLow[i] ? -1 : 1;
                    earlierLow[i] = boxes.ranges.low[i];
                }
            }
        }
    }

    /**
     * Sets a cell's box to the one that covers this many steps of the diagonal, from its start or back from its end.
     */
    private void setBox(int cell, int length, boolean fromStart) {
        for (int risk = 0; risk < dimension; risk++) {
            boolean upward = (directions[risk][cell] > 0) == fromStart;
            int corner = starts[risk][cell] + (upward ? 0 : stepsPerDivision);
            boxes.set(cell, risk, corner, corner + (upward ? length : -length));
        }
    }

    /** Finds by binary search the longest box from the start that is inside, or from the end that is outside. */
    private void search(int[] lengths, boolean fromStart) {
        Arrays.fill(lengths, 0, count, 0);
        for (int bit = stepsPerDivision / 2; bit > 0; bit /= 2) {
            for (int i = 0; i < count; i++) {
                setBox(i, lengths[i] + bit, fromStart);
            }
            boxes.enclose(count);
            for (int i = 0; i < count; i++) {
                double threshold = sums.thresholds[thresholdIndexes[i]];
                lengths[i] +=
                        (fromStart ? boxes.ranges.high[i] <= threshold : boxes.ranges.low[i] > threshold) ? bit : 0;
            }
        }
    }

    private void evaluateMasses(int[] lengths, boolean fromStart) {
        for (int i = 0; i < count; i++) {
            setBox(i, lengths[i], fromStart);
        }
        boxes.evaluateMasses(count);
    }
}
