package org.aep4j.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aep4j.Engine;

/** How the time of a portfolio's figures grows with its risks, with allocation and with threads, and where it goes. */
final class PortfolioScaling {
    private static final List<String> COPULAS =
            List.of("family: independence", "family: gaussian, correlation: 0.25", "family: gumbel, theta: 1.5");

    /** How long each cell of the table is repeated. */
    private static final double SECONDS = 3;

    /** A row of 10,000 risks is left out if one call for 1,000 takes longer than this, in milliseconds. */
    private static final double LONGEST_THOUSAND = 1500;

    private PortfolioScaling() {}

    /** Lognormal, gamma and Lomax lines in turn, no two alike. A smaller book is the start of a larger one. */
    private static PortfolioJob book(int risks, String copula) {
        SplittableRandom random = new SplittableRandom(1);
        String lines = IntStream.range(0, risks)
                .mapToObj(k -> switch (k % 3) {
                    case 0 ->
                        line(
                                "lognormal, meanlog: %.4f, sdlog: %.4f",
                                random.nextDouble(0, 2), random.nextDouble(0.3, 1.2));
                    case 1 ->
                        line("gamma, shape: %.4f, scale: %.4f", random.nextDouble(0.8, 5), random.nextDouble(0.5, 2));
                    default ->
                        line("lomax, shape: %.4f, scale: %.4f", random.nextDouble(2.2, 4), random.nextDouble(2, 9));
                })
                .collect(Collectors.joining(", "));
        return new PortfolioJob("{marginals: [" + lines + "], copula: {" + copula + "}}", 0.995, 1e-6);
    }

    private static String line(String format, double first, double second) {
        return "{family: " + String.format(Locale.ROOT, format, first, second) + "}";
    }

    static void print(PrintStream out) throws IOException {
        out.println(
                "| Copula | Risks | One thread, ms | Times a tenth of the risks | Allocation, times the figures | Two threads, times sooner |");
        out.println("|---|---|---|---|---|---|");
        try (Engine serial = Engine.builder().threads(1).build();
                Engine parallel = Engine.builder().threads(2).build()) {
            for (String copula : COPULAS) {
                book(100, copula).allocationMillis(parallel, SECONDS);
            }
            for (String copula : COPULAS) {
                double previous = 0;
                for (int risks = 100; risks <= 1000 || (risks == 10_000 && previous <= LONGEST_THOUSAND); risks *= 10) {
                    previous = printRow(out, copula, risks, previous, serial, parallel);
                }
            }
            PortfolioJob large = book(1000, COPULAS.get(1));
            out.printf("%n1,000 risks, %s, on one thread: ", COPULAS.get(1));
            KernelProfile.print(out, () -> large.millis(serial, 2 * SECONDS));
        }
    }

    /** Returns the time on one thread. The largest books are timed only for that. */
    private static double printRow(
            PrintStream out, String copula, int risks, double previous, Engine serial, Engine parallel) {
        PortfolioJob job = book(risks, copula);
        double millis = job.millis(serial, SECONDS);
        out.printf(
                Locale.ROOT,
                "| %s | %,d | %.1f | %s | %s | %s |%n",
                copula.replace("family: ", ""),
                risks,
                millis,
                previous == 0 ? "" : ratio(millis, previous),
                risks > 1000 ? "" : ratio(job.allocationMillis(serial, SECONDS), millis),
                risks > 1000 ? "" : ratio(millis, job.millis(parallel, SECONDS)));
        return millis;
    }

    private static String ratio(double first, double second) {
        return String.format(Locale.ROOT, "%.2f", first / second);
    }
}
