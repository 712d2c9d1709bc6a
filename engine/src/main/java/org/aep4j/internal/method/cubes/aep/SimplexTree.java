package org.aep4j.internal.method.cubes.aep;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.method.cubes.frontier.RegularTree;

/**
 * The paper's decomposition of a simplex into a cube and smaller signed simplexes.
 *
 * <p>The cube takes the share α = 2/(d + 1) = side/base of the simplex's size. Level n lives on a lattice of base^n
 * points to the threshold, where a simplex has an integer corner and the size base·step. These integers are below 2^53,
 * so doubles hold them exactly, and a corner on an axis is exactly on it. A negative step points down from the corner.
 */
final class SimplexTree implements RegularTree {
    private final int dimension;
    private final int side;
    private final int base;

    /** For each column, what each child adds to it (corners, in steps) or multiplies it by (step and sign). */
    private final double[][] children;

    SimplexTree(int dimension) {
        this.dimension = dimension;
        this.side = dimension % 2 == 0 ? 2 : 1;
        this.base = (dimension + 1) * side / 2;
        IntArrayList vertices = new IntArrayList();
        for (int vertex = 1; vertex < 1 << dimension; vertex++) {
            if (Integer.bitCount(vertex) * side != base) {
                vertices.add(vertex);
            }
        }
        children = new double[dimension + 2][vertices.size()];
        for (int child = 0; child < vertices.size(); child++) {
            int vertex = vertices.getInt(child);
            for (int axis = 0; axis < dimension; axis++) {
                children[axis][child] = side * (vertex >> axis & 1);
            }
            int ones = Integer.bitCount(vertex);
            int size = base - ones * side;
            children[dimension][child] = size;
            children[dimension + 1][child] = minusOneTo(size > 0 ? 1 + ones : dimension + 1 - ones);
        }
    }

    static int minusOneTo(int power) {
        return power % 2 == 0 ? 1 : -1;
    }

    int dimension() {
        return dimension;
    }

    /** A cube's side, in steps. */
    int side() {
        return side;
    }

    /** A simplex's size, in steps. */
    int base() {
        return base;
    }

    /** base^levels. */
    double lattice(int levels) {
        double points = 1;
        for (int level = 0; level < levels; level++) {
            points *= base;
        }
        return points;
    }

    /** The deepest level whose lattice points are several roundings apart, and so exact as well. */
    int deepestExactLevel() {
        int level = 0;
        while (lattice(level + 1) <= 0x1p50) {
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

    double[] steps(NodeBuffer tile) {
        return tile.column(dimension);
    }

    double[] signs(NodeBuffer tile) {
        return tile.column(dimension + 1);
    }

    /** Mirroring a box in every axis multiplies the differences over its corners by this. */
    int mirror(double step) {
        return step < 0 ? minusOneTo(dimension) : 1;
    }

    /** Restates the corners on the lattice of a level this much deeper. */
    void refineCorners(NodeBuffer tile, int levels) {
        double factor = lattice(levels);
        for (int axis = 0; axis < dimension; axis++) {
            double[] corners = tile.column(axis);
            for (int i = 0; i < tile.size(); i++) {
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
        return children[0].length;
    }

    @Override
    public void root(NodeBuffer tile) {
        tile.resize(1);
        for (int column = 0; column < columns(); column++) {
            tile.column(column)[0] = column < dimension ? 0 : 1;
        }
    }

    @Override
    public void expand(NodeBuffer parents, int skip, int count, NodeBuffer out) {
        out.resize(count);
        double[] steps = steps(parents);
        for (int column = 0; column < columns(); column++) {
            double[] from = parents.column(column);
            double[] to = out.column(column);
            double[] rule = children[column];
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
