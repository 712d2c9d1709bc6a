package org.aep4j.internal.method.convolution.atoms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.aep4j.internal.method.convolution.latent.ConditionalLaw;
import org.aep4j.internal.method.convolution.latent.LatentIntegrand;
import org.aep4j.internal.method.convolution.latent.LatentNodes;
import org.aep4j.internal.method.convolution.portfolio.Portfolio;
import org.aep4j.internal.method.law.AllocationRequest;
import org.aep4j.internal.method.law.CdfSample;
import org.aep4j.internal.method.law.Contributions;
import org.aep4j.internal.method.law.QuantileEstimate;
import org.aep4j.internal.method.law.TargetProbability;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * A discrete total whose outcomes are enumerated, as the sums of two lists. It needs no common unit, and takes as many
 * outcomes as the square of a list's length. Outcomes that are pruned count as error.
 */
public final class EnumeratedSum {
    /** The most pairs in one half, under independence and otherwise. Chosen: they take about 100 MB. */
    private static final int MOST_PAIRS = 1 << 21;

    private static final int MOST_DEPENDENT_PAIRS = 1 << 17;

    /** The nodes of one integral are limited to this many pairs in all, and to a number. Chosen: some seconds. */
    private static final double MOST_WORK = 0x1p30;

    private static final int MOST_NODES = 200_000;

    /** Pilots are spread by this power of the nodes' weights, so that they reach the tails. Chosen; only the cost. */
    private static final double PILOT_POWER = 0.2;

    /** That of a first integral, which shows a stop-loss's size. Chosen; it affects only the cost. */
    private static final double ROUGH_TOLERANCE = 1e-3;

    private final AtomicPart part;
    private final AtomScale scale;
    private final AtomHalves halves;
    private final double[] left;
    private final double[] right;
    private final PositionRange extent;
    private long evaluations;

    private EnumeratedSum(AtomicPart part, PositionRange range) {
        ConditionalLaw law = part.portfolio.law();
        this.part = part;
        this.scale = part.scale;
        this.halves = new AtomHalves(part, range, pilots(law), 2L * mostInHalf(law));
        this.left = halves.plan.step(halves.left).positions;
        this.right = halves.plan.step(halves.right).positions;
        this.extent = part.extent;
    }

    /** Empty if none of the outcomes could be listed. Every term is discrete. */
    static Optional<EnumeratedSum> of(AtomicPart part) {
        return Optional.of(new EnumeratedSum(part, PositionRange.ALL))
                .filter(sum -> sum.left.length > 0 && sum.right.length > 0);
    }

    /** P[S = x], for any total with atoms. It lists only what can add up to x, which at an end is very little. */
    static ValueWithError massAt(AtomicPart part, double x, Tolerance tolerance) {
        return new EnumeratedSum(part, part.range(x, x)).atomMass(x, tolerance);
    }

    /** The most atoms that a half can have, unpruned. */
    static int mostInHalf(ConditionalLaw law) {
        return (law.dimension() == 0 ? MOST_PAIRS : MOST_DEPENDENT_PAIRS) / 2;
    }

    private static LatentNodes pilots(ConditionalLaw law) {
        if (law.dimension() == 0) {
            return AtomPlan.ONE_NODE;
        }
        List<LatentNodes> batches = new ArrayList<>();
        LatentIntegrand constant = new LatentIntegrand() {
            @Override
            public double bound(int component) {
                return 1;
            }

            @Override
            public double[][] evaluate(LatentNodes batch) {
                batches.add(batch);
                double[] ones = new double[batch.count()];
                Arrays.fill(ones, 1);
                return new double[][] {ones};
            }
        };
        law.integrate(constant, List.of(new Tolerance(1e-6, 0)), MOST_NODES);
        LatentNodes first = batches.get(0);
        return LatentTiles.representatives(
                first,
                Arrays.stream(first.weights())
                        .map(weight -> StrictMath.pow(weight, PILOT_POWER))
                        .toArray());
    }

    /** The products of masses so far. */
    public long evaluations() {
        return evaluations;
    }

    /** The integrals of a function of the steps' masses and their lanes, and last that of the pruned mass. */
    private List<ValueWithError> integrate(
            BiFunction<double[][], Integer, List<double[]>> ofMasses, double bound, List<Tolerance> tolerances) {
        List<Tolerance> all = new ArrayList<>(tolerances);
        all.add(new Tolerance(1, 1));
        long work = halves.plan.pairs() + left.length + right.length + part.terms.size();
        return LatentTiles.integrate(
                part.portfolio.law(),
                tile -> {
                    int lanes = tile.count();
                    double[][] masses = halves.plan.masses(tile);
                    evaluations += work * lanes;
                    List<double[]> values = new ArrayList<>(ofMasses.apply(masses, lanes));
                    values.add(IntStream.range(0, lanes)
                            .mapToDouble(lane -> halves.pruned(masses, lanes, lane))
                            .toArray());
                    return values.toArray(double[][]::new);
                },
                bound,
                all,
                (int) Math.min(MOST_WORK / work, MOST_NODES));
    }

