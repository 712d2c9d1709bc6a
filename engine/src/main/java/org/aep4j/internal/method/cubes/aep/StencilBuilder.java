package org.aep4j.internal.method.cubes.aep;

import static org.aep4j.internal.numerics.kernel.Kernels.LANES;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.cubes.frontier.Frontier;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;

/** Builds a {@link Stencil}. Each cube gives its corners the weights ±1, and those of equal corners are added up. */
final class StencilBuilder {
    /** The index of the bounding box among the masses of {@link #boundingBoxAndCube}. */
    static final int BOUNDING_BOX = 0;

    /** The index of the cube among them. */
    static final int CUBE = 1;

    private final int dimension;
    private final int masses;

    /** A bound on the absolute value of any coordinate, in steps from the simplex's corner: the simplex's size. */
    private final int largestOffset;

    /**
     * By point, its weight in each mass. The digits of a key are the point's coordinates plus {@link #largestOffset},
     * so sorting the keys brings neighbours together.
     */
    private final Long2ObjectOpenHashMap<int[]> weights = new Long2ObjectOpenHashMap<>();

    private StencilBuilder(int dimension, int masses, int largestOffset) {
        this.dimension = dimension;
        this.masses = masses;
        this.largestOffset = largestOffset;
    }

    /**
     * The stencil with one mass for each of the last {@code levels} levels of a subtree of this depth: the signed sum
     * of that level's cubes.
     */
    static Stencil lastLevels(SimplexTree tree, int depth, int levels) {
        StencilBuilder builder = new StencilBuilder(tree.dimension(), levels, (int) tree.latticeSize(depth));
        Frontier frontier = new Frontier(tree, (int) tree.nodes(depth));
        int[] corner = new int[tree.dimension()];
        for (int mass = 0; mass < levels; mass++) {
            int level = depth - levels + 1 + mass;
            NodeBuffer simplexes = frontier.nodes(level, 0, (int) tree.nodes(level));
            tree.refineCorners(simplexes, depth - level);
            for (int i = 0; i < simplexes.size(); i++) {
                for (int axis = 0; axis < corner.length; axis++) {
                    corner[axis] = (int) simplexes.column(axis)[i];
                }
                double step = tree.steps(simplexes)[i] * tree.latticeSize(depth - level);
                int sign = (int) (tree.signs(simplexes)[i] * tree.reflectionSign(step));
                builder.addCube(mass, corner, (int) (step * tree.cubeSide()), sign);
            }
        }
        return builder.build();
    }

    /** The stencil with two masses: those of a simplex's bounding box and of its cube. */
    static Stencil boundingBoxAndCube(SimplexTree tree) {
        StencilBuilder builder = new StencilBuilder(tree.dimension(), 2, tree.base());
        builder.addCube(BOUNDING_BOX, new int[tree.dimension()], tree.base(), 1);
        builder.addCube(CUBE, new int[tree.dimension()], tree.cubeSide(), 1);
        return builder.build();
    }

    private void addCube(int mass, int[] corner, int side, int sign) {
        Checkpoint.poll();
        for (int vertex = 0; vertex < 1 << dimension; vertex++) {
            long key = 0;
            for (int axis = dimension - 1; axis >= 0; axis--) {
                key = Math.multiplyExact(key, radix())
                        + largestOffset
                        + corner[axis]
                        + (long) side * (vertex >> axis & 1);
            }
            int[] point = weights.get(key);
            if (point == null) {
                point = new int[masses];
                weights.put(key, point);
            }
            point[mass] += sign * SimplexTree.minusOneTo(dimension - Integer.bitCount(vertex));
        }
    }

    private int radix() {
        return 2 * largestOffset + 1;
    }

    private int digit(long key, int axis) {
        long rest = key;
        for (int lower = 0; lower < axis; lower++) {
            rest /= radix();
        }
        return (int) (rest % radix());
    }

    /** Drops the points whose weights have all cancelled, and divides the rest evenly into blocks. */
    private Stencil build() {
        long[] keys = weights.keySet().toLongArray();
        int[] allZero = new int[masses];
        boolean[] used = new boolean[radix()];
        int points = 0;
        for (long key : keys) {
            if (!Arrays.equals(weights.get(key), allZero)) {
                keys[points++] = key;
                for (int axis = 0; axis < dimension; axis++) {
                    used[digit(key, axis)] = true;
                }
            }
        }
        Arrays.sort(keys, 0, points);
        DoubleArrayList offsets = new DoubleArrayList();
        int[] offsetIndex = new int[radix()];
        for (int digit = 0; digit < used.length; digit++) {
            if (used[digit]) {
                offsetIndex[digit] = offsets.size();
                offsets.add(digit - largestOffset);
            }
        }
        List<Stencil.StencilBlock> blocks = new ArrayList<>();
        int count = (points + Stencil.BLOCK_POINTS - 1) / Stencil.BLOCK_POINTS;
        for (int block = 0; block < count; block++) {
            blocks.add(block(
                    Arrays.copyOfRange(keys, block * points / count, (block + 1) * points / count),
                    offsetIndex,
                    offsets.size()));
        }
        return new Stencil(offsets.toDoubleArray(), blocks, masses, points);
    }

    private Stencil.StencilBlock block(long[] keys, int[] offsetIndex, int rowsPerAxis) {
        Checkpoint.poll();
        int[] termRows = new int[keys.length * dimension];
        for (int i = 0; i < termRows.length; i++) {
            int axis = i % dimension;
            termRows[i] = (axis * rowsPerAxis + offsetIndex[digit(keys[i / dimension], axis)]) * LANES;
        }
        int[][] valueRows = new int[masses][];
        double[][] blockWeights = new double[masses][];
        for (int mass = 0; mass < masses; mass++) {
            IntArrayList rows = new IntArrayList();
            DoubleArrayList nonZero = new DoubleArrayList();
            for (int point = 0; point < keys.length; point++) {
                int weight = weights.get(keys[point])[mass];
                if (weight != 0) {
                    rows.add(point * LANES);
                    nonZero.add(weight);
                }
            }
            // The kernel takes rows in pairs; the padding has weight 0.
            int paddedLength = rows.size() + rows.size() % 2;
            valueRows[mass] = Arrays.copyOf(rows.toIntArray(), paddedLength);
            blockWeights[mass] = Arrays.copyOf(nonZero.toDoubleArray(), paddedLength);
        }
        return new Stencil.StencilBlock(termRows, valueRows, blockWeights);
    }
}
