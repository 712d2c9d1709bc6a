package org.aep4j.internal.method.cubes.bounds;

import static org.aep4j.internal.numerics.Horizons.FARTHEST;

import java.util.List;
import org.aep4j.internal.method.cubes.frontier.DepthFirstTraversal;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.model.joint.BoxMasses;
import org.aep4j.internal.model.joint.MarginalKnots;
import org.aep4j.internal.numerics.ExactSum;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * One worker's part in a pass of {@link BoxRefinement}: it bisects every undecided box whose mass is above a cutoff,
 * and adds up the masses of the others. A node is a box (from, to].
 */
final class RefinementWorker extends DepthFirstTraversal {
    private static final int FULL_WIDTH = BoxMasses.CAPACITY;

    /**
     * With more risks than this a tile holds fewer boxes, so that it stays at a few megabytes. Chosen, not fitted;
     * affects only the cost.
     */
    private static final int MOST_RISKS_AT_FULL_WIDTH = 256;

    /**
     * The most bisections by which one axis of a box may be ahead of another, so that a poor choice of axes cannot
     * stall the box for good. Chosen, not fitted; affects the gap and the cost, not the guarantee.
     */
    private static final int MOST_EXTRA_BISECTIONS = 24;

    /**
     * An axis is preferred only if it narrows the range by more than 1/(this·d) of its width. Chosen, not fitted;
     * affects the gap and the cost, not the guarantee.
     */
    private static final int NARROWING_DIVISOR = 4;

    /**
     * A node has five groups of d columns: its two corners, the same as inputs of {@link BoxMasses#evaluate}, and how
     * often it has been bisected along each axis.
     */
    private static final int FROM = 0;

    private static final int TO = 1;
    private static final int FROM_TERMS = 2;
    private static final int TO_TERMS = 3;
    private static final int BISECTIONS = 4;
    private static final int COLUMN_GROUPS = 5;

    final MassSum inside = new MassSum();
    final MassSum undecided = new MassSum();

    /** An estimate of how much of the undecided mass is inside. */
    final ExactSum estimatedInside = new ExactSum();

    /** The largest mass of a box that was left undecided although it could be bisected. */
    double largestMass;

    private final int dimension;
    private final double threshold;
    private final double massCutoff;
    private final WorkBudget budget;
    private final List<MarginalKnots> knots;
    private final BoxRange ranges;
    private final BoxMasses masses;
    private final TileMath math;

    /** The boxes of the current tile that are to be bisected. The arrays below are by index in this buffer. */
    private final NodeBuffer toBisect;

    /** By axis and box, where it would be bisected. */
    private final double[][] splitPoints;

    private final int[] selected = new int[FULL_WIDTH];

    /** The axis chosen for each box. */
    private final int[] axes = new int[FULL_WIDTH];

    /** The width of the aggregate's range over each box. */
    private final double[] rangeWidths = new double[FULL_WIDTH];

    /** The most by which an axis has narrowed that range so far. */
    private final double[] bestNarrowing = new double[FULL_WIDTH];

    private final double[] mostBisections = new double[FULL_WIDTH];
    private final double[] splitTerms = new double[FULL_WIDTH];

    RefinementWorker(
            AggregationProblem problem,
            TileAggregate.AggregatePlan compiledAggregate,
            double threshold,
            double massCutoff,
            WorkBudget budget) {
        super(columns(problem), width(problem));
        this.dimension = problem.dimension();
        this.threshold = threshold;
        this.massCutoff = massCutoff;
        this.budget = budget;
        this.knots = problem.knots();
        this.ranges = new BoxRange(problem, compiledAggregate, width(problem));
        this.masses = BoxMasses.atValues(problem.joint());
        this.math = masses.newMath(budget.kernels.current());
        this.toBisect = new NodeBuffer(columns(problem), width(problem));
        this.splitPoints = new double[dimension][width(problem)];
    }

    /** The most boxes in a tile. */
    static int width(AggregationProblem problem) {
        return Math.min(TileMath.padded(FULL_WIDTH * MOST_RISKS_AT_FULL_WIDTH / problem.dimension() + 1), FULL_WIDTH);
    }

    static int columns(AggregationProblem problem) {
        return COLUMN_GROUPS * problem.dimension();
    }

    /** The box of the whole support. */
    static NodeBuffer root(AggregationProblem problem) {
        int dimension = problem.dimension();
        BoxMasses masses = BoxMasses.atValues(problem.joint());
        TileMath math = TileMath.scalar(1);
        NodeBuffer root = new NodeBuffer(columns(problem), 1);
        root.resize(1);
        for (int column = 0; column < BISECTIONS * dimension; column++) {
            int risk = column % dimension;
            root.column(column)[0] = column / dimension % 2 == 0
                    ? BoxRange.belowSupport(problem, risk)
                    : problem.joint().upperEnd(risk);
            if (column >= FROM_TERMS * dimension) {
                masses.terms(math, risk, root.column(column), 1);
            }
        }
        return root;
    }

    private double[][] columnGroup(NodeBuffer boxes, int group) {
        return boxes.columns(group * dimension, dimension);
    }

