package org.aep4j.internal.method.conditional.quadrature;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Adaptive bisection of {@link ClenshawCurtisPanel}s in the tanh-sinh variable t. It takes over from the
 * {@link TanhSinhRule} where the integrand has a kink, a jump or a steep step at an unknown place.
 */
final class AdaptivePanelRule implements QuadratureRule {
    /** The greatest width in t of the first panels. Chosen; it decides the cost. */
    private static final double FIRST_WIDTH = 0.75;

    /** Bisection stops beyond this many panels, and the error stays as it is. Chosen; cost only. */
    private static final int MOST_PANELS = 2000;

    /** A panel with less than this share of the mean reducible error waits for a later round. Chosen; cost only. */
    private static final double LEAST_ERROR_SHARE = 1.0 / 64;

    private final SmoothInterval interval;
    private final double tolerance;

    /** The mass beyond both ends of the range of t, which counts as error. */
    private final double truncatedMass;

    private List<ClenshawCurtisPanel> panels = new ArrayList<>();
    private double mean;
    private double error;

    /**
     * @param halfWidth the greatest |t|
     */
    AdaptivePanelRule(SmoothInterval interval, double tolerance, double halfWidth) {
        this.interval = interval;
        this.tolerance = tolerance;
        this.truncatedMass = 2 * Math.abs(ClenshawCurtisPanel.uniformAt(halfWidth));
        // An odd number, so that no panel ends where a symmetric integrand has its step.
        int count = (int) Math.ceil(2 * halfWidth / FIRST_WIDTH) | 1;
        for (int i = 0; i < count; i++) {
            panels.add(ClenshawCurtisPanel.first(
                    halfWidth * (2 * i - count) / count,
                    halfWidth * (2 * i + 2 - count) / count,
                    INNER_SHARE * tolerance / count));
        }
    }

    @Override
    public void request(QuadratureNodes nodes) {
        for (ClenshawCurtisPanel panel : panels) {
            panel.request(interval, nodes);
        }
    }

    @Override
    public @Nullable QuadratureRule accumulate(QuadratureNodes nodes) {
        double reducible = 0;
        int reduciblePanels = 0;
        mean = 0;
        error = truncatedMass;
        for (ClenshawCurtisPanel panel : panels) {
            panel.accumulate(nodes);
            mean += panel.integral();
            error += panel.error();
            reducible += panel.reducibleError();
            reduciblePanels += panel.reducibleError() > 0 ? 1 : 0;
        }
        if (reducible <= RULE_SHARE * tolerance || panels.size() > MOST_PANELS) {
            return null;
        }
        double bisectFrom =
                Math.max(RULE_SHARE * tolerance / reduciblePanels, reducible / reduciblePanels * LEAST_ERROR_SHARE);
        List<ClenshawCurtisPanel> next = new ArrayList<>();
        for (ClenshawCurtisPanel panel : panels) {
            next.addAll(panel.reducibleError() >= bisectFrom ? panel.halves() : List.of(panel));
        }
        boolean changed = next.size() > panels.size();
        panels = next;
        return changed ? this : null;
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double error() {
        return Math.min(error, 1);
    }
}
