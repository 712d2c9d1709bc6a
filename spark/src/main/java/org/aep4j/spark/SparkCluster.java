package org.aep4j.spark;

import java.util.List;
import java.util.function.IntSupplier;
import org.aep4j.Cluster;
import org.aep4j.Options;
import org.aep4j.Share;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** One task for each share. Spark keeps one result for each task, however often it is retried. */
record SparkCluster(SparkSession spark, IntSupplier tasks, double leastEvaluations) implements Cluster {
    @Override
    public int shares(double evaluations) {
        return evaluations < leastEvaluations ? 0 : tasks.getAsInt();
    }

    @Override
    public List<long[]> run(List<Share> shares) {
        return JavaSparkContext.fromSparkContext(spark.sparkContext())
                .parallelize(shares, shares.size())
                .map(share -> Engines.call(Options.defaults(), (engine, options) -> engine.compute(share, options)))
                .collect();
    }
}
