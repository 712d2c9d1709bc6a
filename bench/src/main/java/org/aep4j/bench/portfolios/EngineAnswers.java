package org.aep4j.bench.portfolios;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.aep4j.Accuracy;
import org.aep4j.Allocation;
import org.aep4j.Engine;
import org.aep4j.Estimate;
import org.aep4j.Model;
import org.aep4j.Options;
import org.aep4j.Tail;
import org.aep4j.TailRisk;
import org.aep4j.bench.checking.Draws;
import org.aep4j.bench.checking.Reference;

/** The engine's own answers by some method at a tighter tolerance, with its stated errors as their uncertainties. */
record EngineAnswers(Engine engine, Model model, Options options) implements Answers {
    /** For placing thresholds, which need not be right. */
    private static final Options ROUGH =
            Options.defaults().withAccuracy(Accuracy.relative(1e-3)).withTimeout(Duration.ofSeconds(10));

    @Override
    public double threshold(double tail, boolean upper) {
        double level = Math.min(1 - tail, Math.nextDown(1.0));
        return Draws.rounded(risk(level, upper, ROUGH).var(), 4);
    }

    private TailRisk risk(double level, boolean upper, Options how) {
        return engine.risk(model, new double[] {level}, upper ? Tail.UPPER : Tail.LOWER, how)
                .get(0);
    }

    @Override
    public Reference tail(double s, boolean upper) {
        Estimate estimate = engine.cdf(model, s, options);
        double tail = upper ? estimate.survival() : estimate.cdf();
        return new Reference(tail, estimate.error() + Math.ulp(tail));
    }

    @Override
    public List<Figures> figures(double level, boolean upper, boolean allocated) {
        if (!allocated) {
            return List.of(figures(risk(level, upper, options)));
        }
        Allocation allocation = engine.allocation(model, new double[] {level}, upper ? Tail.UPPER : Tail.LOWER, options)
                .get(0);
        Stream<Figures> parts = allocation.contributions().stream()
                .map(part -> new Figures(
                        new Reference(part.var(), part.varError()), new Reference(part.es(), part.esError())));
        return Stream.concat(Stream.of(figures(allocation.total())), parts).toList();
    }

    private static Figures figures(TailRisk risk) {
        return new Figures(new Reference(risk.var(), risk.varError()), new Reference(risk.es(), risk.esError()));
    }
}
