package org.aep4j.internal.distribution.allocation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.aep4j.StopReason;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.law.AggregateDistribution;
import org.aep4j.internal.method.law.AllocationRequest;
import org.aep4j.internal.method.law.CdfSample;
import org.aep4j.internal.method.law.Contributions;
import org.aep4j.internal.method.law.PartialMeans;
import org.aep4j.internal.method.law.QuantileEstimate;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.aggregate.Summand;
import org.aep4j.internal.model.joint.Entries;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * The contributions at one confidence level, from a method's {@link PartialMeans} at single thresholds. A term's part
 * of the value-at-risk v is m = E[Y | S = v]: its mean over the atom if there is one, and otherwise a {@link
 * ConditionalMean}. Its part of the shortfall is m + E[Y − m; S > v]/(1 − α), or the same with S ≤ v for the lower
 * tail, which gives an atom its share. The last term has what the others leave of v.
 */
public final class ProbedContributions {
    /** The share of the tolerance for the value-at-risk's own error. This and the next are chosen, for the cost. */
    private static final double QUANTILE_SHARE = 1.0 / 32;

    /** The least share of the tail that an atom is expected to hold. A lighter one moves no mean by more. */
    private static final double LEAST_ATOM = 1e-9;

    /** The share of its own scale that a term's error should stay within, unless the sum's is larger. Cost only. */
    private static final double LEAST_ACCURACY = 1e-4;

    /** The relative error to which an atom is sought. Derived: it is about the distance at which two count as one. */
    private static final double ATOM_RESOLUTION = 1e-13;

    /** An interval holds an atom if one that is this many times as wide has less than half as many times its mass. */
    private static final int WIDER = 8;

    private final AggregationProblem problem;
    private final Entries entries;
    private final List<Summand> summands;
    private final AggregateDistribution distribution;
    private final PartialMeans partialMeans;
    private final AllocationRequest request;
    private final Masses masses;
    private final double tail;
    private final EnumSet<StopReason> reasons = EnumSet.of(StopReason.ROUNDING);

    /** The first risk's term of each entry but the {@link #last}'s. */
    private final List<ScaledTerm> terms = new ArrayList<>();

    private final ScaledTerm last;
    private QuantileEstimate quantile;

    /** @param distribution that of the method which gives the partial means */
    public ProbedContributions(
            AggregationProblem problem,
            AggregateDistribution distribution,
            PartialMeans partialMeans,
            AllocationRequest request) {
        this.problem = problem;
        this.entries = problem.joint().entries();
        this.summands = problem.summands();
        this.distribution = distribution;
        this.partialMeans = partialMeans;
        this.request = request;
        this.masses = new Masses(distribution);
        this.tail = request.p().smallerTail();
        this.quantile = quantileWithin(new Tolerance(QUANTILE_SHARE * request.varTolerance(), 0));
        Summand lastTerm = partialMeans.lastTerm(quantile.value());
        this.last = ScaledTerm.of(lastTerm, summands, quantile.value(), tail);
        for (Summand term : summands) {
            if (term.risk() == entries.first(entryOf(term)) && entryOf(term) != entryOf(lastTerm)) {
                terms.add(ScaledTerm.of(term, summands, quantile.value(), tail));
            }
        }
    }

    private QuantileEstimate quantileWithin(Tolerance tolerance) {
        QuantileEstimate found = distribution.quantile(request.p(), tolerance);
        if (found.error() > tolerance.allowedError(found.value())) {
            reasons.add(distribution.stopReason());
        }
        return found;
    }

    private int entryOf(Summand term) {
        return entries.entryOf(term.risk());
    }

    private int count(ScaledTerm term) {
        return entries.count(entryOf(term.summand()));
    }

    public Contributions find() {
        if (Double.isInfinite(quantile.error())) {
            return Contributions.UNKNOWN;
        }
        Map<ScaledTerm, ValueWithError> ofVar = isAtAtom() ? atAtom() : offAtoms();
        ofVar.put(last, remainder(new ValueWithError(quantile.value(), quantile.error()), ofVar));
        Map<ScaledTerm, ValueWithError> ofShortfall =
                Checkpoint.attempt(() -> ofShortfall(ofVar), () -> forEachTerm(term -> Contributions.UNKNOWN_PART));
        return new Contributions(byRisk(ofVar), byRisk(ofShortfall));
    }

    /** Why the contributions have missed their tolerance, if they have. */
    public StopReason stopReason() {
        partialMeans.stopReason().ifPresent(reasons::add);
        reasons.add(distribution.stopReason());
        return Collections.min(reasons);
    }

