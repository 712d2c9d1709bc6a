package org.aep4j.internal.method.cubes.bounds;

import java.util.Arrays;
import org.aep4j.internal.method.cubes.frontier.DepthFirstTraversal;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.model.joint.BoxMasses;

/**
 * One worker's part in a pass of a {@link Partition}. A node is a box of whole cells, and is bisected only while some
 * threshold crosses it, so only the cells along the boundaries are visited singly. A node's columns are its bottom and
 * its top corner, counted in divisions.
 */
final class PartitionWorker extends DepthFirstTraversal {
    final PartitionSums sums;
    private final int dimension;
    private final int stepsPerDivision;
    private final GridBoxes boxes;
    private final ConditionalCdfs crossedCells;

    /** Scratch: a cell's bottom corner, as indexes in the {@link QuantileGrid}. */
    private final int[] corner;

    PartitionWorker(
            AggregationProblem problem,
            TileAggregate.AggregatePlan compiledAggregate,
            QuantileGrid grid,
            double[] thresholds,
            WorkBudget budget) {
        super(2 * problem.dimension(), BoxMasses.CAPACITY);
        this.sums = new PartitionSums(thresholds);
        this.dimension = problem.dimension();
        this.stepsPerDivision = grid.stepsPerDivision;
        this.boxes = new GridBoxes(problem, compiledAggregate, grid, budget);
        this.crossedCells = new ConditionalCdfs(
                new GridBoxes(problem, compiledAggregate, grid, budget),
                sums,
                dimension,
                stepsPerDivision,
                problem.joint().isIndependent());
        this.corner = new int[dimension];
    }

    @Override
    protected void visit(NodeBuffer nodes, int level, NodeBuffer children) {
        for (int risk = 0; risk < dimension; risk++) {
            for (int i = 0; i < nodes.size(); i++) {
                boxes.set(
                        i,
                        risk,
                        stepsPerDivision * (int) nodes.column(risk)[i],
                        stepsPerDivision * (int) nodes.column(dimension + risk)[i]);
            }
        }
        boxes.enclose(nodes.size());
        boxes.evaluateMasses(nodes.size());
        for (int i = 0; i < nodes.size(); i++) {
            int firstCrossing = sums.firstAtLeast(boxes.ranges.low[i]);
            int firstAbove = sums.firstAtLeast(boxes.ranges.high[i]);
            if (firstCrossing < firstAbove && bisect(nodes, i, children)) {
                continue;
            }
            if (firstAbove < sums.byThreshold.length) {
                sums.byThreshold[firstAbove].newlyInside.add(boxes.masses, i, 1);
            }
            int node = i;
            Arrays.setAll(corner, risk -> stepsPerDivision * (int) nodes.column(risk)[node]);
            for (int threshold = firstCrossing; threshold < firstAbove; threshold++) {
                crossedCells.add(corner, threshold);
            }
        }
        crossedCells.flush();
    }

    /** Appends the two halves of a box, bisected along its longest axis. Returns false if it is a single cell. */
    private boolean bisect(NodeBuffer nodes, int node, NodeBuffer children) {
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
