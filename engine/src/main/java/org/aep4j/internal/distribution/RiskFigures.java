package org.aep4j.internal.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.aep4j.StopReason;
import org.aep4j.Tail;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.distribution.risk.VarAndShortfall;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.MethodAttempt;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodDispatcher;
import org.aep4j.internal.method.MethodTraits;
import org.aep4j.internal.method.law.AggregateDistribution;
import org.aep4j.internal.method.law.TargetProbability;
import org.aep4j.internal.model.envelope.DistributionShape;
import org.aep4j.internal.numerics.Tolerance;

/** The entry for risk figures: it checks the call, settles the tolerance, and asks for {@link VarAndShortfall}. */
public final class RiskFigures {
    /** The documented default for the figures' relative tolerance. */
    private static final double DEFAULT_TOLERANCE = 1e-6;

    /**
     * A figure that can have either sign may be 0, where no relative tolerance can be met. By default it need then be
     * no more accurate than a figure of this many spreads. Chosen, not fitted; it affects the default tolerance only.
     */
    private static final double SMALLEST_FIGURE = 1e-3;

    private RiskFigures() {}

    /**
     * The figures of some confidence levels, with what they came from.
     *
     * @param levels the index of each among those that were asked for
     */
    record Solution(
            List<Integer> levels,
            AggregateDistribution distribution,
            List<TargetProbability> probabilities,
            boolean upper,
            Tolerance tolerance,
            List<VarAndShortfall> figures) {
        private Solution only(IntPredicate isKept) {
            List<Integer> kept = IntStream.range(0, levels.size())
                    .filter(k -> isKept.test(levels.get(k)))
                    .boxed()
                    .toList();
            return new Solution(
                    kept.stream().map(levels::get).toList(),
                    distribution,
                    kept.stream().map(probabilities::get).toList(),
                    upper,
                    tolerance,
                    kept.stream().map(figures::get).toList());
        }
    }

    /** The figures at each confidence level, in the same order. */
    public static List<VarAndShortfall> of(
            MethodDispatcher methods, MethodCall call, double[] confidenceLevels, Tail tail) {
        return byLevel(solve(methods, call, confidenceLevels, tail), Solution::figures, unknown(confidenceLevels));
    }

    /** Each solution's results in the places of its levels, and the unknown ones in the others. */
    static <T> List<T> byLevel(List<Solution> solutions, Function<Solution, List<T>> results, List<T> unknown) {
        List<T> all = new ArrayList<>(unknown);
        for (Solution solution : solutions) {
            List<T> own = results.apply(solution);
            IntStream.range(0, own.size()).forEach(k -> all.set(solution.levels.get(k), own.get(k)));
        }
        return List.copyOf(all);
    }

    /**
     * One solution for each attempt that gave the best figures of some level. None has a level that ran out of time.
     */
    static List<Solution> solve(MethodDispatcher methods, MethodCall call, double[] confidenceLevels, Tail tail) {
        boolean upper = tail == Tail.UPPER;
        List<TargetProbability> probabilities = Arrays.stream(confidenceLevels)
                .mapToObj(alpha -> TargetProbability.of(Require.that(
                        alpha >= Require.SMALLEST && alpha < 1, "level", "above 0 and below 1, such as 0.995", alpha)))
                .map(alpha -> upper ? alpha : alpha.complement())
                .toList();
        DistributionSource.check(methods, call);
        List<Solution> solutions = new ArrayList<>();
        List<VarAndShortfall> best = new ArrayList<>(unknown(confidenceLevels));
        for (MethodAttempt attempt :
                Checkpoint.attempt(() -> methods.method(call).attemptsForFigures(call), List::<MethodAttempt>of)) {
            List<Integer> open = IntStream.range(0, best.size())
                    .filter(level -> solutions.isEmpty() || isWorthAnotherAttempt(best.get(level)))
                    .boxed()
                    .toList();
            if (!open.isEmpty()) {
                Checkpoint.attempt(
                                () -> Optional.of(solve(methods, attempt, open, probabilities, upper)),
                                Optional::<Solution>empty)
                        .ifPresent(later -> keepBetter(solutions, best, later));
            }
        }
        return solutions;
    }

    private static boolean isWorthAnotherAttempt(VarAndShortfall figures) {
        return figures.stopReason()
                .filter(reason -> reason != StopReason.TIMEOUT)
                .isPresent();
    }

    private static Solution solve(
            MethodDispatcher methods,
            MethodAttempt attempt,
            List<Integer> levels,
            List<TargetProbability> all,
            boolean upper) {
        MethodCall call = attempt.call();
        List<TargetProbability> probabilities = levels.stream().map(all::get).toList();
        AggregateDistribution distribution = DistributionSource.of(methods, call);
        Tolerance tolerance = call.options()
                .accuracy()
                .map(Tolerance::of)
                .orElseGet(() -> defaultTolerance(distribution.shape(), methods.simulates(call)));
        Tolerance sufficient = tolerance.dividedBy(tolerance.relative() / attempt.sufficient());
        List<VarAndShortfall> figures = VarAndShortfall.of(distribution, probabilities, upper, tolerance).stream()
                .map(found -> attempt.sufficient() > 0 ? found.convergedIfWithin(sufficient) : found)
                .toList();
        return new Solution(levels, distribution, probabilities, upper, tolerance, figures);
    }

    private static void keepBetter(List<Solution> solutions, List<VarAndShortfall> best, Solution later) {
        boolean isFirst = solutions.isEmpty();
        Solution better = later.only(level ->
                isFirst || later.figures.get(later.levels.indexOf(level)).isBetterThan(best.get(level)));
        IntStream.range(0, better.levels.size()).forEach(k -> best.set(better.levels.get(k), better.figures.get(k)));
        solutions.replaceAll(earlier -> earlier.only(level -> !better.levels.contains(level)));
        solutions.add(better);
        solutions.removeIf(solution -> solution.levels.isEmpty());
    }

    static List<VarAndShortfall> unknown(double[] confidenceLevels) {
        return Collections.nCopies(confidenceLevels.length, VarAndShortfall.UNKNOWN);
    }

    private static Tolerance defaultTolerance(DistributionShape shape, boolean simulated) {
        double relative = simulated ? MethodTraits.ErrorKind.SIMULATED_FIGURES_TOLERANCE : DEFAULT_TOLERANCE;
        boolean eitherSign = shape.end(false) < 0 && shape.end(true) > 0;
        return new Tolerance(
                eitherSign ? Math.min(relative * SMALLEST_FIGURE * shape.spread(), Require.LARGEST) : 0, relative);
    }
}
