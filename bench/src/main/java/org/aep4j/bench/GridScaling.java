package org.aep4j.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import org.aep4j.Engine;
import org.aep4j.Options;
import org.aep4j.Tail;
import org.aep4j.formats.grid.Pipeline;
import org.aep4j.formats.grid.Scenarios;
import org.aep4j.formats.model.ModelFile;
import org.aep4j.formats.output.Format;
import org.aep4j.formats.output.ResultWriter;

/** How a grid's time and memory grow with its rows, and shrink with threads. Each row has a model of its own. */
final class GridScaling {
    private static final int SMALL = 10_000;
    private static final int LARGE = 100_000;
    private static final int ROUNDS = 5;
    private static final String MODEL = """
            marginals: [{family: lomax, shape: 1.8}, {family: lognormal, meanlog: 0, sdlog: 1}]
            copula: {family: clayton, theta: 1.2}
            """;

    private final Path model;
    private final Path scenarios;
    private long liveBytes;

    private GridScaling(Path model, Path scenarios) {
        this.model = model;
        this.scenarios = scenarios;
    }

    static void print(PrintStream out) throws IOException {
        GridScaling grids = new GridScaling(
                Files.writeString(Files.createTempFile("grid", ".yaml"), MODEL), Files.createTempFile("grid", ".csv"));
        try {
            grids.compare(out);
        } finally {
            Files.delete(grids.model);
            Files.delete(grids.scenarios);
        }
    }

    private void compare(PrintStream out) throws IOException {
        int[][] cases = {{SMALL, 1}, {LARGE, 1}, {LARGE, 2}};
        // The first runs warm the JVM.
        seconds(SMALL, 1, true);
        long smallBytes = liveBytes;
        seconds(LARGE, 1, true);
        seconds(LARGE, 2, false);
        double[][] times = new double[cases.length][ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < cases.length; i++) {
                times[i][round] = seconds(cases[i][0], cases[i][1], false);
            }
        }
        double[] medians = Arrays.stream(times)
                .mapToDouble(each -> Arrays.stream(each).sorted().toArray()[ROUNDS / 2])
                .toArray();
        for (int i = 0; i < cases.length; i++) {
            out.printf(Locale.ROOT, "%,7d rows, %d threads: %.2f s%n", cases[i][0], cases[i][1], medians[i]);
        }
        out.printf(
                Locale.ROOT,
                "ten times the rows: %.2f times the time; live heap %.1f MB and %.1f MB%n",
                medians[1] / medians[0],
                (double) smallBytes / 1e6,
                (double) liveBytes / 1e6);
        out.printf(Locale.ROOT, "two threads: %.2f times as fast%n", medians[1] / medians[2]);
    }

    private void writeScenarios(int rows) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        try (Writer out = Files.newBufferedWriter(scenarios)) {
            out.write("id,threshold,copula.theta,marginals.1.shape\n");
            for (int row = 0; row < rows; row++) {
                out.write(String.format(
                        Locale.ROOT,
                        "s%d,%.2f,%.4f,%.4f%n",
                        row,
                        random.nextDouble(1, 500),
                        random.nextDouble(0.2, 4),
                        random.nextDouble(1.1, 3)));
            }
        }
    }

    /** From the files to CSV text. The heap is weighed at nine tenths of the rows. */
    private double seconds(int rows, int threads, boolean weighs) throws IOException {
        writeScenarios(rows);
        long start = System.nanoTime();
        try (Engine engine = Engine.builder().threads(1).build();
                Scenarios grid = Scenarios.open(scenarios, ModelFile.read(model))) {
            ResultWriter writer = new ResultWriter(Format.CSV, Writer.nullWriter());
            String weighed = weighs ? "s" + rows / 10 * 9 : "";
            Pipeline.run(
                    grid,
                    threads,
                    scenario -> grid.answer(scenario, engine, Options.defaults(), Tail.UPPER),
                    result -> {
                        writer.add(grid.columns().row(result));
                        if (result.get(0).equals(weighed)) {
                            ManagementFactory.getMemoryMXBean().gc();
                            liveBytes = ManagementFactory.getMemoryMXBean()
                                    .getHeapMemoryUsage()
                                    .getUsed();
                        }
                    });
            writer.finish();
        }
        return (double) (System.nanoTime() - start) / 1e9;
    }
}
