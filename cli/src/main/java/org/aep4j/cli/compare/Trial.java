package org.aep4j.cli.compare;

import org.aep4j.Engine;
import org.aep4j.Estimate;
import org.aep4j.Level;
import org.aep4j.Model;
import org.aep4j.Options;

/** One call of a method, and how long it took. */
public record Trial(Options options, Estimate estimate, double seconds) {
    public static Trial of(Engine engine, Model model, double threshold, Options options) {
        long start = System.nanoTime();
        Estimate estimate = engine.cdf(model, threshold, options);
        return new Trial(options, estimate, (System.nanoTime() - start) / 1e9);
    }

    /** The cubes, nodes or points, without the evaluations that went into the estimate of the error. */
    double size() {
        return (double) estimate.trace().stream().mapToLong(Level::cubes).sum();
    }
}
