package org.aep4j.internal.method.conditional.simulation;

import java.util.Arrays;
import org.aep4j.internal.method.conditional.LaterRiskValues;
import org.aep4j.internal.method.conditional.PathEvaluator;
import org.aep4j.internal.method.conditional.PathStates;
import org.aep4j.internal.method.conditional.SequentialConditioning;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/**
 * Draws one path for each point. In conditional Monte Carlo, risk k is drawn below its integration limit, at
 * u_k = v_k·p_k, where p_k is the conditional probability of that range. The path's value is Π p_k for the lower tail
 * and Σ p_1·…·p_(k−1)·(1 − p_k) for the upper. Otherwise every risk is drawn freely, and the value is 0 or 1.
 */
final class PathSampler extends Sampler {
    /**
     * An expression's integration limits are roots. With more risks than this they cost more than they gain, and only
     * the last risk's is used. Chosen; it decides the variance and so the cost.
     */
    private static final int MOST_RISKS_WITH_ROOTS = 5;

    private final PathEvaluator evaluator;
    private final SequentialConditioning conditioning;
    private final double threshold;
    private final boolean conditional;
    private final PathStates paths;

    /** For each position that is drawn, what gives its integration limit, or null if it is drawn freely. */
    private final @Nullable LaterRiskValues[] remainingByPosition;

    private final LaterRiskValues noneRemaining;

    /** The folded p_k of each path. */
    private final double[] probability = new double[TILE];

    PathSampler(SequentialConditioning conditioning, boolean conditional, Kernels kernels) {
        super(dimension(conditioning, conditional));
        this.conditioning = conditioning;
        this.threshold = conditioning.thresholdWithAtomTolerance();
        this.conditional = conditional;
        this.evaluator = new PathEvaluator(conditioning, kernels);
        this.paths = evaluator.newPaths();

        this.noneRemaining =
                conditioning.remainingAtLowerEnds(conditioning.risks().size() - 1);
        this.remainingByPosition =
                new LaterRiskValues[uniforms.length - conditioning.rosenblatt().latentUniforms()];
        boolean truncates = conditional
                && conditioning.isMonotone()
                && (conditioning.isSum() || conditioning.risks().size() <= MOST_RISKS_WITH_ROOTS);
        for (int position = 0; position < remainingByPosition.length && truncates; position++) {
            LaterRiskValues remaining = conditioning.remainingAtLowerEnds(position);
            remainingByPosition[position] = evaluator.hasInfiniteLimit(remaining) ? null : remaining;
        }
    }

    /** The number of uniforms in a point: the latent variables' first, and then the positions'. */
    static int dimension(SequentialConditioning conditioning, boolean conditional) {
        return conditioning.rosenblatt().latentUniforms()
                + conditioning.integratedPositions()
                + (!conditional && conditioning.endsWithCdf() ? 1 : 0);
    }

    @Override
    TileMath math() {
        return evaluator.math;
    }

    @Override
    void sample(double shift, int count) {
        evaluator.start(threshold + shift, uniforms, paths, count);
        Arrays.fill(lowerTail, 0, count, 1);
        Arrays.fill(upperTail, 0, count, 0);
        for (int position = 0; position < remainingByPosition.length; position++) {
            double[] x = uniforms[conditioning.rosenblatt().latentUniforms() + position];
            LaterRiskValues remaining = remainingByPosition[position];
            if (remaining != null) {
                findProbability(position, remaining, count);
                updateTails(count);
                evaluator.math.kernels().foldedProduct(probability, x, count);
            }
            evaluator.conditionalQuantile(position, paths, x, count);
            evaluator.advance(position, paths, x, count);
        }
        if (conditional) {
            evaluator.lowerTail(noneRemaining, paths, probability, count);
        } else {
            evaluator.indicator(remainingByPosition.length, paths, probability, count);
        }
        updateTails(count);
    }

    private void findProbability(int position, LaterRiskValues remaining, int count) {
        boolean pathsAreAlike = position == 0 && conditioning.rosenblatt().latentUniforms() == 0;
        evaluator.limit(remaining, paths, probability, probability, pathsAreAlike ? 1 : count);
        if (pathsAreAlike) {
            Arrays.fill(probability, 1, count, probability[0]);
        }
    }

    /**
     * Moves the share 1 − p_k of each path's lower tail to its upper tail. No term is negative, so both keep their
     * digits.
     */
    private void updateTails(int count) {
        evaluator.math.kernels().splitWeights(probability, lowerTail, upperTail, count);
    }
}
