package org.aep4j.internal.method.conditional;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The integration limit of a weighted sum, by a subtraction and a division in place of a root search. It rounds
 * otherwise than the expression does, so it serves only where no mass can lie on the threshold. The state is what
 * remains of s. Immutable.
 */
final class LinearLimit implements IntegrationLimit {
    /** Weights beyond this or below its inverse may overflow with far values. Chosen; it affects only the cost. */
    private static final double LARGEST_WEIGHT = 1e50;

    /** By position, the weight of the oriented risk, which is positive. */
    private final double[] weights;

    /** The aggregate's constant, with the terms of the risks that are constant. */
    private final double constant;

    private LinearLimit(double[] weights, double constant) {
        this.weights = weights;
        this.constant = constant;
    }

    /** The limit for these risks by position, if the aggregate is linear and rises with each. */
    static Optional<IntegrationLimit> of(AggregationProblem problem, List<OrientedMarginal> risks) {
        return problem.weightedSum().flatMap(sum -> {
            double[] weights = risks.stream()
                    .mapToDouble(risk -> risk.direction * sum.weight(risk.index))
                    .toArray();
            return Arrays.stream(weights).allMatch(weight -> weight > 1 / LARGEST_WEIGHT && weight < LARGEST_WEIGHT)
                    ? Optional.of(new LinearLimit(weights, sum.constant()))
                    : Optional.empty();
        });
    }

    @Override
    public int columns() {
        return 1;
    }

    @Override
    public void start(double threshold, double[][] state, int count) {
        Arrays.fill(state[0], 0, count, threshold - constant);
    }

    @Override
    public void advance(int position, double[][] state, double[] x, int count) {
        double[] thresholdLeft = state[0];
        double weight = weights[position];
        for (int i = 0; i < count; i++) {
            thresholdLeft[i] -= weight * x[i];
        }
    }

    @Override
    public void limit(TileMath math, LaterRiskValues remaining, double[][] state, double[] out, int count) {
        double[] thresholdLeft = state[0];
        double weight = weights[remaining.position];
        double later = 0;
        for (int k = 0; k < remaining.values.length; k++) {
            later += weights[remaining.position + 1 + k] * remaining.values[k];
        }
        for (int i = 0; i < count; i++) {
            out[i] = (thresholdLeft[i] - later) / weight;
        }
    }

    @Override
    public boolean hasInfiniteLimit(LaterRiskValues remaining) {
        return Double.isInfinite(remaining.sum);
    }

    @Override
    public void residual(TileMath math, double[][] state, double[] out, int count) {
        System.arraycopy(state[0], 0, out, 0, count);
        math.scale(-1, out, count);
    }
}
