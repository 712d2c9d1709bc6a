package org.aep4j.internal.quadrature;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.aep4j.internal.conditional.Cascade;
import org.aep4j.internal.conditional.Rest;
import org.aep4j.internal.conditional.Risk;
import org.aep4j.internal.deadline.Checkpoint;
import org.aep4j.internal.marginal.Components;
import org.aep4j.internal.marginal.Components.Scale;

/**
 * One component of each of the risks after a position, at their quartiles. The integrand along that position falls in a step
 * where their medians fill the threshold, from about where their upper quartiles do to where their lower ones do.
 */
record LaterScale(Rest upperQuartiles, Rest medians, Rest lowerQuartiles) {
    /** Each costs three evaluations for a path. The lightest of any more are left to the rules' own search. */
    private static final int MOST = 256;

    private record Choice(double weight, List<Scale> scales) {
        Choice and(Scale next) {
            List<Scale> longer = new ArrayList<>(scales);
            longer.add(next);
            return new Choice(weight * next.weight(), longer);
        }

        Rest rest(int position, ToDoubleFunction<Scale> value) {
            return new Rest(position, scales.stream().mapToDouble(value).toArray(), Rest.Caution.NONE);
        }
    }

    /** Every choice of components but those of atoms alone, which are corners. The heaviest comes first. */
    static List<LaterScale> after(Cascade cascade, int position) {
        List<Choice> choices = List.of(new Choice(1, List.of()));
        for (Risk later : cascade.risks().subList(position + 1, cascade.risks().size())) {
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
                .map(choice -> new LaterScale(
                        choice.rest(position, Scale::upperQuartile),
                        choice.rest(position, Scale::median),
                        choice.rest(position, Scale::lowerQuartile)))
                .toList();
    }

    private static List<Scale> scales(Risk risk) {
        if (risk.isMixed()) {
            return risk.scales().stream()
                    .sorted(Comparator.comparingDouble(scale -> -scale.weight()))
                    .limit(MOST)
                    .toList();
        }
        double[] quartiles = risk.atLogits(-Components.QUARTILE_LOGIT, 0, Components.QUARTILE_LOGIT);
        return List.of(new Scale(1, quartiles[0], quartiles[1], quartiles[2]));
    }
}
