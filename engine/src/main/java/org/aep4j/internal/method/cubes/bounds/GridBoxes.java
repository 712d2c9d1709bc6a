package org.aep4j.internal.method.cubes.bounds;

import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.model.joint.BoxMasses;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * A tile of boxes whose corners are points of a {@link QuantileGrid}, with the aggregate's range over each and the mass
 * of each. Not thread-safe.
 */
final class GridBoxes {
    final BoxRange ranges;
    final BoxMasses masses;
    private final QuantileGrid grid;
    private final WorkBudget budget;
    private final TileMath math;
    private final int[][] starts;
    private final int[][] ends;
    private final double[][] from;
    private final double[][] to;

    GridBoxes(
            AggregationProblem problem,
            TileAggregate.AggregatePlan compiledAggregate,
            QuantileGrid grid,
            WorkBudget budget) {
        this.ranges = new BoxRange(problem, compiledAggregate, BoxMasses.CAPACITY);
        this.masses = BoxMasses.atValues(problem.joint());
        this.grid = grid;
        this.budget = budget;
        this.math = masses.newMath(budget.kernels.current());
        this.starts = new int[problem.dimension()][BoxMasses.CAPACITY];
        this.ends = new int[problem.dimension()][BoxMasses.CAPACITY];
        this.from = new double[problem.dimension()][BoxMasses.CAPACITY];
        this.to = new double[problem.dimension()][BoxMasses.CAPACITY];
    }

    /** Sets a box's side along one axis, from two grid indexes in either order. */
    void set(int box, int risk, int one, int other) {
        starts[risk][box] = Math.min(one, other);
        ends[risk][box] = Math.max(one, other);
    }

    /** Computes the ranges of the first {@code count} boxes. */
    void enclose(int count) {
        loadCorners(grid.points, count);
        ranges.enclose(math, from, to, count);
    }

    /** Computes the masses of the first {@code count} boxes. */
    void evaluateMasses(int count) {
        loadCorners(grid.terms, count);
        masses.evaluate(math, from, to, count);
    }

    /** Looks the boxes' corners up in one of the grid's tables, and counts the evaluations. */
    private void loadCorners(double[][] tables, int count) {
        math.use(budget.kernels.current());
        budget.count((long) count * masses.valuesPerBox());
        for (int risk = 0; risk < tables.length; risk++) {
            for (int i = 0; i < count; i++) {
                from[risk][i] = tables[risk][starts[risk][i]];
                to[risk][i] = tables[risk][ends[risk][i]];
            }
        }
    }
}
