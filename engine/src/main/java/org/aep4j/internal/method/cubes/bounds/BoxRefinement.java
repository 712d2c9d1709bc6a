package org.aep4j.internal.method.cubes.bounds;

import java.util.OptionalLong;
import org.aep4j.Accuracy;
import org.aep4j.internal.execution.WorkspacePool;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.method.result.ProbabilityBounds;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.numerics.ExactSum;

/**
 * Bounds from disjoint boxes: those inside give the lower one, and the undecided ones add up to the gap. Each pass
 * halves the undecided boxes above a mass, and the next lowers that mass. That refines the heaviest first, as a queue
 * would, but in fixed memory.
 */
final class BoxRefinement {
    private static final double FIRST_MASS = 0x1p-6;

    /** A pass is at most this many times the work of the last, whose figures predict no further. */
    private static final double LARGEST_GROWTH = 12;

    /** A pass that could only be less than this many times the last is not worth its cost. */
    private static final double SMALLEST_GROWTH = 1.2;

    private static final int MOST_PASSES = 400;

    /** The tiles of a worker, as though a box were halved this often. */
    private static final int TYPICAL_DEPTH = 64;

    private final AggregationProblem problem;
    private final TileAggregate.Plan plan;
    private final NodeBuffer root;

    BoxRefinement(AggregationProblem problem) {
        this.problem = problem;
        this.plan = problem.plan(false);
        this.root = RefinementWorker.root(problem);
    }

    ProbabilityBounds bounds(double threshold, Accuracy accuracy, WorkBudget allowance) {
        // On a boundary of d − 1 dimensions, the gap goes as mass^(1/d) and the work as mass^(1/d − 1).
        int dimension = Math.max(problem.joint().varying(), 2);
        ProbabilityBounds best = ProbabilityBounds.UNKNOWN;
        double mass = FIRST_MASS;
        double expected = 0;
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            allowance.startPass(expected);
            WorkspacePool<RefinementWorker> workspaces = workspaces(threshold, mass, allowance);
            OptionalLong cost = allowance.walk(workspaces, root);
            if (cost.isEmpty()) {
                break;
            }
            Totals totals = new Totals(workspaces);
            best = best.intersect(totals.enclosed());
            double excess = best.excess(accuracy);
            double wanted = Math.max(StrictMath.pow(1.1 * excess, dimension - 1), 2);
            // Two passes that share the way cost less than one that falls just short and then another.
            double growth =
                    wanted > LARGEST_GROWTH ? Math.min(LARGEST_GROWTH, Math.max(wanted / LARGEST_GROWTH, 2)) : wanted;
            growth = Math.min(growth, 0.7 * (double) allowance.left() / (double) cost.getAsLong());
            if (excess <= 1 || totals.isAtRoundingFloor() || growth < SMALLEST_GROWTH) {
                break;
            }
            mass = Math.min(mass, totals.heaviest) / StrictMath.pow(growth, dimension / (dimension - 1.0));
            expected = growth * (double) cost.getAsLong();
        }
        return best;
    }

    private WorkspacePool<RefinementWorker> workspaces(double threshold, double smallestToHalve, WorkBudget allowance) {
        long bytes = (3L * TYPICAL_DEPTH * RefinementWorker.columns(problem) + 2L * plan.registers())
                * RefinementWorker.width(problem)
                * Double.BYTES;
        return new WorkspacePool<>(
                allowance.scheduler.workers(bytes),
                () -> new RefinementWorker(problem, plan, threshold, smallestToHalve, allowance));
    }

    /** The workers' sums of one pass. */
    private static final class Totals {
        private final MassSum inside = new MassSum();
        private final MassSum notOutside = new MassSum();
        private final ExactSum likelyInside = new ExactSum();
        private double heaviest;

        Totals(WorkspacePool<RefinementWorker> workspaces) {
            for (RefinementWorker refiner : workspaces.members()) {
                inside.add(refiner.inside);
                notOutside.add(refiner.inside);
                notOutside.add(refiner.undecided);
                likelyInside.add(refiner.likelyInside);
                heaviest = Math.max(heaviest, refiner.heaviest);
            }
        }

        ProbabilityBounds enclosed() {
            return ProbabilityBounds.of(
                    inside.atLeast(), inside.value() + likelyInside.value().doubleValue(), notOutside.atMost());
        }

        boolean isAtRoundingFloor() {
            return heaviest <= 0 || notOutside.value() - inside.value() <= notOutside.rounding();
        }
    }
}
