package org.aep4j.spark;

import java.io.IOException;
import java.util.stream.IntStream;
import org.aep4j.formats.document.Source;
import org.aep4j.formats.document.Spelling;
import org.aep4j.formats.output.Cell;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.LongAccumulator;

/** The paths of scenarios and results, on any file system that Spark reaches, and the writing of results. */
final class TableStorage {
    private TableStorage() {}

    private static boolean endsIn(String path, String ending) {
        return Spelling.normal(path).replaceAll("/+$", "").endsWith(ending);
    }

    static boolean isParquet(String path) {
        return endsIn(path, ".parquet");
    }

    /** Refuses a path, or a pattern of paths, that leads to nothing. */
    static void checkInput(SparkSession spark, String table) throws IOException {
        Path path = new Path(Source.withoutSheet(table));
        FileSystem system = fileSystem(spark, path);
        if (!system.exists(path)) {
            FileStatus[] matches = system.globStatus(path);
            if (matches == null || matches.length == 0) {
                throw new IllegalArgumentException(table + " does not exist");
            }
        }
    }

    /** Refuses a path that exists, or has no known ending, before any work is done. */
    static void checkOutput(SparkSession spark, String folder) throws IOException {
        if (!isParquet(folder) && !endsIn(folder, ".csv")) {
            throw new IllegalArgumentException(folder + " must end in .csv or .parquet");
        }
        Path path = new Path(folder);
        if (fileSystem(spark, path).exists(path)) {
            throw new IllegalArgumentException(folder + " exists already, and is not overwritten");
        }
    }

    /** Writes a new folder whole, or leaves none. Returns the number of results that did not converge. */
    static long write(Dataset<Row> results, String folder) throws IOException {
        boolean parquet = isParquet(folder);
        int converged = results.schema().fieldIndex("converged");
        // Spark counts each task of a job's last stage once, however often it is tried.
        LongAccumulator missed = results.sparkSession().sparkContext().longAccumulator();
        DataFrameWriter<Row> writer = results.map(
                        (MapFunction<Row, Row>) row -> {
                            missed.add(row.getBoolean(converged) ? 0 : 1);
                            return parquet ? row : escapeFormulas(row);
                        },
                        Encoders.row(results.schema()))
                .write();
        try {
            if (parquet) {
                writer.parquet(folder);
            } else {
                writer.option("header", true).option("escape", "\"").csv(folder);
            }
        } catch (Exception e) {
            // The analyser's refusals come before any writing, and one of them is that another job has made the folder.
            if (!(e instanceof AnalysisException)) {
                remove(results.sparkSession(), new Path(folder), e);
            }
            throw new IOException("the results could not be written to " + folder, e);
        }
        return missed.sum();
    }

    private static void remove(SparkSession spark, Path folder, Exception failure) {
        try {
            fileSystem(spark, folder).delete(folder, true);
        } catch (IOException e) {
            failure.addSuppressed(e);
        }
    }

    private static Row escapeFormulas(Row row) {
        return RowFactory.create(IntStream.range(0, row.size())
                .mapToObj(row::get)
                .map(value -> value instanceof String text ? Cell.escapeFormulas(text) : value)
                .toArray());
    }

    private static FileSystem fileSystem(SparkSession spark, Path path) throws IOException {
        return path.getFileSystem(spark.sessionState().newHadoopConf());
    }
}
