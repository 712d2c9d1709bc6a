package org.aep4j.internal.method.cubes.aep;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.method.cubes.frontier.RegularTree;

/**
 * AEP's recursive decomposition of a simplex. With α = 2/(d + 1), a simplex of size h has a cube of side αh at its
 * corner. At each vertex of that cube with j ≥ 1 coordinates away from the corner, it has a child of size (1 − jα)h,
 * unless that is 0. The child's sign is its parent's times (−1)^(1 + j) if jα is below 1, and times (−1)^(d + 1 − j) if
 * it is above.
 *
 * <p>Coordinates are exact. Write α = cubeSide/base in lowest terms. Level n uses a lattice that divides the span into
 * base^n intervals, on which a simplex has an integer corner and the size base·step for an integer step. These integers
 * are below 2^53, so doubles hold them, and a corner on an axis is exactly on it. A simplex with a negative step
 * extends downward from its corner.
 *
 * <p>A node's columns are the d coordinates of its corner, its step and its sign.
 */
final class SimplexTree implements RegularTree {
    /**
     * The most lattice intervals in the span. Derived: neighbouring points are then at least 4 ulps apart. It limits
     * the look-ahead's depth.
     */
    private static final double LARGEST_LATTICE = 0x1p50;

    private final int dimension;
    private final int cubeSide;
    private final int base;

    /**
     * By column and child: the child's offset from its parent's corner, in the parent's steps, or the factor on the
     * parent's step or sign.
     */
    private final double[][] childRules;

    SimplexTree(int dimension) {
        this.dimension = dimension;
        this.cubeSide = dimension % 2 == 0 ? 2 : 1;
        this.base = (dimension + 1) * cubeSide / 2;
        IntArrayList vertices = new IntArrayList();
        for (int vertex = 1; vertex < 1 << dimension; vertex++) {
            if (Integer.bitCount(vertex) * cubeSide != base) {
                vertices.add(vertex);
            }
        }
        childRules = new double[dimension + 2][vertices.size()];
        for (int child = 0; child < vertices.size(); child++) {
            int vertex = vertices.getInt(child);
            for (int axis = 0; axis < dimension; axis++) {
                childRules[axis][child] = cubeSide * (vertex >> axis & 1);
            }
            int ones = Integer.bitCount(vertex);
            int size = base - ones * cubeSide;
            childRules[dimension][child] = size;
            childRules[dimension + 1][child] = minusOneTo(size > 0 ? 1 + ones : dimension + 1 - ones);
        }
    }

    static int minusOneTo(int power) {
        return power % 2 == 0 ? 1 : -1;
    }

    int dimension() {
        return dimension;
    }

    /** A cube's side, in steps. */
    int cubeSide() {
        return cubeSide;
    }

    /** A simplex's size, in steps. */
    int base() {
        return base;
    }

    /** base^levels: the number of lattice intervals in the span at that level. */
    double latticeSize(int levels) {
        double intervals = 1;
        for (int level = 0; level < levels; level++) {
            intervals *= base;
        }
        return intervals;
    }

    /** The deepest level whose lattice points are exact, and stay distinct once they are scaled to the span. */
    int deepestExactLevel() {
        int level = 0;
        while (latticeSize(level + 1) <= LARGEST_LATTICE) {
            level++;
        }
        return level;
    }

    /** The volume of a simplex over that of its cube: (d + 1)^d / (2^d·d!). */
    double extrapolationFactor() {
        double numerator = 1;
        double denominator = 1;
        for (int k = 1; k <= dimension; k++) {
            numerator *= dimension + 1;
            denominator *= 2 * k;
        }
        return numerator / denominator;
    }

    double[] steps(NodeBuffer simplexes) {
        return simplexes.column(dimension);
    }

    double[] signs(NodeBuffer simplexes) {
        return simplexes.column(dimension + 1);
    }

    /**
     * The factor that turns the alternating sum over a cube's corners into its mass: (−1)^d if the step is negative,
     * since the cube is then reflected in every axis, and otherwise 1.
     */
    int reflectionSign(double step) {
        return step < 0 ? minusOneTo(dimension) : 1;
    }

    /** Rescales the corners to the lattice that is this many levels deeper. The steps stay as they are. */
    void refineCorners(NodeBuffer simplexes, int levels) {
        double factor = latticeSize(levels);
        for (int axis = 0; axis < dimension; axis++) {
            double[] corners = simplexes.column(axis);
            for (int i = 0; i < simplexes.size(); i++) {
                corners[i] *= factor;
            }
        }
    }

    @Override
    public int columns() {
        return dimension + 2;
    }

    @Override
    public int branching() {
        return childRules[0].length;
    }

    @Override
    public void root(NodeBuffer simplexes) {
        simplexes.resize(1);
        for (int column = 0; column < columns(); column++) {
            simplexes.column(column)[0] = column < dimension ? 0 : 1;
        }
    }

    @Override
    public void expand(NodeBuffer parents, int skip, int count, NodeBuffer out) {
        out.resize(count);
        double[] steps = steps(parents);
        for (int column = 0; column < columns(); column++) {
            double[] from = parents.column(column);
            double[] to = out.column(column);
            double[] rule = childRules[column];
            for (int i = 0, parent = 0, child = skip; i < count; i++) {
                to[i] = column < dimension
                        ? (from[parent] + rule[child] * steps[parent]) * base
                        : from[parent] * rule[child];
                if (++child == rule.length) {
                    child = 0;
                    parent++;
                }
            }
        }
    }
}
