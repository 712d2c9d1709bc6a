package org.aep4j.bench;

import org.aep4j.Backend;
import org.aep4j.Copula;
import org.aep4j.Copulas;
import org.aep4j.Engine;
import org.aep4j.Model;
import org.aep4j.Options;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** The same three-dimensional run under each copula, on both back ends. */
public class CopulaBenchmark extends JmhSettings {
    @Param({"independence", "comonotone", "clayton", "gumbel", "frank", "joe", "amh", "clayton-1e4"})
    String copula;

    @Param({"VECTOR", "SCALAR"})
    Backend backend;

    private Engine engine;
    private Model model;

    @Setup
    public void open() {
        engine = Engine.builder().threads(1).backend(backend).build();
        model = Model.sum(named(copula), PaperModel.THREE.marginals("lomax"));
    }

    private static Copula named(String name) {
        return switch (name) {
            case "independence" -> Copulas.independence();
            case "comonotone" -> Copulas.comonotone();
            case "clayton" -> Copulas.clayton(0.4);
            case "gumbel" -> Copulas.gumbel(1.5);
            case "frank" -> Copulas.frank(3);
            case "joe" -> Copulas.joe(1.5);
            case "amh" -> Copulas.amh(0.5);
            case "clayton-1e4" -> Copulas.clayton(1e4);
            default -> throw new IllegalArgumentException("unknown copula " + name);
        };
    }

    @TearDown
    public void close() {
        engine.close();
    }

    @Benchmark
    public double run() {
        return engine.cdf(model, PaperModel.THRESHOLD, Options.defaults().withLevels(11))
                .cdf();
    }
}
