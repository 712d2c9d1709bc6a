package org.aep4j.internal.quadrature;

import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.conditional.Cascade;
import org.aep4j.internal.conditional.Paths;
import org.aep4j.internal.conditional.Rest;
import org.aep4j.internal.conditional.Walker;
import org.aep4j.internal.kernel.Folded;
import org.jspecify.annotations.Nullable;

/** The integrand along one position: it draws the risk, and integrates over the later ones. For one thread. */
final class Stage implements Integrals.Integrand {
    private final int position;
    private final Walker walker;
    private final Pass pass;
    private final Rest last;
    private final Paths paths;
    private final double[] x = new double[Walker.TILE];
    private final @Nullable Integrals later;

    Stage(Cascade cascade, List<CutPlan> plans, int position, Walker walker, Pass pass) {
        this.position = position;
        this.walker = walker;
        this.pass = pass;
        this.last = cascade.lowestRest(cascade.risks().size() - 1);
        this.paths = walker.newPaths();
        this.later = position + 1 == plans.size()
                ? null
                : new Integrals(
                        cascade,
                        plans.get(position + 1),
                        walker,
                        new Stage(cascade, plans, position + 1, walker, pass));
    }

    @Override
    public boolean evaluate(Paths parents, Nodes nodes, int first, int count) {
        for (int from = first; from < first + count; from += Walker.TILE) {
            if (!evaluateTile(parents, nodes, from, Math.min(Walker.TILE, first + count - from))) {
                return false;
            }
        }
        return true;
    }

    private boolean evaluateTile(Paths parents, Nodes nodes, int first, int count) {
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
            nodes.values[first + i] = Folded.probability(side * x[i]);
        }
        Arrays.fill(nodes.errors, first, first + count, 0);
        return pass.count(count);
    }
}