    @Override
    protected void visit(NodeBuffer boxes, int level, NodeBuffer children) {
        int count = boxes.size();
        math.use(budget.kernels.current());
        budget.count((long) count * masses.valuesPerBox());
        ranges.enclose(math, columnGroup(boxes, FROM), columnGroup(boxes, TO), count);
        masses.evaluate(math, columnGroup(boxes, FROM_TERMS), columnGroup(boxes, TO_TERMS), count);
        int found = 0;
        for (int i = 0; i < count; i++) {
            if (ranges.high[i] <= threshold) {
                inside.add(masses, i, 1);
            } else if (ranges.low[i] <= threshold) {
                boolean divisible = isDivisible(boxes, i);
                if (divisible && masses.mass(i) > massCutoff) {
                    rangeWidths[found] = ranges.high[i] - ranges.low[i];
                    selected[found++] = i;
                } else {
                    leaveUndecided(i);
                    largestMass = divisible ? Math.max(largestMass, masses.mass(i)) : largestMass;
                }
            }
        }
        toBisect.resize(found);
        for (int column = 0; column < COLUMN_GROUPS * dimension; column++) {
            toBisect.gather(column, 0, boxes.column(column), selected, found);
        }
        chooseAxes(found);
        for (int axis = 0; axis < dimension; axis++) {
            bisect(axis, found, children);
        }
    }

    /**
     * Adds a box to the gap. The estimate takes the aggregate to be uniform over its range in the box, or counts half
     * the mass if the threshold is not strictly within a finite range.
     */
    private void leaveUndecided(int box) {
        undecided.add(masses, box, 1);
        double fraction = (threshold - ranges.low[box]) / (ranges.high[box] - ranges.low[box]);
        estimatedInside.add(masses.mass(box) * (fraction > 0 && fraction < 1 ? fraction : 0.5));
    }

    /** Whether some side of a box has a double strictly inside it, within ±FARTHEST. */
    private boolean isDivisible(NodeBuffer boxes, int box) {
        for (int axis = 0; axis < dimension; axis++) {
            double from = boxes.column(axis)[box];
            double to = boxes.column(dimension + axis)[box];
            if (Math.nextUp(Math.max(from, -FARTHEST)) < Math.min(to, FARTHEST)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Chooses the axis to bisect for each box: the one for which fixing that coordinate at its split point narrows the
     * aggregate's range the most. If none narrows it enough, it is the one that has been bisected least.
     */
    private void chooseAxes(int count) {
        double[][] from = columnGroup(toBisect, FROM);
        double[][] to = columnGroup(toBisect, TO);
        double[][] bisections = columnGroup(toBisect, BISECTIONS);
        for (int i = 0; i < count; i++) {
            axes[i] = -1;
            bestNarrowing[i] = Math.min(rangeWidths[i] / (NARROWING_DIVISOR * dimension), Double.MAX_VALUE);
            for (int axis = 0; axis < dimension; axis++) {
                splitPoints[axis][i] = knots.get(axis).between(from[axis][i], to[axis][i]);
                if (canBisect(axis, i) && (axes[i] < 0 || bisections[axis][i] < bisections[axes[i]][i])) {
                    axes[i] = axis;
                }
            }
            mostBisections[i] = bisections[axes[i]][i] + MOST_EXTRA_BISECTIONS;
        }
        for (int axis = 0; axis < dimension && dimension > 1; axis++) {
            double[][] fixedFrom = from.clone();
            double[][] fixedTo = to.clone();
            fixedFrom[axis] = splitPoints[axis];
            fixedTo[axis] = splitPoints[axis];
            ranges.enclose(math, fixedFrom, fixedTo, count);
            for (int i = 0; i < count; i++) {
                double narrowing = rangeWidths[i] - (ranges.high[i] - ranges.low[i]);
                if (narrowing > bestNarrowing[i] && canBisect(axis, i) && bisections[axis][i] < mostBisections[i]) {
                    bestNarrowing[i] = narrowing;
                    axes[i] = axis;
                }
            }
        }
    }

    private boolean canBisect(int axis, int box) {
        return toBisect.column(axis)[box] < splitPoints[axis][box]
                && splitPoints[axis][box] < toBisect.column(dimension + axis)[box];
    }

    /** Appends both halves of each box for which this axis was chosen. */
    private void bisect(int axis, int count, NodeBuffer children) {
        int found = 0;
        for (int i = 0; i < count; i++) {
            if (axes[i] == axis) {
                splitTerms[found] = splitPoints[axis][i];
                toBisect.column(BISECTIONS * dimension + axis)[i]++;
                selected[found++] = i;
            }
        }
        masses.terms(math, axis, splitTerms, found);
        for (int movedCorner = 0; movedCorner < 2; movedCorner++) {
            int target = children.extend(found);
            for (int column = 0; column < COLUMN_GROUPS * dimension; column++) {
                children.gather(
                        column,
                        target,
                        column == movedCorner * dimension + axis ? splitPoints[axis] : toBisect.column(column),
                        selected,
                        found);
            }
            System.arraycopy(
                    splitTerms, 0, children.column((FROM_TERMS + movedCorner) * dimension + axis), target, found);
        }
    }
}
