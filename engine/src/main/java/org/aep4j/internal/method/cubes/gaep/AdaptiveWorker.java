package org.aep4j.internal.method.cubes.gaep;

import java.util.Arrays;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.method.cubes.frontier.DepthFirstTraversal;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.method.cubes.gaep.LocalErrorEstimator.Finding;
import org.aep4j.internal.model.joint.JointKernel;
import org.aep4j.internal.numerics.ExactSum;
import org.aep4j.internal.numerics.kernel.KernelSource;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * One thread's part in an adaptive pass. It splits a quasi-simplex and appraises the children. If their guesses confirm
 * the parent's and leave little doubt, they stand; otherwise each is split in turn.
 */
final class AdaptiveWorker extends DepthFirstTraversal {
    static final int DEEPEST = 200;
    /** The first guesses can agree by symmetry. */
    private static final int SHALLOWEST = 3;
    /** A child whose whole box is within this share of the limit is not worth splitting. */
    private static final double NEGLIGIBLE = 0.25;

    /** What a pass has come to. */
    static final class Tally {
        final ExactSum mass = new ExactSum();
        final ExactSum squares = new ExactSum();
        final ExactSum error = new ExactSum();
        /** The signed changes that passed for rounding. True rounding cancels in their sum, and a bias does not. */
        final ExactSum drift = new ExactSum();

        long cubes;

        /** The largest error that a lower limit could mend. */
        double largestError;

        void add(Tally other) {
            mass.add(other.mass);
            squares.add(other.squares);
            error.add(other.error);
            drift.add(other.drift);
            cubes += other.cubes;
            largestError = Math.max(largestError, other.largestError);
        }
    }

    final Tally tally = new Tally();

    private final RootQuasiSimplex region;
    private final int width;
    private final double limit;
    private final SplitRule cutter;
    private final ChildGenerator brood;
    private final LocalErrorEstimator appraiser;
    private final TileMath math;
    private final KernelSource kernels;
    private final CallMonitor monitor;
    private final double squaresFloor;
    private final NodeBuffer young;
    private final NodeBuffer batch;
    private final NodeBuffer appraised;
    /** By parent, sums over its children. */
    private final double[] guesses;

    private final double[] guessSquares;
    private final double[] doubts;
    private final double[] bounds;
    private final boolean[] split;

    /** The limit is the error that a quasi-simplex may keep. */
    AdaptiveWorker(CornerPlans plans, JointKernel kernel, KernelSource kernels, CallMonitor monitor, double limit) {
        super(LocalErrorEstimator.columns(plans.region), plans.width);
        this.region = plans.region;
        this.width = plans.width;
        this.limit = limit;
        this.cutter = new SplitRule(plans);
        this.brood = new ChildGenerator(plans);
        this.appraiser = new LocalErrorEstimator(plans, kernel);
        this.math = appraiser.newMath(kernels.current());
        this.kernels = kernels;
        this.monitor = monitor;
        this.squaresFloor = kernel.hasAbsoluteRounding() ? 1 << region.dimension : 0;
        this.young = new NodeBuffer(LocalErrorEstimator.columns(region), width);
        this.batch = new NodeBuffer(LocalErrorEstimator.columns(region), width);
        this.appraised = new NodeBuffer(LocalErrorEstimator.columns(region), width);
        this.guesses = new double[width];
        this.guessSquares = new double[width];
        this.doubts = new double[width];
        this.bounds = new double[width];
        this.split = new boolean[width];
    }

    /** The first quasi-simplex, appraised. */
    NodeBuffer root() {
        NodeBuffer box = region.boxTo(region.farCorner);
        NodeBuffer root = new NodeBuffer(LocalErrorEstimator.columns(region), width);
        root.resize(1);
        for (int column = 0; column < region.columns(); column++) {
            root.column(column)[0] = box.column(column)[0];
        }
        appraise(root);
        return root;
    }

    private void appraise(NodeBuffer nodes) {
        appraiser.appraise(math, nodes);
        tally.cubes += nodes.size();
        monitor.count(((long) nodes.size() << region.dimension) * LocalErrorEstimator.BOXES);
    }

