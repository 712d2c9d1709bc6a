package org.aep4j.internal.aep;

import static org.aep4j.internal.aep.StencilBuilder.BOUNDING_BOX;
import static org.aep4j.internal.aep.StencilBuilder.CUBE;
import static org.aep4j.internal.kernel.Kernels.LANES;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aep4j.InvalidInputException;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.frontier.Tile;

/**
 * Looks ahead for mass that the cubes have not met yet. Levels can agree because all of them miss an atom, a narrow
 * peak or a sliver beside a kink. So the survey follows a few of the least even simplexes to twice the depth of the
 * run, and notes how they would change the result, and where a bounding box has mass that its cube lacks.
 */
final class Survey {
    private static final int EVALUATIONS_PER_LEVEL = 1 << 14;

    /** A cube has missed its simplex's mass if it has less than this part of what an even density would give it. */
    private static final double MISSED_BELOW = 0.1;

    /** No rounding or quadrature error in a user's function explains a mass as negative as this. */
    private static final double IMPOSSIBLE_MASS = -1e-3;

    /** A mass within this share of the values that it is the difference of may be rounding alone. */
    private static final double ROUNDING_SHARE = 8 * Math.ulp(1.0);

    /** What one level showed: the change in the extrapolated mass of the followed simplexes, and the missed mass. */
    private record Finding(double change, double missed) {}

    private final SimplexTree tree;
    private final Stencil stencil;
    private final double span;
    private final int width;
    private final int deepest;
    private final double cubeShare;
    private final List<Finding> findings = new ArrayList<>();
    private Tile followed;
    private double followedCubes;
    private double followedSquares;

    Survey(Geometry geometry, double span) {
        this.tree = geometry.tree;
        this.stencil = geometry.boundingBoxAndCube;
        this.span = span;
        this.width = Math.max(2, EVALUATIONS_PER_LEVEL / (tree.branching() * stencil.points));
        this.deepest = tree.deepestExactLevel();
        this.cubeShare = StrictMath.pow((double) tree.side() / tree.base(), tree.dimension());
        this.followed = new Tile(tree.columns(), 1);
        tree.root(followed);
    }

    /** Until the series can estimate its error, the bracket does, and a survey would add nothing. */
    private int depth(int level) {
        return level < Series.FEWEST_LEVELS ? 0 : Math.min(2 * level, deepest);
    }

    /** The evaluations that {@link #doubt} needs for all the levels up to this one. */
    long evaluations(int level) {
        long total = 0;
        long simplexes = 1;
        for (int surveyed = 0; surveyed < depth(level); surveyed++) {
            total += simplexes * stencil.points;
            simplexes = Math.min(simplexes, width) * tree.branching();
        }
        return total;
    }

    /** How far the simplexes that are followed suggest that the result of this level will still move. */
    double doubt(int level, StencilEvaluator evaluator) {
        while (findings.size() < depth(level)) {
            descend(evaluator);
        }
        double doubt = 0;
        double change = 0;
        for (int ahead = level; ahead <= depth(level); ahead++) {
            Finding finding = findings.get(ahead - 1);
            change += ahead > level ? finding.change() : 0;
            doubt = Math.max(doubt, Math.abs(change) + finding.missed());
        }
        return doubt;
    }

    private void descend(StencilEvaluator evaluator) {
        Tile simplexes = findings.isEmpty() ? followed : children();
        double lattice = tree.lattice(findings.size() + 1);
        double[] unevenness = new double[simplexes.size()];
        double[] signedCubes = new double[simplexes.size()];
        double[] squares = new double[simplexes.size()];
        double missed = 0;
        for (int first = 0; first < simplexes.size(); first += LANES) {
            int lanes = evaluator.evaluate(stencil, simplexes, first, lattice, span);
            for (int lane = 0; lane < lanes; lane++) {
                double box = mass(evaluator, BOUNDING_BOX, lane);
                double cube = mass(evaluator, CUBE, lane);
                boolean real = box > ROUNDING_SHARE * Math.sqrt(evaluator.squares(BOUNDING_BOX, lane)) / cubeShare;
                missed += real && cube < MISSED_BELOW * cubeShare * box ? box : 0;
                unevenness[first + lane] = Math.abs(box - cube / cubeShare);
                signedCubes[first + lane] = tree.signs(simplexes)[first + lane] * cube;
                squares[first + lane] = evaluator.squares(CUBE, lane);
            }
        }
        int[] order = new int[simplexes.size()];
        Arrays.setAll(order, i -> i);
        double factor = tree.extrapolationFactor();
        double change = factor * sum(signedCubes, order, order.length) - (factor - 1) * followedCubes;
        double rounding = ROUNDING_SHARE * factor * Math.sqrt(sum(squares, order, order.length) + followedSquares);
        findings.add(new Finding(Math.abs(change) > rounding ? change : 0, missed));

        int count = Math.min(order.length, width);
        IntArrays.mergeSort(order, (a, b) -> Double.compare(unevenness[b], unevenness[a]));
        followed = simplexes.select(order, count);
        followedCubes = sum(signedCubes, order, count);
        followedSquares = sum(squares, order, count);
    }

    private Tile children() {
        int count = followed.size() * tree.branching();
        Tile children = new Tile(tree.columns(), count);
        tree.expand(followed, 0, count, children);
        return children;
    }

    private static double sum(double[] values, int[] order, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += values[order[i]];
        }
        return sum;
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
