package org.aep4j.internal.method.cubes.aep;

import static org.aep4j.internal.numerics.kernel.Kernels.LANES;

import java.util.Arrays;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.model.joint.JointKernel;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a {@link Stencil} in a tile of simplexes, one to a lane. Each mass is the sum of an integer,
 * {@link #whole}, and a {@link #fraction}, so that a mass near 1 keeps the digits of its complement. Not thread-safe.
 */
final class StencilEvaluator {
    /** The most masses in any stencil of {@link SimplexGeometry}. */
    private static final int MOST_MASSES = 3;

    private final SimplexTree tree;
    private final JointKernel kernel;
    private final TileMath math;

    /** Scratch: first the coordinates along an axis, then the cdf values of a block. */
    private final double[] values;

    /** By mass, the three rows of {@link Kernels#accumulate}: Σ w·t, Σ w·sign(t) and Σ (w·t)², for folded values t. */
    private final double[][] accumulators = new double[MOST_MASSES][Kernels.ACCUMULATOR];

    /** By lane, the sign that turns a weighted sum into a mass. */
    private final double[] orientations = new double[LANES];

    /**
     * The {@link JointKernel#terms} of the tile's coordinates: a row for each axis and each of the stencil's offsets.
     */
    private double[] termTable = new double[0];

    private @Nullable TermCache cache;

    StencilEvaluator(SimplexTree tree, JointKernel kernel, Kernels kernels) {
        this.tree = tree;
        this.kernel = kernel;
        this.math = new TileMath(kernels, Stencil.BLOCK_POINTS * LANES);
        this.values = math.newArray();
    }

    void use(Kernels kernels) {
        math.use(kernels);
    }

    /** Caches at least 2^bits terms for each axis from now on. */
    void cacheTerms(int bits) {
        if (cache == null || cache.bits() < bits) {
            cache = new TermCache(kernel, bits, math);
        }
    }

    /**
     * Evaluates the tile that starts at the simplex {@code first}. The results stay until the next call.
     *
     * @param latticeSize the number of lattice intervals in the span
     * @param span the threshold less the sum of the lower ends
     * @return the number of simplexes in the tile
     */
    int evaluate(Stencil stencil, NodeBuffer simplexes, int first, double latticeSize, double span) {
        int lanes = Math.min(LANES, simplexes.size() - first);
        tabulateTerms(stencil, simplexes, first, latticeSize, span);
        for (int mass = 0; mass < stencil.masses; mass++) {
            Arrays.fill(accumulators[mass], 0);
        }
        for (Stencil.StencilBlock block : stencil.blocks) {
            kernel.combine(math, termTable, block.termRows, lanes, values);
            for (int mass = 0; mass < stencil.masses; mass++) {
                math.kernels().accumulate(values, block.valueRows[mass], block.weights[mass], accumulators[mass]);
            }
        }
        double[] steps = tree.steps(simplexes);
        int orientation = kernel.orientation();
        for (int lane = 0; lane < lanes; lane++) {
            orientations[lane] = orientation * tree.reflectionSign(steps[first + lane]);
        }
        return lanes;
    }

    private void tabulateTerms(Stencil stencil, NodeBuffer simplexes, int first, double latticeSize, double span) {
        int count = stencil.offsets.length * LANES;
        if (termTable.length < count * tree.dimension()) {
            termTable = new double[count * tree.dimension()];
        }
        for (int axis = 0; axis < tree.dimension(); axis++) {
            math.kernels()
                    .coordinates(
                            simplexes.column(axis),
                            tree.steps(simplexes),
                            first,
                            stencil.offsets,
                            latticeSize,
                            span,
                            values);
            if (cache == null) {
                kernel.terms(math, axis, values, count);
                System.arraycopy(values, 0, termTable, axis * count, count);
            } else {
                cache.terms(math, axis, latticeSize / span, values, count, termTable, axis * count);
            }
        }
    }

    /**
     * The integer part of a mass. A folded value t with its sign bit set stands for 1 + t, so this is the total weight
     * of such values. As Σ w = 0, that equals −½·Σ w·sign(t).
     */
    double whole(int mass, int lane) {
        return -0.5 * orientations[lane] * accumulators[mass][LANES + lane];
    }

    /** The rest of a mass, Σ w·t. */
    double fraction(int mass, int lane) {
        return orientations[lane] * accumulators[mass][lane];
    }

    /** Σ (w·t)², which measures the rounding error of the fraction. */
    double squares(int mass, int lane) {
        return accumulators[mass][2 * LANES + lane];
    }
}
