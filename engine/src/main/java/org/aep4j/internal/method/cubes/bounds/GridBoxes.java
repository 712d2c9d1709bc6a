package org.aep4j.internal.method.cubes.bounds;

import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.model.joint.BoxMasses;
import org.aep4j.internal.numerics.kernel.TileMath;

/** A tile of boxes whose corners are points of a {@link QuantileGrid}, to be judged and weighed. For one thread. */
final class GridBoxes {
    final BoxRange judge;
    final BoxMasses masses;
    private final QuantileGrid grid;
    private final WorkBudget allowance;
    private final TileMath math;
    private final int[][] starts;
    private final int[][] ends;
    private final double[][] from;
    private final double[][] to;

    GridBoxes(AggregationProblem problem, TileAggregate.Plan plan, QuantileGrid grid, WorkBudget allowance) {
        this.judge = new BoxRange(problem, plan, BoxMasses.CAPACITY);
        this.masses = BoxMasses.atValues(problem.joint());
        this.grid = grid;
        this.allowance = allowance;
        this.math = masses.newMath(allowance.kernels.current());
        this.starts = new int[problem.dimension()][BoxMasses.CAPACITY];
        this.ends = new int[problem.dimension()][BoxMasses.CAPACITY];
        this.from = new double[problem.dimension()][BoxMasses.CAPACITY];
        this.to = new double[problem.dimension()][BoxMasses.CAPACITY];
    }

    /** Sets a box's extent along one axis, from two indexes in either order. */
    void set(int box, int risk, int one, int other) {
        starts[risk][box] = Math.min(one, other);
        ends[risk][box] = Math.max(one, other);
    }

    void enclose(int count) {
        look(grid.points, count);
        judge.enclose(math, from, to, count);
    }

    void weigh(int count) {
        look(grid.terms, count);
        masses.evaluate(math, from, to, count);
    }

    private void look(double[][] tables, int count) {
        math.use(allowance.kernels.current());
        allowance.count((long) count * masses.valuesPerBox());
        for (int risk = 0; risk < tables.length; risk++) {
            for (int i = 0; i < count; i++) {
                from[risk][i] = tables[risk][starts[risk][i]];
                to[risk][i] = tables[risk][ends[risk][i]];
            }
        }
    }
}
