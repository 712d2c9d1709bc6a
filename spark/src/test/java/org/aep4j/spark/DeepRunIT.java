package org.aep4j.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.aep4j.Estimate;
import org.aep4j.JointCdf;
import org.aep4j.Method;
import org.aep4j.Model;
import org.aep4j.Options;
import org.aep4j.formats.model.ModelFile;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilled;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.SerializerInstance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import scala.reflect.ClassTag;

/** Deep runs under Kryo, and their end in the middle of a pass. */
class DeepRunIT extends LocalSpark {
    private static final Model THREE_RISKS =
            ModelFile.read(Path.of("../examples/clayton-lomax-3.yaml")).model();

    private static String bits(Estimate estimate) {
        return estimate + " " + estimate.survival() + " " + estimate.error() + " " + estimate.evaluations();
    }

    @ParameterizedTest
    @EnumSource(names = {"AEP_E", "GAEP_GRADIENT"})
    void kryoChangesNoBit(Method method) {
        Options options = Options.defaults().withMethod(method).withLevels(7);
        assertThat(bits(engine.cdf(THREE_RISKS, 100, options.withCluster(AepSpark.cluster(spark, 3, 1e3)))))
                .isEqualTo(bits(engine.cdf(THREE_RISKS, 100, options)));
    }

    /** This is what a broadcast, or an RDD of models, does to them. */
    @Test
    void aModelSurvivesKryo() {
        SerializerInstance kryo = new KryoSerializer(new SparkConf(false)).newInstance();
        ClassTag<Model> tag = ClassTag.apply(Model.class);
        Model nested = ModelFile.parse("""
                marginals:
                  - {name: a, family: mixture, weights: [0.5, 0.5], components: [{family: constant, value: 0}, {family: lomax, shape: 2}]}
                  - {name: b, family: gamma, shape: 2, rate: 1}
                copula: {family: gaussian, correlation: [[1, 0.3], [0.3, 1]], survival: true}
                aggregate: a + min(b, 3)""").model();
        Model quadratic =
                ModelFile.read(Path.of("../examples/delta-gamma.yaml")).model();
        for (Model model : List.of(model(2), nested, quadratic)) {
            Model copy = kryo.deserialize(kryo.serialize(model, tag), tag);
            assertThat(copy.dimension()).isEqualTo(model.dimension());
            assertThat(copy.isSumOfMarginals()).isEqualTo(model.isSumOfMarginals());
            assertThat(bits(engine.cdf(copy, 2.5))).isEqualTo(bits(engine.cdf(model, 2.5)));
            assertThat(bits(engine.cdf(JavaBytes.read(JavaBytes.of(copy), Model.class), 2.5)))
                    .isEqualTo(bits(engine.cdf(model, 2.5)));
        }
    }

    /** Two independent exponentials, whose cdf does not return in a task until Spark has killed that. */
    private record StallsInTasks() implements JointCdf, Serializable {
        @Override
        public double cdf(double... x) {
            while (TaskContext.get() != null && !TaskContext.get().isInterrupted()) {
                LockSupport.parkNanos(1_000_000);
            }
            return Math.expm1(-x[0]) * Math.expm1(-x[1]);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Timeout(120)
    void aCancellationOrAnInterruptKillsTheRunningTasks(boolean interrupt) throws Exception {
        Thread caller = Thread.currentThread();
        AtomicBoolean cancelled = new AtomicBoolean();
        CountDownLatch started = new CountDownLatch(2);
        CountDownLatch killed = new CountDownLatch(2);
        SparkListener listener = new SparkListener() {
            @Override
            public void onTaskStart(SparkListenerTaskStart task) {
                started.countDown();
                if (started.getCount() == 0 && interrupt) {
                    caller.interrupt();
                }
                cancelled.set(started.getCount() == 0 && !interrupt);
            }

            @Override
            public void onTaskEnd(SparkListenerTaskEnd task) {
                if (task.reason() instanceof TaskKilled) {
                    killed.countDown();
                }
            }
        };
        spark.sparkContext().listenerBus().waitUntilEmpty();
        spark.sparkContext().addSparkListener(listener);
        Options options = Options.defaults()
                .withLevels(14)
                .withCancellation(cancelled::get)
                .withCluster(AepSpark.cluster(spark, 2, 1e5));
        assertThatThrownBy(() -> engine.cdf(Model.sum(new StallsInTasks(), 0, 0), 1, options))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isEqualTo(interrupt);
        killed.await();
        spark.sparkContext().removeSparkListener(listener);
    }
}
