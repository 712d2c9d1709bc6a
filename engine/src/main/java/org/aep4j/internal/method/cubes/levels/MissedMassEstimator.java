package org.aep4j.internal.method.cubes.levels;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.method.cubes.levels.NodeEvaluator.Reading;
import org.aep4j.internal.method.result.SignedMass;

/**
 * Looks ahead for mass that the cubes have not met yet. Levels can agree because all of them miss an atom, a narrow
 * peak or a sliver beside a kink. So the survey follows a few of the least even nodes to twice the depth of the run,
 * and notes how they would change the result, and where a bounding box has mass that its cube lacks.
 */
final class MissedMassEstimator {
    private static final int EVALUATIONS_PER_LEVEL = 1 << 14;

    /** A cube has missed its node's mass if it has less than this part of what an even density would give it. */
    private static final double MISSED_BELOW = 0.1;

    /** A mass within this share of the values that it is the difference of may be rounding alone. */
    private static final double ROUNDING_SHARE = 8 * Math.ulp(1.0);

    /** Mass that falls by less than this factor from level to level lies on the threshold itself. */
    private static final double STUCK_FROM = 0.9;

    /** Where boxes overlap so much that even mass falls no faster than this, stuck mass cannot be told from it. */
    private static final double SLOWEST_EVEN_FALL = 0.7;

    /**
     * What one level showed.
     *
     * @param change in the extrapolated mass of the followed nodes
     * @param missed the mass of the bounding boxes whose cubes lack it
     * @param boundary the mass of the bounding boxes of the whole level, if the followed nodes are typical
     */
    private record Finding(double change, double missed, double boundary) {}

    /** The signed sum of some cubes, the squares behind its rounding, and the mass of their bounding boxes. */
    private record Cubes(double mass, double squares, double boxes) {
        static Cubes of(Reading[] readings, int[] order, int count) {
            double mass = 0;
            double squares = 0;
            double boxes = 0;
            for (int i = 0; i < count; i++) {
                mass += readings[order[i]].sign() * readings[order[i]].cube();
                squares += readings[order[i]].cubeSquares();
                boxes += isAboveRounding(readings[order[i]]) ? readings[order[i]].box() : 0;
            }
            return new Cubes(mass, squares, boxes);
        }
    }

    private final NodeEvaluator evaluator;
    private final int width;
    private final List<Finding> findings = new ArrayList<>();
    private NodeBuffer followed;
    private Cubes followedCubes = new Cubes(0, 0, 0);
    private long evaluations;

    MissedMassEstimator(NodeEvaluator evaluator) {
        this.evaluator = evaluator;
        this.width = Math.max(2, EVALUATIONS_PER_LEVEL / (evaluator.mostChildren() * evaluator.evaluationsPerNode()));
        this.followed = evaluator.root();
    }

    /** Until the series can estimate its error, the bracket does, and a survey would add nothing. */
    private int depth(int level) {
        return level < LevelSeries.FEWEST_LEVELS ? 0 : Math.min(2 * level, evaluator.deepestLevel());
    }

    long evaluations() {
        return evaluations;
    }

    /** The evaluations that {@link #doubt} needs for all the levels up to this one, if no node lacks a child. */
    long mostEvaluations(int level) {
        long total = 0;
        long nodes = 1;
        for (int surveyed = 0; surveyed < depth(level); surveyed++) {
            total += nodes * evaluator.evaluationsPerNode();
            nodes = Math.min(nodes, width) * evaluator.mostChildren();
        }
        return total;
    }

    /** How far the nodes that are followed suggest that the result of this level will still move. */
    double doubt(int level) {
        while (findings.size() < depth(level)) {
            descend();
        }
        double doubt = 0;
        double change = 0;
        for (int ahead = level; ahead <= depth(level); ahead++) {
            Finding finding = findings.get(ahead - 1);
            change += ahead > level ? finding.change() : 0;
            doubt = Math.max(doubt, Math.abs(change) + finding.missed());
        }
        return depth(level) == 0 ? 0 : Math.max(doubt, stuckMass(depth(level)));
    }

    /** A sum can have an atom that is spread all along the boundary, where the cubes' signs cancel in every level. */
    private double stuckMass(int level) {
        double boundary = findings.get(level - 1).boundary();
        boolean stuck =
                boundary > STUCK_FROM * STUCK_FROM * findings.get(level - 3).boundary();
        return stuck && evaluator.evenShrinkage() < SLOWEST_EVEN_FALL ? boundary / 2 : 0;
    }

    /** The mass that lies within a rounding of the boundary. It matters where a density is very narrow. */
    double blurredMass(int level) {
        return depth(level) == 0 ? 0 : findings.get(level - 1).boundary() * evaluator.blur(level);
    }

    private void descend() {
        NodeBuffer nodes = findings.isEmpty() ? followed : evaluator.children(followed);
        Reading[] readings = evaluator.measure(nodes, findings.size() + 1);
        evaluations += (long) readings.length * evaluator.evaluationsPerNode();
        int[] order = new int[readings.length];
        Arrays.setAll(order, i -> i);
        double[] unevenness = new double[readings.length];
        double missed = 0;
        for (int i = 0; i < readings.length; i++) {
            missed += missed(readings[i]);
            unevenness[i] = Math.abs(readings[i].box() - readings[i].cube() / readings[i].share());
        }
        Cubes all = Cubes.of(readings, order, order.length);
        double factor = evaluator.extrapolationFactor();
        double change = factor * all.mass() - (factor - 1) * followedCubes.mass();
        double rounding = ROUNDING_SHARE * factor * Math.sqrt(all.squares() + followedCubes.squares());
        double scale =
                followedCubes.boxes() > 0 ? findings.get(findings.size() - 1).boundary() / followedCubes.boxes() : 1;
        findings.add(new Finding(
                Math.abs(change) > rounding ? change : 0, missed, Math.min(scale, Double.MAX_VALUE) * all.boxes()));

        int count = Math.min(order.length, width);
        IntArrays.mergeSort(order, (a, b) -> Double.compare(unevenness[b], unevenness[a]));
        followed = nodes.select(order, count);
        followedCubes = Cubes.of(readings, order, count);
    }

    private static double missed(Reading reading) {
        SignedMass.requirePossible(Math.min(reading.box(), reading.cube()));
        return isAboveRounding(reading) && reading.cube() < MISSED_BELOW * reading.share() * reading.box()
                ? reading.box()
                : 0;
    }

    private static boolean isAboveRounding(Reading reading) {
        return reading.share() * reading.box() > ROUNDING_SHARE * Math.sqrt(reading.boxSquares());
    }
}
