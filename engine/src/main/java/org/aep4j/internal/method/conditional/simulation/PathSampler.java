package org.aep4j.internal.method.conditional.simulation;

import java.util.Arrays;
import org.aep4j.internal.method.conditional.PathEvaluator;
import org.aep4j.internal.method.conditional.PathStates;
import org.aep4j.internal.method.conditional.RemainingRiskValues;
import org.aep4j.internal.method.conditional.SequentialConditioning;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/**
 * Samples dependent risks. Conditioning draws each within the room that is left and weighs the path by the chance of
 * that; otherwise a path counts as 0 or 1.
 */
final class PathSampler extends Sampler {
    /** With more risks, a root for each would cost more than it gains, and only the last is conditioned. */
    private static final int MOST_ROOTS = 5;

    private final PathEvaluator walker;
    private final SequentialConditioning conditioning;
    private final double threshold;
    private final boolean conditions;
    private final PathStates paths;
    private final @Nullable RemainingRiskValues[] rests;
    private final RemainingRiskValues last;
    private final double[] chance = new double[TILE];

    PathSampler(SequentialConditioning conditioning, boolean conditions, Kernels kernels) {
        super(dimension(conditioning, conditions));
        this.conditioning = conditioning;
        this.threshold = conditioning.threshold();
        this.conditions = conditions;
        this.walker = new PathEvaluator(conditioning, kernels);
        this.paths = walker.newPaths();

        this.last = conditioning.lowestRest(conditioning.risks().size() - 1);
        this.rests = new RemainingRiskValues
                [levels.length - conditioning.rosenblatt().latents()];
        boolean limits = conditions
                && conditioning.isMonotone()
                && (conditioning.isSum() || conditioning.risks().size() <= MOST_ROOTS);
        for (int position = 0; position < rests.length && limits; position++) {
            RemainingRiskValues rest = conditioning.lowestRest(position);
            rests[position] = walker.isBoundless(rest) ? null : rest;
        }
    }

    /** The levels that a point needs. */
    static int dimension(SequentialConditioning conditioning, boolean conditions) {
        return conditioning.rosenblatt().latents()
                + conditioning.drawn()
                + (!conditions && conditioning.endsWithCdf() ? 1 : 0);
    }

    @Override
    TileMath math() {
        return walker.math;
    }

    @Override
    void sample(double shift, int count) {
        walker.start(threshold + shift, levels, paths, count);
        Arrays.fill(inside, 0, count, 1);
        Arrays.fill(outside, 0, count, 0);
        for (int position = 0; position < rests.length; position++) {
            double[] x = levels[conditioning.rosenblatt().latents() + position];
            RemainingRiskValues rest = rests[position];
            if (rest != null) {
                findChance(position, rest, count);
                weigh(count);
                walker.math.kernels().foldedProduct(chance, x, count);
            }
            walker.draw(position, paths, x, count);
            walker.advance(position, paths, x, count);
        }
        if (conditions) {
            walker.finish(last, paths, chance, count);
        } else {
            walker.judge(rests.length, paths, chance, count);
        }
        weigh(count);
    }

    private void findChance(int position, RemainingRiskValues rest, int count) {
        boolean pathsAreAlike = position == 0 && conditioning.rosenblatt().latents() == 0;
        walker.limit(rest, paths, chance, chance, pathsAreAlike ? 1 : count);
        if (pathsAreAlike) {
            Arrays.fill(chance, 1, count, chance[0]);
        }
    }

    /** Both sides are sums of positive terms, so each keeps its digits in a far tail. */
    private void weigh(int count) {
        walker.math.kernels().weigh(chance, inside, outside, count);
    }
}
