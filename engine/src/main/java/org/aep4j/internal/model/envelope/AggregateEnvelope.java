package org.aep4j.internal.model.envelope;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.model.joint.JointDistribution;
import org.aep4j.internal.model.joint.Quantiles;
import org.aep4j.internal.model.marginal.Finiteness;
import org.aep4j.internal.numerics.Horizons;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Builds the envelope of an aggregate of d risks. Whatever their dependence, each risk lies between its quantiles at
 * p/2d and 1 − p/2d with a joint probability of at least 1 − p (Bonferroni's inequality). So the aggregate's range over
 * that box bounds its quantiles. Its breakpoints are its values at all combinations of the risks' own.
 */
public final class AggregateEnvelope {
    /**
     * With more risks than this, or more combinations than the next, only atoms are listed: each kink is then too mild
     * to be worth a piece of a fit. Chosen, not fitted; both affect only the cost.
     */
    private static final int MOST_KINKED_RISKS = 4;

    private static final int MOST_KINKS = 64;

    /**
     * With more combinations of atoms than this, none is listed, and a quantile at one has an error above 0. Chosen,
     * not fitted.
     */
    private static final int MOST_ATOMS = 4096;

    /** In guessing at a mean, x·P[X > x] counts as constant if it falls by less than this fraction: its rounding. */
    private static final double TAIL_ROUNDING = 1e-12;

    /** It counts as a power of x if its ratio over the outer half of the range is this much of that over the inner. */
    private static final double POWER_LAW_RATIO = 0.99;

    private final AggregationProblem problem;
    private final JointDistribution joint;

    private AggregateEnvelope(AggregationProblem problem) {
        this.problem = problem;
        this.joint = problem.joint();
    }

    public static DistributionEnvelope of(AggregationProblem problem) {
        return new AggregateEnvelope(problem).envelope();
    }

    private DistributionEnvelope envelope() {
        int count = DistributionEnvelope.TAIL_PROBABILITIES.length;
        double share = 0.5 / Math.max(problem.activeRisks().length, 1);
        double[][] from = joint.byMarginal(risk -> quantiles(risk, share, joint.lowerEnd(risk)))
                .toArray(double[][]::new);
        double[][] to = joint.byMarginal(risk -> quantiles(risk, -share, joint.upperEnd(risk)))
                .toArray(double[][]::new);
        double[][] range = range(from, to, count + 1);
        boolean mayHaveAtoms = !problem.aggregate().isSum()
                || IntStream.range(0, problem.dimension()).allMatch(joint::mayHaveAtoms);
        Optional<double[]> kinks = problem.activeRisks().length > MOST_KINKED_RISKS
                ? Optional.empty()
                : aggregateAtCombinations(this::breakpointsOf, MOST_KINKS);
        double[] breakpoints = kinks.or(() -> aggregateAtCombinations(joint::atoms, MOST_ATOMS))
                .orElse(new double[0]);
        // An expression may have kinks of its own, so only a sum's list is complete.
        boolean complete = kinks.isPresent() && problem.aggregate().isSum();
        return new DistributionEnvelope(
                tailBounds(range[0], false),
                tailBounds(range[1], true),
                Arrays.stream(breakpoints),
                complete,
                mayHaveAtoms);
    }

    /**
     * One risk's quantiles at a share of each tabulated tail probability, and then an end of its support.
     *
     * @param share negative for the upper tail, as a {@link FoldedProbability} is
     */
    private double[] quantiles(int risk, double share, double end) {
        double[] folded = Arrays.stream(DistributionEnvelope.TAIL_PROBABILITIES)
                .map(tail -> tail * share)
                .toArray();
        double[] quantiles = Arrays.copyOf(Quantiles.of(joint, risk, folded), TileMath.padded(folded.length + 1));
        quantiles[folded.length] = end;
        return quantiles;
    }

    /** Lower and upper bounds on the aggregate over each of {@code count} boxes, whose corners are given by risk. */
    private double[][] range(double[][] from, double[][] to, int count) {
        if (problem.aggregate().isSum()) {
            return new double[][] {sums(from, count), sums(to, count)};
        }
        TileAggregate.AggregateRanges ranges = problem.plan(false).newRanges(count);
        ranges.run(TileMath.scalar(count), from, to, count);
        return new double[][] {ranges.low(0), ranges.high(0)};
    }

    private static double[] sums(double[][] columns, int count) {
        return IntStream.range(0, count)
                .mapToDouble(k ->
                        Arrays.stream(columns).mapToDouble(column -> column[k]).reduce(0, Double::sum))
                .toArray();
    }

    /** The values are the bounds on the quantiles, and then on the support. NaN stands for no bound. */
    private DistributionEnvelope.TailBounds tailBounds(double[] values, boolean upper) {
        double unknown = upper ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        double[] known =
                Arrays.stream(values).map(x -> Double.isNaN(x) ? unknown : x).toArray();
        double end = known[DistributionEnvelope.TAIL_PROBABILITIES.length];
        return new DistributionEnvelope.TailBounds(
                Math.abs(end) < Horizons.TAIL_INTEGRAL ? end : unknown,
                Arrays.copyOf(known, DistributionEnvelope.TAIL_PROBABILITIES.length),
                meanFiniteness(upper),
                index -> hasTailIndexAtMost(index, upper));
    }

    /**
     * Whether the mean of one tail is finite, which is decided only for a sum. It is if every risk's is. It is not if
     * one risk's is not, unless a dependent risk has an infinite mean in the opposite tail, which could cancel it.
     */
    private Finiteness meanFiniteness(boolean upper) {
        if (!problem.aggregate().isSum()) {
            return Finiteness.UNKNOWN;
        }
        int[] risks = problem.activeRisks();
        if (Arrays.stream(risks).allMatch(risk -> momentFiniteness(risk, 1, upper) == Finiteness.FINITE)) {
            return Finiteness.FINITE;
        }
        boolean infinite = Arrays.stream(risks)
                .anyMatch(heavy -> hasInfiniteMean(heavy, upper)
                        && (joint.isIndependent()
                                || Arrays.stream(risks)
                                        .noneMatch(other -> other != heavy && hasInfiniteMean(other, !upper))));
        return infinite ? Finiteness.INFINITE : Finiteness.UNKNOWN;
    }

    /** As {@link DistributionEnvelope#hasTailIndexAtMost}. */
    private boolean hasTailIndexAtMost(double index, boolean upper) {
        return problem.aggregate().isSum()
                && Arrays.stream(problem.activeRisks())
                        .anyMatch(risk -> momentFiniteness(risk, index, upper) == Finiteness.INFINITE);
    }

    /** What the risk's marginal knows. A joint cdf has no marginals to ask. */
    private Finiteness momentFiniteness(int risk, double order, boolean upper) {
        return joint.copulaJoint()
                .map(parts -> parts.marginal(risk).momentFiniteness(order, upper))
                .orElse(Finiteness.UNKNOWN);
    }

    private boolean hasInfiniteMean(int risk, boolean upper) {
        Finiteness known = momentFiniteness(risk, 1, upper);
        return known == Finiteness.UNKNOWN ? seemsToHaveInfiniteMean(risk, upper) : known == Finiteness.INFINITE;
    }

    /**
     * The guess for a user's marginal or joint cdf: whether x·P[X > x], or its mirror image, is a power of x that does
     * not fall, between two far values.
     */
    private boolean seemsToHaveInfiniteMean(int risk, boolean upper) {
        double sign = upper ? 1 : -1;
        double[] products = DoubleStream.of(
                        Horizons.TAIL_INTEGRAL,
                        Math.sqrt(Horizons.TAIL_INTEGRAL * Horizons.MARGINAL_TAIL),
                        Horizons.MARGINAL_TAIL)
                .map(x -> x
                        * FoldedProbability.probability(
                                -sign * joint.marginalAt(risk, sign * x).folded()))
                .toArray();
        // A lognormal tail can be as heavy here, but is no power law.
        return products[0] > 0
                && products[2] >= products[0] * (1 - TAIL_ROUNDING)
                && products[2] / products[1] > POWER_LAW_RATIO * (products[1] / products[0]);
    }

    /** One risk's breakpoints and ends. For an expression, a far value stands for an infinite end, to find a cap. */
    private double[] breakpointsOf(int risk) {
        Optional<CopulaJoint> parts = joint.copulaJoint();
        DoubleStream own =
                parts.isPresent() ? parts.get().marginal(risk).breakpoints() : Arrays.stream(joint.atoms(risk));
        DoubleStream ends = DoubleStream.of(joint.lowerEnd(risk), joint.upperEnd(risk))
                .map(end -> Math.min(Math.max(end, -Horizons.FARTHEST), Horizons.FARTHEST))
                .filter(end -> !problem.aggregate().isSum() || Math.abs(end) < Horizons.TAIL_INTEGRAL);
        return DoubleStream.concat(own, ends).distinct().toArray();
    }

    /** The aggregate at all combinations of the risks' points, or empty if several risks make them too many. */
    private Optional<double[]> aggregateAtCombinations(IntFunction<double[]> pointsOf, int mostOfSeveral) {
        int most = problem.activeRisks().length > 1 ? mostOfSeveral : Integer.MAX_VALUE;
        return (problem.aggregate().isSum()
                        ? sumAtCombinations(pointsOf, most)
                        : expressionAtCombinations(pointsOf, Math.max(most, MOST_ATOMS)))
                .map(values -> Arrays.stream(values)
                        .filter(x -> Math.abs(x) < Horizons.TAIL_INTEGRAL)
                        .distinct()
                        .toArray())
                .filter(distinct -> distinct.length <= most);
    }

    private Optional<double[]> sumAtCombinations(IntFunction<double[]> pointsOf, int most) {
        double[] sums = {0};
        for (int risk = 0; risk < problem.dimension() && sums.length <= most; risk++) {
            double[] own = pointsOf.apply(risk);
            sums = Arrays.stream(sums)
                    .flatMap(sum -> Arrays.stream(own).map(x -> sum + x))
                    .distinct()
                    .limit(most + 1L)
                    .toArray();
        }
        return sums.length <= most ? Optional.of(sums) : Optional.empty();
    }

    private Optional<double[]> expressionAtCombinations(IntFunction<double[]> pointsOf, int most) {
        List<double[]> axes = new ArrayList<>();
        int count = 1;
        for (int risk = 0; risk < problem.dimension(); risk++) {
            axes.add(problem.aggregate().uses(risk) ? pointsOf.apply(risk) : new double[1]);
            if (axes.get(risk).length == 0 || (long) count * axes.get(risk).length > most) {
                return Optional.empty();
            }
            count *= axes.get(risk).length;
        }
        double[][] points = new double[axes.size()][TileMath.padded(count)];
        for (int i = 0; i < count; i++) {
            for (int risk = 0, rest = i; risk < points.length; rest /= axes.get(risk++).length) {
                points[risk][i] = axes.get(risk)[rest % axes.get(risk).length];
            }
        }
        TileAggregate.AggregateValues values = problem.plan(false).newValues(count);
        values.run(TileMath.scalar(count), points, count);
        return Optional.of(Arrays.copyOf(values.output(0), count));
    }
}
