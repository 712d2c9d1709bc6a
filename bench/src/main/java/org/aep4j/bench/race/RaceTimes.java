package org.aep4j.bench.race;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aep4j.Method;
import org.aep4j.cli.report.Chart;
import org.aep4j.formats.document.Numbers;

/**
 * The times of each method and baseline on one problem, one for each tolerance.
 *
 * @param choices the method that auto took
 */
record RaceTimes(
        RaceProblem problem,
        List<TimeToTolerance> auto,
        List<Method> choices,
        Map<String, List<TimeToTolerance>> ours,
        Map<String, List<TimeToTolerance>> baselines) {
    static final List<String> HEADER = List.of(
            "Case",
            "Tolerance",
            "auto, s",
            "Its method",
            "Our best",
            "auto over it",
            "SSJ's best",
            "SSJ, s",
            "SSJ over auto");

    /** One row for each tolerance. */
    List<List<String>> summary() {
        return IntStream.range(0, auto.size())
                .mapToObj(i -> {
                    Map.Entry<String, TimeToTolerance> own = best(ours, i);
                    Map.Entry<String, TimeToTolerance> baseline = best(baselines, i);
                    return List.of(
                            problem.name(),
                            Numbers.format(RaceProblem.TOLERANCES.get(i)),
                            auto.get(i).text(),
                            choices.get(i).id(),
                            own.getKey(),
                            ratio(auto.get(i), own.getValue()),
                            baseline.getKey(),
                            baseline.getValue().text(),
                            ratio(baseline.getValue(), auto.get(i))
                                    + (baseline.getValue().measured()
                                                    && baseline.getValue().seconds()
                                                            < auto.get(i).seconds()
                                            ? ", SSJ wins"
                                            : ""));
                })
                .toList();
    }

    private static Map.Entry<String, TimeToTolerance> best(
            Map<String, List<TimeToTolerance>> contenders, int tolerance) {
        return contenders.entrySet().stream()
                .map(each -> Map.entry(each.getKey(), each.getValue().get(tolerance)))
                .min(Comparator.comparingDouble(each -> each.getValue().seconds()))
                .orElseThrow();
    }

    private static String ratio(TimeToTolerance above, TimeToTolerance below) {
        return Double.isFinite(above.seconds() + below.seconds())
                ? TimeToTolerance.marked(above.seconds() / below.seconds(), above.measured() && below.measured())
                : "-";
    }

    private Map<String, List<TimeToTolerance>> all() {
        Map<String, List<TimeToTolerance>> all = new LinkedHashMap<>(Map.of(Method.AUTO.id(), auto));
        all.putAll(baselines);
        all.putAll(ours);
        return all;
    }

    static List<String> timesHeader() {
        return Stream.concat(
                        Stream.of("Case", "Contender"),
                        RaceProblem.TOLERANCES.stream().map(Numbers::format))
                .toList();
    }

    /** One row of seconds for each method and baseline. */
    List<List<String>> times() {
        return all().entrySet().stream()
                .map(each -> Stream.concat(
                                Stream.of(problem.name(), each.getKey()),
                                each.getValue().stream().map(TimeToTolerance::text))
                        .toList())
                .toList();
    }

    /** The measured times alone. */
    Chart chart() {
        Chart chart = new Chart(problem.name(), Chart.Axis.log("Seconds"), Chart.Axis.log("Tolerance"));
        int colour = 0;
        for (Map.Entry<String, List<TimeToTolerance>> contender : all().entrySet()) {
            List<TimeToTolerance> times = contender.getValue();
            chart.add(
                    contender.getKey(),
                    Chart.Style.DOTTED_LINE,
                    colour++,
                    IntStream.range(0, times.size())
                            .filter(i -> times.get(i).measured())
                            .mapToObj(i -> new Chart.Point(times.get(i).seconds(), RaceProblem.TOLERANCES.get(i)))
                            .toList());
        }
        return chart;
    }
}
