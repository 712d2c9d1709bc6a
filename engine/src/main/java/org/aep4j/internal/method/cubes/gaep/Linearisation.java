package org.aep4j.internal.method.cubes.gaep;

import java.util.Arrays;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The tangent plane of the aggregate f at the near corner b of each quasi-simplex of a tile. With the box's sides p_k
 * scaled to 1 and rises of f measured in units of the slack s − f(b), the linearised quasi-simplex is Σ g_k·x_k ≤ 1 in
 * the unit cube. The scaled slopes are g_k = |p_k·∂_k f(b)/(s − f(b))|. Not thread-safe.
 */
final class Linearisation {
    /**
     * The sides that are tried in turn for a smaller box, as multiples of the distance at which the tangent plane meets
     * the threshold. The first allows for rounding alone. Chosen, not fitted; affects the stated error.
     */
    private static final double[] MARGINS = {1 + 1e-9, 1.03, 1.5};

    /**
     * A side with a scaled slope below this counts as flat, since dividing by that slope would magnify cancellation in
     * {@link #volumeFraction}. Chosen, not fitted; affects the stated error.
     */
    private static final double FLAT_SLOPE = 0.01;

    private final RootQuasiSimplex region;
    private final int dimension;

    /** Whether f is a sum, and so equals its tangent plane. */
    private final boolean linear;

    private final TileAggregate.AggregateValues atCorners;
    private final TileAggregate.AggregateValues atAdjacentVertices;
    private final double[][] inputs;

    /** By axis and node, the second corner among the inputs. */
    private final double[][] secondCorner;

    private final ThresholdSide side;

    /** The scaled slopes of one node's sides that are not flat. */
    private final double[] steepSlopes;

    Linearisation(CompiledCorners compiled) {
        this.region = compiled.region;
        this.dimension = region.dimension;
        this.linear = region.problem.aggregate().isSum();
        this.atCorners = compiled.atBothCorners.newValues(compiled.width);
        this.atAdjacentVertices = compiled.atAdjacentVertices.newValues(compiled.width);
        this.inputs = compiled.newInputs();
        this.secondCorner = Arrays.copyOfRange(inputs, dimension, 2 * dimension);
        this.side = new ThresholdSide(region.insideUpTo, region.outsideAbove);
        this.steepSlopes = new double[dimension];
    }

    /**
     * Linearises f for a tile of nodes, and shrinks their boxes in place. GAEP's boxes stay long where their
     * quasi-simplexes have become short, and would hold far more mass.
     */
    void fit(TileMath math, NodeBuffer nodes) {
        for (int axis = 0; axis < dimension; axis++) {
            inputs[axis] = nodes.column(axis);
        }
        evaluateCorners(math, nodes);
        boolean tryWider = true;
        for (int attempt = 0; attempt < MARGINS.length && tryWider; attempt++) {
            tryWider = shrinkBoxes(math, nodes, MARGINS[attempt]);
        }
        if (!linear) {
            evaluateCorners(math, nodes);
            atAdjacentVertices.run(math, inputs, nodes.size());
        }
    }

    private void evaluateCorners(TileMath math, NodeBuffer nodes) {
        for (int axis = 0; axis < dimension; axis++) {
            System.arraycopy(nodes.column(dimension + axis), 0, secondCorner[axis], 0, nodes.size());
        }
        atCorners.run(math, inputs, nodes.size());
    }

