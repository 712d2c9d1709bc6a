package org.aep4j.internal.method.cubes.gaep;

import java.util.Arrays;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.method.result.SignedMass;
import org.aep4j.internal.model.joint.JointKernel;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Estimates the mass of each quasi-simplex of a tile, and the error of that estimate. Let B be the mass of the node's
 * box and C that of its cube, v the cube's fraction of the box's volume, and λ the quasi-simplex's fraction under the
 * {@link Linearisation} of the aggregate. As in AEP-E, the cube's mass is extrapolated by volume:
 *
 * <pre>
 *   mass estimate m = C·λ/v, clamped to [0, B]
 *   error bound = max(m, B − m)
 *   error estimate = min(u·min(λ + 2u/B, 1) + κ·max(m, λB), error bound)
 *   u = max(|(C + C′)/(2v) − B|, |2^d·K − B|/2), each less its rounding error
 * </pre>
 *
 * <p>Here κ is the aggregate's {@link Linearisation#nonlinearity}, and u the density's. C′ is the mass of the cube's
 * mirror image at the far corner, and K that of the central box of half the sides; a linear density has u = 0. The form
 * of the error estimate and its factors of 2 are chosen, not derived. {@code bench.jar tolerances} measures how often
 * the stated error covers the true one. Not thread-safe.
 */
final class LocalErrorEstimator {
    /** The boxes whose masses each node needs: B, C, C′ and K. */
    static final int BOXES_PER_NODE = 4;

    /** The columns that this class fills, after those that {@link RootQuasiSimplex} defines. */
    enum EstimateColumn {
        /** The integer part of the cube's mass. */
        CUBE_WHOLE,
        /** The rest of the cube's mass. */
        CUBE_FRACTION,
        /** The sum of the squared cdf values in the cube's mass, which measures its rounding error. */
        CUBE_SQUARES,
        MASS_ESTIMATE,
        /** The sum of the squared terms of the mass estimate. */
        ESTIMATE_SQUARES,
        ERROR_ESTIMATE,
        /** The most that the mass estimate can be wrong by. */
        ERROR_BOUND
    }

    /**
     * The rounding error of a mass, over the 2-norm of the cdf values that it is computed from. Chosen, not fitted;
     * affects the stated error.
     */
    static final double RELATIVE_ROUNDING = 4 * Math.ulp(1.0);

    /**
     * Where |C − C′| exceeds this fraction of C + C′, the density is far from linear, and the error bound serves as the
     * error estimate. Chosen, not fitted; affects the stated error.
     */
    private static final double LARGEST_ASYMMETRY = 0.8;

    /**
     * The cap on (λ/v)², by which extrapolation magnifies the cube's squared rounding error. Chosen, not fitted;
     * affects the stated error.
     */
    private static final double LARGEST_SQUARED_FACTOR = 1e6;

    private final RootQuasiSimplex region;
    private final int dimension;
    private final SplitRule splitRule;
    private final BoxMassEvaluator boxMasses;
    private final Linearisation linearisation;
    private final double[][] from;
    private final double[][] to;

    /** By node, B. */
    private final double[] boxes;

    /** By node, C′. */
    private final double[] mirroredCubes;

    /** By node, K. */
    private final double[] centralBoxes;

    /** By node, the sum of the squared cdf values in those three. */
    private final double[] squares;

    LocalErrorEstimator(CompiledCorners compiled, JointKernel kernel) {
        this.region = compiled.region;
        this.dimension = region.dimension;
        this.splitRule = new SplitRule(compiled);
        this.boxMasses = new BoxMassEvaluator(region, kernel);
        this.linearisation = new Linearisation(compiled);
        this.from = new double[dimension][compiled.width];
        this.to = new double[dimension][compiled.width];
        this.boxes = new double[compiled.width];
        this.mirroredCubes = new double[compiled.width];
        this.centralBoxes = new double[compiled.width];
        this.squares = new double[compiled.width];
    }

    static int columns(RootQuasiSimplex region) {
        return region.columns() + EstimateColumn.values().length;
    }

    @SuppressWarnings("EnumOrdinal") // The constants are declared in the order of the columns.
    static double[] column(RootQuasiSimplex region, NodeBuffer nodes, EstimateColumn column) {
        return nodes.column(region.columns() + column.ordinal());
    }

    TileMath newMath(Kernels kernels) {
        return boxMasses.masses.newMath(kernels);
    }