    private Map<ScaledTerm, ValueWithError> forEachTerm(Function<ScaledTerm, ValueWithError> mean) {
        Map<ScaledTerm, ValueWithError> means = new HashMap<>();
        terms.forEach(term -> means.put(term, mean.apply(term)));
        return means;
    }

    /** One term carries the sum's constant, which is no part of its contribution. */
    private IntFunction<ValueWithError> byRisk(Map<ScaledTerm, ValueWithError> means) {
        Map<Integer, ValueWithError> byEntry = new HashMap<>();
        means.forEach((term, mean) -> byEntry.put(
                entryOf(term.summand()),
                new ValueWithError(
                        mean.value() - term.summand().shift(),
                        mean.error()
                                + (Double.isFinite(mean.value())
                                        ? term.summand().rounding(mean.value())
                                        : 0))));
        return risk -> byEntry.getOrDefault(entries.entryOf(risk), Contributions.UNKNOWN_PART);
    }

    /** The last term's mean, from the sum's and the other terms'. */
    private ValueWithError remainder(ValueWithError ofSum, Map<ScaledTerm, ValueWithError> means) {
        double value = ofSum.value() - problem.weightedSum().orElseThrow().constant();
        double error = ofSum.error();
        for (ScaledTerm term : terms) {
            ValueWithError mean = means.getOrDefault(term, Contributions.UNKNOWN_PART);
            value -= count(term) * (mean.value() - term.summand().shift());
            error += count(term) * mean.error() + (Double.isFinite(value) ? Math.ulp(value) : 0);
        }
        return Double.isNaN(value)
                ? Contributions.UNKNOWN_PART
                : new ValueWithError(value / count(last) + last.summand().shift(), error / count(last));
    }

    /** The last term has the errors of all the others. A term that is small beside the sum still gets a few digits. */
    private double shareOf(double tolerance, ScaledTerm term) {
        double ofSum = tolerance / (terms.size() * count(term));
        return Math.min(ofSum, term.scale() * Math.max(ofSum / last.scale(), LEAST_ACCURACY));
    }

    // The value-at-risk on an atom.

    /** Whether the value-at-risk is an atom. If its error may hide one, it is first found to its last digits. */
    private boolean isAtAtom() {
        boolean discrete = summands.stream().allMatch(term -> term.marginal().isDiscrete());
        if (!discrete && !(mayHaveAtoms() && isConcentrated())) {
            return false;
        }
        if (!isResolved()) {
            quantile = quantileWithin(new Tolerance(resolution(), 0));
        }
        return discrete || isConcentrated();
    }

    private boolean mayHaveAtoms() {
        return !problem.hasFullSupport()
                || summands.stream().allMatch(term -> term.marginal().mayHaveAtoms());
    }

    private double resolution() {
        return ATOM_RESOLUTION
                * Math.max(Math.abs(quantile.value()), distribution.shape().spread());
    }

    private boolean isResolved() {
        return quantile.error() <= resolution();
    }

    /** The bracket of the value-at-risk is open below, so it starts short of an atom at its lower end. */
    private double bracketStart() {
        return distribution.shape().justBelow(quantile.value() - quantile.error());
    }

    private double bracketEnd() {
        return quantile.value() + quantile.error();
    }

    private boolean isConcentrated() {
        double margin = (WIDER - 1) * (bracketEnd() - bracketStart()) / 2;
        double tolerance = LEAST_ATOM * tail;
        ValueWithError inside = masses.between(bracketStart(), bracketEnd(), tolerance);
        return inside.value() > inside.error()
                && 2
                                * masses.between(bracketStart() - margin, bracketEnd() + margin, tolerance)
                                        .value()
                        < WIDER * (inside.value() - inside.error());
    }

    /** Each of the atoms in a wider bracket would have means of its own, so those are then unknown. */
    private Map<ScaledTerm, ValueWithError> atAtom() {
        return forEachTerm(term -> {
            ValueWithError mean =
                    partialMeans.atAtom(term.summand(), quantile.value()).orElseGet(() -> overBracket(term));
            return isResolved() ? mean : new ValueWithError(mean.value(), Double.POSITIVE_INFINITY);
        });
    }

    private ValueWithError overBracket(ScaledTerm term) {
        double tolerance = shareOf(request.varTolerance(), term);
        double mass =
                masses.relative(bracketStart(), bracketEnd(), tail, 1.0 / WIDER).value();
        return intervalMeans(term, bracketStart(), bracketEnd(), tolerance * mass)
                .between(bracketStart(), bracketEnd(), mass, tolerance);
    }