    /**
     * Shortens each side to the tangent plane's intercept times a margin, if f is across the threshold there. Returns
     * whether some side failed that test, so that a wider margin is worth trying.
     */
    private boolean shrinkBoxes(TileMath math, NodeBuffer nodes, double margin) {
        double[] signs = region.signs(nodes);
        double[] values = atCorners.output(CompiledCorners.FIRST_VALUE);
        for (int axis = 0; axis < dimension; axis++) {
            double[] near = nodes.column(axis);
            double[] far = nodes.column(dimension + axis);
            double[] partials = atCorners.output(CompiledCorners.FIRST_GRADIENT + axis);
            for (int i = 0; i < nodes.size(); i++) {
                double x = near[i] + margin * (region.threshold - values[i]) / Math.abs(partials[i]);
                secondCorner[axis][i] = signs[i] * (x - near[i]) > 0 && signs[i] * (far[i] - x) > 0 ? x : far[i];
            }
        }
        atAdjacentVertices.run(math, inputs, nodes.size());
        boolean tryWider = false;
        for (int axis = 0; axis < dimension; axis++) {
            double[] far = nodes.column(dimension + axis);
            double[] trialValues = atAdjacentVertices.output(axis);
            for (int i = 0; i < nodes.size(); i++) {
                boolean beyond = !Double.isNaN(trialValues[i]) && side.isOnSide(signs[i], trialValues[i]) == 0;
                tryWider |= !beyond && secondCorner[axis][i] != far[i];
                far[i] = beyond ? secondCorner[axis][i] : far[i];
            }
        }
        return tryWider;
    }

    /** A rise of f from the near corner, over the slack there. */
    private double relativeToSlack(double rise, int node) {
        return rise / (region.threshold - atCorners.output(CompiledCorners.FIRST_VALUE)[node]);
    }

    /** The scaled slope g_k. */
    private double scaledSlope(NodeBuffer nodes, int axis, int node) {
        double length = nodes.column(dimension + axis)[node] - nodes.column(axis)[node];
        return Math.abs(relativeToSlack(atCorners.output(CompiledCorners.FIRST_GRADIENT + axis)[node] * length, node));
    }

    /**
     * An estimate of the fraction of its mass that a quasi-simplex gains or loses by curvature and kinks of f: Σ |r_k −
     * g_k| + |r − Σ r_k|/2. Here r_k is the scaled rise of f along side k, and r that to the far corner. It may be NaN.
     */
    double nonlinearity(NodeBuffer nodes, int node) {
        if (linear) {
            return 0;
        }
        double start = atCorners.output(CompiledCorners.FIRST_VALUE)[node];
        double alongEdges = 0;
        double interaction = relativeToSlack(atCorners.output(CompiledCorners.SECOND_VALUE)[node] - start, node);
        for (int axis = 0; axis < dimension; axis++) {
            double rise = relativeToSlack(atAdjacentVertices.output(axis)[node] - start, node);
            alongEdges += Math.abs(rise - scaledSlope(nodes, axis, node));
            interaction -= rise;
        }
        return alongEdges + Math.abs(interaction) / 2;
    }

    /**
     * The fraction of the box that the linearised quasi-simplex fills. By inclusion and exclusion over the subsets J of
     * the m sides that are not flat, it is Σ (−1)^|J|·max(c − Σ_J g_k, 0)^m/(m!·Π g_k). Each flat side enters by its
     * mean rise: c = 1 − Σ g_k/2 over those.
     */
    double volumeFraction(NodeBuffer nodes, int node) {
        double slack = 1;
        double denominator = 1;
        int steep = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double scaledSlope = scaledSlope(nodes, axis, node);
            if (scaledSlope < FLAT_SLOPE) {
                slack -= scaledSlope / 2;
            } else {
                steepSlopes[steep++] = scaledSlope;
                denominator *= scaledSlope * steep;
            }
        }
        return Math.min(Math.max(inclusionExclusion(slack, 0, steep) / denominator, 0), 1);
    }

    /** The numerator of that formula for c = {@code slack}, over the subsets of the sides from {@code firstSide} on. */
    private double inclusionExclusion(double slack, int firstSide, int sides) {
        double sum = 1;
        for (int k = 0; k < sides; k++) {
            sum *= slack;
        }
        for (int k = firstSide; k < sides; k++) {
            sum -= steepSlopes[k] < slack ? inclusionExclusion(slack - steepSlopes[k], k + 1, sides) : 0;
        }
        return sum;
    }
}
