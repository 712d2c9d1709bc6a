package org.aep4j.internal.method.cubes.levels;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.method.cubes.levels.NodeEvaluator.NodeMasses;
import org.aep4j.internal.method.result.SignedMass;

/**
 * The look-ahead: an estimate of the mass that the cubes have not reached yet. Successive levels can agree because all
 * of them miss an atom, a narrow peak or a thin region beside a kink.
 *
 * <p>It is a beam search to twice the depth of the run. At each level it keeps the nodes whose density is the least
 * uniform, by |box mass − cube mass/volume ratio|, where the box is the node's bounding box. It records how their
 * children would change the result, and where a box has mass that its cube lacks. {@code bench.jar honesty} measures
 * how often the stated error covers the true one.
 */
final class MissedMassEstimator {
    /**
     * The evaluations for one level of the search, which set the beam's width. Chosen, not fitted; affects the stated
     * error.
     */
    private static final int EVALUATIONS_PER_LEVEL = 1 << 14;

    /**
     * A cube has missed its box's mass if it has less than this fraction of what a uniform density would give it.
     * Chosen, not fitted; affects the stated error.
     */
    private static final double MISSED_FRACTION = 0.1;

    /**
     * A mass below this multiple of the 2-norm of the cdf values that it is computed from may be rounding error alone.
     * Chosen, not fitted; affects the stated error.
     */
    private static final double RELATIVE_ROUNDING = 8 * Math.ulp(1.0);

    /**
     * Boundary mass that keeps more than this fraction from level to level is a suspected atom of the aggregate on the
     * threshold. Chosen, not fitted; affects the stated error.
     */
    private static final double ATOM_DECAY = 0.9;

    /**
     * The test for such an atom applies only if {@link NodeEvaluator#boxVolumeDecay} is below this. Otherwise the boxes
     * overlap so much that a uniform density would pass for an atom. Chosen, not fitted; affects the stated error.
     */
    private static final double SLOWEST_VOLUME_DECAY = 0.7;

    /** The search's depth over the run's. Chosen, not fitted; affects the stated error. */
    private static final int DEPTH_FACTOR = 2;

    /**
     * What the search found at one level.
     *
     * @param change the change that this level makes to the extrapolated mass of the previous level's beam
     * @param missedMass the mass of the bounding boxes whose cubes have missed it
     * @param boundaryMass the mass of the bounding boxes of all the level's nodes, scaled up from the beam as if that
     *     were typical
     */
    private record LookAheadLevel(double change, double missedMass, double boundaryMass) {}

    /**
     * Sums over some nodes.
     *
     * @param mass the signed mass of their cubes
     * @param squares the sum of the squared cdf values in that mass
     * @param boxMass the mass of their bounding boxes, without those that may be rounding error alone
     */
    private record CubeSums(double mass, double squares, double boxMass) {
        static CubeSums of(NodeMasses[] masses, int[] order, int count) {
            double mass = 0;
            double squares = 0;
            double boxMass = 0;
            for (int i = 0; i < count; i++) {
                mass += masses[order[i]].sign() * masses[order[i]].cube();
                squares += masses[order[i]].cubeSquares();
                boxMass += isAboveRounding(masses[order[i]]) ? masses[order[i]].box() : 0;
            }
            return new CubeSums(mass, squares, boxMass);
        }
    }

    private final NodeEvaluator evaluator;
    private final int beamWidth;

    /** By level, from level 1 at index 0. */
    private final List<LookAheadLevel> searchedLevels = new ArrayList<>();

    /** The nodes kept at the deepest level so far. */
    private NodeBuffer beam;

    private CubeSums beamSums = new CubeSums(0, 0, 0);
    private long evaluations;

    MissedMassEstimator(NodeEvaluator evaluator) {
        this.evaluator = evaluator;
        this.beamWidth =
                Math.max(2, EVALUATIONS_PER_LEVEL / (evaluator.mostChildren() * evaluator.evaluationsPerNode()));
        this.beam = evaluator.root();
    }

    /**
     * The depth of the search for a run of this depth. It is 0 while the series is too short to estimate its remainder,
     * since the {@link BoxBounds} then give the whole error.
     */
    private int searchDepth(int level) {
        return level < LevelSeries.FEWEST_LEVELS ? 0 : Math.min(DEPTH_FACTOR * level, evaluator.deepestLevel());
    }

    long evaluations() {
        return evaluations;
    }

