package org.aep4j.internal.method.convolution.atoms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.convolution.latent.LatentNodes;

/**
 * The {@link AtomStep}s that lead to the atoms of a sum. Where the atoms lie does not depend on the latent variable, so
 * they are sorted and merged once, and any nodes then cost only products. Where there are too many, their masses at a
 * few <em>pilot</em> nodes decide which are kept. A step is named by its index.
 */
final class AtomPlan {
    /** The node of independent risks. */
    static final LatentNodes ONE_NODE = new LatentNodes(new double[0][], new double[] {1});

    private final AtomScale scale;
    private final LatentNodes pilots;
    private final List<AtomStep> steps = new ArrayList<>();
    private double[][] pilotMasses = new double[16][];
    private long pairs;

    AtomPlan(AtomScale scale, LatentNodes pilots) {
        this.scale = scale;
        this.pilots = pilots;
    }

    AtomStep step(int index) {
        return steps.get(index);
    }

    double[] pilotMasses(int index) {
        return pilotMasses[index];
    }

    /** The products and rows that one node costs. */
    long pairs() {
        return pairs;
    }

    int add(AtomStep step) {
        Checkpoint.poll();
        int index = steps.size();
        if (index == pilotMasses.length) {
            pilotMasses = Arrays.copyOf(pilotMasses, 2 * index);
        }
        pilotMasses[index] = step.masses(pilotMasses, pilots);
        steps.add(step);
        return index;
    }

    /** Adds the sum of two steps, within a range and of at most so many pairs of atoms. */
    int addSum(int first, int second, PositionRange range, long mostPairs) {
        SumStep sum = sum(first, second, range, mostPairs);
        pairs += sum.pairs();
        return add(sum);
    }

    /** The same step, outside the plan. */
    SumStep sum(int first, int second, PositionRange range, long mostPairs) {
        PairSelection selection = new PairSelection(
                step(first).positions,
                step(second).positions,
                range,
                mostPairs,
                () -> weights(first),
                () -> weights(second));
        return new SumStep(first, second, selection, MergedPositions.of(selection.sums.toDoubleArray(), scale));
    }

    /**
     * Adds the sum of independent copies of a step, by the binomial or by squaring. Atoms outside the range may be
     * left out.
     *
     * @param extent from the step's least atom to its greatest
     */
    int addCopies(int base, PositionRange extent, long copies, PositionRange range, long mostPairs) {
        if (copies > 1 && step(base).size() == 2 && copies < mostPairs) {
            BinomialStep binomial = BinomialStep.of(base, step(base).positions, (int) copies, range);
            pairs += binomial.size();
            return add(binomial);
        }
        long limit = pairs + mostPairs;
        int power = base;
        for (int bit = Long.SIZE - 2 - Long.numberOfLeadingZeros(copies); bit >= 0; bit--) {
            long done = copies >> bit;
            long rest = copies - (done & ~1L);
            power = addSum(
                    power, power, range.before(extent.times((double) rest)), (limit - pairs) / (bit + 1 + (done & 1)));
            if ((done & 1) == 1) {
                power = addSum(power, base, range.before(extent.times(rest - 1.0)), (limit - pairs) / (bit + 1));
            }
        }
        return power;
    }

    /** By atom, a weight such that the product of two bounds their pair's weighted mass at every pilot. */
    private double[] weights(int index) {
        int lanes = pilots.count();
        double[] roots = Arrays.stream(pilots.weights()).map(Math::sqrt).toArray();
        double[] block = pilotMasses[index];
        double[] weights = new double[step(index).size()];
        for (int row = 0; row < weights.length; row++) {
            for (int lane = 0; lane < lanes; lane++) {
                weights[row] = Math.max(weights[row], roots[lane] * block[row * lanes + lane]);
            }
        }
        return weights;
    }

    /** The block of each step at a tile of nodes. The blocks are only read. */
    double[][] masses(LatentNodes nodes) {
        if (nodes.values().length == 0) {
            return pilotMasses;
        }
        double[][] blocks = new double[steps.size()][];
        for (int index = 0; index < blocks.length; index++) {
            Checkpoint.poll();
            blocks[index] = steps.get(index).masses(blocks, nodes);
        }
        return blocks;
    }
}
