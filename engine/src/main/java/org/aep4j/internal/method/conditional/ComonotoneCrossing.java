package org.aep4j.internal.method.conditional;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.aep4j.internal.numerics.roots.BatchRootFinder;

/**
 * Where the aggregate meets the threshold if all risks are at the same level. That is cheap to find, and tells which
 * tail the threshold is in, how far out, and how much each risk matters there. For one thread.
 */
final class ComonotoneCrossing {
    private static final double DEEPEST_LOGIT = 620;
    /** A risk that shares no kink is put last instead of the widest, if it has this share of its effect. */
    private static final double WIDE_ENOUGH = 0.1;

    private final PointEvaluator probe;
    private final List<OrientedMarginal> risks;
    /** The logits of the levels just inside the threshold and just outside. */
    final double inside;

    final double outside;

    ComonotoneCrossing(PointEvaluator probe, List<OrientedMarginal> risks, double threshold, boolean precise) {
        this.probe = probe;
        this.risks = risks;
        boolean upward = probe.setLogit(risks, 0).value() <= threshold;
        double near = 0;
        double far = upward ? 1 : -1;
        while (Math.abs(near) < DEEPEST_LOGIT && (probe.setLogit(risks, far).value() <= threshold) == upward) {
            near = far;
            far = Math.copySign(Math.min(1.5 * Math.abs(far) + 0.5, DEEPEST_LOGIT), far);
        }
        BatchRootFinder crossing = new BatchRootFinder(1);
        crossing.bracket(0, Math.min(near, far), Math.max(near, far));
        if (precise) {
            crossing.solve(
                    (x, lanes, count) -> x[0] = probe.setLogit(risks, x[0]).value() - threshold, 1, true);
        }
        inside = crossing.low[0];
        outside = precise && crossing.atLow[0] == 0 ? inside : crossing.high[0];
    }

    double logit() {
        return 0.5 * (inside + outside);
    }

    /** Whether the threshold was met at all. */
    boolean isMet() {
        return Math.abs(logit()) < DEEPEST_LOGIT;
    }

    /** How much the aggregate changes here over two units of the logit. */
    double spread() {
        return probe.setLogit(risks, logit() + 1).value()
                - probe.setLogit(risks, logit() - 1).value();
    }

    /**
     * The risk with the greatest effect goes last. It is the one whose cdf takes the place of an integral, and the wider
     * it is, the smoother that leaves the integrand. The others come before it with rising effect, or with falling effect
     * to give the important ones the first coordinates of a Sobol point.
     */
    List<OrientedMarginal> order(Kinks kinks, boolean falling) {
        double[] effects =
                new double[risks.stream().mapToInt(risk -> risk.index + 1).max().orElse(0)];
        double logit = isMet() ? logit() : 0;
        probe.setLogit(risks, logit);
        for (OrientedMarginal risk : risks) {
            double effect = probe.setLogit(risk, logit + 1).value()
                    - probe.setLogit(risk, logit - 1).value();
            effects[risk.index] = Double.isNaN(effect) ? 0 : effect;
            probe.setLogit(risk, logit);
        }
        List<OrientedMarginal> sorted = new ArrayList<>(risks);
        sorted.sort(Comparator.comparingDouble(risk -> effects[risk.index]));
        OrientedMarginal widest = sorted.get(sorted.size() - 1);
        OrientedMarginal last = sorted.stream()
                .filter(risk -> !kinks.isShared(risk) && effects[risk.index] >= WIDE_ENOUGH * effects[widest.index])
                .reduce((narrower, wider) -> wider)
                .orElse(widest);
        sorted.remove(last);
        if (falling) {
            sorted.sort(Comparator.comparingDouble(risk -> -effects[risk.index]));
        }
        sorted.add(last);
        return sorted;
    }
}
