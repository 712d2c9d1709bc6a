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
import org.aep4j.internal.numerics.Horizons;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The outline of a function of risks. Whatever their dependence, all the risks lie between their own quantiles at p/2d
 * with a probability of at least 1 − p, so the function's range over that box bounds its quantiles.
 */
public final class AggregateEnvelope {
    /** With more risks or more kinks than these, each kink is too mild to be worth a piece of its own. */
    private static final int MOST_KINKED_RISKS = 4;

    private static final int MOST_KINKS = 64;

    private static final int MOST_ATOMS = 4096;

    /** A tail that falls by no more than the distance grows, between these two distances, has no mean. */
    private static final double FAR = 1e120;

    private static final double FARTHER = 1e145;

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
        int count = DistributionEnvelope.TAILS.length;
        double share = 0.5 / Math.max(problem.activeRisks().length, 1);
        double[][] from = joint.byMarginal(risk -> edges(risk, share, joint.lowerEnd(risk)))
                .toArray(double[][]::new);
        double[][] to = joint.byMarginal(risk -> edges(risk, -share, joint.upperEnd(risk)))
                .toArray(double[][]::new);
        double[][] range = range(from, to, count + 1);
        boolean mayJump = !problem.aggregate().isSum()
                || IntStream.range(0, problem.dimension()).allMatch(joint::mayHaveAtoms);
        Optional<double[]> kinks =
                problem.activeRisks().length > MOST_KINKED_RISKS ? Optional.empty() : images(this::marks, MOST_KINKS);
        double[] breaks = kinks.or(() -> images(joint::atoms, MOST_ATOMS)).orElse(new double[0]);
        // An expression has kinks of its own.
        boolean all = kinks.isPresent() && problem.aggregate().isSum();
        return new DistributionEnvelope(
                side(range[0], false), side(range[1], true), Arrays.stream(breaks), all, mayJump);
    }

    /** One risk's quantiles at shares of the tails, which are negative for the upper one, and then its end. */
    private double[] edges(int risk, double share, double end) {
        double[] levels = Arrays.stream(DistributionEnvelope.TAILS)
                .map(tail -> tail * share)
                .toArray();
        double[] edges = Arrays.copyOf(Quantiles.of(joint, risk, levels), TileMath.padded(levels.length + 1));
        edges[levels.length] = end;
        return edges;
    }

    private double[][] range(double[][] from, double[][] to, int count) {
        if (problem.aggregate().isSum()) {
            return new double[][] {sums(from, count), sums(to, count)};
        }
        TileAggregate.Ranges ranges = problem.plan(false).newRanges(count);
        ranges.run(TileMath.scalar(count), from, to, count);
        return new double[][] {ranges.low(0), ranges.high(0)};
    }

    private static double[] sums(double[][] columns, int count) {
        return IntStream.range(0, count)
                .mapToDouble(k ->
                        Arrays.stream(columns).mapToDouble(column -> column[k]).reduce(0, Double::sum))
                .toArray();
    }

    private DistributionEnvelope.Side side(double[] values, boolean above) {
        double unknown = above ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        double[] known =
                Arrays.stream(values).map(x -> Double.isNaN(x) ? unknown : x).toArray();
        double end = known[DistributionEnvelope.TAILS.length];
        return new DistributionEnvelope.Side(
                Math.abs(end) < FAR ? end : unknown,
                Arrays.copyOf(known, DistributionEnvelope.TAILS.length),
                lacksMean(above));
    }

    /** Other risks cannot make up for one without a mean unless they lack one on the other side. */
    private boolean lacksMean(boolean above) {
        int[] risks = problem.activeRisks();
        return problem.aggregate().isSum()
                && Arrays.stream(risks)
                        .anyMatch(heavy -> lacksMean(heavy, above)
                                && (joint.isIndependent()
                                        || Arrays.stream(risks)
                                                .noneMatch(other -> other != heavy && lacksMean(other, !above))));
    }

    private boolean lacksMean(int risk, boolean above) {
        double sign = above ? 1 : -1;
        double[] moments = DoubleStream.of(FAR, Math.sqrt(FAR * FARTHER), FARTHER)
                .map(x -> x
                        * FoldedProbability.probability(
                                -sign * joint.marginalAt(risk, sign * x).folded()))
                .toArray();
        // A lognormal tail can be as heavy here, but it bends.
        return moments[0] > 0
                && moments[2] >= moments[0] * (1 - 1e-12)
                && moments[2] / moments[1] > 0.99 * (moments[1] / moments[0]);
    }

    /** A far value shows where a capped function levels off. */
    private double[] marks(int risk) {
        Optional<CopulaJoint> parts = joint.copulaJoint();
        DoubleStream own = parts.isPresent() ? parts.get().marginal(risk).breaks() : Arrays.stream(joint.atoms(risk));
        DoubleStream ends = DoubleStream.of(joint.lowerEnd(risk), joint.upperEnd(risk))
                .map(end -> Math.min(Math.max(end, -Horizons.FARTHEST), Horizons.FARTHEST))
                .filter(end -> !problem.aggregate().isSum() || Math.abs(end) < FAR);
        return DoubleStream.concat(own, ends).distinct().toArray();
    }

    /** The function's values at all combinations of the risks' marks, or none if several risks make them too many. */
    private Optional<double[]> images(IntFunction<double[]> marks, int usualMost) {
        int most = problem.activeRisks().length > 1 ? usualMost : Integer.MAX_VALUE;
        return (problem.aggregate().isSum() ? sumImages(marks, most) : gridImages(marks, Math.max(most, MOST_ATOMS)))
                .map(values -> Arrays.stream(values)
                        .filter(x -> Math.abs(x) < FAR)
                        .distinct()
                        .toArray())
                .filter(distinct -> distinct.length <= most);
    }

    private Optional<double[]> sumImages(IntFunction<double[]> marks, int most) {
        double[] sums = {0};
        for (int risk = 0; risk < problem.dimension() && sums.length <= most; risk++) {
            double[] own = marks.apply(risk);
            sums = Arrays.stream(sums)
                    .flatMap(sum -> Arrays.stream(own).map(x -> sum + x))
                    .distinct()
                    .limit(most + 1L)
                    .toArray();
        }
        return sums.length <= most ? Optional.of(sums) : Optional.empty();
    }

    private Optional<double[]> gridImages(IntFunction<double[]> marks, int most) {
        List<double[]> axes = new ArrayList<>();
        int count = 1;
        for (int risk = 0; risk < problem.dimension(); risk++) {
            axes.add(problem.aggregate().uses(risk) ? marks.apply(risk) : new double[1]);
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
        TileAggregate.Values values = problem.plan(false).newValues(count);
        values.run(TileMath.scalar(count), points, count);
        return Optional.of(Arrays.copyOf(values.output(0), count));
    }
}
