package org.aep4j.spark;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.udf;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import org.aep4j.formats.document.Spelling;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;

/** Scenarios in Parquet files. */
final class ParquetScenarios {
    private ParquetScenarios() {}

    /** The rows, with a column {@code id}. Where the files have none, it counts through them in the order of their paths. */
    static Dataset<Row> read(SparkSession spark, String path) {
        // Without merging, a parameter that the first part lacks would be passed over in all of them.
        Dataset<Row> rows = spark.read().option("mergeSchema", true).parquet(path);
        if (Arrays.stream(rows.columns()).map(Spelling::normal).anyMatch("id"::equals)) {
            return rows;
        }
        Column place = rows.metadataColumn("_metadata");
        Column file = place.getField("file_path");
        List<Row> counts = rows.select(file.as("file")).groupBy("file").count().collectAsList().stream()
                .sorted(Comparator.comparing(count -> count.getString(0)))
                .toList();
        HashMap<String, Long> firstNumbers = new HashMap<>();
        long next = 1;
        for (Row count : counts) {
            firstNumbers.put(count.getString(0), next);
            next += count.getLong(1);
        }
        Column first = udf((UDF1<String, Long>) name -> requireNonNull(firstNumbers.get(name)), DataTypes.LongType)
                .apply(file);
        return rows.withColumn("id", first.plus(place.getField("row_index")));
    }
}