    /** The partial means are those of the smaller tail, whose differences have the most digits. */
    private IntervalMeans intervalMeans(ScaledTerm term, double from, double to, double finestTolerance) {
        boolean upper = request.p().survival() < request.p().cdf();
        return new IntervalMeans(
                term,
                partialMeans.upToConstant(term.summand(), term.centre(), from, to, upper, finestTolerance),
                upper,
                masses);
    }

    // The value-at-risk off the atoms.

    /** Where terms hedge each other, their means move faster than the sum, whose quantile must then be finer. */
    private Map<ScaledTerm, ValueWithError> offAtoms() {
        Map<ScaledTerm, ConditionalMean> means = conditionalMeans();
        double slopes = terms.stream()
                .mapToDouble(term -> count(term)
                        * means.getOrDefault(term, ConditionalMean.UNKNOWN).slope())
                .reduce(0, Double::sum);
        double allowed = QUANTILE_SHARE * request.varTolerance();
        if (slopes * quantile.error() > WIDER * allowed && quantile.error() <= allowed) {
            quantile = quantileWithin(new Tolerance(allowed / slopes, 0));
            means.putAll(conditionalMeans());
        }
        return forEachTerm(term -> {
            ConditionalMean found = means.getOrDefault(term, ConditionalMean.UNKNOWN);
            // Twice the slope, which is only rough.
            return found.mean().plus(new ValueWithError(0, 2 * found.slope() * quantile.error()));
        });
    }

    private Map<ScaledTerm, ConditionalMean> conditionalMeans() {
        Neighbourhood around = Neighbourhood.of(quantile, tail, distribution.shape(), masses);
        Map<ScaledTerm, ConditionalMean> means = new HashMap<>();
        for (ScaledTerm term : terms) {
            double tolerance = shareOf(request.varTolerance(), term);
            IntervalMeans intervals = intervalMeans(
                    term,
                    around.centre() - around.reach(),
                    around.centre() + around.reach(),
                    tolerance * around.density() * around.reach());
            ConditionalMean found = ConditionalMean.of(intervals, around, tolerance);
            if (found.mean().equals(Contributions.UNKNOWN_PART)) {
                reasons.add(StopReason.FLAT_CDF);
            }
            means.put(term, found);
        }
        return means;
    }

    // The shortfall.

    private Map<ScaledTerm, ValueWithError> ofShortfall(Map<ScaledTerm, ValueWithError> ofVar) {
        Function<ScaledTerm, ValueWithError> direct = term -> overTail(
                term, ofVar.getOrDefault(term, Contributions.UNKNOWN_PART), shareOf(request.esTolerance(), term));
        Map<ScaledTerm, ValueWithError> means = forEachTerm(direct);
        ValueWithError ofLast = partialMeans.takesLastTerm() ? direct.apply(last) : remainder(shortfall(), means);
        // Beside an infinite term, the sum says nothing of the last one.
        boolean lost = !partialMeans.takesLastTerm() && Double.isInfinite(ofLast.error());
        means.put(last, lost ? direct.apply(last) : ofLast);
        return means;
    }

    private ValueWithError overTail(ScaledTerm term, ValueWithError atVar, double tolerance) {
        double probability = request.p().tail(request.upper());
        boolean known = Double.isFinite(atVar.error());
        double centre = known ? atVar.value() : term.centre();
        ValueWithError beyond =
                partialMeans.inTail(term.summand(), centre, bracketEnd(), request.upper(), tolerance * probability / 2);
        if (Double.isInfinite(beyond.value()) || beyond.equals(Contributions.UNKNOWN_PART)) {
            return beyond;
        }
        CdfSample sample = masses.at(bracketEnd(), tolerance * probability / term.scale());
        // The mass between the threshold and the end of the tail is an atom's share, or else is tiny.
        double misplaced = Math.abs(request.p().residual(sample)) + sample.error();
        double error = beyond.error()
                + term.valueOfMass(0) * sample.error()
                + misplaced * (known ? atVar.error() : 2 * term.scale());
        double mean = centre + beyond.value() / probability;
        return new ValueWithError(mean, error / probability + Math.ulp(mean));
    }

    /** The sum's own shortfall, to the accuracy that a remainder needs. */
    private ValueWithError shortfall() {
        double probability = request.p().tail(request.upper());
        ValueWithError stopLoss = distribution.stopLoss(
                quantile.value(), request.upper(), probability, integral -> probability * request.esTolerance() / 2);
        double value = quantile.value() + (request.upper() ? 1 : -1) * stopLoss.value() / probability;
        return Double.isInfinite(value)
                ? new ValueWithError(value, stopLoss.error())
                : new ValueWithError(
                        value,
                        (stopLoss.error() + quantile.error() * quantile.cdfDeviation()) / probability
                                + 2 * Math.ulp(value));
    }
}