    /** The evaluations that {@link #estimate} needs for all the levels up to this one, if no child is empty. */
    long mostEvaluations(int level) {
        long total = 0;
        long nodes = 1;
        for (int searched = 0; searched < searchDepth(level); searched++) {
            total += nodes * evaluator.evaluationsPerNode();
            nodes = Math.min(nodes, beamWidth) * evaluator.mostChildren();
        }
        return total;
    }

    /**
     * How far the result of level n may still move: the maximum over the searched levels k ≥ n of |change_(n+1) + … +
     * change_k| + missedMass_k, or {@link #suspectedAtomError} if that is larger.
     */
    double estimate(int level) {
        while (searchedLevels.size() < searchDepth(level)) {
            descend();
        }
        double estimate = 0;
        double change = 0;
        for (int ahead = level; ahead <= searchDepth(level); ahead++) {
            LookAheadLevel found = searchedLevels.get(ahead - 1);
            change += ahead > level ? found.change() : 0;
            estimate = Math.max(estimate, Math.abs(change) + found.missedMass());
        }
        return searchDepth(level) == 0 ? 0 : Math.max(estimate, suspectedAtomError(searchDepth(level)));
    }

    /**
     * Half the boundary mass if that has hardly fallen over two levels, or else 0. A sum can have an atom that is
     * spread all along the boundary, where the cubes' signs cancel in every level and the changes show nothing.
     */
    private double suspectedAtomError(int level) {
        double boundaryMass = searchedLevels.get(level - 1).boundaryMass();
        boolean suspectedAtom = boundaryMass
                > ATOM_DECAY * ATOM_DECAY * searchedLevels.get(level - 3).boundaryMass();
        return suspectedAtom && evaluator.boxVolumeDecay() < SLOWEST_VOLUME_DECAY ? boundaryMass / 2 : 0;
    }

    /**
     * The rounding mass: the probability within a coordinate's rounding error of the boundary, if the boundary mass is
     * spread evenly across its nodes. It matters where a density is very narrow.
     */
    double roundingMass(int level) {
        return searchDepth(level) == 0
                ? 0
                : searchedLevels.get(level - 1).boundaryMass() * evaluator.relativeCoordinateError(level);
    }

    /**
     * Takes the search one level deeper: evaluates the beam's children, and keeps the least uniform as the new beam.
     */
    private void descend() {
        NodeBuffer nodes = searchedLevels.isEmpty() ? beam : evaluator.children(beam);
        NodeMasses[] masses = evaluator.evaluate(nodes, searchedLevels.size() + 1);
        evaluations += (long) masses.length * evaluator.evaluationsPerNode();
        int[] order = new int[masses.length];
        Arrays.setAll(order, i -> i);
        double[] nonUniformity = new double[masses.length];
        double missedMass = 0;
        for (int i = 0; i < masses.length; i++) {
            missedMass += missedMassOf(masses[i]);
            nonUniformity[i] = Math.abs(masses[i].box() - masses[i].cube() / masses[i].volumeRatio());
        }
        CubeSums all = CubeSums.of(masses, order, order.length);
        double factor = evaluator.extrapolationFactor();
        double change = factor * all.mass() - (factor - 1) * beamSums.mass();
        double rounding = RELATIVE_ROUNDING * factor * Math.sqrt(all.squares() + beamSums.squares());
        double scale = beamSums.boxMass() > 0
                ? searchedLevels.get(searchedLevels.size() - 1).boundaryMass() / beamSums.boxMass()
                : 1;
        searchedLevels.add(new LookAheadLevel(
                Math.abs(change) > rounding ? change : 0,
                missedMass,
                Math.min(scale, Double.MAX_VALUE) * all.boxMass()));

        int count = Math.min(order.length, beamWidth);
        IntArrays.mergeSort(order, (a, b) -> Double.compare(nonUniformity[b], nonUniformity[a]));
        beam = nodes.select(order, count);
        beamSums = CubeSums.of(masses, order, count);
    }

    /** The mass of a node's bounding box if its cube has missed that mass, or else 0. */
    private static double missedMassOf(NodeMasses node) {
        SignedMass.requirePossible(Math.min(node.box(), node.cube()));
        return isAboveRounding(node) && node.cube() < MISSED_FRACTION * node.volumeRatio() * node.box()
                ? node.box()
                : 0;
    }

    private static boolean isAboveRounding(NodeMasses node) {
        return node.volumeRatio() * node.box() > RELATIVE_ROUNDING * Math.sqrt(node.boxSquares());
    }
}
