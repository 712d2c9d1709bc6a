package org.aep4j.internal.method.conditional.quadrature;

import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.method.conditional.LaterRiskValues;
import org.aep4j.internal.method.conditional.PathEvaluator;
import org.aep4j.internal.method.conditional.PathStates;
import org.aep4j.internal.method.conditional.SequentialConditioning;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.jspecify.annotations.Nullable;

/**
 * The integrand along one axis: it sets the risk to its conditional quantile at the node, and gives the conditional
 * probability of the tail. That is the integral along the next axis, or on the innermost axis the last risk's
 * conditional cdf, which counts as one evaluation. An axis with a {@link TermWeight} multiplies it by that. For one
 * thread.
 */
final class AxisIntegrand implements AxisIntegrals.BatchIntegrand {
    private final int position;
    private final PathEvaluator evaluator;
    private final QuadratureContext context;
    private final LaterRiskValues noneRemaining;
    private final PathStates paths;
    private final double[] x = new double[PathEvaluator.TILE];

    private final @Nullable TermWeight weight;

    /** The weight at each node of a tile. */
    private final double[] factors;

    /** Null on the innermost axis. */
    private final @Nullable AxisIntegrals innerIntegrals;

    AxisIntegrand(
            SequentialConditioning conditioning,
            List<BreakpointPlan> plans,
            int position,
            PathEvaluator evaluator,
            QuadratureContext context) {
        this.position = position;
        this.evaluator = evaluator;
        this.context = context;
        this.noneRemaining =
                conditioning.remainingAtLowerEnds(conditioning.risks().size() - 1);
        this.paths = evaluator.newPaths();
        this.weight = plans.get(position).weight;
        this.factors = new double[weight == null ? 0 : PathEvaluator.TILE];
        this.innerIntegrals = position + 1 == plans.size()
                ? null
                : new AxisIntegrals(
                        conditioning,
                        plans.get(position + 1),
                        evaluator,
                        new AxisIntegrand(conditioning, plans, position + 1, evaluator, context));
    }

    @Override
    public boolean evaluate(PathStates parents, QuadratureNodes nodes, int first, int count) {
        for (int from = first; from < first + count; from += PathEvaluator.TILE) {
            if (!evaluateTile(parents, nodes, from, Math.min(PathEvaluator.TILE, first + count - from))) {
                return false;
            }
        }
        return true;
    }

    private boolean evaluateTile(PathStates parents, QuadratureNodes nodes, int first, int count) {
        evaluator.math.use(context.kernels());
        paths.gather(parents, nodes.parents, first, count);
        System.arraycopy(nodes.uniforms, first, x, 0, count);
        evaluator.conditionalQuantile(position, paths, x, count);
        double[] lows = nodes.lows;
        double[] highs = nodes.highs;
        for (int i = 0; i < count; i++) {
            x[i] = x[i] < lows[first + i] ? lows[first + i] : x[i] > highs[first + i] ? highs[first + i] : x[i];
        }
        if (weight == null) {
            return evaluateTail(nodes, first, count);
        }
        for (int i = 0; i < count; i++) {
            factors[i] = weight.at(x[i]);
            nodes.tolerances[first + i] /= Math.abs(factors[i]);
        }
        boolean whole = evaluateTail(nodes, first, count);
        for (int i = 0; i < count; i++) {
            nodes.values[first + i] *= factors[i];
            nodes.errors[first + i] *= Math.abs(factors[i]);
        }
        return whole;
    }

    /** The conditional probability of the tail, given the drawn values. */
    private boolean evaluateTail(QuadratureNodes nodes, int first, int count) {
        evaluator.advance(position, paths, x, count);
        if (innerIntegrals != null) {
            return innerIntegrals.integrate(
                    paths, context.isUpper(), nodes.tolerances, nodes.values, nodes.errors, first, count);
        }
        evaluator.lowerTail(noneRemaining, paths, x, count);
        // Negating a folded probability complements it.
        double sign = context.isUpper() ? -1 : 1;
        for (int i = 0; i < count; i++) {
            nodes.values[first + i] = FoldedProbability.probability(sign * x[i]);
        }
        Arrays.fill(nodes.errors, first, first + count, 0);
        return context.count(count);
    }
}
