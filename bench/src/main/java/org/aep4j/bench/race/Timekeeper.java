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

/** Times every contender to every tolerance, on the same number of threads. */
final class Timekeeper {
    /** A rival is stopped once it is this many times behind auto, but not before this share of the cap. */
    private static final double HOPELESS = 20;

    private static final double LEAST_SHARE_OF_CAP = 0.04;
    private static final double REPEAT_SECONDS = 0.25;
    private static final int MOST_REPEATS = 100;
    private static final int FIRST_BITS = 4;

    /** Sobol points on a smooth integrand are given the benefit of the doubt: at least this power of the points. */
    private static final double SMOOTH_RATE = -1;

    private static final double PLAIN_RATE = -0.5;

    /** Rounds in which auto and its closest rival take turns. */
    private static final int REMATCHES = 3;

    private final Engine engine;
    private final ForkJoinPool pool;
    private final double cap;

    Timekeeper(Engine engine, ForkJoinPool pool, double cap) {
        this.engine = engine;
        this.pool = pool;
        this.cap = cap;
    }

    Standings time(Contest contest) {
        Model model = contest.model();
        List<Estimate> results = new ArrayList<>();
        List<Time> auto = time(
                model, contest.threshold(), Method.AUTO, Collections.nCopies(Contest.TOLERANCES.size(), cap), results);
        List<Double> limits = auto.stream()
                .map(time -> Math.min(Math.max(HOPELESS * time.seconds(), LEAST_SHARE_OF_CAP * cap), cap))
                .toList();
        Map<Method, List<Time>> ours = new LinkedHashMap<>();
        for (Method method : MethodCatalogue.forProbabilities()) {
            if (MethodCatalogue.takes(method, model)) {
                ours.put(method, time(model, contest.threshold(), method, limits, new ArrayList<>()));
            }
        }
        for (int tolerance = 0; tolerance < auto.size(); tolerance++) {
            rematch(model, contest.threshold(), tolerance, auto, ours);
        }
        Map<String, List<Time>> named = new LinkedHashMap<>();
        ours.forEach((method, times) -> named.put(method.id(), times));
        Reference reference = Reference.of(Collections.min(results, Comparator.comparingDouble(Estimate::error)));
        Map<String, List<Time>> peers = new LinkedHashMap<>();
        for (Peer peer : Peer.values()) {
            peers.put(peer.id, time(contest, peer, limits, reference));
        }
        return new Standings(
                contest, auto, results.stream().map(Estimate::method).toList(), named, peers);
    }

    /** Each time is that of a whole call for that tolerance. Adds each tolerance's result. */
    private List<Time> time(Model model, double threshold, Method method, List<Double> limits, List<Estimate> results) {
        List<Time> times = new ArrayList<>();
        Trial last = null;
        for (double tolerance : Contest.TOLERANCES) {
            if (last == null || last.estimate().converged()) {
                last = trial(model, threshold, method, tolerance, limits.get(times.size()));
            }
            results.add(last.estimate());
            times.add(
                    last.estimate().converged()
                            ? new Time(last.seconds(), true)
                            : Time.extrapolated(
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

    /** The machine's pace drifts, so the two whose times are compared most closely are timed again, in turns. */
    private void rematch(Model model, double threshold, int tolerance, List<Time> auto, Map<Method, List<Time>> ours) {
        Map.Entry<Method, List<Time>> rival = Collections.min(
                ours.entrySet(),
                Comparator.comparingDouble(
                        each -> each.getValue().get(tolerance).seconds()));
        for (int round = 0; round < REMATCHES; round++) {
            retime(model, threshold, Method.AUTO, tolerance, auto);
            retime(model, threshold, rival.getKey(), tolerance, rival.getValue());
        }
    }

    private void retime(Model model, double threshold, Method method, int tolerance, List<Time> times) {
        Time before = times.get(tolerance);
        if (before.measured() && before.seconds() < cap / REMATCHES) {
            Trial again = trial(model, threshold, method, Contest.TOLERANCES.get(tolerance), cap);
            times.set(tolerance, new Time(Math.min(before.seconds(), again.seconds()), true));
        }
    }

    private Trial trial(Model model, double threshold, Method method, double tolerance, double limit) {
        Options options = Options.defaults()
                .withMethod(method)
                .withAccuracy(Accuracy.absolute(tolerance))
                .withTimeout(Duration.ofNanos((long) (1e9 * limit)));
        return quickest(() -> Trial.of(engine, model, threshold, options), Trial::seconds);
    }

    private static List<Time.Step> steps(Estimate estimate) {
        List<Time.Step> steps = new ArrayList<>();
        double work = 0;
        for (Level level : estimate.trace()) {
            work += (double) level.cubes();
            steps.add(new Time.Step(work, level.elapsed().toNanos() / 1e9, level.error()));
        }
        return steps;
    }

    /** The peer is told for nothing how many points it needs. It has arrived once it says so and is right. */
    private List<Time> time(Contest contest, Peer peer, List<Double> limits, Reference reference) {
        List<Time> times = new ArrayList<>();
        List<Time.Step> steps = new ArrayList<>();
        Time.Step last = new Time.Step(0, 0, 1);
        for (double tolerance : Contest.TOLERANCES) {
            boolean stopped = times.stream().anyMatch(time -> !time.measured());
            while (!stopped && last.error() > tolerance && last.seconds() < limits.get(times.size()) / 2) {
                int bits = FIRST_BITS + steps.size();
                Peer.Result result = quickest(() -> peer.run(contest, bits, pool), Peer.Result::seconds);
                double wrong = Math.abs(result.cdf() - reference.cdf()) - reference.error();
                last = new Time.Step((double) result.points(), result.seconds(), Math.max(result.error(), wrong));
                steps.add(last);
            }
            times.add(
                    last.error() <= tolerance
                            ? new Time(last.seconds(), true)
                            : Time.extrapolated(
                                    steps,
                                    peer == Peer.CONDITIONAL ? SMOOTH_RATE : PLAIN_RATE,
                                    tolerance,
                                    last.seconds()));
        }
        return times;
    }

    /** Noise only adds time, so short runs are repeated and the quickest counts. */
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
