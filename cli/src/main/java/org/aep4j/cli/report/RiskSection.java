package org.aep4j.cli.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.Diversification;
import org.aep4j.Tail;
import org.aep4j.TailRisk;

/** The tables of value-at-risk and expected shortfall. */
final class RiskSection {
    private static final int MOST_PARTS = 200;

    private RiskSection() {}

    static void add(Page page, List<TailRisk> risks) {
        page.heading("Value-at-risk and expected shortfall");
        page.paragraph(
                risks.get(0).tail() == Tail.UPPER
                        ? "The bad outcomes are the large ones."
                        : "The bad outcomes are the small ones, so the level 99% means the lowest 1%.");
        if (!risks.stream().allMatch(TailRisk::converged)) {
            page.warning("Not every figure met its tolerance. Each shows the error that it reached.");
        }
        page.table(
                List.of("Level", "Value-at-risk", "Expected shortfall", "Converged"),
                risks.stream()
                        .map(risk -> List.of(
                                Digits.percent(risk.level()), var(risk), es(risk), risk.converged() ? "yes" : "no"))
                        .toList());
    }

    static void addParts(Page page, List<Diversification> figures, List<String> names) {
        List<List<String>> rows = new ArrayList<>();
        for (Diversification each : figures) {
            String level = Digits.percent(each.total().level());
            for (int i : shown(each.standalone())) {
                TailRisk alone = each.standalone().get(i);
                rows.add(List.of(level, names.get(i), var(alone), es(alone)));
            }
            rows.add(List.of(
                    level,
                    "Benefit of diversification",
                    Digits.withError(each.varBenefit(), each.varBenefitError()),
                    each.esBenefit().isPresent()
                            ? Digits.withError(
                                    each.esBenefit().getAsDouble(),
                                    each.esBenefitError().orElseThrow())
                            : "none, as a shortfall is infinite"));
        }
        if (names.size() > MOST_PARTS) {
            page.paragraph("Of the " + names.size() + " marginals, these are the " + MOST_PARTS
                    + " with the largest shortfalls. The command aep risk gives them all.");
        }
        page.table(List.of("Level", "On its own", "Value-at-risk", "Expected shortfall"), rows);
    }

    /** The indexes of the largest shortfalls, in the model's order. */
    private static List<Integer> shown(List<TailRisk> parts) {
        return IntStream.range(0, parts.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(parts.get(i).es())))
                .limit(MOST_PARTS)
                .sorted()
                .toList();
    }

    private static String var(TailRisk risk) {
        return Digits.withError(risk.var(), risk.varError());
    }

    private static String es(TailRisk risk) {
        return Digits.withError(risk.es(), risk.esError());
    }
}
