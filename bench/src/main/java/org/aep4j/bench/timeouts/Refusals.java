package org.aep4j.bench.timeouts;

import static org.aep4j.bench.timeouts.ModelTexts.CLAYTON;
import static org.aep4j.bench.timeouts.ModelTexts.INDEPENDENT;
import static org.aep4j.bench.timeouts.ModelTexts.STUDENT;
import static org.aep4j.bench.timeouts.ModelTexts.joined;
import static org.aep4j.bench.timeouts.ModelTexts.list;
import static org.aep4j.bench.timeouts.ModelTexts.sum;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.aep4j.cli.Main;

/** Times the command, start-up included, on input past each stated limit, in a JVM of its own with a small heap. */
final class Refusals {
    private static final double ALLOWED_SECONDS = 2;
    private static final int KILLED_AFTER_SECONDS = 20;
    private static final int BAD_INPUT = 2;
    private static final int MIB = 1 << 20;
    private static final int SHOWN_CHARACTERS = 110;

    private static final String TWO = sum(2, ModelTexts::lomax, CLAYTON);
    private static final String CDF = "cdf model.yaml --at 10";
    private static final String RISK = "risk model.yaml --level 0.99";
    private static final String BOUNDS = "bounds model.yaml --at 10";

    private interface Content {
        void write(Path file) throws IOException;
    }

    /** The command is run beside the model's file, and beside another if that has a name. */
    private record Refusal(String name, String command, Supplier<String> model, String file, Content content) {
        Refusal(String name, String command, Supplier<String> model) {
            this(name, command, model, "", file -> {});
        }
    }

    private Refusals() {}

    private static Content text(Supplier<String> text) {
        return file -> Files.writeString(file, text.get());
    }

    private static Stream<Refusal> ofMethods() {
        // A negative correlation has no factor, so convolution does not take it.
        Supplier<String> gaussian = () -> sum(5000, ModelTexts::gamma, "{family: gaussian, correlation: -1e-4}");
        Supplier<String> nine = () -> sum(9, ModelTexts::gamma, CLAYTON);
        return Stream.of(
                new Refusal("5,000 Gaussian risks, cdf", CDF, gaussian),
                new Refusal("5,000 Gaussian risks, risk", RISK, gaussian),
                new Refusal("5,000 Gaussian risks, a range", "cdf model.yaml --range 1:9:500", gaussian),
                new Refusal("5,000 Gaussian risks, quadrature", CDF + " --method quadrature", gaussian),
                new Refusal("5,000 Gaussian risks, convolution", CDF + " --method convolution", gaussian),
                new Refusal("5,000 Gaussian risks, bounds", BOUNDS, gaussian),
                new Refusal("5,000 Gaussian risks, compare", "compare model.yaml --at 10", gaussian),
                new Refusal("5,000 Gaussian risks, report", "report model.yaml --out page.html", gaussian),
                new Refusal("5,000 t risks, mc", CDF + " --method mc", () -> sum(5000, ModelTexts::lomax, STUDENT)),
                new Refusal(
                        "5,000 risks, negative Clayton",
                        CDF,
                        () -> sum(5000, ModelTexts::lomax, "{family: clayton, theta: -1e-4}")),
                new Refusal(
                        "1,500 risks in an expression",
                        RISK,
                        () -> sum(1500, ModelTexts::gamma, INDEPENDENT) + ModelTexts.cappedTotal(1500)),
                new Refusal("9 risks, aep", CDF + " --method aep", nine),
                new Refusal("9 risks, adaptive", RISK + " --method adaptive", nine),
                new Refusal("9 risks, quadrature", RISK + " --method quadrature", nine),
                new Refusal(
                        "4 t risks, gaep", CDF + " --method gaep-gradient", () -> sum(4, ModelTexts::lomax, STUDENT)),
                new Refusal("11 dependent risks, bounds", BOUNDS, () -> sum(11, ModelTexts::lomax, CLAYTON)),
                new Refusal("100 levels", CDF + " --levels 100", () -> TWO),
                new Refusal("a billion divisions", BOUNDS + " --divisions 1000000000", () -> TWO),
                new Refusal(
                        "a billion divisions of 1,000 risks",
                        "bounds model.yaml --at 3000 --divisions 1000000000",
                        () -> sum(1000, ModelTexts::gamma, INDEPENDENT)),
                new Refusal("2,500 chi-squares, qmc", CDF + " --method qmc", () -> ModelTexts.chiSquares(2500)));
    }

