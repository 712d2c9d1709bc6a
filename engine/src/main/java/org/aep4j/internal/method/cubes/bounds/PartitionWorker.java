package org.aep4j.internal.method.cubes.bounds;

import java.util.Arrays;
import org.aep4j.internal.method.cubes.frontier.DepthFirstTraversal;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.model.joint.BoxMasses;

/**
 * One thread's part in going through the cells of a partition. A block of cells that no threshold cuts is weighed
 * whole, so only the cells along the boundaries are visited. A block's columns are its two corners, in divisions.
 */
final class PartitionWorker extends DepthFirstTraversal {
    final PartitionSums curve;
    private final int dimension;
    private final int steps;
    private final GridBoxes blocks;
    private final ConditionalCdfs cells;
    private final int[] corner;

    PartitionWorker(
            AggregationProblem problem,
            TileAggregate.Plan plan,
            QuantileGrid grid,
            double[] thresholds,
            WorkBudget allowance) {
        super(2 * problem.dimension(), BoxMasses.CAPACITY);
        this.curve = new PartitionSums(thresholds);
        this.dimension = problem.dimension();
        this.steps = grid.steps;
        this.blocks = new GridBoxes(problem, plan, grid, allowance);
        this.cells = new ConditionalCdfs(
                new GridBoxes(problem, plan, grid, allowance),
                curve,
                dimension,
                steps,
                problem.joint().isIndependent());
        this.corner = new int[dimension];
    }

    @Override
    protected void visit(NodeBuffer nodes, int level, NodeBuffer children) {
        for (int risk = 0; risk < dimension; risk++) {
            for (int i = 0; i < nodes.size(); i++) {
                blocks.set(
                        i, risk, steps * (int) nodes.column(risk)[i], steps * (int) nodes.column(dimension + risk)[i]);
            }
        }
        blocks.enclose(nodes.size());
        blocks.weigh(nodes.size());
        for (int i = 0; i < nodes.size(); i++) {
            int firstCutting = curve.firstFrom(blocks.judge.low[i]);
            int firstAbove = curve.firstFrom(blocks.judge.high[i]);
            if (firstCutting < firstAbove && halve(nodes, i, children)) {
                continue;
            }
            if (firstAbove < curve.points.length) {
                curve.points[firstAbove].newlyInside.add(blocks.masses, i, 1);
            }
            int node = i;
            Arrays.setAll(corner, risk -> steps * (int) nodes.column(risk)[node]);
            for (int threshold = firstCutting; threshold < firstAbove; threshold++) {
                cells.add(corner, threshold);
            }
        }
        cells.flush();
    }

    /** Halves a block along its longest axis. Returns false if it is a single cell. */
    private boolean halve(NodeBuffer nodes, int node, NodeBuffer children) {
        int longest = 0;
        double length = 1;
        for (int risk = 0; risk < dimension; risk++) {
            double extent = nodes.column(dimension + risk)[node] - nodes.column(risk)[node];
            if (extent > length) {
                longest = risk;
                length = extent;
            }
        }
        if (length == 1) {
            return false;
        }
        double middle = nodes.column(longest)[node] + Math.floor(length / 2);
        int first = children.extend(2);
        for (int column = 0; column < 2 * dimension; column++) {
            children.column(column)[first] = column == dimension + longest ? middle : nodes.column(column)[node];
            children.column(column)[first + 1] = column == longest ? middle : nodes.column(column)[node];
        }
        return true;
    }
}
