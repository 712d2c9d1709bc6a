package org.aep4j.cli.compare;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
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
 * @param refusals why the other methods do not take it, or have no result
 */
public record Comparison(Estimate reference, List<Progression> progressions, Map<Method, String> refusals) {
    /** The reference gets at most this share of the time. */
    private static final double REFERENCE_SHARE = 1.0 / 3;

    /** Most first results take milliseconds. One that takes more than this share of what is left is given up. */
    private static final double FIRST_RESULT_SHARE = 0.5;

    private static final String TOO_SLOW = "had no first result in its share of the time; a longer --timeout may help";

    /** Ends within the time. Each method stops at the options' accuracy, if they have one. */
    public static Comparison of(Engine engine, Model model, double threshold, Options options, TimeBudget time) {
        Estimate tightest = engine.cdf(
                model, threshold, tight(options, time.share(REFERENCE_SHARE).left()));
        WorkSequence sequence = new WorkSequence(engine, model, threshold);
        Map<Method, String> refusals = new EnumMap<>(Method.class);
        List<Method> methods = new ArrayList<>();
        List<Trial> firsts = new ArrayList<>();
        for (Method method : MethodCatalogue.forProbabilities()) {
            TimeBudget share = time.share(FIRST_RESULT_SHARE);
            try {
                Optional<String> refusal = MethodCatalogue.refusal(method, model, share::isUsedUp);
                Optional<Trial> first =
                        refusal.isPresent() ? Optional.empty() : sequence.start(options.withMethod(method), share);
                if (first.isPresent()) {
                    methods.add(method);
                    firsts.add(first.get());
                } else {
                    refusals.put(method, refusal.orElse(TOO_SLOW));
                }
            } catch (CancellationException outOfTime) {
                refusals.put(method, TOO_SLOW);
            } catch (InvalidInputException unsuitableOptions) {
                // Such as a limit on evaluations that is too low for this method's first result.
                refusals.put(method, String.valueOf(unsuitableOptions.getMessage()));
            }
        }
        // What one leaves goes to the others. Half is kept back for timing again.
        TimeBudget extending = time.share(0.5);
        List<List<Trial>> trials = new ArrayList<>();
        for (int i = 0; i < methods.size(); i++) {
            trials.add(sequence.extend(
                    firsts.get(i), options.withMethod(methods.get(i)), extending.share(1.0 / (methods.size() - i))));
        }
        Estimate reference = Stream.concat(
                        Stream.of(tightest),
                        trials.stream().flatMap(List::stream).map(Trial::estimate))
                .min(Comparator.comparingDouble(Estimate::error))
                .orElseThrow();
        List<Progression> progressions = IntStream.range(0, methods.size())
                .mapToObj(i ->
                        new Progression(methods.get(i), sequence.retime(trials.get(i), time), Reference.of(reference)))
                .toList();
        return new Comparison(reference, progressions, refusals);
    }

    /** Whether a method is left out for lack of time. */
    public boolean wasTooSlow(Method method) {
        return TOO_SLOW.equals(refusals.get(method));
    }

    /** Another seed keeps a simulated reference from sharing its points with the trials. */
    private static Options tight(Options options, Duration time) {
        return Options.defaults()
                .withAccuracy(WorkSequence.FINEST_ACCURACY)
                .withSeed(options.seed() + 1)
                .withTimeout(time);
    }
}
