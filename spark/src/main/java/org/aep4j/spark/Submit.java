package org.aep4j.spark;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.aep4j.Engine;
import org.aep4j.Estimate;
import org.aep4j.Model;
import org.aep4j.Options;
import org.aep4j.formats.document.BadFileException;
import org.aep4j.formats.document.Spelling;
import org.aep4j.formats.document.Values;
import org.aep4j.formats.model.ModelFile;
import org.aep4j.formats.output.Cell;
import org.aep4j.formats.output.Format;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;

/** The entry point for {@code spark-submit}. Its exit statuses are those of the command. */
public final class Submit {
    private static final String USAGE = """
            usage: grid MODEL SCENARIOS RESULTS [--partitions N] [options]
                   cdf MODEL [RESULTS] --at S[,S...] [--partitions N] [--levels N] [options]
            SCENARIOS and RESULTS end in .csv or .parquet. The options are those of aep grid.""";

    private static final int BAD_INPUT = 2;
    private static final int NOT_CONVERGED = 3;

    private final List<String> words = new ArrayList<>();
    private final Map<String, String> options = new HashMap<>();
    private final int partitions;

    private Submit(String... args) {
        for (int i = 0; i < args.length; i++) {
            String[] parts = args[i].split("=", 2);
            if (!args[i].startsWith("--")) {
                words.add(args[i]);
            } else if (parts.length == 2 || i + 1 < args.length) {
                options.put(parts[0].substring(2), parts.length == 2 ? parts[1] : args[++i]);
            } else {
                throw new IllegalArgumentException(USAGE);
            }
        }
        String given = options.remove("partitions");
        partitions = given == null ? 0 : Values.smallCount("partitions", given);
    }

    /** Runs one job. */
    public static void main(String[] args) throws IOException {
        SparkSession spark = SparkSession.builder().appName("aep4j").getOrCreate();
        int status;
        try {
            status = run(
                    spark,
                    new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                    new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                    args);
        } finally {
            spark.stop();
        }
        if (status != 0) {
            System.exit(status);
        }
    }

    static int run(SparkSession spark, PrintWriter out, PrintWriter err, String... args) throws IOException {
        try {
            long missed = new Submit(args).run(spark, out);
            if (missed > 0) {
                err.println("aep: " + missed + " results did not converge, or have a message.");
            }
            return missed > 0 ? NOT_CONVERGED : 0;
        } catch (IllegalArgumentException | BadFileException e) {
            err.println("aep: " + e.getMessage());
            return BAD_INPUT;
        }
    }

    /** Returns the number of results that did not converge. */
    private long run(SparkSession spark, PrintWriter out) throws IOException {
        String at = options.remove("at");
        if (words.size() == 4 && words.get(0).equals("grid") && at == null) {
            return grid(spark);
        }
        if ((words.size() == 2 || words.size() == 3) && words.get(0).equals("cdf") && at != null) {
            return deep(
                    spark,
                    Values.list(List.of(at)).mapToDouble(Values::threshold).toArray(),
                    out);
        }
        throw new IllegalArgumentException(USAGE);
    }

    private long grid(SparkSession spark) throws IOException {
        String model = AepSpark.modelText(Path.of(words.get(1)));
        Tables.checkOutput(spark, words.get(3));
        // A row is far more work than its bytes suggest, so a small file must be split too.
        int tasks = partitions > 0 ? partitions : 4 * spark.sparkContext().defaultParallelism();
        spark.conf().set("spark.sql.files.openCostInBytes", 1);
        spark.conf().set("spark.sql.files.minPartitionNum", tasks);
        Dataset<Row> scenarios = Tables.read(spark, words.get(2));
        boolean hasIds =
                Arrays.stream(scenarios.columns()).map(Spelling::normal).anyMatch("id"::equals);
        // Parquet is split only between row groups. Rows without ids keep their order, which numbers them.
        Dataset<Row> spread = hasIds && words.get(2).contains(".parquet") ? scenarios.repartition(tasks) : scenarios;
        Dataset<Row> results = AepSpark.grid(spread, model, options).persist();
        try {
            Tables.write(results, words.get(3));
            return results.where("not converged").count();
        } finally {
            results.unpersist();
        }
    }

    private long deep(SparkSession spark, double[] thresholds, PrintWriter out) throws IOException {
        Model model = ModelFile.read(Path.of(words.get(1))).model();
        Options settings = Settings.of(options)
                .options()
                .withCluster(partitions > 0 ? AepSpark.cluster(spark, partitions, 0) : AepSpark.cluster(spark));
        if (words.size() == 3) {
            Tables.checkOutput(spark, words.get(2));
        }
        List<Estimate> estimates;
        try (Engine engine = Engine.builder().threads(1).build()) {
            estimates = engine.cdf(model, thresholds, settings);
        }
        var rows = estimates.stream()
                .map(estimate -> org.aep4j.formats.output.Row.of(estimate, false))
                .toList();
        Format.TABLE.writeResults(rows, out);
        out.flush();
        if (words.size() == 3) {
            List<String> names = rows.get(0).cells().stream().map(Cell::name).toList();
            List<Row> values = rows.stream()
                    .map(row -> RowFactory.create(Fields.values(
                            names, row.cells().stream().map(Cell::text).toList())))
                    .toList();
            Tables.write(spark.createDataFrame(values, Fields.schema(names)).coalesce(1), words.get(2));
        }
        return estimates.stream().filter(estimate -> !estimate.converged()).count();
    }
}
