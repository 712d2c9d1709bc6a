package org.aep4j.internal.method.cubes.gaep;

import java.util.Arrays;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.numerics.kernel.TileMath;

/** The aggregate linearised at the near corner of each quasi-simplex of a tile. For one thread. */
final class Linearisation {
    /** A box is drawn in to these multiples of where the linearised aggregate leaves the region, if that holds. */
    private static final double[] MARGINS = {1 + 1e-9, 1.03, 1.5};

    /** A side along which the aggregate gains less than this share of the room counts as flat. */
    private static final double FLAT = 0.01;

    private static final int AT_FAR_CORNER = 0;
    private static final int AT_NEAR_CORNER = 1;
    private static final int FIRST_SLOPE = 2;

    private final RootQuasiSimplex region;
    private final int dimension;
    private final boolean exact;
    private final TileAggregate.Values ends;
    private final TileAggregate.Values edges;
    private final double[][] inputs;
    private final double[][] trials;
    private final ThresholdSide side;
    private final double[] gains;

    Linearisation(CornerPlans plans) {
        this.region = plans.region;
        this.dimension = region.dimension;
        this.exact = region.problem.aggregate().isSum();
        this.ends = plans.ends.newValues(plans.width);
        this.edges = plans.edges.newValues(plans.width);
        this.inputs = plans.newInputs();
        this.trials = Arrays.copyOfRange(inputs, dimension, 2 * dimension);
        this.side = new ThresholdSide(region.ceiling, region.floor);
        this.gains = new double[dimension];
    }

    /** Also draws the boxes in: GAEP's stay long where their quasi-simplexes have become short, and hold far more mass. */
    void fit(TileMath math, NodeBuffer nodes) {
        for (int axis = 0; axis < dimension; axis++) {
            inputs[axis] = nodes.column(axis);
        }
        evaluateEnds(math, nodes);
        boolean open = true;
        for (int round = 0; round < MARGINS.length && open; round++) {
            open = drawIn(math, nodes, MARGINS[round]);
        }
        if (!exact) {
            evaluateEnds(math, nodes);
            edges.run(math, inputs, nodes.size());
        }
    }

    private void evaluateEnds(TileMath math, NodeBuffer nodes) {
        for (int axis = 0; axis < dimension; axis++) {
            System.arraycopy(nodes.column(dimension + axis), 0, trials[axis], 0, nodes.size());
        }
        ends.run(math, inputs, nodes.size());
    }

    /** Returns whether a wider margin is worth trying. */
    private boolean drawIn(TileMath math, NodeBuffer nodes, double margin) {
        double[] signs = region.signs(nodes);
        double[] values = ends.output(AT_NEAR_CORNER);
        for (int axis = 0; axis < dimension; axis++) {
            double[] near = nodes.column(axis);
            double[] far = nodes.column(dimension + axis);
            double[] slopes = ends.output(FIRST_SLOPE + axis);
            for (int i = 0; i < nodes.size(); i++) {
                double x = near[i] + margin * (region.threshold - values[i]) / Math.abs(slopes[i]);
                trials[axis][i] = signs[i] * (x - near[i]) > 0 && signs[i] * (far[i] - x) > 0 ? x : far[i];
            }
        }
        edges.run(math, inputs, nodes.size());
        boolean open = false;
        for (int axis = 0; axis < dimension; axis++) {
            double[] far = nodes.column(dimension + axis);
            double[] reached = edges.output(axis);
            for (int i = 0; i < nodes.size(); i++) {
                boolean beyond = !Double.isNaN(reached[i]) && side.isOwn(signs[i], reached[i]) == 0;
                open |= !beyond && trials[axis][i] != far[i];
                far[i] = beyond ? trials[axis][i] : far[i];
            }
        }
        return open;
    }

    /** A rise of the aggregate from the near corner, as a share of the room that is left there. */
    private double ofRoom(double rise, int node) {
        return rise / (region.threshold - ends.output(AT_NEAR_CORNER)[node]);
    }

    private double gain(NodeBuffer nodes, int axis, int node) {
        double length = nodes.column(dimension + axis)[node] - nodes.column(axis)[node];
        return Math.abs(ofRoom(ends.output(FIRST_SLOPE + axis)[node] * length, node));
    }

    /** About the share of its mass that a quasi-simplex gains or loses by curvature and kinks. It may be NaN. */
    double bend(NodeBuffer nodes, int node) {
        if (exact) {
            return 0;
        }
        double start = ends.output(AT_NEAR_CORNER)[node];
        double alongEdges = 0;
        double across = ofRoom(ends.output(AT_FAR_CORNER)[node] - start, node);
        for (int axis = 0; axis < dimension; axis++) {
            double rise = ofRoom(edges.output(axis)[node] - start, node);
            alongEdges += Math.abs(rise - gain(nodes, axis, node));
            across -= rise;
        }
        return alongEdges + Math.abs(across) / 2;
    }

    /** The share of the box that the tangent keeps, by inclusion and exclusion. A flat side counts with its mean. */
    double filled(NodeBuffer nodes, int node) {
        double room = 1;
        double volume = 1;
        int steep = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double gain = gain(nodes, axis, node);
            if (gain < FLAT) {
                room -= gain / 2;
            } else {
                gains[steep++] = gain;
                volume *= gain * steep;
            }
        }
        return Math.min(Math.max(corners(room, 0, steep) / volume, 0), 1);
    }

    /** The simplex with this much room, less its parts beyond the sides from this one on. */
    private double corners(double room, int firstSide, int sides) {
        double sum = 1;
        for (int k = 0; k < sides; k++) {
            sum *= room;
        }
        for (int k = firstSide; k < sides; k++) {
            sum -= gains[k] < room ? corners(room - gains[k], k + 1, sides) : 0;
        }
        return sum;
    }
}
