package org.aep4j.spark;

import java.io.IOException;
import java.util.Locale;
import java.util.stream.IntStream;
import org.aep4j.Backend;
import org.aep4j.Copulas;
import org.aep4j.Engine;
import org.aep4j.Marginals;
import org.aep4j.Model;
import org.aep4j.Options;
import org.apache.spark.sql.SparkSession;

/** A benchmark for spark-submit: what one task of a deep run costs beyond its work, and what two executors gain. */
public final class Overhead {
    private static final int TASKS = 400;
    private static final int ROUNDS = 5;

    private Overhead() {}

    private static double seconds(Runnable job) {
        return IntStream.range(0, ROUNDS + 2)
                .mapToDouble(round -> {
                    long start = System.nanoTime();
                    job.run();
                    return (double) (System.nanoTime() - start) / 1e9;
                })
                .skip(2)
                .sorted()
                .toArray()[ROUNDS / 2];
    }

    public static void main(String[] args) throws IOException {
        Model model = Model.sum(Copulas.clayton(0.4), Marginals.lomax(0.9), Marginals.lomax(1.8), Marginals.lomax(2.6));
        Options deep = Options.defaults().withLevels(14);
        try (SparkSession spark = SparkSession.builder().getOrCreate();
                Engine engine =
                        Engine.builder().threads(1).backend(Backend.VECTOR).build()) {
            int cores = spark.sparkContext().defaultParallelism();
            long evaluations = engine.cdf(model, 100, deep).evaluations();
            // Only the last pass is spread.
            double least = (double) evaluations / 2;
            double many = seconds(
                    () -> engine.cdf(model, 100, deep.withCluster(AepSpark.cluster(spark, TASKS + cores, least))));
            double few = seconds(() -> engine.cdf(model, 100, deep.withCluster(AepSpark.cluster(spark, cores, least))));
            double alone = seconds(() -> engine.cdf(model, 100, deep));
            System.out.printf(
                    Locale.ROOT,
                    "%.1e evaluations: %.2f s on one thread, %.2f s in %d tasks, %.2f s in %d; %.1f ms of a core for each task%n",
                    (double) evaluations,
                    alone,
                    few,
                    cores,
                    many,
                    TASKS + cores,
                    (many - few) * cores / TASKS * 1e3);
        }
    }
}