    private double at(NodeBuffer nodes, Finding finding, int node) {
        return LocalErrorEstimator.column(region, nodes, finding)[node];
    }

    @Override
    protected void visit(NodeBuffer nodes, int level, NodeBuffer children) {
        math.use(kernels.current());
        cutter.cut(math, nodes);
        young.resize(0);
        int[] parents = brood.findWithParents(math, nodes, cutter, young);
        appraised.resize(0);
        for (int first = 0; first < young.size(); first += width) {
            batch.resize(0);
            batch.append(young, first, Math.min(width, young.size() - first));
            appraise(batch);
            appraised.append(batch, 0, batch.size());
        }
        sumChildren(nodes, parents);
        for (int node = 0; node < nodes.size(); node++) {
            split[node] = !settle(nodes, node, level);
        }
        for (int child = 0; child < appraised.size(); child++) {
            if (!split[parents[child]]) {
                addGuess(child);
            } else if (at(appraised, Finding.BOUND, child) <= NEGLIGIBLE * limit && !isLarge(child)) {
                addGuess(child);
                addError(at(appraised, Finding.BOUND, child), at(appraised, Finding.BOUND, child) / NEGLIGIBLE);
            } else {
                children.append(appraised, child, 1);
            }
        }
    }

    /** A guess is one double, and would round away the complement of a mass near 1. */
    private boolean isLarge(int child) {
        return at(appraised, Finding.CUBE_WHOLE, child) != 0;
    }

    private void sumChildren(NodeBuffer nodes, int[] parents) {
        for (double[] sums : new double[][] {guesses, guessSquares, doubts, bounds}) {
            Arrays.fill(sums, 0);
        }
        for (int child = 0; child < appraised.size(); child++) {
            int parent = parents[child];
            guesses[parent] +=
                    region.signs(nodes)[parent] * region.signs(appraised)[child] * at(appraised, Finding.GUESS, child);
            guessSquares[parent] += at(appraised, Finding.GUESS_SQUARES, child) + squaresFloor;
            doubts[parent] += at(appraised, Finding.DOUBT, child);
            bounds[parent] += isLarge(child) ? 1 : at(appraised, Finding.BOUND, child);
        }
    }

    /** Adds a node's cube, which counts either way. Returns whether its children's guesses stand. */
    private boolean settle(NodeBuffer nodes, int node, int level) {
        double sign = region.signs(nodes)[node];
        double whole = at(nodes, Finding.CUBE_WHOLE, node);
        double fraction = at(nodes, Finding.CUBE_FRACTION, node);
        tally.mass.add(sign * whole);
        tally.mass.add(sign * fraction);
        tally.squares.add(at(nodes, Finding.CUBE_SQUARES, node));
        double change = whole - at(nodes, Finding.GUESS, node) + fraction + guesses[node];
        double noise =
                LocalErrorEstimator.ROUNDING * Math.sqrt(guessSquares[node] + at(nodes, Finding.GUESS_SQUARES, node));
        // In more dimensions a split gains less, so more of the change is still to come.
        double estimate = Math.max(region.dimension - 2, 1) * Math.max(Math.abs(change) - noise, 0) + doubts[node];
        double error = level < SHALLOWEST ? bounds[node] : Math.min(estimate, bounds[node]);
        if (error > limit && level < DEEPEST) {
            return false;
        }
        addError(error, level < DEEPEST ? error : 0);
        tally.drift.add(sign * Math.copySign(Math.min(Math.abs(change), noise), change));
        return true;
    }

    private void addGuess(int child) {
        tally.mass.add(region.signs(appraised)[child] * at(appraised, Finding.GUESS, child));
        tally.squares.add(at(appraised, Finding.GUESS_SQUARES, child));
    }

    /** The second is the limit below which the node would be split. */
    private void addError(double error, double splitBelow) {
        tally.error.add(error);
        tally.largestError = Math.max(tally.largestError, splitBelow);
    }
}
