package org.aep4j.internal.model.joint;

import static org.aep4j.internal.numerics.kernel.Kernels.LANES;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/**
 * Box masses as alternating sums of the joint cdf at the 2^d corners, with one box to a lane. A group is {@link
 * Kernels#LANES} boxes, and a block is the groups that go through the kernel in one call.
 */
public final class CornerMasses extends BoxMasses {
    private final JointKernel kernel;
    private final int dimension;
    private final int corners;
    private final int boxesPerBlock;
    private final double[] table;
    private final double[] values;
    private final double[] cornerWeights;
    private final double[] accumulator = new double[Kernels.ACCUMULATOR];
    private final int[][] valueRowsByGroup;
    private final @Nullable BlockLayout[] layoutsByGroups;

    public CornerMasses(JointKernel kernel) {
        this.kernel = kernel;
        this.dimension = kernel.dimension();
        this.corners = 1 << dimension;
        int groups = Math.max(ROWS_PER_BLOCK / corners, 1);
        this.boxesPerBlock = groups * LANES;
        this.table = new double[2 * dimension * boxesPerBlock];
        this.values = new double[boxesPerBlock * corners];
        this.cornerWeights = new double[corners];
        Arrays.setAll(
                cornerWeights, corner -> kernel.orientation() * (1 - 2 * ((dimension - Integer.bitCount(corner)) % 2)));
        this.valueRowsByGroup = new int[groups][corners];
        for (int row = 0; row < groups * corners; row++) {
            valueRowsByGroup[row / corners][row % corners] = row * LANES;
        }
        this.layoutsByGroups = new BlockLayout[groups + 1];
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
        for (int first = 0, boxes; first < count; first += boxes) {
            boxes = combineBlock(math, from, to, first, count - first);
            for (int group = 0; group * LANES < boxes; group++) {
                difference(math, group, first + group * LANES);
            }
        }
    }

    /** As {@link #evaluate}, but only the total is wanted. It takes the place of the first box's results. */
    public void evaluateTotal(TileMath math, double[][] from, double[][] to, int count) {
        whole[0] = 0;
        fraction[0] = 0;
        squares[0] = 0;
        for (int first = 0, boxes; first < count; first += boxes) {
            boxes = combineBlock(math, from, to, first, count - first);
            BlockLayout layout = layout(TileMath.padded(boxes) / LANES);
            Arrays.fill(accumulator, 0);
            math.kernels().accumulate(values, layout.valueRows, layout.weights, accumulator);
            for (int lane = 0; lane < Math.min(boxes, LANES); lane++) {
                fraction[0] += accumulator[lane];
                whole[0] -= 0.5 * accumulator[LANES + lane];
                squares[0] += accumulator[2 * LANES + lane];
            }
        }
    }

    /**
     * Evaluates the kernel at the corners of the next block, and returns its number of boxes. A group that is not full
     * is a block of its own, so that a user's function sees no idle lane.
     */
    private int combineBlock(TileMath math, double[][] from, double[][] to, int first, int left) {
        int boxes = left < LANES ? left : Math.min(left - left % LANES, boxesPerBlock);
        for (int axis = 0; axis < dimension; axis++) {
            System.arraycopy(from[axis], first, table, 2 * axis * boxesPerBlock, boxes);
            System.arraycopy(to[axis], first, table, (2 * axis + 1) * boxesPerBlock, boxes);
        }
        kernel.combine(math, table, layout(TileMath.padded(boxes) / LANES).termRows, Math.min(boxes, LANES), values);
        return boxes;
    }

    /** Sums one group's corners into the results from this box on. */
    private void difference(TileMath math, int group, int target) {
        Arrays.fill(accumulator, 0);
        math.kernels().accumulate(values, valueRowsByGroup[group], cornerWeights, accumulator);
        for (int lane = 0; lane < LANES; lane++) {
            fraction[target + lane] = accumulator[lane];
            whole[target + lane] = -0.5 * accumulator[LANES + lane];
            squares[target + lane] = accumulator[2 * LANES + lane];
        }
    }

    private BlockLayout layout(int groups) {
        BlockLayout layout = layoutsByGroups[groups];
        if (layout == null) {
            layout = new BlockLayout(groups * corners);
            layoutsByGroups[groups] = layout;
        }
        return layout;
    }

    /** The rows of a block of some groups: one for each corner of each group. */
    private final class BlockLayout {
        final int[] termRows;
        final int[] valueRows;
        final double[] weights;

        BlockLayout(int rows) {
            termRows = new int[rows * dimension];
            for (int i = 0; i < termRows.length; i++) {
                int axis = i % dimension;
                int row = i / dimension;
                termRows[i] = (2 * axis + ((row % corners) >> axis & 1)) * boxesPerBlock + row / corners * LANES;
            }
            valueRows = new int[rows];
            Arrays.setAll(valueRows, row -> row * LANES);
            weights = new double[rows];
            Arrays.setAll(weights, row -> cornerWeights[row % corners]);
        }
    }
}
