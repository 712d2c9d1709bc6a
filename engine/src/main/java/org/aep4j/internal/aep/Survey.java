package org.aep4j.internal.aep;

import static org.aep4j.internal.aep.StencilBuilder.BOUNDING_BOX;
import static org.aep4j.internal.aep.StencilBuilder.CUBE;
import static org.aep4j.internal.kernel.Kernels.LANES;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.aep4j.InvalidInputException;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.frontier.Tile;

/**
 * Looks for mass that the cubes have not met. Levels can agree because all of them miss an atom or a narrow density, so
 * this follows the least even simplexes down the tree, and compares each one's bounding box with its cube.
 */
final class Survey {
    private static final int EVALUATIONS_PER_LEVEL = 1 << 14;

    /** A cube has missed its simplex's mass if it has less than this part of what an even density would give it. */
    private static final double MISSED_BELOW = 0.1;

    /** No rounding or quadrature error in a user's function explains a mass as negative as this. */
    private static final double IMPOSSIBLE_MASS = -1e-3;

    private final SimplexTree tree;
    private final Stencil stencil;
    private final double span;
    private final int width;
    private final double cubeShare;
    private Tile followed;
    private int level;

    Survey(Geometry geometry, double span) {
        this.tree = geometry.tree;
        this.stencil = geometry.boundingBoxAndCube;
        this.span = span;
        this.width = Math.max(2, EVALUATIONS_PER_LEVEL / (tree.branching() * stencil.points));
        this.cubeShare = StrictMath.pow((double) tree.side() / tree.base(), tree.dimension());
        this.followed = new Tile(tree.columns(), 1);
        tree.root(followed);
    }

    long evaluations(int ofLevel) {
        return (ofLevel == 1 ? 1 : Math.min(tree.nodes(ofLevel - 1), width) * tree.branching()) * stencil.points;
    }

    /** Goes one level down, and returns the mass there that the cubes may have missed. */
    double descend(StencilEvaluator evaluator) {
        Tile simplexes = followed;
        if (++level > 1) {
            int count = followed.size() * tree.branching();
            simplexes = new Tile(tree.columns(), count);
            tree.expand(followed, 0, count, simplexes);
        }
        double missed = 0;
        double[] unevenness = new double[simplexes.size()];
        for (int first = 0; first < simplexes.size(); first += LANES) {
            int lanes = evaluator.evaluate(stencil, simplexes, first, tree.lattice(level), span);
            for (int lane = 0; lane < lanes; lane++) {
                double box = mass(evaluator, BOUNDING_BOX, lane);
                double boxIfEven = mass(evaluator, CUBE, lane) / cubeShare;
                unevenness[first + lane] = Math.abs(box - boxIfEven);
                if (box > 0 && boxIfEven < MISSED_BELOW * box) {
                    missed += box;
                }
            }
        }
        int[] order = new int[unevenness.length];
        Arrays.setAll(order, i -> i);
        if (order.length > width) {
            IntArrays.mergeSort(order, (a, b) -> Double.compare(unevenness[b], unevenness[a]));
        }
        followed = simplexes.select(order, Math.min(order.length, width));
        return missed;
    }

    private static double mass(StencilEvaluator evaluator, int box, int lane) {
        double mass = evaluator.whole(box, lane) + evaluator.fraction(box, lane);
        if (mass < IMPOSSIBLE_MASS) {
            throw new InvalidInputException(
                    "the model", "is not a distribution: it gives a box the probability " + Require.text(mass));
        }
        return mass;
    }
}
