package org.aep4j.bench;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.PrintStream;
import java.util.Locale;
import java.util.SplittableRandom;
import org.aep4j.Engine;
import org.aep4j.Level;
import org.aep4j.Method;
import org.aep4j.Options;

/** How the true error compares with the stated one, at every level of seeded random models with known answers. */
final class Honesty {
    /** What the closed forms themselves may be wrong by. */
    private static final double REFERENCE_ERROR = 1e-13;

    private final DoubleArrayList ratios = new DoubleArrayList();

    static Honesty measure(Engine engine, KnownSum.Kind kind, int dimension, int levels, int models) {
        Honesty honesty = new Honesty();
        SplittableRandom random = new SplittableRandom(100L * kind.name().hashCode() + dimension);
        for (int i = 0; i < models; i++) {
            KnownSum known = KnownSum.draw(kind, dimension, random);
            Options options = Options.defaults()
                    .withMethod(i % 4 == 0 ? Method.AEP : Method.AEP_E)
                    .withLevels(levels);
            for (Level level :
                    engine.cdf(known.model(), known.threshold(), options).trace()) {
                double trueError = Math.abs(Math.min(Math.max(level.value(), 0), 1) - known.cdf());
                honesty.ratios.add(trueError / (level.error() + REFERENCE_ERROR));
            }
        }
        honesty.ratios.sort(null);
        return honesty;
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

    static void print(PrintStream out) {
        int[] levels = {0, 0, 13, 10, 6, 5, 4};
        int[] models = {0, 0, 200, 200, 100, 100, 30};
        out.println("kind           d  results  exceeded  worst ratio  median ratio");
        try (Engine engine = Engine.create()) {
            for (KnownSum.Kind kind : KnownSum.Kind.values()) {
                for (int dimension = 2; dimension < levels.length; dimension++) {
                    Honesty honesty = measure(engine, kind, dimension, levels[dimension], models[dimension]);
                    out.printf(
                            Locale.ROOT,
                            "%-13s  %d  %7d  %8d  %11.3g  %12.3g%n",
                            kind,
                            dimension,
                            honesty.results(),
                            honesty.exceeded(),
                            honesty.worst(),
                            honesty.ratios.getDouble(honesty.results() / 2));
                }
            }
        }
    }
}
