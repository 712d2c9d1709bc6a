package org.aep4j.internal.method.cubes.gaep;

import java.util.Arrays;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The paper's rule for three dimensions: the cut that puts the cube's vertices 011, 101 and 110 on the threshold, which
 * leaves four children. Newton's method finds it. Where that fails, the cut stays as it was. For one thread.
 */
final class NewtonRule {
    private static final int MOST_ITERATIONS = 40;

    /** A node whose steps have left its box this often has no such cut, and would hold up its tile. */
    private static final int MOST_ESCAPES = 6;

    /** Convergence is quadratic, so after a step this small a share of the cube's side, the next would be a rounding. */
    private static final double LAST_STEP = 1e-8;

    private final RootQuasiSimplex region;
    private final TileAggregate.Values diagonals;
    private final double[][] inputs;
    private final double[][] trial;
    private final boolean[] seeking;
    private final int[] escapes;
    private final double[] steps = new double[3];

    NewtonRule(CornerPlans plans) {
        this.region = plans.region;
        this.diagonals = plans.diagonals.newValues(plans.width);
        this.inputs = plans.newInputs();
        this.trial = Arrays.copyOfRange(inputs, 3, 6);
        this.escapes = new int[plans.width];
        this.seeking = new boolean[plans.width];
    }

    void improve(TileMath math, NodeBuffer nodes, int[] whole, double[][] cuts, int[] solved) {
        int count = nodes.size();
        for (int axis = 0; axis < 3; axis++) {
            inputs[axis] = nodes.column(axis);
            System.arraycopy(cuts[axis], 0, trial[axis], 0, count);
        }
        for (int i = 0; i < count; i++) {
            seeking[i] = whole[i] == 0;
            solved[i] = 0;
            escapes[i] = 0;
        }
        boolean anySeeking = true;
        for (int iteration = 0; anySeeking && iteration < MOST_ITERATIONS; iteration++) {
            diagonals.run(math, inputs, count);
            anySeeking = false;
            for (int i = 0; i < count; i++) {
                if (seeking[i]) {
                    solved[i] = step(nodes, i) ? 1 : 0;
                    anySeeking |= seeking[i];
                }
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            for (int i = 0; i < count; i++) {
                cuts[axis][i] = solved[i] == 1 ? trial[axis][i] : cuts[axis][i];
            }
        }
    }

    /** One step for one node, by elimination in a Jacobian with a zero in each row. Returns whether it was the last. */
    private boolean step(NodeBuffer nodes, int i) {
        double gap01 = region.threshold - output(0, i);
        double gap02 = region.threshold - output(3, i);
        double gap12 = region.threshold - output(6, i);
        double via1 = output(7, i) / output(2, i);
        double via2 = output(8, i) / output(5, i);
        steps[0] = (via1 * gap01 + via2 * gap02 - gap12) / (via1 * output(1, i) + via2 * output(4, i));
        steps[1] = (gap01 - output(1, i) * steps[0]) / output(2, i);
        steps[2] = (gap02 - output(4, i) * steps[0]) / output(5, i);
        if (!Double.isFinite(steps[0] + steps[1] + steps[2])) {
            seeking[i] = false;
            return false;
        }
        boolean settled = true;
        boolean escaped = false;
        for (int axis = 0; axis < 3; axis++) {
            double near = nodes.column(axis)[i];
            double far = nodes.column(3 + axis)[i];
            double x = trial[axis][i] + steps[axis];
            boolean inBox = Math.min(near, far) < x && x < Math.max(near, far);
            escaped |= !inBox;
            settled &= inBox && Math.abs(steps[axis]) <= LAST_STEP * Math.abs(x - near) + 16 * Math.ulp(x);
            trial[axis][i] = inBox ? x : 0.5 * (trial[axis][i] + ((x > trial[axis][i]) == (far > near) ? far : near));
        }
        escapes[i] += escaped ? 1 : 0;
        seeking[i] = !settled && escapes[i] < MOST_ESCAPES;
        return settled;
    }

    private double output(int index, int node) {
        return diagonals.output(index)[node];
    }
}
