package org.aep4j.spark;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aep4j.Engine;
import org.aep4j.Estimate;
import org.aep4j.Model;
import org.aep4j.Options;
import org.aep4j.formats.document.BadFileException;
import org.aep4j.formats.document.OptionValues;
import org.aep4j.formats.document.PathNames;
import org.aep4j.formats.model.ModelFile;
import org.aep4j.formats.output.Cell;
import org.aep4j.formats.output.Format;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;

/** The entry point for {@code spark-submit}. Its exit statuses are those of the command. */
public final class Submit {
    private static final String USAGE = """
            usage: grid MODEL SCENARIOS RESULTS [--partitions N] [options]
                   cdf MODEL [RESULTS] --at S[,S...] [--partitions N] [--levels N] [options]
            SCENARIOS are CSV, xlsx or .parquet, and RESULTS end in .csv or .parquet. The options are those of aep grid.""";

    private static final int FAILED = 1;
    private static final int BAD_INPUT = 2;
    private static final int NOT_CONVERGED = 3;

    private final List<String> words = new ArrayList<>();
    private final Map<String, String> options = new HashMap<>();
    private final int partitions;
    private final Consumer<String> warnings;

    private Submit(Consumer<String> warnings, String... args) {
        this.warnings = warnings;
        for (int i = 0; i < args.length; i++) {
            String[] parts = args[i].split("=", 2);
            if (!args[i].startsWith("--")) {
                words.add(args[i]);
            } else if (parts.length == 2 || i + 1 < args.length) {
                String name = parts[0].substring(2);
                options.merge(
                        name,
                        parts.length == 2 ? parts[1] : args[++i],
                        (earlier, later) -> name.equals("at") ? earlier + "," + later : later);
            } else {
                throw new IllegalArgumentException(USAGE);
            }
        }
        String given = options.remove("partitions");
        partitions = given == null ? 0 : OptionValues.smallCount("partitions", given);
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

    static int run(SparkSession spark, PrintWriter out, PrintWriter err, String... args) {
        Consumer<String> report = message -> err.println("aep: " + message);
        try {
            long missed = new Submit(report, args).run(spark, out);
            if (out.checkError()) {
                throw new IOException("the results could not be written to stdout");
            }
            if (missed > 0) {
                report.accept(missed + " results did not converge, or have a message.");
            }
            return missed > 0 ? NOT_CONVERGED : 0;
        } catch (IllegalArgumentException | BadFileException e) {
            report.accept(String.valueOf(e.getMessage()));
            return BAD_INPUT;
        } catch (Exception e) {
            // Spark throws checked exceptions that it does not declare, and logs their stack traces itself.
            report.accept(describe(e));
            return e instanceof AnalysisException ? BAD_INPUT : FAILED;
        }
    }

    /** The first line of a failure's message, and of its root cause. */
    private static String describe(Exception failure) {
        Throwable root = ExceptionUtils.getRootCause(failure);
        Stream<String> texts = Stream.of(
                failure instanceof IOException ? String.valueOf(failure.getMessage()) : failure.toString(),
                root.equals(failure) ? "" : root.toString());
        return texts.flatMap(text -> text.lines().limit(1)).collect(Collectors.joining(": "));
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
                    OptionValues.list(List.of(at))
                            .mapToDouble(OptionValues::threshold)
                            .toArray(),
                    out);
        }
        throw new IllegalArgumentException(USAGE);
    }

    private long grid(SparkSession spark) throws IOException {
        GridJob job = new GridJob(model().toText(), options);
        String table = words.get(2);
        TableStorage.checkOutput(spark, words.get(3));
        TableStorage.checkInput(spark, table);
        // A row is far more work than its bytes suggest, so a small file must be split too.
        int tasks = partitions > 0 ? partitions : AepSpark.defaultTasks(spark);
        Dataset<Row> results = TableStorage.isParquet(table)
                ? DatasetGrid.results(job, ParquetScenarios.read(spark, table).repartition(tasks), warnings)
                : FileGrid.results(spark, job, table, tasks, warnings);
        return TableStorage.write(results, words.get(3));
    }

    private ModelFile model() {
        ModelFile file = ModelFile.read(PathNames.parse(words.get(1)));
        file.warnings().forEach(warnings);
        return file;
    }

    private long deep(SparkSession spark, double[] thresholds, PrintWriter out) throws IOException {
        Model model = model().model();
        Options settings = Settings.of(options)
                .options()
                .withCluster(partitions > 0 ? AepSpark.cluster(spark, partitions, 0) : AepSpark.cluster(spark));
        if (words.size() == 3) {
            TableStorage.checkOutput(spark, words.get(2));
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
            TableStorage.write(
                    spark.createDataFrame(values, Fields.schema(names)).coalesce(1), words.get(2));
        }
        return estimates.stream().filter(estimate -> !estimate.converged()).count();
    }
}
