package org.aep4j.internal.distribution;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.aep4j.Tail;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.distribution.risk.VarAndShortfall;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodDispatcher;
import org.aep4j.internal.method.law.AggregateDistribution;
import org.aep4j.internal.method.law.TargetProbability;
import org.aep4j.internal.model.envelope.DistributionShape;
import org.aep4j.internal.numerics.Tolerance;

/** The entry for risk figures: it checks the call, settles the tolerance, and asks for {@link VarAndShortfall}. */
public final class RiskFigures {
    /** The documented default for the figures' relative tolerance, and that for a simulation. */
    private static final double DEFAULT_TOLERANCE = 1e-6;

    private static final double SIMULATED_TOLERANCE = 1e-2;

    /**
     * A figure that can have either sign may be 0, where no relative tolerance can be met. By default it need then be
     * no more accurate than a figure of this many spreads. Chosen, not fitted; it affects the default tolerance only.
     */
    private static final double SMALLEST_FIGURE = 1e-3;

    private RiskFigures() {}

    /** The figures by confidence level, with what they came from. */
    record Solution(
            AggregateDistribution distribution,
            List<TargetProbability> probabilities,
            boolean upper,
            Tolerance tolerance,
            List<VarAndShortfall> figures) {}

    /** The figures at each confidence level, in the same order. */
    public static List<VarAndShortfall> of(
            MethodDispatcher methods, MethodCall call, double[] confidenceLevels, Tail tail) {
        return solve(methods, call, confidenceLevels, tail)
                .map(Solution::figures)
                .orElseGet(() -> unknown(confidenceLevels));
    }

    /** Empty if the time ran out first. */
    static Optional<Solution> solve(MethodDispatcher methods, MethodCall call, double[] confidenceLevels, Tail tail) {
        boolean upper = tail == Tail.UPPER;
        List<TargetProbability> probabilities = Arrays.stream(confidenceLevels)
                .mapToObj(alpha -> TargetProbability.of(Require.that(
                        alpha >= Require.SMALLEST && alpha < 1, "level", "above 0 and below 1, such as 0.995", alpha)))
                .map(alpha -> upper ? alpha : alpha.complement())
                .toList();
        DistributionSource.check(methods, call);
        return Checkpoint.attempt(
                () -> {
                    AggregateDistribution distribution = DistributionSource.of(methods, call);
                    Tolerance tolerance = call.options()
                            .accuracy()
                            .map(Tolerance::of)
                            .orElseGet(() -> defaultTolerance(distribution.shape(), methods.simulates(call)));
                    List<VarAndShortfall> figures = VarAndShortfall.of(distribution, probabilities, upper, tolerance);
                    return Optional.of(new Solution(distribution, probabilities, upper, tolerance, figures));
                },
                Optional::empty);
    }

    static List<VarAndShortfall> unknown(double[] confidenceLevels) {
        return Collections.nCopies(confidenceLevels.length, VarAndShortfall.UNKNOWN);
    }

    private static Tolerance defaultTolerance(DistributionShape shape, boolean simulated) {
        double relative = simulated ? SIMULATED_TOLERANCE : DEFAULT_TOLERANCE;
        boolean eitherSign = shape.end(false) < 0 && shape.end(true) > 0;
        return new Tolerance(
                eitherSign ? Math.min(relative * SMALLEST_FIGURE * shape.spread(), Require.LARGEST) : 0, relative);
    }
}
