package org.aep4j.bench;

import java.io.PrintStream;
import java.util.Locale;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The headline ratios. The runs of one row follow each other closely, so that a noisy machine treats them alike. */
final class Ratios {
    private Ratios() {}

    static void print(PrintStream out) throws RunnerException {
        out.println("Measuring on JDK " + Runtime.version() + ", which takes about five minutes.");
        StringBuilder table = new StringBuilder(
                "d  baseline ns/cube  engine ns/cube  speed-up  floor ns/cube  2 threads  gamma cost  lognormal cost\n");
        for (PaperModel paper : PaperModel.values()) {
            double baseline = nanos(benchmark(BaselineBenchmark.class, paper)) / paper.cubes(paper.baselineLevels);
            double one = engineNanosPerCube(paper, "lomax", 1);
            double two = engineNanosPerCube(paper, "lomax", 2);
            table.append(String.format(
                    Locale.ROOT,
                    "%d  %16.1f  %14.2f  %8.1f  %13.2f  %9.2f",
                    paper.dimension,
                    baseline,
                    one,
                    baseline / one,
                    (1 << paper.dimension) * cornerNanos(),
                    one / two));
            // In two dimensions no coordinate repeats, and a run with costly marginals would take minutes.
            if (paper.dimension > 2) {
                table.append(String.format(
                        Locale.ROOT,
                        "  %10.2f  %14.2f",
                        engineNanosPerCube(paper, "gamma", 1) / one,
                        engineNanosPerCube(paper, "lognormal", 1) / one));
            }
            table.append('\n');
        }
        out.print(table);
    }

    /** A Clayton copula's value from its sum of terms, in the bare kernel. */
    private static double cornerNanos() throws RunnerException {
        return median(quiet(KernelBenchmark.class.getName() + ".power$").param("backend", "vector"));
    }

    static void printGaep(PrintStream out) throws RunnerException {
        StringBuilder table = new StringBuilder("model and rule     baseline ns/box  engine ns/box  speed-up\n");
        for (GaepCase run : GaepCase.values()) {
            double baseline = gaepNanos("baseline", run) / run.baselineBoxes();
            double engine = gaepNanos("engine", run) / run.engineBoxes();
            table.append(String.format(
                    Locale.ROOT, "%-17s  %15.1f  %13.1f  %8.1f%n", run, baseline, engine, baseline / engine));
        }
        out.print(table);
    }

    private static double gaepNanos(String method, GaepCase run) throws RunnerException {
        return nanos(quiet(GaepBenchmark.class.getName() + "." + method).param("run", run.name()));
    }

    private static ChainedOptionsBuilder quiet(String benchmark) {
        return new OptionsBuilder()
                .include(benchmark)
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true);
    }

    private static double engineNanosPerCube(PaperModel paper, String marginals, int threads) throws RunnerException {
        ChainedOptionsBuilder options = benchmark(RunBenchmark.class, paper)
                .param("marginals", marginals)
                .param("threads", Integer.toString(threads));
        return nanos(options) / paper.cubes(paper.engineLevels);
    }

    private static ChainedOptionsBuilder benchmark(Class<?> type, PaperModel paper) {
        return quiet(type.getName()).param("dimension", Integer.toString(paper.dimension));
    }

    private static double nanos(ChainedOptionsBuilder options) throws RunnerException {
        return median(options) * 1e6;
    }

    /** Of the iterations, in the benchmark's own unit. */
    private static double median(ChainedOptionsBuilder options) throws RunnerException {
        return new Runner(options.build())
                .runSingle()
                .getPrimaryResult()
                .getStatistics()
                .getPercentile(50);
    }
}
