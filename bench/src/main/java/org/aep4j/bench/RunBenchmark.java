package org.aep4j.bench;

import org.aep4j.Backend;
import org.aep4j.Engine;
import org.aep4j.Method;
import org.aep4j.Model;
import org.aep4j.Options;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** A whole run of the engine through its public API, with the error estimate. */
@Warmup(iterations = 8, time = 1)
public class RunBenchmark extends JmhSettings {
    @Param({"2", "3", "4", "5"})
    int dimension;

    @Param("lomax")
    String marginals;

    @Param("1")
    int threads;

    @Param("AUTO")
    Backend backend;

    private Engine engine;
    private Model model;
    private Options options;

    @Setup
    public void open() {
        PaperModel paper = PaperModel.of(dimension);
        engine = Engine.builder().threads(threads).backend(backend).build();
        model = paper.model(marginals);
        options = Options.defaults().withMethod(Method.AEP).withLevels(paper.engineLevels);
    }

    @TearDown
    public void close() {
        engine.close();
    }

    @Benchmark
    public double run() {
        return engine.cdf(model, PaperModel.THRESHOLD, options).cdf();
    }
}
