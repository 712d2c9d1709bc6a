package org.aep4j.bench.portfolios;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.aep4j.Allocation;
import org.aep4j.Engine;
import org.aep4j.Estimate;
import org.aep4j.Model;
import org.aep4j.Options;
import org.aep4j.StopReason;
import org.aep4j.TailRisk;
import org.aep4j.formats.model.ModelFile;

/** What the engine gives for some questions, each kind of them in one call on a model that is read afresh. */
record Replies(
        Questions questions, List<Estimate> probabilities, List<TailRisk> figures, List<Allocation> allocations) {
    static Replies of(Engine engine, String text, Questions questions, Options options) {
        Model model = ModelFile.parse(text).model();
        double[] thresholds =
                questions.thresholds().stream().mapToDouble(s -> s).toArray();
        double[] levels =
                questions.levels().stream().mapToDouble(level -> level).toArray();
        return new Replies(
                questions,
                thresholds.length == 0 ? List.of() : engine.cdf(model, thresholds, options),
                levels.length == 0 ? List.of() : engine.risk(model, levels, questions.tail(), options),
                levels.length == 0 || !questions.allocated()
                        ? List.of()
                        : engine.allocation(model, levels, questions.tail(), options));
    }

    /** Every number of each result, by its command. Results that a timeout ended are left out. */
    Map<String, List<Double>> numbers() {
        Map<String, List<Double>> numbers = new LinkedHashMap<>();
        for (Estimate estimate : probabilities) {
            if (!timedOut(estimate.stopReason())) {
                numbers.put(
                        Questions.cdfCommand(estimate.threshold()),
                        List.of(estimate.cdf(), estimate.survival(), estimate.error()));
            }
        }
        for (TailRisk risk : figures) {
            if (!timedOut(risk.stopReason())) {
                numbers.put(questions.riskCommand(risk.level(), false), numbers(risk));
            }
        }
        for (Allocation allocation : allocations) {
            if (!timedOut(allocation.stopReason())) {
                Stream<Double> parts = allocation.contributions().stream()
                        .flatMap(part -> Stream.of(part.var(), part.varError(), part.es(), part.esError()));
                numbers.put(
                        questions.riskCommand(allocation.total().level(), true),
                        Stream.concat(numbers(allocation.total()).stream(), parts)
                                .toList());
            }
        }
        return numbers;
    }

    private static List<Double> numbers(TailRisk risk) {
        return List.of(risk.var(), risk.varError(), risk.es(), risk.esError());
    }

    private static boolean timedOut(Optional<StopReason> reason) {
        return reason.equals(Optional.of(StopReason.TIMEOUT));
    }
}
