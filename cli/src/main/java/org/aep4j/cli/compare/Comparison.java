package org.aep4j.cli.compare;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aep4j.Engine;
import org.aep4j.Estimate;
import org.aep4j.InvalidInputException;
import org.aep4j.Method;
import org.aep4j.Model;
import org.aep4j.Options;

/**
 * Every method that takes a model, at one threshold.
 *
 * @param reference the result with the least stated error
 * @param refusals why the other methods do not take it
 */
public record Comparison(Estimate reference, List<Progression> progressions, Map<Method, String> refusals) {
    private static final List<Method> METHODS = List.of(
            Method.QUADRATURE,
            Method.ADAPTIVE,
            Method.INVERSION,
            Method.HOLTON_NOVOSYOLOV,
            Method.QMC,
            Method.MC,
            Method.AEP,
            Method.AEP_E,
            Method.GAEP_BISECTION,
            Method.GAEP_GRADIENT,
            Method.GAEP_NEWTON,
            Method.GAEP_E);

    /** The reference gets at most one of these parts of the time. */
    private static final int PARTS = 3;

    /** Takes about this long. Each method stops at the options' accuracy, if they have one. */
    public static Comparison of(Engine engine, Model model, double threshold, Options options, Duration time) {
        long start = System.nanoTime();
        Duration part = time.dividedBy(PARTS).plusNanos(1);
        Estimate tightest = engine.cdf(model, threshold, tight(options, part));
        Ladder ladder = new Ladder(engine, model, threshold);
        Map<Method, String> refusals = new EnumMap<>(Method.class);
        List<Method> methods = new ArrayList<>();
        for (Method method : METHODS) {
            try {
                ladder.climb(options.withMethod(method), Duration.ZERO);
                methods.add(method);
            } catch (InvalidInputException e) {
                refusals.put(method, String.valueOf(e.getMessage()));
            }
        }
        long climbing = System.nanoTime();
        List<List<Trial>> climbs = new ArrayList<>();
        for (Method method : methods) {
            // What one leaves goes to the others. As much as was spent is kept back for timing again.
            long left = time.toNanos() - (System.nanoTime() - start) - (System.nanoTime() - climbing);
            climbs.add(ladder.climb(
                    options.withMethod(method), Duration.ofNanos(left / 2 / (methods.size() - climbs.size()))));
        }
        Estimate reference = Stream.concat(
                        Stream.of(tightest),
                        climbs.stream().flatMap(List::stream).map(Trial::estimate))
                .min(Comparator.comparingDouble(Estimate::error))
                .orElseThrow();
        List<Progression> progressions = IntStream.range(0, methods.size())
                .mapToObj(i -> new Progression(methods.get(i), ladder.retime(climbs.get(i)), Reference.of(reference)))
                .toList();
        return new Comparison(reference, progressions, refusals);
    }

    /** Another seed keeps a simulated reference from sharing its points with the trials. */
    private static Options tight(Options options, Duration time) {
        return Options.defaults()
                .withAccuracy(Ladder.UTMOST)
                .withSeed(options.seed() + 1)
                .withTimeout(time);
    }
}
