package org.aep4j.bench.race;

import java.io.PrintStream;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aep4j.cli.report.Page;

/** Shows each part of the results as text when it is ready, and keeps all for the page. */
final class RaceReport {
    final Page page = new Page("aep4j against quasi-Monte Carlo", "JDK " + Runtime.version());
    private final PrintStream out;

    RaceReport(PrintStream out) {
        this.out = out;
    }

    void section(String heading, String explanation) {
        out.printf("%n%s%n%s%n", heading, explanation);
        page.heading(heading);
        page.paragraph(explanation);
    }

    void table(List<String> header, List<List<String>> rows) {
        page.table(header, rows);
        print(header, rows);
    }

    /** Prints a table without adding it to the page. */
    void print(List<String> header, List<List<String>> rows) {
        List<List<String>> lines =
                Stream.concat(Stream.of(header), rows.stream()).toList();
        int[] widths = IntStream.range(0, header.size())
                .map(column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        out.println();
        for (List<String> line : lines) {
            out.println(IntStream.range(0, widths.length)
                    .mapToObj(column -> line.get(column)
                            + " ".repeat(widths[column] - line.get(column).length()))
                    .collect(Collectors.joining("  "))
                    .stripTrailing());
        }
    }
}
