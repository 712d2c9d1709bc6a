package org.aep4j.internal.method.conditional.quadrature;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * For an integrand with a kink, a jump or a steep stretch at an unknown place: {@link ClenshawCurtisPanel}s of the tanh-sinh variable,
 * the worst of which are halved in each round.
 */
final class AdaptivePanelRule implements QuadratureRule {
    private static final double FIRST_WIDTH = 0.75;
    private static final int MOST_PANELS = 2000;

    private final SmoothInterval piece;
    private final double tolerance;
    private final double massBeyond;
    private List<ClenshawCurtisPanel> panels = new ArrayList<>();
    private double mean;
    private double error;

    /** The tanh-sinh variable runs from −reach to reach. */
    AdaptivePanelRule(SmoothInterval piece, double tolerance, double reach) {
        this.piece = piece;
        this.tolerance = tolerance;
        this.massBeyond = 2 * Math.abs(ClenshawCurtisPanel.levelAt(reach));
        // An odd number, so that no panel ends where a symmetric integrand has its step.
        int count = (int) Math.ceil(2 * reach / FIRST_WIDTH) | 1;
        for (int i = 0; i < count; i++) {
            panels.add(ClenshawCurtisPanel.first(
                    reach * (2 * i - count) / count,
                    reach * (2 * i + 2 - count) / count,
                    INNER_SHARE * tolerance / count));
        }
    }

    @Override
    public void request(QuadratureNodes nodes) {
        for (ClenshawCurtisPanel panel : panels) {
            panel.request(piece, nodes);
        }
    }

    @Override
    public @Nullable QuadratureRule absorb(QuadratureNodes nodes) {
        double mendable = 0;
        int open = 0;
        mean = 0;
        error = massBeyond;
        for (ClenshawCurtisPanel panel : panels) {
            panel.absorb(nodes);
            mean += panel.integral();
            error += panel.error();
            mendable += panel.mendableError();
            open += panel.mendableError() > 0 ? 1 : 0;
        }
        if (mendable <= OWN_SHARE * tolerance || panels.size() > MOST_PANELS) {
            return null;
        }
        double limit = Math.max(OWN_SHARE * tolerance / open, mendable / open / 64);
        List<ClenshawCurtisPanel> next = new ArrayList<>();
        for (ClenshawCurtisPanel panel : panels) {
            next.addAll(panel.mendableError() >= limit ? panel.halves() : List.of(panel));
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
