package org.aep4j.internal.gaep;

import java.util.Arrays;
import org.aep4j.internal.aggregate.TileAggregate;
import org.aep4j.internal.frontier.Tile;
import org.aep4j.internal.joint.JointKernel;
import org.aep4j.internal.kernel.Kernels;
import org.aep4j.internal.kernel.TileMath;
import org.aep4j.internal.levels.Mass;

/**
 * Guesses the masses of a tile of quasi-simplexes, and says how far each guess is to be doubted. The guess extrapolates
 * the cube's mass by the volume that the linearised aggregate leaves, as AEP-E does. The doubt comes from the box round
 * the quasi-simplex, which holds all its mass: for an even or linear density, the cube and its twin at the box's far
 * corner tell the box's mass exactly. For one thread.
 */
final class Appraiser {
    /** The boxes that are weighed for each node. */
    static final int BOXES = 3;

    /** What is found, in the columns after those of the {@link Region}. */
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

    /** The box is drawn in to these multiples of where the linearised aggregate leaves the region, if that holds. */
    private static final double[] MARGINS = {1 + 1e-9, 1.03, 1.5};
    /** A side along which the aggregate gains less than this share of the room counts as flat. */
    private static final double FLAT = 0.01;
    /** Cubes that differ by more than this share of their sum show a density that is far from linear. */
    private static final double LOPSIDED = 0.8;

    private final Region region;
    private final int dimension;
    private final Cutter cutter;
    private final Scales scales;
    private final TileAggregate.Values ends;
    private final TileAggregate.Values edges;
    private final double[][] inputs;
    private final double[][] trials;
    private final Side side;
    private final double[] boxes;
    private final double[] twins;
    private final double[] squares;
    private final double[] gains;

    Appraiser(Plans plans, JointKernel kernel) {
        this.region = plans.region;
        this.dimension = region.dimension;
        this.cutter = new Cutter(plans);
        this.scales = new Scales(region, kernel);
        this.ends = plans.ends.newValues(plans.width);
        this.edges = plans.edges.newValues(plans.width);
        this.inputs = plans.newInputs();
        this.trials = Arrays.copyOfRange(inputs, dimension, 2 * dimension);
        this.side = new Side(region.ceiling, region.floor);
        this.boxes = new double[plans.width];
        this.twins = new double[plans.width];
        this.squares = new double[plans.width];
        this.gains = new double[dimension];
    }

    static int columns(Region region) {
        return region.columns() + Finding.values().length;
    }

    @SuppressWarnings("EnumOrdinal") // The findings are columns in the order of their names.
    static double[] column(Region region, Tile nodes, Finding finding) {
        return nodes.column(region.columns() + finding.ordinal());
    }

    TileMath newMath(Kernels kernels) {
        return scales.masses.newMath(kernels);
    }

    /** Draws the nodes' boxes in, and fills their findings. */
    void appraise(TileMath math, Tile nodes) {
        int count = nodes.size();
        double[][] near = nodes.columns(0, dimension);
        double[][] far = nodes.columns(dimension, dimension);
        tighten(math, nodes, near, far);
        cutter.cut(math, nodes);
        Arrays.fill(squares, 0, count, 0);
        weigh(math, nodes, near, far, boxes);
        for (int axis = 0; axis < dimension; axis++) {
            double[] cuts = cutter.cuts[axis];
            for (int i = 0; i < count; i++) {
                trials[axis][i] = cuts[i] == far[axis][i] ? near[axis][i] : far[axis][i] - (cuts[i] - near[axis][i]);
            }
        }
        weigh(math, nodes, trials, far, twins);
        scales.weigh(math, near, cutter.cuts, count);
        for (int i = 0; i < count; i++) {
            judge(nodes, near, far, i);
        }
    }

    /** GAEP's boxes stay long where their quasi-simplexes have become short, and would hold far more than their mass. */
    private void tighten(TileMath math, Tile nodes, double[][] near, double[][] far) {
        int count = nodes.size();
        double[] signs = region.signs(nodes);
        for (int axis = 0; axis < dimension; axis++) {
            inputs[axis] = near[axis];
            System.arraycopy(far[axis], 0, trials[axis], 0, count);
        }
        ends.run(math, inputs, count);
        double[] values = ends.output(1);
        boolean open = true;
        for (int round = 0; round < MARGINS.length && open; round++) {
            for (int axis = 0; axis < dimension; axis++) {
                double[] slopes = ends.output(2 + axis);
                for (int i = 0; i < count; i++) {
                    double x = near[axis][i] + MARGINS[round] * (region.threshold - values[i]) / Math.abs(slopes[i]);
                    trials[axis][i] =
                            signs[i] * (x - near[axis][i]) > 0 && signs[i] * (far[axis][i] - x) > 0 ? x : far[axis][i];
                }
            }
            edges.run(math, inputs, count);
            open = false;
            for (int axis = 0; axis < dimension; axis++) {
                double[] reached = edges.output(axis);
                for (int i = 0; i < count; i++) {
                    boolean beyond = !Double.isNaN(reached[i]) && side.isOwn(signs[i], reached[i]) == 0;
                    open |= !beyond && trials[axis][i] != far[axis][i];
                    far[axis][i] = beyond ? trials[axis][i] : far[axis][i];
                }
            }
        }
    }

    private void weigh(TileMath math, Tile nodes, double[][] from, double[][] to, double[] masses) {
        scales.weigh(math, from, to, nodes.size());
        for (int i = 0; i < nodes.size(); i++) {
            masses[i] = Mass.requirePossible(scales.orientation(region.signs(nodes)[i]) * scales.masses.mass(i));
            squares[i] += scales.masses.squares[i] + (scales.masses.hasAbsoluteRounding() ? 1 : 0);
        }
    }

    private void judge(Tile nodes, double[][] near, double[][] far, int i) {
        double orientation = scales.orientation(region.signs(nodes)[i]);
        double cube = orientation * scales.masses.mass(i);
        double share = 1;
        for (int axis = 0; axis < dimension; axis++) {
            double length = far[axis][i] - near[axis][i];
            share *= length == 0 ? 1 : (cutter.cuts[axis][i] - near[axis][i]) / length;
            gains[axis] = Math.abs(ends.output(2 + axis)[i] * length / (region.threshold - ends.output(1)[i]));
        }
        double box = Math.max(boxes[i], 0);
        double filled = cutter.isStuck(i) ? Double.NaN : volumeBelowOne();
        boolean linear = filled / share < Double.POSITIVE_INFINITY;
        double factor = linear ? filled / share : 0;
        double guess = cutter.isWhole(i) ? box : linear ? Math.min(Math.max(factor * cube, 0), box) : box / 2;
        double noise = ROUNDING * Math.sqrt(squares[i] + scales.masses.squares[i]);
        double bound = cutter.isWhole(i) ? 0 : Math.max(guess, box - guess);
        double doubt = bound;
        if (linear && Math.abs(cube - twins[i]) <= LOPSIDED * (cube + twins[i]) + noise) {
            double uneven = Math.max(Math.abs((cube + twins[i]) / (2 * share) - box) - noise / share, 0);
            doubt = Math.min(uneven == 0 ? 0 : uneven * Math.min(filled + 2 * uneven / box, 1), bound);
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

    /** The share of the unit cube where Σ gain·u ≤ 1, by inclusion and exclusion. A flat side counts with its mean. */
    private double volumeBelowOne() {
        double room = 1;
        double volume = 1;
        int steep = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double gain = gains[axis];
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
