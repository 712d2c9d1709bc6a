package org.aep4j.internal.method.convolution.atoms;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.aep4j.internal.execution.deadline.Checkpoint;

/**
 * Some sums, sorted and grouped into atoms.
 *
 * @param order the indexes of the sums, in rising order of their positions
 * @param starts where each atom's sums start in that order, and where the last one's end
 */
@SuppressWarnings("ArrayRecordComponent")
record MergedPositions(double[] positions, int[] order, int[] starts) {
    static MergedPositions of(double[] sums, AtomScale scale) {
        Checkpoint.poll();
        int[] order = new int[sums.length];
        Arrays.setAll(order, i -> i);
        DoubleArrays.radixSortIndirect(order, sums, true);
        DoubleArrayList positions = new DoubleArrayList();
        IntArrayList starts = new IntArrayList();
        double last = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < order.length; i++) {
            double sum = sums[order[i]];
            if (sum > last) {
                positions.add(sum + 0.0);
                starts.add(i);
                last = scale.lastEqualTo(sum);
            }
        }
        starts.add(order.length);
        return new MergedPositions(positions.toDoubleArray(), order, starts.toIntArray());
    }

    /** One value for each sum, in their order. */
    int[] sorted(IntArrayList values) {
        int[] sorted = new int[order.length];
        Arrays.setAll(sorted, i -> values.getInt(order[i]));
        return sorted;
    }
}
