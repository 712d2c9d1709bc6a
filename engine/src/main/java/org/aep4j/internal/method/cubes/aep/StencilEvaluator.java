package org.aep4j.internal.method.cubes.aep;

import static org.aep4j.internal.numerics.kernel.Kernels.LANES;

import java.util.Arrays;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.model.joint.JointKernel;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a stencil in a batch of simplexes, one to a lane. A mass comes out as a whole number and a fraction, so
 * that one near 1 keeps the digits of its complement. It belongs to one thread.
 */
final class StencilEvaluator {
    private static final int MOST_MASSES = 3;

    private final SimplexTree tree;
    private final JointKernel kernel;
    private final TileMath math;
    private final double[] values;
    private final double[][] accumulators = new double[MOST_MASSES][Kernels.ACCUMULATOR];
    private final double[] orientations = new double[LANES];
    private double[] table = new double[0];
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

    /** Remembers about 2^bits terms for each axis from now on. */
    void cacheTerms(int bits) {
        if (cache == null || cache.bits() < bits) {
            cache = new TermCache(kernel, bits, math);
        }
    }

    /**
     * Evaluates the batch that starts at a simplex of the tile.
     *
     * @param lattice the number of lattice points to the span
     * @param span the threshold less the lower ends
     * @return the number of simplexes in the batch
     */
    int evaluate(Stencil stencil, NodeBuffer simplexes, int first, double lattice, double span) {
        int lanes = Math.min(LANES, simplexes.size() - first);
        tabulateTerms(stencil, simplexes, first, lattice, span);
        for (int mass = 0; mass < stencil.masses; mass++) {
            Arrays.fill(accumulators[mass], 0);
        }
        for (Stencil.Block block : stencil.blocks) {
            kernel.combine(math, table, block.termRows, lanes, values);
            for (int mass = 0; mass < stencil.masses; mass++) {
                math.kernels().accumulate(values, block.valueRows[mass], block.weights[mass], accumulators[mass]);
            }
        }
        double[] steps = tree.steps(simplexes);
        int orientation = kernel.orientation();
        for (int lane = 0; lane < lanes; lane++) {
            orientations[lane] = orientation * tree.mirror(steps[first + lane]);
        }
        return lanes;
    }

    private void tabulateTerms(Stencil stencil, NodeBuffer simplexes, int first, double lattice, double span) {
        int count = stencil.offsets.length * LANES;
        if (table.length < count * tree.dimension()) {
            table = new double[count * tree.dimension()];
        }
        for (int axis = 0; axis < tree.dimension(); axis++) {
            math.kernels()
                    .coordinates(
                            simplexes.column(axis),
                            tree.steps(simplexes),
                            first,
                            stencil.offsets,
                            lattice,
                            span,
                            values);
            if (cache == null) {
                kernel.terms(math, axis, values, count);
                System.arraycopy(values, 0, table, axis * count, count);
            } else {
                cache.terms(math, axis, lattice / span, values, count, table, axis * count);
            }
        }
    }

    /** The weights add up to 0, so those of the values measured from 1 add up to minus half the signed total. */
    double whole(int mass, int lane) {
        return -0.5 * orientations[lane] * accumulators[mass][LANES + lane];
    }

    double fraction(int mass, int lane) {
        return orientations[lane] * accumulators[mass][lane];
    }

    /** The sum of the squares of the terms of the fraction. */
    double squares(int mass, int lane) {
        return accumulators[mass][2 * LANES + lane];
    }
}
