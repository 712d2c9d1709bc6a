package org.aep4j.internal.method.cubes.aep;

import static org.aep4j.internal.numerics.kernel.Kernels.LANES;

import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.method.cubes.frontier.Frontier;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.numerics.ExactSum;

/** One worker's workspace for AEP, and its part of the sums of a pass. */
final class AepWorker {
    private final SimplexTree tree;
    private final StencilEvaluator evaluator;
    private Frontier frontier;

    /** By level of the pass, the signed mass of the cubes so far. Empty between passes. */
    private ExactSum[] masses = new ExactSum[0];

    /** By level of the pass, the sum of the squared terms of that mass, which measures its rounding error. */
    private ExactSum[] squares = new ExactSum[0];

    AepWorker(SimplexTree tree, StencilEvaluator evaluator) {
        this.tree = tree;
        this.evaluator = evaluator;
        this.frontier = new Frontier(tree, LANES);
    }

    StencilEvaluator evaluator() {
        return evaluator;
    }

    static ExactSum[] newSums(int count) {
        ExactSum[] sums = new ExactSum[count];
        for (int i = 0; i < count; i++) {
            sums[i] = new ExactSum();
        }
        return sums;
    }

    /**
     * Adds the masses of the subtrees under a range of the pass's root simplexes.
     *
     * @param firstRoot the index of the first; a multiple of the number of lanes
     * @return false if time ran out
     */
    boolean addSubtrees(StencilPass pass, long firstRoot, int roots, double span, CallMonitor monitor) {
        Stencil stencil = pass.stencil();
        if (masses.length == 0) {
            masses = newSums(stencil.masses);
            squares = newSums(stencil.masses);
        }
        if (frontier.capacity() < roots) {
            frontier = new Frontier(tree, roots);
        }
        NodeBuffer simplexes = frontier.nodes(pass.rootLevel(), firstRoot, roots);
        tree.refineCorners(simplexes, pass.lastLevel() - pass.rootLevel());
        double latticeSize = tree.latticeSize(pass.lastLevel());
        for (int first = 0; first < roots; first += LANES) {
            // Level 1 ignores the timeout, so that there is some result. Only the deadline's checkpoints end it.
            if (pass.lastLevel() > 1 && monitor.isOutOfTime()) {
                return false;
            }
            int lanes = evaluator.evaluate(stencil, simplexes, first, latticeSize, span);
            for (int mass = 0; mass < stencil.masses; mass++) {
                addTile(mass, tree.signs(simplexes), first, lanes);
            }
        }
        monitor.count((long) roots * stencil.points);
        return true;
    }

    /**
     * Adds one mass of the stencil over the tile that was just evaluated. The sum within a tile is rounded, but
     * repeatably, since a tile always has the same simplexes. The sum over tiles is exact.
     */
    private void addTile(int mass, double[] signs, int first, int lanes) {
        double whole = 0;
        double fraction = 0;
        double squared = 0;
        for (int lane = 0; lane < lanes; lane++) {
            whole += signs[first + lane] * evaluator.whole(mass, lane);
            fraction += signs[first + lane] * evaluator.fraction(mass, lane);
            squared += evaluator.squares(mass, lane);
        }
        masses[mass].add(whole);
        masses[mass].add(fraction);
        squares[mass].add(squared);
    }

    /** Moves this worker's sums into the totals of the pass. */
    void drainInto(ExactSum[] totalMasses, ExactSum[] totalSquares) {
        for (int mass = 0; mass < masses.length; mass++) {
            totalMasses[mass].add(masses[mass]);
            totalSquares[mass].add(squares[mass]);
        }
        masses = new ExactSum[0];
    }
}
