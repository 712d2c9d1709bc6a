package org.aep4j.internal.method.cubes.gaep;

import java.util.Arrays;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The GAEP paper's rule for three dimensions: the split point that puts the cube's vertices 011, 101 and 110 on the
 * threshold. Their children are then empty, which leaves four. Newton's method solves the three equations, starting
 * from the gradient rule's point; where it fails, that point stays. Not thread-safe.
 */
final class NewtonRule {
    /** The limit on Newton's iterations. Chosen, not fitted; affects only the cost. */
    private static final int MOST_ITERATIONS = 40;

    /**
     * A node is given up once this many of its steps have left its box. It probably has no solution, and would hold up
     * its tile. Chosen, not fitted; affects only the cost.
     */
    private static final int MOST_STEPS_OUTSIDE = 6;

    /**
     * The iteration ends at a step below this fraction of the cube's side. Derived: convergence is quadratic, so the
     * next step would be about 1e-16 of it.
     */
    private static final double STEP_TOLERANCE = 1e-8;

    /**
     * What is added to that tolerance, in ulps of the coordinate, so that a very small cube can meet it. Chosen, not
     * fitted; affects only the cost.
     */
    private static final int STEP_TOLERANCE_ULPS = 16;

    private final RootQuasiSimplex region;
    private final TileAggregate.AggregateValues atVertices;
    private final double[][] inputs;

    /** By axis and node, the current iterate. */
    private final double[][] iterate;

    private final boolean[] active;
    private final int[] stepsOutside;
    private final double[] steps = new double[3];

    NewtonRule(CompiledCorners compiled) {
        this.region = compiled.region;
        this.atVertices = compiled.atNewtonVertices.newValues(compiled.width);
        this.inputs = compiled.newInputs();
        this.iterate = Arrays.copyOfRange(inputs, 3, 6);
        this.stepsOutside = new int[compiled.width];
        this.active = new boolean[compiled.width];
    }

    /**
     * Replaces the split points of the nodes for which the iteration converges.
     *
     * @param fillsBox by node, 1 if it needs no split
     * @param solved by node, set to 1 if the iteration converged, and otherwise to 0
     */
    void improve(TileMath math, NodeBuffer nodes, int[] fillsBox, double[][] splitPoints, int[] solved) {
        int count = nodes.size();
        for (int axis = 0; axis < 3; axis++) {
            inputs[axis] = nodes.column(axis);
            System.arraycopy(splitPoints[axis], 0, iterate[axis], 0, count);
        }
        for (int i = 0; i < count; i++) {
            active[i] = fillsBox[i] == 0;
            solved[i] = 0;
            stepsOutside[i] = 0;
        }
        boolean anyActive = true;
        for (int iteration = 0; anyActive && iteration < MOST_ITERATIONS; iteration++) {
            atVertices.run(math, inputs, count);
            anyActive = false;
            for (int i = 0; i < count; i++) {
                if (active[i]) {
                    solved[i] = step(nodes, i) ? 1 : 0;
                    anyActive |= active[i];
                }
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            for (int i = 0; i < count; i++) {
                splitPoints[axis][i] = solved[i] == 1 ? iterate[axis][i] : splitPoints[axis][i];
            }
        }
    }

    /**
     * One Newton step for node i, by elimination in a Jacobian that has a zero in each row. A coordinate that would
     * leave the box goes halfway to the box's face instead. Returns whether the iteration has converged.
     */
    private boolean step(NodeBuffer nodes, int i) {
        double residual01 = region.threshold - output(0, i);
        double residual02 = region.threshold - output(3, i);
        double residual12 = region.threshold - output(6, i);
        double multiplier1 = output(7, i) / output(2, i);
        double multiplier2 = output(8, i) / output(5, i);
        steps[0] = (multiplier1 * residual01 + multiplier2 * residual02 - residual12)
                / (multiplier1 * output(1, i) + multiplier2 * output(4, i));
        steps[1] = (residual01 - output(1, i) * steps[0]) / output(2, i);
        steps[2] = (residual02 - output(4, i) * steps[0]) / output(5, i);
        if (!Double.isFinite(steps[0] + steps[1] + steps[2])) {
            active[i] = false;
            return false;
        }
        boolean converged = true;
        boolean leftBox = false;
        for (int axis = 0; axis < 3; axis++) {
            double near = nodes.column(axis)[i];
            double far = nodes.column(3 + axis)[i];
            double x = iterate[axis][i] + steps[axis];
            boolean inBox = Math.min(near, far) < x && x < Math.max(near, far);
            leftBox |= !inBox;
            converged &= inBox
                    && Math.abs(steps[axis]) <= STEP_TOLERANCE * Math.abs(x - near) + STEP_TOLERANCE_ULPS * Math.ulp(x);
            iterate[axis][i] =
                    inBox ? x : 0.5 * (iterate[axis][i] + ((x > iterate[axis][i]) == (far > near) ? far : near));
        }
        stepsOutside[i] += leftBox ? 1 : 0;
        active[i] = !converged && stepsOutside[i] < MOST_STEPS_OUTSIDE;
        return converged;
    }

    /** For the k-th of the three vertices, output 3k is f, and the next two are its partial derivatives. */
    private double output(int index, int node) {
        return atVertices.output(index)[node];
    }
}