    /** A bound on the pruned mass. The rule was not refined for it, so it is doubled. */
    private static double pruned(List<ValueWithError> integrals) {
        return 2 * integrals.get(integrals.size() - 1).value();
    }

    private ValueWithError withErrors(ValueWithError integral, double ofPruned) {
        return integral.plus(new ValueWithError(0, part.relativeError() * Math.abs(integral.value()) + ofPruned));
    }

    /** The cdf at a threshold, which may be infinite. */
    public CdfSample probability(double threshold, Tolerance tolerance) {
        CdfSample sample =
                samples(new double[] {scale.upTo(threshold)}, tolerance).get(0);
        return new CdfSample(threshold, sample.cdf(), sample.survival(), sample.error());
    }

    private List<CdfSample> samples(double[] limits, Tolerance tolerance) {
        List<ValueWithError> tails = integrate(
                (masses, lanes) -> {
                    List<double[]> values = new ArrayList<>();
                    for (boolean upper : new boolean[] {false, true}) {
                        HalfTails sums = new HalfTails(right, masses[halves.right], lanes, upper);
                        Arrays.stream(limits)
                                .forEach(limit -> values.add(sums.probability(left, masses[halves.left], limit)));
                    }
                    return values;
                },
                1,
                Collections.nCopies(2 * limits.length, tolerance.dividedBy(2)));
        double unresolved = part.absoluteError();
        List<CdfSample> samples = new ArrayList<>();
        for (int i = 0; i < limits.length; i++) {
            boolean upper = tails.get(limits.length + i).value() < tails.get(i).value();
            boolean outside = limits[i] < extent.low() || limits[i] >= extent.high();
            ValueWithError tail =
                    outside ? ValueWithError.ZERO : withErrors(tails.get(upper ? limits.length + i : i), pruned(tails));
            double other = 1 - tail.value();
            double error = Math.min(tail.error() + unresolved, 1);
            samples.add(new CdfSample(limits[i], upper ? other : tail.value(), upper ? tail.value() : other, error));
        }
        return samples;
    }

    /** The lower quantile, which is an atom. */
    public QuantileEstimate quantile(TargetProbability p) {
        QuantileEstimate position = new EnumeratedQuantile(left, right, scale, extent.high(), p)
                .search((tried, allowed) -> samples(
                        Arrays.stream(tried).map(scale::lastEqualTo).toArray(),
                        new Tolerance(allowed, 1e-3 * allowed)));
        double value = scale.amount(position.value());
        return new QuantileEstimate(
                value,
                scale.amount(position.error()) + part.valueError(value),
                Math.max(position.cdfDeviation(), p.smallerTail()));
    }

    /** E[(S − retention)⁺] if {@code upper}, and otherwise E[(retention − S)⁺]. */
    public ValueWithError stopLoss(double retention, boolean upper, DoubleUnaryOperator allowedError) {
        ValueWithError rough = stopLoss(retention, upper, new Tolerance(0, ROUGH_TOLERANCE));
        double allowed = allowedError.applyAsDouble(rough.value());
        return rough.error() <= allowed ? rough : stopLoss(retention, upper, new Tolerance(allowed, 0));
    }

    ValueWithError stopLoss(double retention, boolean upper, Tolerance tolerance) {
        double limit = scale.snapped(retention);
        double reach = Math.max(upper ? extent.high() - limit : limit - extent.low(), 0);
        List<ValueWithError> integrals = integrate(
                (masses, lanes) -> {
                    HalfTails sums = new HalfTails(right, masses[halves.right], lanes, upper);
                    return List.of(
                            sums.stopLoss(left, masses[halves.left], limit),
                            sums.probability(left, masses[halves.left], limit));
                },
                Math.max(reach, 1),
                List.of(
                        new Tolerance(tolerance.absolute() * scale.perOne(), tolerance.relative()).dividedBy(2),
                        new Tolerance(1, 1)));
        ValueWithError integral = withErrors(integrals.get(0), pruned(integrals) * reach);
        double moved = (part.valueError(retention) + Math.ulp(retention))
                * integrals.get(1).value();
        return new ValueWithError(scale.amount(integral.value()), scale.amount(integral.error()) + moved);
    }

