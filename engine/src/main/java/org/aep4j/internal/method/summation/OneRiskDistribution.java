package org.aep4j.internal.method.summation;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.aep4j.Method;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.method.law.AggregateDistribution;
import org.aep4j.internal.method.law.CdfSample;
import org.aep4j.internal.method.law.PartialDistribution;
import org.aep4j.internal.method.law.QuantileEstimate;
import org.aep4j.internal.method.law.TargetProbability;
import org.aep4j.internal.model.aggregate.Summand;
import org.aep4j.internal.model.marginal.CdfInverter;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.Horizons;
import org.aep4j.internal.numerics.Probability;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.FoldedProbability;

/**
 * The distribution of one risk, read from its marginal. A quantile on an atom is exact, as is a table's tail mean up to
 * rounding. Any other quantile is a root of the cdf, or is probed where that is flat or too coarse.
 */
final class OneRiskDistribution extends PartialDistribution {
    /** An atom this many ulps above the threshold is still on it, as for one risk in the other methods. */
    private static final int ATOM_TOLERANCE_ULPS = 2;

    /**
     * The first radius that is tried round a root, in ulps, and the factor from each to the next. Chosen; the stated
     * error is a radius that holds, so they decide only how tight it is.
     */
    private static final int FIRST_RADIUS_ULPS = 4096;

    private static final int RADIUS_GROWTH = 8;

    private final Summand summand;
    private final TileMarginal marginal;
    private final CallMonitor monitor;
    private long evaluations;

    OneRiskDistribution(Summand summand, CallMonitor monitor, Supplier<AggregateDistribution> probing) {
        super(Method.SUMMATION, probing);
        this.summand = summand;
        this.marginal = summand.marginal();
        this.monitor = monitor;
    }

    /** P[X ≤ threshold]. */
    static Probability probability(Summand summand, double threshold) {
        TileMarginal marginal = summand.marginal();
        double x = threshold;
        if (Double.isFinite(threshold)) {
            double limit = threshold + atomTolerance(summand, threshold);
            x = Math.max(threshold, marginal.atomSet().previous(Math.nextUp(limit)));
        }
        if (x >= marginal.upperEnd()) {
            return Probability.CERTAIN;
        }
        if (x < marginal.lowerEnd() || (x == marginal.lowerEnd() && marginal.massAt(x) == 0)) {
            return Probability.IMPOSSIBLE;
        }
        // On an atom the argument is exact.
        return cdf(marginal, x, marginal.massAt(x) > 0 ? 0 : marginal.argumentRoundingError(x));
    }

    private static double atomTolerance(Summand summand, double x) {
        return ATOM_TOLERANCE_ULPS * Math.ulp(Math.abs(x) + 2 * (Math.abs(summand.shift()) + summand.cancelled()));
    }

    private static Probability cdf(TileMarginal marginal, double x, double roundingError) {
        double folded = marginal.foldedCdf(x);
        double ofArgument = Math.max(roundingError, marginal.cancellationError(x));
        return Probability.of(
                FoldedProbability.exact(folded), marginal.cdfError().at(folded) + ofArgument);
    }

    @Override
    protected Probability probabilityAt(double threshold, Tolerance tolerance) {
        evaluations++;
        return probability(summand, threshold);
    }

    @Override
    public QuantileEstimate quantile(TargetProbability p, Tolerance tolerance) {
        double x = root(p);
        if (marginal.massAt(x) == 0) {
            return bracketed(x, p, tolerance).orElseGet(() -> super.quantile(p, tolerance));
        }
        if (p.isReachedBy(sample(x)) && p.isSurelyAbove(sample(Math.nextDown(x)))) {
            return summand.isExact() ? QuantileEstimate.exact(x) : AtomSum.of(p, List.of(summand), x);
        }
        return super.quantile(p, tolerance);
    }

    /** Where the cdf reaches p. A search on the cdf fits no table of quantiles, which one question would not repay. */
    private double root(TargetProbability p) {
        if (marginal.isDiscrete()) {
            return marginal.quantileAt(p.leastFolded());
        }
        double lowerEnd = marginal.lowerEnd();
        if (Double.isFinite(lowerEnd) && marginal.massAt(lowerEnd) > 0 && p.isReachedBy(sample(lowerEnd))) {
            return lowerEnd;
        }
        return CdfInverter.solve(
                marginal, marginal.mayHaveAtoms() ? p.leastFolded() : FoldedProbability.of(p.cdf(), p.survival()));
    }

    /** A root of the cdf, with the least radius at which the cdf is surely on either side of p, if that is allowed. */
    private Optional<QuantileEstimate> bracketed(double root, TargetProbability p, Tolerance tolerance) {
        double allowed = Math.abs(root) < Horizons.TAIL_INTEGRAL ? tolerance.allowedError(root) : 0;
        for (double radius = FIRST_RADIUS_ULPS * Math.ulp(summand.magnitude(root));
                radius <= allowed;
                radius *= RADIUS_GROWTH) {
            CdfSample below = sampleNear(root - radius);
            if (p.residual(below) < -below.error() - p.rounding()) {
                CdfSample above = sampleNear(root + radius);
                if (p.residual(above) >= above.error()) {
                    double deviation = Math.max(below.error() - p.residual(below), above.error() + p.residual(above));
                    return Optional.of(new QuantileEstimate(root, radius + Math.ulp(root), deviation));
                }
            }
        }
        return Optional.empty();
    }

    /** The cdf with the error from the rounding of x. */
    private CdfSample sampleNear(double x) {
        evaluations++;
        return CdfSample.of(x, probability(summand, x));
    }

    /** The cdf at exactly x, without the atom tolerance. */
    private CdfSample sample(double x) {
        evaluations++;
        return CdfSample.of(x, cdf(marginal, x, 0));
    }

    @Override
    public ValueWithError stopLoss(
            double retention, boolean upper, double tailProbability, DoubleUnaryOperator allowedError) {
        evaluations++;
        ValueWithError own = ownStopLoss(retention, upper, tailProbability);
        if (own.error() == 0 || own.error() <= allowedError.applyAsDouble(own.value()) / 2 || marginal.isDiscrete()) {
            return own;
        }
        ValueWithError probed = super.stopLoss(retention, upper, tailProbability, allowedError);
        return probed.error() < own.error() ? probed : own;
    }

    /** An atom that the term has rounded away from the retention is still on it, and so adds nothing. */
    private ValueWithError ownStopLoss(double retention, boolean upper, double tailProbability) {
        double tolerance = atomTolerance(summand, retention);
        double atom = summand.isExact() ? retention : marginal.atomSet().previous(Math.nextUp(retention + tolerance));
        double from = retention - atom <= tolerance ? atom : retention;
        ValueWithError integral = marginal.moments().stopLoss(from, upper);
        return integral.value() == 0
                ? integral
                : new ValueWithError(
                        integral.value(), integral.error() + summand.rounding(retention) * tailProbability);
    }

    @Override
    public ValueWithError stopLossBetween(double from, double to, boolean upper, Tolerance tolerance) {
        evaluations++;
        return marginal.moments().tailIntegral(from, to, upper);
    }

    @Override
    protected long ownEvaluations() {
        return evaluations;
    }

    @Override
    public boolean isOutOfTime() {
        return monitor.isOutOfTime();
    }
}
