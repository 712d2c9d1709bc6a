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
 * Runs one method again and again with more work. Each rung is a whole call, so its time is what a user would wait for
 * that result.
 */
public final class Ladder {
    private static final int MOST_RUNGS = 40;
    private static final int TOLERANCE_RUNGS = 15;

    /** The fewest points that qmc can start with. */
    private static final double FIRST_POINTS = 160;

    private static final double POINTS_GROWTH = 4;

    /** An accuracy that only the rounding stops short of. */
    static final Accuracy UTMOST = Accuracy.relative(1e-15);

    private static final int MOST_REPEATS = 200;
    private static final double REPEAT_SECONDS = 0.02;

    private final Engine engine;
    private final Model model;
    private final double threshold;

    public Ladder(Engine engine, Model model, double threshold) {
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
     * The first rung, unless the time is up before it is finished.
     *
     * @throws InvalidInputException if the options' method cannot take the model
     */
    public Optional<Trial> start(Options options, TimeBudget time) {
        return runWithin(rung(options, 0), time);
    }

    /** Climbs on until the time is up, the options' accuracy or limit is reached, or more work gains nothing. */
    public List<Trial> climb(Trial first, Options options, TimeBudget time) {
        List<Trial> trials = new ArrayList<>(List.of(first));
        for (int rung = 1; rung < rungs(options.method()) && goesOn(trials, options); rung++) {
            Trial trial;
            try {
                trial = run(time.cancelling(rung(options, rung)));
            } catch (CancellationException | InvalidInputException outOfTimeOrTooDeep) {
                break;
            }
            // Several tolerances may lead to the same work.
            if (trial.estimate().evaluations() > last(trials).evaluations()) {
                trials.add(new Trial(rung(options, rung), trial.estimate(), trial.seconds()));
            } else if (!trial.estimate().converged()) {
                break;
            }
        }
        return trials;
    }

    /**
     * Times the trials again while there is time, now that their code is compiled. Short ones are repeated, and the least
     * time counts.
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

    private static int rungs(Method method) {
        return simulates(method) || hasLevels(method) ? MOST_RUNGS : TOLERANCE_RUNGS;
    }

    private static Options rung(Options options, int rung) {
        if (hasLevels(options.method())) {
            return options.withLevels(rung + 1).withAccuracy(Accuracy.absolute(1));
        }
        if (simulates(options.method())) {
            long points = (long) (FIRST_POINTS * Math.pow(POINTS_GROWTH, rung));
            return options.withAccuracy(UTMOST)
                    .withMaxEvaluations(
                            Math.min(points, options.maxEvaluations().orElse(points)));
        }
        return options.withAccuracy(Accuracy.relative(Math.pow(10, -1 - rung)));
    }

    private static Estimate last(List<Trial> trials) {
        return trials.get(trials.size() - 1).estimate();
    }

    private static boolean goesOn(List<Trial> trials, Options options) {
        Estimate last = last(trials);
        return last.error() > options.accuracy().orElse(UTMOST).allowedError(last.cdf(), last.survival());
    }
}