    private static Stream<Refusal> ofFiles() {
        Supplier<String> book = () -> "normal: {mean: [0], covariance: m.csv}\nquadratic: {delta: [1], gamma: [[1]]}\n";
        String grid = "grid model.yaml ";
        return Stream.of(
                new Refusal("a long expression", CDF, () -> TWO + "aggregate: " + "x1+".repeat(100_000) + "x2"),
                new Refusal(
                        "a deep expression", CDF, () -> TWO + "aggregate: " + "(".repeat(999) + "x1" + ")".repeat(999)),
                new Refusal("33 MiB of YAML", CDF, () -> "#".repeat(33 * MIB)),
                new Refusal(
                        "33 MiB of JSON", "cdf m.json --at 1", () -> "", "m.json", text(() -> " ".repeat(33 * MIB))),
                new Refusal(
                        "5 million values",
                        "cdf m.json --at 1",
                        () -> "",
                        "m.json",
                        text(() -> "{\"chiSquares\": {\"weights\": " + list(5_000_000, k -> "1") + "}}")),
                new Refusal(
                        "a billion values by aliases",
                        CDF,
                        () -> "a0: &a0 1\n"
                                + joined(9, "\n", k -> "a%d: &a%<d %s".formatted(k + 1, list(10, copy -> "*a" + k)))),
                new Refusal("deep nesting", CDF, () -> "marginals: " + "[".repeat(10_000) + "]".repeat(10_000)),
                new Refusal(
                        "a correlation matrix of 2,000 risks",
                        CDF,
                        () -> sum(2000, ModelTexts::lomax, "{family: gaussian, correlation: m.csv}"),
                        "m.csv",
                        text(() -> identity(2000))),
                new Refusal(
                        "a matrix of 7,000 rows",
                        CDF,
                        book,
                        "m.csv",
                        text(() -> ("0,".repeat(2000) + "1\n").repeat(7000))),
                new Refusal(
                        "the pairs of 3,000 factors",
                        CDF,
                        book,
                        "m.csv",
                        text(() -> joined(3000, "\n", k -> "f" + k + ",f" + k + ",1"))),
                new Refusal("a matrix of 40 MiB", CDF, book, "m.csv", text(() -> "0.125,1\n".repeat(5 * MIB))),
                new Refusal("a matrix of a million lines", CDF, book, "m.csv", text(() -> "a,b,1\n".repeat(1_000_000))),
                new Refusal(
                        "a line of 100 MiB",
                        grid + "s.csv",
                        () -> TWO,
                        "s.csv",
                        text(() -> "threshold\n" + "1".repeat(100 * MIB))),
                new Refusal("a workbook of 300 MiB", grid + "s.xlsx", () -> TWO, "s.xlsx", Refusals::writeWorkbook));
    }

    private static String identity(int size) {
        return joined(size, "\n", row -> "0,".repeat(row) + "1" + ",0".repeat(size - row - 1));
    }

    private static void writeWorkbook(Path file) throws IOException {
        byte[] blanks = " ".repeat(MIB).getBytes(StandardCharsets.US_ASCII);
        try (OutputStream bytes = Files.newOutputStream(file);
                ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
            for (int written = 0; written < 300; written++) {
                zip.write(blanks);
            }
        }
    }

    /** Returns whether each was refused as bad input, and on time. */
    static boolean print(PrintStream out, Predicate<String> wanted) throws IOException {
        List<Refusal> refusals = Stream.concat(ofMethods(), ofFiles())
                .filter(refusal -> wanted.test("refusal of " + refusal.name()))
                .toList();
        int failed = 0;
        double longest = 0;
        for (Refusal refusal : refusals) {
            Ending ending = run(refusal);
            boolean good = ending.status() == BAD_INPUT && ending.seconds() <= ALLOWED_SECONDS;
            failed += good ? 0 : 1;
            longest = Math.max(longest, ending.seconds());
            out.printf(
                    Locale.ROOT,
                    "refusal of %-38s %6.2f s, exit %d %s %s%n",
                    refusal.name(),
                    ending.seconds(),
                    ending.status(),
                    good ? "      " : "FAILED",
                    ending.message().substring(0, Math.min(ending.message().length(), SHOWN_CHARACTERS)));
        }
        if (!refusals.isEmpty()) {
            out.printf(
                    Locale.ROOT,
                    "%n%d of %d inputs were not refused within %.0f s under -Xmx256m. The slowest took %.2f s.%n",
                    failed,
                    refusals.size(),
                    ALLOWED_SECONDS,
                    longest);
        }
        return failed == 0;
    }

    private record Ending(int status, double seconds, String message) {}

    private static Ending run(Refusal refusal) throws IOException {
        Path folder = Files.createTempDirectory("refusal");
        try {
            Files.writeString(folder.resolve("model.yaml"), refusal.model().get());
            refusal.content().write(folder.resolve(refusal.file()));
            Path messages = folder.resolve("messages");
            long start = System.nanoTime();
            Process process = new ProcessBuilder(command(refusal))
                    .directory(folder.toFile())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(messages.toFile())
                    .start();
            process.onExit()
                    .completeOnTimeout(process, KILLED_AFTER_SECONDS, TimeUnit.SECONDS)
                    .join();
            double seconds = (double) (System.nanoTime() - start) / 1e9;
            int status = process.destroyForcibly().onExit().join().exitValue();
            return new Ending(
                    status,
                    seconds,
                    Files.readString(messages).lines().findFirst().orElse(""));
        } finally {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
        }
    }

    private static List<String> command(Refusal refusal) {
        String classPath = String.join(
                File.pathSeparator,
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                        .map(entry -> Path.of(entry).toAbsolutePath().toString())
                        .toList());
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-cp",
                classPath,
                Main.class.getName()));
        command.addAll(List.of(refusal.command().split(" ", -1)));
        return command;
    }
}