    /** Shrinks the boxes of a tile of nodes to fit their quasi-simplexes, and fills each {@link EstimateColumn}. */
    void estimate(TileMath math, NodeBuffer nodes) {
        int count = nodes.size();
        double[][] near = nodes.columns(0, dimension);
        double[][] far = nodes.columns(dimension, dimension);
        linearisation.fit(math, nodes);
        splitRule.split(math, nodes);
        Arrays.fill(squares, 0, count, 0);
        evaluateBoxes(math, nodes, near, far, boxes);
        for (int axis = 0; axis < dimension; axis++) {
            double[] splitPoints = splitRule.splitPoints[axis];
            for (int i = 0; i < count; i++) {
                from[axis][i] = splitPoints[i] == far[axis][i]
                        ? near[axis][i]
                        : far[axis][i] - (splitPoints[i] - near[axis][i]);
            }
        }
        evaluateBoxes(math, nodes, from, far, mirroredCubes);
        for (int axis = 0; axis < dimension; axis++) {
            for (int i = 0; i < count; i++) {
                double quarter = (far[axis][i] - near[axis][i]) / 4;
                from[axis][i] = near[axis][i] + quarter;
                to[axis][i] = far[axis][i] - quarter;
            }
        }
        evaluateBoxes(math, nodes, from, to, centralBoxes);
        boxMasses.evaluate(math, near, splitRule.splitPoints, count);
        for (int i = 0; i < count; i++) {
            estimateNode(nodes, near, far, i);
        }
    }

    /** Writes the masses of one box for each node to {@code masses}, and adds to {@link #squares}. */
    private void evaluateBoxes(TileMath math, NodeBuffer nodes, double[][] start, double[][] end, double[] masses) {
        boxMasses.evaluate(math, start, end, nodes.size());
        for (int i = 0; i < nodes.size(); i++) {
            masses[i] = SignedMass.requirePossible(
                    boxMasses.orientation(region.signs(nodes)[i]) * boxMasses.masses.mass(i));
            squares[i] += boxMasses.masses.squares[i] + (boxMasses.masses.hasAbsoluteRounding() ? 1 : 0);
        }
    }

    /**
     * Applies the class's formulas to node i. The evaluator must still hold the cubes' masses. A node that fills its
     * box has m = B and no error; one that was bisected has no usable gradient, and gets m = B/2.
     */
    private void estimateNode(NodeBuffer nodes, double[][] near, double[][] far, int i) {
        double orientation = boxMasses.orientation(region.signs(nodes)[i]);
        double cube = orientation * boxMasses.masses.mass(i);
        double volumeRatio = 1;
        for (int axis = 0; axis < dimension; axis++) {
            double length = far[axis][i] - near[axis][i];
            volumeRatio *= length == 0 ? 1 : (splitRule.splitPoints[axis][i] - near[axis][i]) / length;
        }
        double box = Math.max(boxes[i], 0);
        double volumeFraction = splitRule.isBisected(i) ? Double.NaN : linearisation.volumeFraction(nodes, i);
        boolean canExtrapolate = volumeFraction / volumeRatio < Double.POSITIVE_INFINITY;
        double factor = canExtrapolate ? volumeFraction / volumeRatio : 0;
        double massEstimate =
                splitRule.fillsBox(i) ? box : canExtrapolate ? Math.min(Math.max(factor * cube, 0), box) : box / 2;
        double roundingError = RELATIVE_ROUNDING * Math.sqrt(squares[i] + boxMasses.masses.squares[i]);
        double bound = splitRule.fillsBox(i) ? 0 : Math.max(massEstimate, box - massEstimate);
        double errorEstimate = bound;
        if (canExtrapolate
                && Math.abs(cube - mirroredCubes[i]) <= LARGEST_ASYMMETRY * (cube + mirroredCubes[i]) + roundingError) {
            double cornerDefect =
                    Math.abs((cube + mirroredCubes[i]) / (2 * volumeRatio) - box) - roundingError / volumeRatio;
            double centreDefect =
                    (Math.abs(Math.scalb(centralBoxes[i], dimension) - box) - Math.scalb(roundingError, dimension)) / 2;
            double defect = Math.max(Math.max(cornerDefect, centreDefect), 0);
            double densityError = defect == 0 ? 0 : defect * Math.min(volumeFraction + 2 * defect / box, 1);
            double aggregateError = linearisation.nonlinearity(nodes, i) * Math.max(massEstimate, volumeFraction * box);
            errorEstimate = densityError + aggregateError < bound ? densityError + aggregateError : bound;
        }
        column(region, nodes, EstimateColumn.CUBE_WHOLE)[i] = orientation * boxMasses.masses.whole[i];
        column(region, nodes, EstimateColumn.CUBE_FRACTION)[i] = orientation * boxMasses.masses.fraction[i];
        column(region, nodes, EstimateColumn.CUBE_SQUARES)[i] = boxMasses.masses.squares[i];
        column(region, nodes, EstimateColumn.MASS_ESTIMATE)[i] = massEstimate;
        column(region, nodes, EstimateColumn.ESTIMATE_SQUARES)[i] =
                Math.min(Math.max(factor * factor, 1), LARGEST_SQUARED_FACTOR) * boxMasses.masses.squares[i]
                        + massEstimate * massEstimate;
        column(region, nodes, EstimateColumn.ERROR_ESTIMATE)[i] = box <= roundingError ? 0 : errorEstimate;
        column(region, nodes, EstimateColumn.ERROR_BOUND)[i] = bound;
    }
}
