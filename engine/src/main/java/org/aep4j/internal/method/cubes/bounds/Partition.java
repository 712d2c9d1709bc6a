package org.aep4j.internal.method.cubes.bounds;

import java.util.Arrays;
import java.util.OptionalLong;
import org.aep4j.Accuracy;
import org.aep4j.InvalidInputException;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.execution.WorkspacePool;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.method.result.ProbabilityBounds;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.model.joint.BoxMasses;

/** Lodwick and Jamison's bounds: a whole curve from one partition into boxes of equal marginal probability. */
final class Partition {
    /** The grid of quantiles then takes 8 MB for each risk. */
    private static final int MOST_DIVISIONS = 1 << 15;

    private static final double MOST_BOUNDARY_CELLS = 1e13;

    /** The next partition is at most this many times the work of the last, unless one more division is more. */
    private static final double LARGEST_GROWTH = 16;

    private final AggregationProblem problem;
    private final TileAggregate.Plan plan;
    private final double[] thresholds;
    private final WorkBudget allowance;
    private final ProbabilityBounds[] best;

    /** The thresholds rise. */
    Partition(AggregationProblem problem, double[] thresholds, WorkBudget allowance) {
        this.problem = problem;
        this.plan = problem.plan(false);
        this.thresholds = thresholds;
        this.allowance = allowance;
        this.best = new ProbabilityBounds[thresholds.length];
        Arrays.fill(best, ProbabilityBounds.UNKNOWN);
    }

    ProbabilityBounds[] bounds() {
        return best;
    }

    /** Returns whether the partition was finished within the limits. */
    boolean divide(int divisions) {
        Require.between("divisions", divisions, 1, MOST_DIVISIONS);
        if (StrictMath.pow(divisions, problem.dimension() - 1) > MOST_BOUNDARY_CELLS) {
            throw new InvalidInputException(
                    "divisions",
                    "must be at most " + (int) StrictMath.pow(MOST_BOUNDARY_CELLS, 1.0 / (problem.dimension() - 1))
                            + " in " + problem.dimension() + " dimensions, but is " + divisions + ": that is "
                            + divisions + "^" + problem.dimension() + " boxes, which could never finish");
        }
        return pass(divisions, StrictMath.pow(divisions, problem.dimension() - 1) * 100)
                .isPresent();
    }

    /** The gap falls as one over the divisions, and the work grows as their power d − 1. */
    void divideUntil(Accuracy accuracy) {
        int power = Math.max(problem.dimension() - 1, 1);
        double expected = 0;
        for (int divisions = 1; ; ) {
            OptionalLong cost = pass(divisions, expected);
            double excess = Arrays.stream(best)
                    .mapToDouble(bounds -> bounds.excess(accuracy))
                    .max()
                    .orElse(0);
            if (cost.isEmpty() || excess <= 1 || divisions == MOST_DIVISIONS) {
                return;
            }
            double affordable = 0.7 * (double) allowance.left() / (double) cost.getAsLong();
            double factor = Math.min(1.1 * excess, StrictMath.pow(Math.min(LARGEST_GROWTH, affordable), 1.0 / power));
            int next = (int) Math.min(Math.max(divisions * factor, divisions + 1), MOST_DIVISIONS);
            double growth = StrictMath.pow((double) next / divisions, power);
            if (growth > affordable || affordable < 1.2) {
                return;
            }
            expected = growth * (double) cost.getAsLong();
            divisions = next;
        }
    }

    /** Returns the cost, or nothing if a limit stopped it. */
    private OptionalLong pass(int divisions, double expected) {
        allowance.startPass(expected);
        return Checkpoint.attempt(() -> walk(divisions), OptionalLong::empty);
    }

    private OptionalLong walk(int divisions) {
        int dimension = problem.dimension();
        QuantileGrid grid = new QuantileGrid(problem, divisions);
        NodeBuffer root = new NodeBuffer(2 * dimension, 1);
        root.resize(1);
        for (int risk = 0; risk < dimension; risk++) {
            root.column(dimension + risk)[0] = divisions;
        }
        long bytes = (256L * dimension + 4L * plan.registers()) * BoxMasses.CAPACITY * Double.BYTES
                + 4096L * thresholds.length;
        WorkspacePool<PartitionWorker> workspaces = new WorkspacePool<>(
                allowance.scheduler.workers(bytes),
                () -> new PartitionWorker(problem, plan, grid, thresholds, allowance));
        OptionalLong cost = allowance.walk(workspaces, root);
        if (cost.isEmpty()) {
            return cost;
        }
        PartitionSums total = new PartitionSums(thresholds);
        workspaces.members().forEach(walker -> total.add(walker.curve));
        System.arraycopy(total.finish(), 0, best, 0, best.length);
        return cost;
    }
}
