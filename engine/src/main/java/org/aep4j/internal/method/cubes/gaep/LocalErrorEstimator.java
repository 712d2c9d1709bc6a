package org.aep4j.internal.method.cubes.gaep;

import java.util.Arrays;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.method.result.SignedMass;
import org.aep4j.internal.model.joint.JointKernel;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Guesses the masses of a tile of quasi-simplexes, and says how far each guess is to be doubted. The guess extrapolates
 * the cube's mass by the volume that the linearised aggregate leaves, as AEP-E does. It is exact for a linear density
 * and a linear aggregate, and the doubt measures how far both are from that over the box round the quasi-simplex. A
 * linear density gives the box the mean density of the cube and its twin at the far corner, and also that of its core.
 * For one thread.
 */
final class LocalErrorEstimator {
    /** The boxes that are weighed for each node. */
    static final int BOXES = 4;

    /** What is found, in the columns after those of the {@link RootQuasiSimplex}. */
    enum Finding {
        CUBE_WHOLE,
        CUBE_FRACTION,
        /** The squares of the values that the cube's mass is the difference of. */
        CUBE_SQUARES,
        GUESS,
        GUESS_SQUARES,
        DOUBT,
        /** The most that the guess can be wrong by. */
        BOUND
    }

    static final double ROUNDING = 4 * Math.ulp(1.0);

    /** Cubes that differ by more than this share of their sum show a density that is far from linear. */
    private static final double LOPSIDED = 0.8;

    private final RootQuasiSimplex region;
    private final int dimension;
    private final SplitRule cutter;
    private final BoxMassEvaluator scales;
    private final Linearisation tangent;
    private final double[][] from;
    private final double[][] to;
    private final double[] boxes;
    private final double[] twins;
    private final double[] cores;
    private final double[] squares;

    LocalErrorEstimator(CornerPlans plans, JointKernel kernel) {
        this.region = plans.region;
        this.dimension = region.dimension;
        this.cutter = new SplitRule(plans);
        this.scales = new BoxMassEvaluator(region, kernel);
        this.tangent = new Linearisation(plans);
        this.from = new double[dimension][plans.width];
        this.to = new double[dimension][plans.width];
        this.boxes = new double[plans.width];
        this.twins = new double[plans.width];
        this.cores = new double[plans.width];
        this.squares = new double[plans.width];
    }

    static int columns(RootQuasiSimplex region) {
        return region.columns() + Finding.values().length;
    }

    @SuppressWarnings("EnumOrdinal") // The findings are columns in the order of their names.
    static double[] column(RootQuasiSimplex region, NodeBuffer nodes, Finding finding) {
        return nodes.column(region.columns() + finding.ordinal());
    }

    TileMath newMath(Kernels kernels) {
        return scales.masses.newMath(kernels);
    }

    /** Draws the nodes' boxes in, and fills their findings. */
    void appraise(TileMath math, NodeBuffer nodes) {
        int count = nodes.size();
        double[][] near = nodes.columns(0, dimension);
        double[][] far = nodes.columns(dimension, dimension);
        tangent.fit(math, nodes);
        cutter.cut(math, nodes);
        Arrays.fill(squares, 0, count, 0);
        weigh(math, nodes, near, far, boxes);
        for (int axis = 0; axis < dimension; axis++) {
            double[] cuts = cutter.cuts[axis];
            for (int i = 0; i < count; i++) {
                from[axis][i] = cuts[i] == far[axis][i] ? near[axis][i] : far[axis][i] - (cuts[i] - near[axis][i]);
            }
        }
        weigh(math, nodes, from, far, twins);
        for (int axis = 0; axis < dimension; axis++) {
            for (int i = 0; i < count; i++) {
                double quarter = (far[axis][i] - near[axis][i]) / 4;
                from[axis][i] = near[axis][i] + quarter;
                to[axis][i] = far[axis][i] - quarter;
            }
        }
        weigh(math, nodes, from, to, cores);
        scales.weigh(math, near, cutter.cuts, count);
        for (int i = 0; i < count; i++) {
            judge(nodes, near, far, i);
        }
    }

    private void weigh(TileMath math, NodeBuffer nodes, double[][] start, double[][] end, double[] masses) {
        scales.weigh(math, start, end, nodes.size());
        for (int i = 0; i < nodes.size(); i++) {
            masses[i] = SignedMass.requirePossible(scales.orientation(region.signs(nodes)[i]) * scales.masses.mass(i));
            squares[i] += scales.masses.squares[i] + (scales.masses.hasAbsoluteRounding() ? 1 : 0);
        }
    }

    private void judge(NodeBuffer nodes, double[][] near, double[][] far, int i) {
        double orientation = scales.orientation(region.signs(nodes)[i]);
        double cube = orientation * scales.masses.mass(i);
        double share = 1;
        for (int axis = 0; axis < dimension; axis++) {
            double length = far[axis][i] - near[axis][i];
            share *= length == 0 ? 1 : (cutter.cuts[axis][i] - near[axis][i]) / length;
        }
        double box = Math.max(boxes[i], 0);
        double filled = cutter.isStuck(i) ? Double.NaN : tangent.filled(nodes, i);
        boolean linear = filled / share < Double.POSITIVE_INFINITY;
        double factor = linear ? filled / share : 0;
        double guess = cutter.isWhole(i) ? box : linear ? Math.min(Math.max(factor * cube, 0), box) : box / 2;
        double noise = ROUNDING * Math.sqrt(squares[i] + scales.masses.squares[i]);
        double bound = cutter.isWhole(i) ? 0 : Math.max(guess, box - guess);
        double doubt = bound;
        if (linear && Math.abs(cube - twins[i]) <= LOPSIDED * (cube + twins[i]) + noise) {
            double cross = Math.abs((cube + twins[i]) / (2 * share) - box) - noise / share;
            double bulge = (Math.abs(Math.scalb(cores[i], dimension) - box) - Math.scalb(noise, dimension)) / 2;
            double uneven = Math.max(Math.max(cross, bulge), 0);
            double ofDensity = uneven == 0 ? 0 : uneven * Math.min(filled + 2 * uneven / box, 1);
            double ofAggregate = tangent.bend(nodes, i) * Math.max(guess, filled * box);
            doubt = ofDensity + ofAggregate < bound ? ofDensity + ofAggregate : bound;
        }
        column(region, nodes, Finding.CUBE_WHOLE)[i] = orientation * scales.masses.whole[i];
        column(region, nodes, Finding.CUBE_FRACTION)[i] = orientation * scales.masses.fraction[i];
        column(region, nodes, Finding.CUBE_SQUARES)[i] = scales.masses.squares[i];
        column(region, nodes, Finding.GUESS)[i] = guess;
        column(region, nodes, Finding.GUESS_SQUARES)[i] =
                Math.min(Math.max(factor * factor, 1), 1e6) * scales.masses.squares[i] + guess * guess;
        column(region, nodes, Finding.DOUBT)[i] = box <= noise ? 0 : doubt;
        column(region, nodes, Finding.BOUND)[i] = bound;
    }
}
