package org.aep4j.bench;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.aep4j.Engine;
import org.aep4j.Level;
import org.aep4j.Method;
import org.aep4j.Options;

/** How the true error compares with the stated one, at every level of seeded random models with known answers. */
final class ErrorCoverage {
    /** What the closed forms themselves may be wrong by. */
    static final double REFERENCE_ERROR = 1e-13;

    static final List<Method> AEP = List.of(Method.AEP, Method.AEP_E, Method.AEP_E, Method.AEP_E);

    private final DoubleArrayList ratios = new DoubleArrayList();

    /** The models take the methods in turn. */
    static ErrorCoverage measure(
            Engine engine, List<Method> methods, ClosedFormSum.Kind kind, int dimension, int levels, int models) {
        ErrorCoverage coverage = new ErrorCoverage();
        SplittableRandom random = new SplittableRandom(100L * kind.name().hashCode() + dimension);
        for (int i = 0; i < models; i++) {
            ClosedFormSum known = ClosedFormSum.draw(kind, dimension, random);
            Options options = Options.defaults()
                    .withMethod(methods.get(i % methods.size()))
                    .withLevels(levels);
            for (Level level :
                    engine.cdf(known.model(), known.threshold(), options).trace()) {
                double trueError = Math.abs(Math.min(Math.max(level.value(), 0), 1) - known.cdf());
                coverage.ratios.add(trueError / (level.error() + REFERENCE_ERROR));
            }
        }
        coverage.ratios.sort(null);
        return coverage;
    }

    int results() {
        return ratios.size();
    }

    /** The number of results whose true error is above the stated one. */
    long exceeded() {
        return ratios.doubleStream().filter(ratio -> ratio > 1).count();
    }

    /** The largest ratio of true to stated error. */
    double worst() {
        return ratios.getDouble(ratios.size() - 1);
    }

    static List<Method> gaep(int dimension) {
        return dimension == 3
                ? List.of(Method.GAEP_BISECTION, Method.GAEP_GRADIENT, Method.GAEP_NEWTON, Method.GAEP_E)
                : List.of(Method.GAEP_BISECTION, Method.GAEP_GRADIENT);
    }

    static void print(PrintStream out) {
        out.println("method  kind           d  results  exceeded  worst ratio  median ratio");
        try (Engine engine = Engine.create()) {
            int[] levels = {0, 0, 13, 10, 6, 5, 4};
            int[] models = {0, 0, 200, 200, 100, 100, 30};
            int[] gaepLevels = {0, 0, 11, 8, 6};
            for (ClosedFormSum.Kind kind : ClosedFormSum.Kind.values()) {
                for (int d = 2; d < levels.length; d++) {
                    measure(engine, AEP, kind, d, levels[d], models[d]).print(out, "AEP", kind, d);
                }
                for (int d = 2; d < gaepLevels.length; d++) {
                    measure(engine, gaep(d), kind, d, gaepLevels[d], models[d]).print(out, "GAEP", kind, d);
                }
            }
        }
    }

    private void print(PrintStream out, String method, ClosedFormSum.Kind kind, int dimension) {
        out.printf(
                Locale.ROOT,
                "%-6s  %-13s  %d  %7d  %8d  %11.3g  %12.3g%n",
                method,
                kind,
                dimension,
                results(),
                exceeded(),
                worst(),
                ratios.getDouble(results() / 2));
    }
}
