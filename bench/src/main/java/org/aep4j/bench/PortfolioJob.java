package org.aep4j.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintStream;
import java.util.Locale;
import org.aep4j.Accuracy;
import org.aep4j.Allocation;
import org.aep4j.Engine;
import org.aep4j.Model;
import org.aep4j.Options;
import org.aep4j.Tail;
import org.aep4j.TailRisk;
import org.aep4j.formats.model.ModelFile;

/**
 * A value-at-risk and an expected shortfall to time in a warm JVM. Each repetition reads the model afresh, outside the
 * time, so that nothing which a model keeps can help it.
 */
record PortfolioJob(String text, double level, double tolerance) {
    /** A reference case at its first level. */
    static PortfolioJob of(JsonNode reference, double tolerance) {
        return new PortfolioJob(
                reference.get("model").toString(),
                reference.at("/levels/0/level").asDouble(),
                tolerance);
    }

    Model model() {
        return ModelFile.parse(text).model();
    }

    private Options options() {
        return Options.defaults().withAccuracy(Accuracy.relative(tolerance));
    }

    /** The figures, which must converge. */
    TailRisk figures(Engine engine, Model model) {
        TailRisk risk =
                engine.risk(model, new double[] {level}, Tail.UPPER, options()).get(0);
        requireConverged(risk.converged(), risk);
        return risk;
    }

    private Allocation allocation(Engine engine, Model model) {
        Allocation allocation = engine.allocation(model, new double[] {level}, Tail.UPPER, options())
                .get(0);
        requireConverged(allocation.converged(), allocation.total());
        return allocation;
    }

    private static void requireConverged(boolean converged, TailRisk risk) {
        if (!converged) {
            throw new IllegalStateException("a result that is to be timed has not converged: " + risk);
        }
    }

    /** The milliseconds of the figures, from repetitions for so many seconds. */
    double millis(Engine engine, double seconds) {
        return Timing.warmMedianNanos(this::model, model -> figures(engine, model), seconds) / 1e6;
    }

    /** The same with their allocation. */
    double allocationMillis(Engine engine, double seconds) {
        return Timing.warmMedianNanos(this::model, model -> allocation(engine, model), seconds) / 1e6;
    }

    /** Prints the engine's row of the table of {@code bench/peers/run}, from the right figures and the tolerance. */
    static void printPeerRow(PrintStream out, double valueAtRisk, double shortfall, double tolerance) {
        PortfolioJob job = new PortfolioJob(
                "marginals: [{family: compound, frequency: {family: poisson, mean: 100},"
                        + " severity: {family: lognormal, meanlog: 0, sdlog: 2}}]",
                0.999,
                tolerance);
        try (Engine engine = Engine.builder().threads(1).build()) {
            double millis = job.millis(engine, 15);
            TailRisk risk = job.figures(engine, job.model());
            out.printf(
                    Locale.ROOT,
                    "aep4j\town\trtol %.0e\t%s\t%s\t%s%n",
                    tolerance,
                    millis,
                    Math.abs(risk.var() / valueAtRisk - 1),
                    Math.abs(risk.es() / shortfall - 1));
        }
    }
}
