package org.aep4j.spark;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.aep4j.Cluster;
import org.aep4j.InvalidInputException;
import org.aep4j.formats.model.ModelFile;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The two jobs. Their results have the bits of a single machine's, whatever the partitions. */
public final class AepSpark {
    /** A few tasks for each core even out their sizes and the loss of an executor. */
    private static final int TASKS_FOR_EACH_CORE = 4;

    /** A pass with fewer evaluations is done on the driver before tasks would have started. */
    private static final double LEAST_EVALUATIONS = 5e7;

    private AepSpark() {}

    /** A model file as one text, with the matrices that it names. Read it on the driver. */
    public static String modelText(Path file) {
        return ModelFile.read(file).toText();
    }

    /**
     * One result for each scenario, with the columns of {@code aep grid}. A bad row gets a message. Without a column
     * {@code id}, the rows are numbered from 1.
     *
     * @param model a model in YAML or JSON
     * @param options those of {@code aep grid} without their dashes, such as {@code rtol}, {@code method} and {@code tail}
     * @throws IllegalArgumentException if the model, a column or an option is not valid
     */
    public static Dataset<Row> grid(Dataset<Row> scenarios, String model, Map<String, String> options) {
        return new GridJob(model, List.of(scenarios.columns()), options).apply(scenarios);
    }

    /** For {@link org.aep4j.Options#withCluster}: spreads the deep levels of AEP or GAEP over all the cores. */
    public static Cluster cluster(SparkSession spark) {
        return new SparkCluster(
                spark, () -> TASKS_FOR_EACH_CORE * spark.sparkContext().defaultParallelism(), LEAST_EVALUATIONS);
    }

    /** As {@link #cluster(SparkSession)}, with up to this many tasks for each pass of at least so many evaluations. */
    public static Cluster cluster(SparkSession spark, int tasks, double leastEvaluations) {
        if (tasks < 1) {
            throw new InvalidInputException("partitions", "must be at least 1, but are " + tasks);
        }
        return new SparkCluster(spark, () -> tasks, leastEvaluations);
    }
}
