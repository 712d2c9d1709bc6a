package org.aep4j.spark;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import org.aep4j.Cluster;
import org.aep4j.Options;
import org.aep4j.Share;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** One task for each share. Spark keeps one result for each task, however often it is retried. */
record SparkCluster(SparkSession spark, IntSupplier tasks, double leastEvaluations) implements Cluster {
    /** How often a running job is checked for a stop: short beside any timeout that suits a cluster. */
    private static final long POLL_MILLISECONDS = 10;

    @Override
    public int shares(double evaluations) {
        return evaluations < leastEvaluations ? 0 : tasks.getAsInt();
    }

    @Override
    public List<long[]> run(List<Share> shares) {
        return run(shares, () -> false).orElseThrow();
    }

    @Override
    public Optional<List<long[]>> run(List<Share> shares, BooleanSupplier stop) {
        Future<List<long[]>> job = JavaSparkContext.fromSparkContext(spark.sparkContext())
                .parallelize(shares.stream().map(JavaBytes::of).toList(), shares.size())
                .map(SparkCluster::compute)
                .collectAsync();
        try {
            return await(job, stop);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the call was interrupted");
        } catch (ExecutionException e) {
            // Spark's own checked exception, as its blocking actions throw it.
            throw ExceptionUtils.asRuntimeException(e.getCause());
        } finally {
            job.cancel(true);
        }
    }

    private static <T> Optional<T> await(Future<T> job, BooleanSupplier stop)
            throws InterruptedException, ExecutionException {
        while (true) {
            try {
                return Optional.of(job.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS));
            } catch (TimeoutException e) {
                if (stop.getAsBoolean()) {
                    return Optional.empty();
                }
            }
        }
    }

    private static long[] compute(byte[] bytes) {
        Share share = JavaBytes.read(bytes, Share.class);
        return Engines.call(Options.defaults(), (engine, options) -> engine.compute(share, options));
    }
}
