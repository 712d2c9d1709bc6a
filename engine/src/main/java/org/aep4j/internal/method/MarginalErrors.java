package org.aep4j.internal.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.aep4j.Accuracy;
import org.aep4j.Options;
import org.aep4j.StopReason;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.result.BoundsResult;
import org.aep4j.internal.method.result.CdfResult;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.method.result.ProbabilityBounds;
import org.aep4j.internal.model.ModelDefinition;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.Probability;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Carries the marginals' own errors into the results of any method. A method takes each cdf to be right to its
 * rounding, and that of a gamma with a large shape or of a truncated marginal is not. If the marginals' tails have
 * relative errors that add up to ε, the aggregate's smaller tail is taken to have the relative error ε too. Their
 * absolute errors add to it as they are.
 *
 * @param relative ε, apart from cancellation
 * @param cancelling the marginals whose values may lose digits, so that their relative error depends on the tail
 * @param isSum whether each tail of the aggregate comes from the same tail of the marginals
 */
record MarginalErrors(
        ModelDefinition model, double relative, double absolute, List<TileMarginal> cancelling, boolean isSum) {
    /** Empty for most models, whose marginals have only rounding errors. */
    static Optional<MarginalErrors> of(ModelDefinition model) {
        return model.problem()
                .flatMap(problem -> problem.joint().copulaJoint().map(joint -> of(model, problem, joint)))
                .filter(MarginalErrors::isAny);
    }

    private static MarginalErrors of(ModelDefinition model, AggregationProblem problem, CopulaJoint joint) {
        double absolute = 0;
        List<TileMarginal> cancelling = new ArrayList<>();
        for (int entry : problem.activeEntries()) {
            int count = joint.entries().count(entry);
            TileMarginal marginal = joint.marginalOfEntry(entry);
            absolute += count * joint.errorAsRead(joint.entries().first(entry)).absoluteBeyondRounding();
            if (marginal.mayCancel()) {
                cancelling.addAll(Collections.nCopies(count, marginal));
            }
        }
        return new MarginalErrors(
                model,
                problem.marginalError(),
                absolute,
                cancelling,
                problem.aggregate().isSum());
    }

    /** Bounds are guaranteed only if the marginals' errors are. */
    static Optional<Refusal> refusalOfBounds(ModelDefinition model) {
        return model.problem()
                .flatMap(problem -> problem.joint()
                        .copulaJoint()
                        .filter(joint -> Arrays.stream(problem.activeEntries())
                                .anyMatch(
                                        entry -> joint.marginal(joint.entries().first(entry))
                                                .hasEstimatedError())))
                .map(joint -> new Refusal(
                        "marginals",
                        "must not include a compound or a model for bounds: its cdf is computed with an error that is"
                                + " estimated, and not guaranteed; aep cdf gives the probability with such an error"));
    }

    private boolean isAny() {
        return relative > 0 || absolute > 0 || !cancelling.isEmpty();
    }

    /** The error of the aggregate's folded cdf at a threshold. A 0 or 1 is exact only outside the support. */
    private double at(double threshold, double folded) {
        if (folded == 0) {
            return absolute == 0 || Checkpoint.withoutDeadline(() -> isOutsideSupport(threshold)) ? 0 : absolute;
        }
        double epsilon = relative;
        if (!cancelling.isEmpty()) {
            epsilon += Checkpoint.withoutDeadline(
                    () -> isSum ? cancellation(folded) : Math.max(cancellation(folded), cancellation(-folded)));
        }
        return epsilon * Math.abs(folded) + absolute;
    }

    private boolean isOutsideSupport(double threshold) {
        return threshold <= model.envelope().end(false)
                || threshold >= model.envelope().end(true);
    }

    /** The sum of the relative errors that cancellation gives each marginal's tail, at its quantile there. */
    private double cancellation(double folded) {
        TileMath math = TileMath.scalar(1);
        double[] x = math.newArray();
        IdentityHashMap<TileMarginal, Double> known = new IdentityHashMap<>();
        double total = 0;
        for (TileMarginal marginal : cancelling) {
            total += known.computeIfAbsent(marginal, same -> {
                x[0] = folded;
                marginal.quantile(math, x, 1);
                // An atom at the quantile belongs to the tail.
                double atQuantile = marginal.foldedCdf(folded > 0 ? x[0] : Math.nextDown(x[0]));
                double tail = FoldedProbability.probability(folded > 0 ? atQuantile : -atQuantile);
                return marginal.cancellationError(x[0]) / Math.max(tail, Math.abs(folded));
            });
        }
        return total;
    }

    /**
     * Raises the stated error to the marginals'. The larger of the two is taken, and not their sum: a method's stated
     * error is typically 100 times its true one, and ε is four times the largest error found against mpmath. A result
     * that then misses the accuracy is no longer converged.
     *
     * @param defaultAccuracy that of the result's method
     */
    CdfResult include(CdfResult result, Options options, Accuracy defaultAccuracy) {
        Probability own = result.value();
        double folded = FoldedProbability.of(own.cdf(), own.survival());
        double least = Math.min(at(result.threshold(), folded), 1);
        if (least <= own.error()) {
            return result;
        }
        Probability value = new Probability(own.cdf(), own.survival(), least);
        boolean converged = result.converged() && Outcome.isAccurateEnough(value, options, defaultAccuracy);
        Outcome outcome = result.outcome();
        StopReason reason = outcome.stopReason().orElse(StopReason.ROUNDING);
        return new CdfResult(
                result.threshold(),
                result.method(),
                Outcome.of(value, converged, reason, outcome.evaluations(), outcome.trace()));
    }

    /** Moves each bound outward by the marginals' error there. */
    BoundsResult include(BoundsResult result, double threshold, Options options) {
        ProbabilityBounds own = result.bounds();
        ProbabilityBounds wider = ProbabilityBounds.of(
                own.lower() - margin(threshold, own.lower()),
                own.estimate(),
                own.upper() + margin(threshold, own.upper()));
        Optional<StopReason> reason = result.stopReason()
                .or(() ->
                        options.accuracy().filter(gap -> wider.excess(gap) > 1).map(gap -> StopReason.ROUNDING));
        return new BoundsResult(wider, reason, result.method(), result.evaluations());
    }

    /** With an ulp for the rounding of the move itself. */
    private double margin(double threshold, double bound) {
        double error = at(threshold, FoldedProbability.of(bound, 1 - bound));
        return error == 0 ? 0 : error + Math.ulp(bound);
    }
}
