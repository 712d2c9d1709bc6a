package org.aep4j.bench.race;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.aep4j.Accuracy;
import org.aep4j.Engine;
import org.aep4j.Estimate;
import org.aep4j.Level;
import org.aep4j.Method;
import org.aep4j.Model;
import org.aep4j.Options;
import org.aep4j.cli.compare.MethodCatalogue;
import org.aep4j.cli.compare.Reference;
import org.aep4j.cli.compare.Trial;

/** Times each of the engine's methods and each SSJ baseline to every tolerance, on the same number of threads. */
final class RaceTimer {
    /** Another method is stopped at this many times auto's time, but not before the following share of the cap. */
    private static final double MOST_TIMES_SLOWER = 20;

    private static final double LEAST_SHARE_OF_CAP = 0.04;
    private static final double REPEAT_SECONDS = 0.25;
    private static final int MOST_REPEATS = 100;
    private static final int FIRST_BITS = 4;

    /**
     * In extrapolating, the error of Sobol points on a smooth integrand falls at least with this power of their number.
     */
    private static final double SMOOTH_RATE = -1;

    private static final double PLAIN_RATE = -0.5;

    /** How often auto and the fastest single method are timed again, in turns. */
    private static final int RETIMINGS = 3;

    private final Engine engine;
    private final ForkJoinPool pool;
    private final double cap;

    RaceTimer(Engine engine, ForkJoinPool pool, double cap) {
        this.engine = engine;
        this.pool = pool;
        this.cap = cap;
    }

    RaceTimes time(RaceProblem problem) {
        Model model = problem.model();
        List<Estimate> results = new ArrayList<>();
        List<TimeToTolerance> auto = time(
                model,
                problem.threshold(),
                Method.AUTO,
                Collections.nCopies(RaceProblem.TOLERANCES.size(), cap),
                results);
        List<Double> limits = auto.stream()
                .map(time -> Math.min(Math.max(MOST_TIMES_SLOWER * time.seconds(), LEAST_SHARE_OF_CAP * cap), cap))
                .toList();
        Map<Method, List<TimeToTolerance>> ours = new LinkedHashMap<>();
        for (Method method : MethodCatalogue.forProbabilities()) {
            if (MethodCatalogue.takes(method, model)) {
                ours.put(method, time(model, problem.threshold(), method, limits, new ArrayList<>()));
            }
        }
        for (int tolerance = 0; tolerance < auto.size(); tolerance++) {
            retimeInTurns(model, problem.threshold(), tolerance, auto, ours);
        }
        Map<String, List<TimeToTolerance>> named = new LinkedHashMap<>();
        ours.forEach((method, times) -> named.put(method.id(), times));
        Reference reference = Reference.of(Collections.min(results, Comparator.comparingDouble(Estimate::error)));
        Map<String, List<TimeToTolerance>> baselines = new LinkedHashMap<>();
        for (SsjBaseline baseline : SsjBaseline.values()) {
            baselines.put(baseline.id, time(problem, baseline, limits, reference));
        }
        return new RaceTimes(
                problem, auto, results.stream().map(Estimate::method).toList(), named, baselines);
    }

    /** A method's times, each that of a whole call for one tolerance. Adds each call's estimate to {@code results}. */
    private List<TimeToTolerance> time(
            Model model, double threshold, Method method, List<Double> limits, List<Estimate> results) {
        List<TimeToTolerance> times = new ArrayList<>();
        Trial last = null;
        for (double tolerance : RaceProblem.TOLERANCES) {
            if (last == null || last.estimate().converged()) {
                last = trial(model, threshold, method, tolerance, limits.get(times.size()));
            }
            results.add(last.estimate());
            times.add(
                    last.estimate().converged()
                            ? new TimeToTolerance(last.seconds(), true)
                            : TimeToTolerance.extrapolated(
                                    steps(last.estimate()),
                                    assumedRate(last.estimate().method()),
                                    tolerance,
                                    last.seconds()));
        }
        return times;
    }

    private static double assumedRate(Method method) {
        return method == Method.QMC ? SMOOTH_RATE : method == Method.MC ? PLAIN_RATE : 0;
    }

