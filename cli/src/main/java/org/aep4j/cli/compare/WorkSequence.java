package org.aep4j.cli.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.aep4j.Accuracy;
import org.aep4j.Engine;
import org.aep4j.Estimate;
import org.aep4j.InvalidInputException;
import org.aep4j.Method;
import org.aep4j.Model;
import org.aep4j.Options;
import org.aep4j.internal.method.MethodTraits;

/**
 * Runs one method again and again with more work. Each trial has one more level, four times the points or a tenth of
 * the tolerance. It is a whole call, so its time is what a user would wait for that result.
 */
public final class WorkSequence {
    private static final int MOST_TRIALS = 40;
    private static final int TOLERANCE_TRIALS = 15;

    /** The fewest points that qmc can start with. */
    private static final double FIRST_POINTS = 160;

    private static final double POINTS_GROWTH = 4;

    /** An accuracy so fine that only rounding, or a limit, ends a run. */
    static final Accuracy FINEST_ACCURACY = Accuracy.relative(1e-15);

    private static final int MOST_REPEATS = 200;
    private static final double REPEAT_SECONDS = 0.02;

    private final Engine engine;
    private final Model model;
    private final double threshold;

    public WorkSequence(Engine engine, Model model, double threshold) {
        this.engine = engine;
        this.model = model;
        this.threshold = threshold;
    }

    private static boolean simulates(Method method) {
        return MethodCatalogue.traits(method).isSimulated();
    }

    private static boolean hasLevels(Method method) {
        return MethodCatalogue.traits(method).reads(MethodTraits.Setting.LEVELS);
    }

    /**
     * The first trial, unless the time is up before it is finished.
     *
     * @throws InvalidInputException if the options' method cannot take the model
     */
    public Optional<Trial> start(Options options, TimeBudget time) {
        return runWithin(trialOptions(options, 0), time);
    }

    /** Adds trials until the time is up, the options' accuracy or limit is reached, or more work gains nothing. */
    public List<Trial> extend(Trial first, Options options, TimeBudget time) {
        List<Trial> trials = new ArrayList<>(List.of(first));
        for (int index = 1; index < mostTrials(options.method()) && needsMoreWork(trials, options); index++) {
            Trial trial;
            try {
                trial = run(time.cancelling(trialOptions(options, index)));
            } catch (CancellationException | InvalidInputException outOfTimeOrTooDeep) {
                break;
            }
            // Several tolerances may lead to the same work.
            if (trial.estimate().evaluations() > last(trials).evaluations()) {
                trials.add(new Trial(trialOptions(options, index), trial.estimate(), trial.seconds()));
            } else if (!trial.estimate().converged()) {
                break;
            }
        }
        return trials;
    }

    /**
     * Times the trials again while there is time, now that their code is compiled. Short ones are repeated, and the
     * least time counts.
     */
    public List<Trial> retime(List<Trial> trials, TimeBudget time) {
        return trials.stream().map(trial -> retime(trial, time)).toList();
    }

    private Trial retime(Trial trial, TimeBudget time) {
        double least = trial.seconds();
        double spent = 0;
        for (int repeat = 0; repeat < MOST_REPEATS && spent < REPEAT_SECONDS; repeat++) {
            double seconds =
                    runWithin(trial.options(), time).map(Trial::seconds).orElse(Double.POSITIVE_INFINITY);
            least = Math.min(least, seconds);
            spent += seconds;
        }
        return new Trial(trial.options(), trial.estimate(), least);
    }

    private Optional<Trial> runWithin(Options options, TimeBudget time) {
        try {
            Trial trial = run(time.cancelling(options));
            return Optional.of(new Trial(options, trial.estimate(), trial.seconds()));
        } catch (CancellationException outOfTime) {
            return Optional.empty();
        }
    }

    private Trial run(Options options) {
        return Trial.of(engine, model, threshold, options);
    }

    private static int mostTrials(Method method) {
        return simulates(method) || hasLevels(method) ? MOST_TRIALS : TOLERANCE_TRIALS;
    }

    private static Options trialOptions(Options options, int index) {
        if (hasLevels(options.method())) {
            return options.withLevels(index + 1).withAccuracy(Accuracy.absolute(1));
        }
        if (simulates(options.method())) {
            long points = (long) (FIRST_POINTS * Math.pow(POINTS_GROWTH, index));
            return options.withAccuracy(FINEST_ACCURACY)
                    .withMaxEvaluations(
                            Math.min(points, options.maxEvaluations().orElse(points)));
        }
        return options.withAccuracy(Accuracy.relative(Math.pow(10, -1 - index)));
    }

    private static Estimate last(List<Trial> trials) {
        return trials.get(trials.size() - 1).estimate();
    }

    private static boolean needsMoreWork(List<Trial> trials, Options options) {
        Estimate last = last(trials);
        return last.error() > options.accuracy().orElse(FINEST_ACCURACY).allowedError(last.cdf(), last.survival());
    }
}