    /** P[S = x]. */
    public ValueWithError atomMass(double x, Tolerance tolerance) {
        List<ValueWithError> integrals = integrate(
                (masses, lanes) -> List.of(dot(masses[halves.left], atomDerivatives(masses, lanes, x, true), lanes)),
                1,
                List.of(tolerance.dividedBy(2)));
        return withErrors(integrals.get(0), pruned(integrals));
    }

    private double[] atomDerivatives(double[][] masses, int lanes, double x, boolean byLeft) {
        return new HalfTails(byLeft ? right : left, masses[byLeft ? halves.right : halves.left], lanes, true)
                .derivativesBetween(byLeft ? left : right, scale.below(x), scale.upTo(x));
    }

    private static double[] dot(double[] masses, double[] derivatives, int lanes) {
        double[] sums = new double[lanes];
        for (int at = 0; at < derivatives.length; at++) {
            sums[at % lanes] += masses[at] * derivatives[at];
        }
        return sums;
    }

    /** The Euler contributions to a value-at-risk that {@link #quantile} has given, and to its shortfall. */
    public Contributions contributions(AllocationRequest request) {
        double valueAtRisk = request.valueAtRisk().value();
        boolean upper = request.upper();
        double tail = request.p().tail(upper);
        double limit = upper ? scale.upTo(valueAtRisk) : scale.below(valueAtRisk);
        int terms = part.terms.size();
        double size = extent.magnitude();
        double relative = Math.min(request.varTolerance(), request.esTolerance())
                / (8 * Math.max(Math.abs(valueAtRisk), Double.MIN_NORMAL));
        List<ValueWithError> integrals = integrate(
                (masses, lanes) -> {
                    List<double[]> values = new ArrayList<>();
                    addMoments(
                            masses,
                            atomDerivatives(masses, lanes, valueAtRisk, true),
                            atomDerivatives(masses, lanes, valueAtRisk, false),
                            lanes,
                            values);
                    addMoments(
                            masses,
                            new HalfTails(right, masses[halves.right], lanes, upper).derivatives(left, limit),
                            new HalfTails(left, masses[halves.left], lanes, upper).derivatives(right, limit),
                            lanes,
                            values);
                    return values;
                },
                Math.max(size, 1),
                Collections.nCopies(2 * terms + 2, new Tolerance(0, Math.min(relative, 1e-3))));
        double pruned = pruned(integrals);
        ValueWithError atom = withErrors(integrals.get(0), pruned);
        ValueWithError beyond = withErrors(integrals.get(terms + 1), pruned);
        boolean isSure = request.valueAtRisk().error() <= part.valueError(valueAtRisk);
        ValueWithError[] toVar = new ValueWithError[terms];
        ValueWithError[] toShortfall = new ValueWithError[terms];
        for (int k = 0; k < terms; k++) {
            double largest = part.terms.get(k).extent(scale.perOne()).magnitude();
            ValueWithError onAtom = withErrors(integrals.get(1 + k), pruned * largest);
            ValueWithError inTail = withErrors(integrals.get(terms + 2 + k), pruned * largest);
            double mean = atom.value() > 0 ? onAtom.value() / atom.value() : 0;
            double error = atom.value() > atom.error()
                    ? (onAtom.error() + Math.abs(mean) * atom.error()) / (atom.value() - atom.error())
                    : 2 * largest;
            double share = tail - beyond.value();
            double inDoubt = isSure
                    ? 0
                    : 2 * largest * (beyond.error() + atom.error() + request.p().rounding());
            double perRisk = scale.perOne() * part.terms.get(k).term().count();
            toVar[k] = new ValueWithError(mean / perRisk, (isSure ? error : 2 * largest) / perRisk);
            toShortfall[k] = new ValueWithError(
                    (inTail.value() + share * mean) / tail / perRisk,
                    (inTail.error() + Math.abs(share) * error + Math.abs(mean) * beyond.error() + inDoubt)
                            / tail
                            / perRisk);
        }
        Portfolio portfolio = part.portfolio;
        return new Contributions(risk -> ofRisk(portfolio, toVar, risk), risk -> ofRisk(portfolio, toShortfall, risk));
    }

    /** Adds the probability of an event, and each term's mean on it. */
    private void addMoments(double[][] masses, double[] byLeft, double[] byRight, int lanes, List<double[]> values) {
        values.add(dot(masses[halves.left], byLeft, lanes));
        values.addAll(Arrays.asList(halves.termMoments(masses, byLeft, byRight, lanes)));
    }

    private static ValueWithError ofRisk(Portfolio portfolio, ValueWithError[] byTerm, int risk) {
        int term = portfolio.termOfRisk().applyAsInt(risk);
        return term < 0 ? ValueWithError.ZERO : byTerm[term];
    }
}
