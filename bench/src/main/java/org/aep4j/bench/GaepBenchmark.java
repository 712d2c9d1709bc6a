package org.aep4j.bench;

import org.aep4j.Engine;
import org.aep4j.Model;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Whole runs of GAEP on one thread: the engine through its public API, and {@link PlainGaep}. */
public class GaepBenchmark extends JmhSettings {
    @Param
    GaepCase run;

    private Engine engine;
    private Model model;

    @Setup
    public void open() {
        engine = Engine.builder().threads(1).build();
        model = run.model();
    }

    @TearDown
    public void close() {
        engine.close();
    }

    @Benchmark
    @Warmup(iterations = 8, time = 1)
    public double engine() {
        return engine.cdf(model, GaepCase.THRESHOLD, run.options(run.engineLevels))
                .cdf();
    }

    @Benchmark
    public double baseline() {
        PlainGaep plain = run.plain(run.baselineLevels);
        return plain.cdf() + plain.residual;
    }
}
