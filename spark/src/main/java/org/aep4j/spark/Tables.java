package org.aep4j.spark;

import java.io.IOException;
import java.util.Map;
import java.util.stream.IntStream;
import org.aep4j.formats.document.Spelling;
import org.aep4j.formats.output.Cell;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Scenarios and results in CSV or Parquet, on any file system that Spark reaches. A path's ending names its format. */
final class Tables {
    private Tables() {}

    private static boolean isParquet(String path) {
        String name = Spelling.normal(path).replaceAll("/+$", "");
        if (!name.endsWith(".parquet") && !name.endsWith(".csv")) {
            throw new IllegalArgumentException(path + " must end in .csv or .parquet");
        }
        return name.endsWith(".parquet");
    }

    static Dataset<Row> read(SparkSession spark, String path) throws IOException {
        if (!exists(spark, path)) {
            throw new IllegalArgumentException(path + " does not exist");
        }
        if (isParquet(path)) {
            return spark.read().parquet(path);
        }
        Map<String, String> options = Map.of("header", "true", "escape", "\"", "enforceSchema", "false");
        StructType header = spark.read().options(options).csv(path).schema();
        return spark.read()
                .options(options)
                .schema(header.add(GridJob.CORRUPT, DataTypes.StringType))
                .csv(path);
    }

    /** Refuses a path that exists, or has no known ending, before any work is done. */
    static void checkOutput(SparkSession spark, String path) throws IOException {
        isParquet(path);
        if (exists(spark, path)) {
            throw new IllegalArgumentException(path + " exists already, and is not overwritten");
        }
    }

    static void write(Dataset<Row> results, String path) {
        if (isParquet(path)) {
            results.write().parquet(path);
            return;
        }
        results.map((MapFunction<Row, Row>) Tables::inert, Encoders.row(results.schema()))
                .write()
                .option("header", true)
                .option("escape", "\"")
                .csv(path);
    }

    private static Row inert(Row row) {
        return RowFactory.create(IntStream.range(0, row.size())
                .mapToObj(row::get)
                .map(value -> value instanceof String text ? Cell.inert(text) : value)
                .toArray());
    }

    private static boolean exists(SparkSession spark, String path) throws IOException {
        org.apache.hadoop.fs.Path target = new org.apache.hadoop.fs.Path(path);
        return target.getFileSystem(spark.sparkContext().hadoopConfiguration()).exists(target);
    }
}
