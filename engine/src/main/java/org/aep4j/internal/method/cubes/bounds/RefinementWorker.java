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
 * One thread's part in a pass that halves every undecided box of more than a certain mass. A box's columns are its two
 * corners, then their terms, then how often it has been halved along each axis.
 */
final class RefinementWorker extends DepthFirstTraversal {
    private static final int WIDTH = BoxMasses.CAPACITY;

    /** With more risks a tile holds fewer boxes, so that it stays at some megabytes. */
    private static final int MOST_RISKS_AT_FULL_WIDTH = 256;

    /** No axis gets further ahead of another than this, so that a poor choice of axes cannot stall a box for good. */
    private static final int LONGEST_LEAD = 24;

    final MassSum inside = new MassSum();
    final MassSum undecided = new MassSum();
    final ExactSum likelyInside = new ExactSum();

    /** The largest mass of an undecided box that could have been halved. */
    double heaviest;

    private final int dimension;
    private final double threshold;
    private final double smallestToHalve;
    private final WorkBudget allowance;
    private final List<MarginalKnots> knots;
    private final BoxRange judge;
    private final BoxMasses masses;
    private final TileMath math;
    private final NodeBuffer open;
    private final double[][] middles;
    private final int[] chosen = new int[WIDTH];
    private final int[] axes = new int[WIDTH];
    private final double[] widths = new double[WIDTH];
    private final double[] gains = new double[WIDTH];
    private final double[] mostHalvings = new double[WIDTH];
    private final double[] cutTerms = new double[WIDTH];

    RefinementWorker(
            AggregationProblem problem,
            TileAggregate.Plan plan,
            double threshold,
            double smallestToHalve,
            WorkBudget allowance) {
        super(columns(problem), width(problem));
        this.dimension = problem.dimension();
        this.threshold = threshold;
        this.smallestToHalve = smallestToHalve;
        this.allowance = allowance;
        this.knots = problem.knots();
        this.judge = new BoxRange(problem, plan, width(problem));
        this.masses = BoxMasses.atValues(problem.joint());
        this.math = masses.newMath(allowance.kernels.current());
        this.open = new NodeBuffer(columns(problem), width(problem));
        this.middles = new double[dimension][width(problem)];
    }

    static int width(AggregationProblem problem) {
        return Math.min(TileMath.padded(WIDTH * MOST_RISKS_AT_FULL_WIDTH / problem.dimension() + 1), WIDTH);
    }

    static int columns(AggregationProblem problem) {
        return 5 * problem.dimension();
    }

    /** The whole support. */
    static NodeBuffer root(AggregationProblem problem) {
        int dimension = problem.dimension();
        BoxMasses masses = BoxMasses.atValues(problem.joint());
        TileMath math = TileMath.scalar(1);
        NodeBuffer root = new NodeBuffer(columns(problem), 1);
        root.resize(1);
        for (int column = 0; column < 4 * dimension; column++) {
            int risk = column % dimension;
            root.column(column)[0] = column / dimension % 2 == 0
                    ? BoxRange.below(problem, risk)
                    : problem.joint().upperEnd(risk);
            if (column >= 2 * dimension) {
                masses.terms(math, risk, root.column(column), 1);
            }
        }
        return root;
    }

    private double[][] part(NodeBuffer tile, int index) {
        return tile.columns(index * dimension, dimension);
    }

    @Override
    protected void visit(NodeBuffer boxes, int level, NodeBuffer children) {
        int count = boxes.size();
        math.use(allowance.kernels.current());
        allowance.count((long) count * masses.valuesPerBox());
        judge.enclose(math, part(boxes, 0), part(boxes, 1), count);
        masses.evaluate(math, part(boxes, 2), part(boxes, 3), count);
        int found = 0;
        for (int i = 0; i < count; i++) {
            if (judge.high[i] <= threshold) {
                inside.add(masses, i, 1);
            } else if (judge.low[i] <= threshold) {
                boolean divisible = isDivisible(boxes, i);
                if (divisible && masses.mass(i) > smallestToHalve) {
                    widths[found] = judge.high[i] - judge.low[i];
                    chosen[found++] = i;
                } else {
                    leaveUndecided(i);
                    heaviest = divisible ? Math.max(heaviest, masses.mass(i)) : heaviest;
                }
            }
        }
        open.resize(found);
        for (int column = 0; column < 5 * dimension; column++) {
            open.gather(column, 0, boxes.column(column), chosen, found);
        }
        chooseAxes(found);
        for (int axis = 0; axis < dimension; axis++) {
            halve(axis, found, children);
        }
    }

    private void leaveUndecided(int box) {
        undecided.add(masses, box, 1);
        double share = (threshold - judge.low[box]) / (judge.high[box] - judge.low[box]);
        likelyInside.add(masses.mass(box) * (share > 0 && share < 1 ? share : 0.5));
    }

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

    /** Takes the axis along which pinning a box narrows its range the most, or else the one that was halved least. */
    private void chooseAxes(int count) {
        double[][] from = part(open, 0);
        double[][] to = part(open, 1);
        double[][] halvings = part(open, 4);
        for (int i = 0; i < count; i++) {
            axes[i] = -1;
            gains[i] = Math.min(widths[i] / (4 * dimension), Double.MAX_VALUE);
            for (int axis = 0; axis < dimension; axis++) {
                middles[axis][i] = knots.get(axis).between(from[axis][i], to[axis][i]);
                if (canHalve(axis, i) && (axes[i] < 0 || halvings[axis][i] < halvings[axes[i]][i])) {
                    axes[i] = axis;
                }
            }
            mostHalvings[i] = halvings[axes[i]][i] + LONGEST_LEAD;
        }
        for (int axis = 0; axis < dimension && dimension > 1; axis++) {
            double[][] pinnedFrom = from.clone();
            double[][] pinnedTo = to.clone();
            pinnedFrom[axis] = middles[axis];
            pinnedTo[axis] = middles[axis];
            judge.enclose(math, pinnedFrom, pinnedTo, count);
            for (int i = 0; i < count; i++) {
                double gain = widths[i] - (judge.high[i] - judge.low[i]);
                if (gain > gains[i] && canHalve(axis, i) && halvings[axis][i] < mostHalvings[i]) {
                    gains[i] = gain;
                    axes[i] = axis;
                }
            }
        }
    }

    private boolean canHalve(int axis, int box) {
        return open.column(axis)[box] < middles[axis][box] && middles[axis][box] < open.column(dimension + axis)[box];
    }

    private void halve(int axis, int count, NodeBuffer children) {
        int found = 0;
        for (int i = 0; i < count; i++) {
            if (axes[i] == axis) {
                cutTerms[found] = middles[axis][i];
                open.column(4 * dimension + axis)[i]++;
                chosen[found++] = i;
            }
        }
        masses.terms(math, axis, cutTerms, found);
        for (int movedCorner = 0; movedCorner < 2; movedCorner++) {
            int target = children.extend(found);
            for (int column = 0; column < 5 * dimension; column++) {
                children.gather(
                        column,
                        target,
                        column == movedCorner * dimension + axis ? middles[axis] : open.column(column),
                        chosen,
                        found);
            }
            System.arraycopy(cutTerms, 0, children.column((2 + movedCorner) * dimension + axis), target, found);
        }
    }
}
