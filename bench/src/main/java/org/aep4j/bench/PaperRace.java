package org.aep4j.bench;

import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.aep4j.Accuracy;
import org.aep4j.Engine;
import org.aep4j.Estimate;
import org.aep4j.Method;
import org.aep4j.Model;
import org.aep4j.Options;

/**
 * How much sooner {@link Method#AUTO} reaches the accuracy of the paper's deepest runs than the baseline finishes them.
 */
final class PaperRace {
    private static final double FINEST = 1e-12;
    private static final int WARM_UP_SECONDS = 10;
    private static final int REPEATS = 21;

    private PaperRace() {}

    static void print(PrintStream out) {
        try (Engine engine = Engine.builder().threads(1).build();
                Engine parallel = Engine.create()) {
            for (long start = System.nanoTime();
                    System.nanoTime() - start < TimeUnit.SECONDS.toNanos(WARM_UP_SECONDS); ) {
                for (PaperModel paper : PaperModel.values()) {
                    engine.cdf(
                            paper.model("lomax"),
                            PaperModel.THRESHOLD,
                            Accuracy.absolute(paper.dimension < 5 ? 1e-9 : 1e-5));
                }
            }
            out.println("One thread, " + engine.backendName());
            out.println("d  threshold  accuracy  baseline s  auto ms  method      true error  sooner");
            for (PaperModel paper : PaperModel.values()) {
                for (double threshold : paper.thresholds()) {
                    printRow(out, engine, parallel, paper, threshold);
                }
            }
            printAdaptive(out, parallel);
        }
    }

    private static void printRow(PrintStream out, Engine engine, Engine parallel, PaperModel paper, double threshold) {
        Model model = paper.model("lomax");
        double truth = parallel.cdf(model, threshold, Accuracy.absolute(paper.dimension < 4 ? 1e-14 : 1e-9))
                .cdf();
        long start = System.nanoTime();
        double plain = new PlainAep(paper.shapes(), paper.theta, paper.paperLevels()).cdf(threshold);
        double baseline = (double) (System.nanoTime() - start);
        double extrapolated = parallel.cdf(model, threshold, Options.defaults().withLevels(paper.paperLevels()))
                .cdf();
        double accuracy = Math.max(Math.min(Math.abs(plain - truth), Math.abs(extrapolated - truth)), FINEST);
        Supplier<Estimate> run = () -> engine.cdf(model, threshold, Accuracy.absolute(accuracy));
        double auto = Timing.medianNanos(run, REPEATS);
        Estimate estimate = run.get();
        out.printf(
                Locale.ROOT,
                "%d  %9.0e  %8.1e  %10.1f  %7.2f  %-10s  %10.1e  %6.0f%s%n",
                paper.dimension,
                threshold,
                accuracy,
                baseline / 1e9,
                auto / 1e6,
                estimate.method().id(),
                Math.abs(estimate.cdf() - truth),
                baseline / auto,
                estimate.converged() ? "" : "  not converged");
    }

    private static void printAdaptive(PrintStream out, Engine engine) {
        Options options =
                Options.defaults().withAccuracy(Accuracy.absolute(1e-9)).withMaxEvaluations(Long.MAX_VALUE);
        for (Method method : List.of(Method.ADAPTIVE, Method.AEP_E)) {
            Estimate estimate = engine.cdf(PaperModel.THREE.model("lomax"), 1e4, options.withMethod(method));
            out.printf(
                    Locale.ROOT,
                    "d = 3, threshold 1e4, tolerance 1e-9: %s, %,d evaluations%n",
                    estimate,
                    estimate.evaluations());
        }
    }
}
