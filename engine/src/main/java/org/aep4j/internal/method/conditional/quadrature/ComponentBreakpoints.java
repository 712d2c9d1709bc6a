package org.aep4j.internal.method.conditional.quadrature;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.conditional.LaterRiskValues;
import org.aep4j.internal.method.conditional.OrientedMarginal;
import org.aep4j.internal.method.conditional.SequentialConditioning;
import org.aep4j.internal.model.marginal.ComponentLayout;
import org.aep4j.internal.model.marginal.ComponentLayout.ComponentQuartiles;

/**
 * The quartiles of one mixture component of each remaining risk; a risk that is no mixture is its own component. The
 * integrand has a step where the medians put the aggregate on the threshold. It extends from about where the upper
 * quartiles do so to where the lower ones do.
 */
record ComponentBreakpoints(LaterRiskValues upperQuartiles, LaterRiskValues medians, LaterRiskValues lowerQuartiles) {
    /**
     * The most choices of components. Each costs three integration limits for each path. Chosen; it affects how
     * reliable the stated error is, since the steps of lighter choices are left to adaptive refinement.
     */
    private static final int MOST_CHOICES = 256;

    /** One component of each of some risks, and the product of their weights. */
    private record ComponentChoice(double weight, List<ComponentQuartiles> quartiles) {
        ComponentChoice and(ComponentQuartiles next) {
            List<ComponentQuartiles> longer = new ArrayList<>(quartiles);
            longer.add(next);
            return new ComponentChoice(weight * next.weight(), longer);
        }

        LaterRiskValues remainingAt(int position, ToDoubleFunction<ComponentQuartiles> value) {
            return new LaterRiskValues(
                    position, quartiles.stream().mapToDouble(value).toArray(), LaterRiskValues.LimitRounding.NEAREST);
        }
    }

    /**
     * The choices for the risks after a position, the heaviest first. Those of atoms alone are left out, since
     * {@link BreakpointPlan#laterAtBreakpoints} has them.
     */
    static List<ComponentBreakpoints> after(SequentialConditioning conditioning, int position) {
        List<ComponentChoice> choices = List.of(new ComponentChoice(1, List.of()));
        for (OrientedMarginal later :
                conditioning.risks().subList(position + 1, conditioning.risks().size())) {
            Checkpoint.check();
            List<ComponentQuartiles> quartiles = heaviestComponents(later);
            choices = choices.stream()
                    .flatMap(choice -> quartiles.stream().map(choice::and))
                    .sorted(Comparator.comparingDouble(choice -> -choice.weight))
                    .limit(MOST_CHOICES)
                    .toList();
        }
        return choices.stream()
                .filter(choice ->
                        choice.quartiles.stream().anyMatch(scale -> scale.lowerQuartile() < scale.upperQuartile()))
                .map(choice -> new ComponentBreakpoints(
                        choice.remainingAt(position, ComponentQuartiles::upperQuartile),
                        choice.remainingAt(position, ComponentQuartiles::median),
                        choice.remainingAt(position, ComponentQuartiles::lowerQuartile)))
                .toList();
    }

    private static List<ComponentQuartiles> heaviestComponents(OrientedMarginal risk) {
        if (risk.hasSeveralComponents()) {
            return risk.componentQuartiles().stream()
                    .sorted(Comparator.comparingDouble(scale -> -scale.weight()))
                    .limit(MOST_CHOICES)
                    .toList();
        }
        double[] quartiles = risk.quantilesAtLogits(-ComponentLayout.QUARTILE_LOGIT, 0, ComponentLayout.QUARTILE_LOGIT);
        return List.of(new ComponentQuartiles(1, quartiles[0], quartiles[1], quartiles[2]));
    }
}
