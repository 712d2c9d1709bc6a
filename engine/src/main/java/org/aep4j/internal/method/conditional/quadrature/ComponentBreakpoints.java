package org.aep4j.internal.method.conditional.quadrature;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.conditional.OrientedMarginal;
import org.aep4j.internal.method.conditional.RemainingRiskValues;
import org.aep4j.internal.method.conditional.SequentialConditioning;
import org.aep4j.internal.model.marginal.ComponentScales;
import org.aep4j.internal.model.marginal.ComponentScales.Scale;

/**
 * One component of each of the risks after a position, at their quartiles. The integrand along that position falls in a step
 * where their medians fill the threshold, from about where their upper quartiles do to where their lower ones do.
 */
record ComponentBreakpoints(
        RemainingRiskValues upperQuartiles, RemainingRiskValues medians, RemainingRiskValues lowerQuartiles) {
    /** Each costs three evaluations for a path. The lightest of any more are left to the rules' own search. */
    private static final int MOST = 256;

    private record Choice(double weight, List<Scale> scales) {
        Choice and(Scale next) {
            List<Scale> longer = new ArrayList<>(scales);
            longer.add(next);
            return new Choice(weight * next.weight(), longer);
        }

        RemainingRiskValues rest(int position, ToDoubleFunction<Scale> value) {
            return new RemainingRiskValues(
                    position, scales.stream().mapToDouble(value).toArray(), RemainingRiskValues.Caution.NONE);
        }
    }

    /** Every choice of components but those of atoms alone, which are corners. The heaviest comes first. */
    static List<ComponentBreakpoints> after(SequentialConditioning conditioning, int position) {
        List<Choice> choices = List.of(new Choice(1, List.of()));
        for (OrientedMarginal later :
                conditioning.risks().subList(position + 1, conditioning.risks().size())) {
            Checkpoint.check();
            List<Scale> scales = scales(later);
            choices = choices.stream()
                    .flatMap(choice -> scales.stream().map(choice::and))
                    .sorted(Comparator.comparingDouble(choice -> -choice.weight))
                    .limit(MOST)
                    .toList();
        }
        return choices.stream()
                .filter(choice ->
                        choice.scales.stream().anyMatch(scale -> scale.lowerQuartile() < scale.upperQuartile()))
                .map(choice -> new ComponentBreakpoints(
                        choice.rest(position, Scale::upperQuartile),
                        choice.rest(position, Scale::median),
                        choice.rest(position, Scale::lowerQuartile)))
                .toList();
    }

    private static List<Scale> scales(OrientedMarginal risk) {
        if (risk.isMixed()) {
            return risk.scales().stream()
                    .sorted(Comparator.comparingDouble(scale -> -scale.weight()))
                    .limit(MOST)
                    .toList();
        }
        double[] quartiles = risk.atLogits(-ComponentScales.QUARTILE_LOGIT, 0, ComponentScales.QUARTILE_LOGIT);
        return List.of(new Scale(1, quartiles[0], quartiles[1], quartiles[2]));
    }
}
