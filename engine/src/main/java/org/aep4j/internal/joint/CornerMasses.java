package org.aep4j.internal.joint;

import static org.aep4j.internal.kernel.Kernels.LANES;

import java.util.Arrays;
import org.aep4j.internal.kernel.Kernels;
import org.aep4j.internal.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/** Box masses from the joint cdf at the corners, a block of batches at a time, with one box to a lane. */
final class CornerMasses extends BoxMasses {
    private final JointKernel kernel;
    private final int dimension;
    private final int corners;
    private final int boxesPerBlock;
    private final double[] table;
    private final double[] values;
    private final double[] weights;
    private final double[] accumulator = new double[Kernels.ACCUMULATOR];
    private final int[][] valueRowsByBatch;
    private final int[] @Nullable [] termRowsByBatches;

    CornerMasses(JointKernel kernel) {
        this.kernel = kernel;
        this.dimension = kernel.dimension();
        this.corners = 1 << dimension;
        int batches = Math.max(ROWS_PER_BLOCK / corners, 1);
        this.boxesPerBlock = batches * LANES;
        this.table = new double[2 * dimension * boxesPerBlock];
        this.values = new double[boxesPerBlock * corners];
        this.weights = new double[corners];
        Arrays.setAll(weights, corner -> kernel.orientation() * (1 - 2 * ((dimension - Integer.bitCount(corner)) % 2)));
        this.valueRowsByBatch = new int[batches][corners];
        for (int row = 0; row < batches * corners; row++) {
            valueRowsByBatch[row / corners][row % corners] = row * LANES;
        }
        this.termRowsByBatches = new int[batches + 1][];
    }

    @Override
    public int valuesPerBox() {
        return corners;
    }

    @Override
    public boolean hasAbsoluteRounding() {
        return kernel.hasAbsoluteRounding();
    }

    @Override
    public void terms(TileMath math, int axis, double[] coordinates, int count) {
        kernel.terms(math, axis, coordinates, count);
    }

    @Override
    public void evaluate(TileMath math, double[][] from, double[][] to, int count) {
        for (int first = 0; first < count; ) {
            // A last batch that is not full is a block of its own, so that a user's function sees no idle lane.
            int left = count - first;
            int boxes = left < LANES ? left : Math.min(left - left % LANES, boxesPerBlock);
            for (int axis = 0; axis < dimension; axis++) {
                System.arraycopy(from[axis], first, table, 2 * axis * boxesPerBlock, boxes);
                System.arraycopy(to[axis], first, table, (2 * axis + 1) * boxesPerBlock, boxes);
            }
            int lanes = Math.min(boxes, LANES);
            kernel.combine(math, table, termRows(boxes / lanes), lanes, values);
            for (int batch = 0; batch < boxes / lanes; batch++) {
                difference(math, batch, first + batch * LANES);
            }
            first += boxes;
        }
    }

    private void difference(TileMath math, int batch, int target) {
        Arrays.fill(accumulator, 0);
        math.kernels().accumulate(values, valueRowsByBatch[batch], weights, accumulator);
        for (int lane = 0; lane < LANES; lane++) {
            fraction[target + lane] = accumulator[lane];
            whole[target + lane] = -0.5 * accumulator[LANES + lane];
            squares[target + lane] = accumulator[2 * LANES + lane];
        }
    }

    private int[] termRows(int batches) {
        int[] rows = termRowsByBatches[batches];
        if (rows == null) {
            rows = new int[batches * corners * dimension];
            for (int i = 0; i < rows.length; i++) {
                int axis = i % dimension;
                int point = i / dimension;
                rows[i] = (2 * axis + ((point % corners) >> axis & 1)) * boxesPerBlock + point / corners * LANES;
            }
            termRowsByBatches[batches] = rows;
        }
        return rows;
    }
}