    /** Times auto and the fastest single method again, in turns, because the machine's speed drifts. */
    private void retimeInTurns(
            Model model,
            double threshold,
            int tolerance,
            List<TimeToTolerance> auto,
            Map<Method, List<TimeToTolerance>> ours) {
        Map.Entry<Method, List<TimeToTolerance>> rival = Collections.min(
                ours.entrySet(),
                Comparator.comparingDouble(
                        each -> each.getValue().get(tolerance).seconds()));
        for (int round = 0; round < RETIMINGS; round++) {
            retime(model, threshold, Method.AUTO, tolerance, auto);
            retime(model, threshold, rival.getKey(), tolerance, rival.getValue());
        }
    }

    private void retime(Model model, double threshold, Method method, int tolerance, List<TimeToTolerance> times) {
        TimeToTolerance before = times.get(tolerance);
        if (before.measured() && before.seconds() < cap / RETIMINGS) {
            Trial again = trial(model, threshold, method, RaceProblem.TOLERANCES.get(tolerance), cap);
            times.set(tolerance, new TimeToTolerance(Math.min(before.seconds(), again.seconds()), true));
        }
    }

    private Trial trial(Model model, double threshold, Method method, double tolerance, double limit) {
        Options options = Options.defaults()
                .withMethod(method)
                .withAccuracy(Accuracy.absolute(tolerance))
                .withTimeout(Duration.ofNanos((long) (1e9 * limit)));
        return quickest(() -> Trial.of(engine, model, threshold, options), Trial::seconds);
    }

    private static List<TimeToTolerance.Step> steps(Estimate estimate) {
        List<TimeToTolerance.Step> steps = new ArrayList<>();
        double work = 0;
        for (Level level : estimate.trace()) {
            work += (double) level.cubes();
            steps.add(new TimeToTolerance.Step(work, level.elapsed().toNanos() / 1e9, level.error()));
        }
        return steps;
    }

    /**
     * A baseline's times. The search for its number of points is not charged to it. It has met a tolerance once both
     * its stated and its true error are within it.
     */
    private List<TimeToTolerance> time(
            RaceProblem problem, SsjBaseline baseline, List<Double> limits, Reference reference) {
        List<TimeToTolerance> times = new ArrayList<>();
        List<TimeToTolerance.Step> steps = new ArrayList<>();
        TimeToTolerance.Step last = new TimeToTolerance.Step(0, 0, 1);
        for (double tolerance : RaceProblem.TOLERANCES) {
            boolean stopped = times.stream().anyMatch(time -> !time.measured());
            while (!stopped && last.error() > tolerance && last.seconds() < limits.get(times.size()) / 2) {
                int bits = FIRST_BITS + steps.size();
                SsjBaseline.Result result =
                        quickest(() -> baseline.run(problem, bits, pool), SsjBaseline.Result::seconds);
                double wrong = Math.abs(result.cdf() - reference.cdf()) - reference.error();
                last = new TimeToTolerance.Step(
                        (double) result.points(), result.seconds(), Math.max(result.error(), wrong));
                steps.add(last);
            }
            times.add(
                    last.error() <= tolerance
                            ? new TimeToTolerance(last.seconds(), true)
                            : TimeToTolerance.extrapolated(
                                    steps,
                                    baseline == SsjBaseline.CONDITIONAL ? SMOOTH_RATE : PLAIN_RATE,
                                    tolerance,
                                    last.seconds()));
        }
        return times;
    }

    /** The quickest of several runs, if they are short. Noise only adds time. */
    static <T> T quickest(Supplier<T> run, ToDoubleFunction<T> seconds) {
        T best = run.get();
        double spent = seconds.applyAsDouble(best);
        for (int repeat = 1; repeat < MOST_REPEATS && spent < REPEAT_SECONDS; repeat++) {
            T next = run.get();
            spent += seconds.applyAsDouble(next);
            best = seconds.applyAsDouble(next) < seconds.applyAsDouble(best) ? next : best;
        }
        return best;
    }
}
