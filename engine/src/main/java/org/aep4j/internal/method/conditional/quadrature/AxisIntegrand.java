package org.aep4j.internal.method.conditional.quadrature;

import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.method.conditional.PathEvaluator;
import org.aep4j.internal.method.conditional.PathStates;
import org.aep4j.internal.method.conditional.RemainingRiskValues;
import org.aep4j.internal.method.conditional.SequentialConditioning;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.jspecify.annotations.Nullable;

/** The integrand along one position: it draws the risk, and integrates over the later ones. For one thread. */
final class AxisIntegrand implements AxisIntegrals.BatchIntegrand {
    private final int position;
    private final PathEvaluator walker;
    private final QuadraturePass pass;
    private final RemainingRiskValues last;
    private final PathStates paths;
    private final double[] x = new double[PathEvaluator.TILE];
    private final @Nullable AxisIntegrals later;

    AxisIntegrand(
            SequentialConditioning conditioning,
            List<BreakpointPlan> plans,
            int position,
            PathEvaluator walker,
            QuadraturePass pass) {
        this.position = position;
        this.walker = walker;
        this.pass = pass;
        this.last = conditioning.lowestRest(conditioning.risks().size() - 1);
        this.paths = walker.newPaths();
        this.later = position + 1 == plans.size()
                ? null
                : new AxisIntegrals(
                        conditioning,
                        plans.get(position + 1),
                        walker,
                        new AxisIntegrand(conditioning, plans, position + 1, walker, pass));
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
        walker.math.use(pass.kernels());
        paths.gather(parents, nodes.parents, first, count);
        System.arraycopy(nodes.levels, first, x, 0, count);
        walker.draw(position, paths, x, count);
        double[] lows = nodes.lows;
        double[] highs = nodes.highs;
        for (int i = 0; i < count; i++) {
            x[i] = x[i] < lows[first + i] ? lows[first + i] : x[i] > highs[first + i] ? highs[first + i] : x[i];
        }
        walker.advance(position, paths, x, count);
        if (later != null) {
            return later.run(paths, pass.isOutside(), nodes.tolerances, nodes.values, nodes.errors, first, count);
        }
        walker.finish(last, paths, x, count);
        double side = pass.isOutside() ? -1 : 1;
        for (int i = 0; i < count; i++) {
            nodes.values[first + i] = FoldedProbability.probability(side * x[i]);
        }
        Arrays.fill(nodes.errors, first, first + count, 0);
        return pass.count(count);
    }
}
