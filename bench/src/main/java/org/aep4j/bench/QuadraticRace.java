package org.aep4j.bench;

import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aep4j.Accuracy;
import org.aep4j.Engine;
import org.aep4j.Estimate;
import org.aep4j.Model;
import org.aep4j.Options;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** A book against its eigen-decomposition, the integrand against a plain one, and the time of a small call. */
final class QuadraticRace {
    private static final int FACTORS = 500;
    private static final int THRESHOLDS = 1000;
    private static final int NODES = 20_000;
    private static final int SMALL_CALLS = 1000;
    private static final int WARM_UP_SECONDS = 4;
    private static final int REPEATS = 11;
    private static final Options TIGHT = Options.defaults().withAccuracy(Accuracy.absolute(1e-10));

    private QuadraticRace() {}

    static void print(PrintStream out) {
        try (Engine engine = Engine.builder().threads(1).build()) {
            out.println("One thread, JDK " + Runtime.version());
            printBook(out, engine);
            for (int terms : new int[] {FACTORS, 50, 5}) {
                printIntegrand(out, engine, terms);
            }
            Model two = Model.chiSquares(new double[] {7, 3}, new double[] {1, 1}, new double[] {6, 2}, 0, 0);
            double small = warmMillis(() -> IntStream.range(0, SMALL_CALLS)
                    .mapToDouble(i -> engine.cdf(two, 1 + i * 0.5, TIGHT).cdf())
                    .sum());
            out.printf(Locale.ROOT, "two terms, one threshold: %.1f microseconds%n", small * 1e3 / SMALL_CALLS);
        }
    }

    private static void printBook(PrintStream out, Engine engine) {
        OptionBook book = new OptionBook(FACTORS);
        Model model = book.model();
        double[] thresholds = IntStream.range(0, THRESHOLDS)
                .mapToDouble(i -> 0.8 * (i - THRESHOLDS / 2.0))
                .toArray();
        List<Estimate> all = engine.cdf(model, thresholds, TIGHT);
        out.printf(
                Locale.ROOT,
                "%d factors, %d thresholds from cdf %.0e to survival %.0e, largest error %.0e%n",
                FACTORS,
                THRESHOLDS,
                all.get(0).cdf(),
                all.get(THRESHOLDS - 1).survival(),
                all.stream().mapToDouble(Estimate::error).max().orElseThrow());
        double whole = warmMillis(() -> engine.cdf(book.model(), thresholds, TIGHT));
        out.printf(Locale.ROOT, "%-40s %7s  %s%n", "", "ms", "whole job / this");
        Map<String, Supplier<?>> parts = new LinkedHashMap<>();
        parts.put("EJML, eigenvalues and eigenvectors", () -> decomposed(book.gamma, true));
        parts.put("EJML, eigenvalues alone", () -> decomposed(book.gamma, false));
        parts.put("the engine's reduction", book::model);
        parts.put("the engine's thresholds", () -> engine.cdf(model, thresholds, TIGHT));
        parts.forEach((name, job) -> {
            double millis = warmMillis(job);
            out.printf(Locale.ROOT, "%-40s %7.1f  %.2f%n", name, millis, whole / millis);
        });
        out.printf(Locale.ROOT, "%-40s %7.1f%n", "the whole job", whole);
    }

    private static boolean decomposed(double[][] matrix, boolean vectors) {
        return DecompositionFactory_DDRM.eig(matrix.length, vectors, true).decompose(new DMatrixRMaj(matrix));
    }

    /** The engine's time is that of a whole call with so many nodes, with the search for the truncation point. */
    private static void printIntegrand(PrintStream out, Engine engine, int terms) {
        Random random = new Random(terms);
        double[] weights = random.doubles(terms, -1, 1).toArray();
        double[] noncentrality = random.doubles(terms, 0, 2).toArray();
        double[] df = DoubleStream.generate(() -> 1).limit(terms).toArray();
        Model model = Model.chiSquares(weights, df, noncentrality, 0, 0);
        int nodes = NODES * (terms < FACTORS ? 10 : 1);
        Options options = Options.defaults().withNodes(nodes);
        double u = 200.0 / terms;
        double plain = warmMillis(() -> PlainIntegrand.cdf(weights, noncentrality, 1, u, nodes));
        double ours = warmMillis(() -> engine.cdf(model, 1, options));
        double each = 1e6 / nodes / terms;
        out.printf(
                Locale.ROOT,
                "integrand, %3d terms: plain %.1f ns for a term and node, engine %.2f, %.1f times as fast%n",
                terms,
                plain * each,
                ours * each,
                plain / ours);
    }

    private static double warmMillis(Supplier<?> job) {
        for (long start = System.nanoTime(); System.nanoTime() - start < TimeUnit.SECONDS.toNanos(WARM_UP_SECONDS); ) {
            Objects.requireNonNull(job.get());
        }
        return Timing.medianNanos(job, REPEATS) / 1e6;
    }
}
