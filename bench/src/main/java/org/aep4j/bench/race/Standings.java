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
 * A contest's times by contender, one for each tolerance.
 *
 * @param choices the method that auto took
 */
record Standings(
        Contest contest,
        List<Time> auto,
        List<Method> choices,
        Map<String, List<Time>> ours,
        Map<String, List<Time>> peers) {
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
                    Map.Entry<String, Time> own = best(ours, i);
                    Map.Entry<String, Time> peer = best(peers, i);
                    return List.of(
                            contest.name(),
                            Numbers.format(Contest.TOLERANCES.get(i)),
                            auto.get(i).text(),
                            choices.get(i).id(),
                            own.getKey(),
                            ratio(auto.get(i), own.getValue()),
                            peer.getKey(),
                            peer.getValue().text(),
                            ratio(peer.getValue(), auto.get(i))
                                    + (peer.getValue().measured()
                                                    && peer.getValue().seconds()
                                                            < auto.get(i).seconds()
                                            ? ", SSJ wins"
                                            : ""));
                })
                .toList();
    }

    private static Map.Entry<String, Time> best(Map<String, List<Time>> contenders, int tolerance) {
        return contenders.entrySet().stream()
                .map(each -> Map.entry(each.getKey(), each.getValue().get(tolerance)))
                .min(Comparator.comparingDouble(each -> each.getValue().seconds()))
                .orElseThrow();
    }

    private static String ratio(Time above, Time below) {
        return Double.isFinite(above.seconds() + below.seconds())
                ? Time.marked(above.seconds() / below.seconds(), above.measured() && below.measured())
                : "-";
    }

    private Map<String, List<Time>> all() {
        Map<String, List<Time>> all = new LinkedHashMap<>(Map.of(Method.AUTO.id(), auto));
        all.putAll(peers);
        all.putAll(ours);
        return all;
    }

    static List<String> timesHeader() {
        return Stream.concat(
                        Stream.of("Case", "Contender"),
                        Contest.TOLERANCES.stream().map(Numbers::format))
                .toList();
    }

    /** One row of seconds for each contender. */
    List<List<String>> times() {
        return all().entrySet().stream()
                .map(each -> Stream.concat(
                                Stream.of(contest.name(), each.getKey()),
                                each.getValue().stream().map(Time::text))
                        .toList())
                .toList();
    }

    /** The measured times alone. */
    Chart chart() {
        Chart chart = new Chart(contest.name(), Chart.Axis.log("Seconds"), Chart.Axis.log("Tolerance"));
        int colour = 0;
        for (Map.Entry<String, List<Time>> contender : all().entrySet()) {
            List<Time> times = contender.getValue();
            chart.add(
                    contender.getKey(),
                    Chart.Style.DOTTED_LINE,
                    colour++,
                    IntStream.range(0, times.size())
                            .filter(i -> times.get(i).measured())
                            .mapToObj(i -> new Chart.Point(times.get(i).seconds(), Contest.TOLERANCES.get(i)))
                            .toList());
        }
        return chart;
    }
}
