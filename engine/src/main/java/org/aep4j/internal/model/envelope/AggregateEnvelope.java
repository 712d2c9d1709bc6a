package org.aep4j.internal.model.envelope;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.joint.Entries;
import org.aep4j.internal.model.joint.JointDistribution;
import org.aep4j.internal.model.joint.Quantiles;
import org.aep4j.internal.numerics.Horizons;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Builds the envelope of an aggregate of d risks. Whatever their dependence, each risk lies between its quantiles at
 * p/2d and 1 − p/2d with a joint probability of at least 1 − p (Bonferroni's inequality). So the aggregate's range over
 * that box bounds its quantiles. {@link AggregateBreakpoints} lists its breakpoints.
 */
public final class AggregateEnvelope {
    private static final int SIZE = DistributionEnvelope.TAIL_PROBABILITIES.length;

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
        Supplier<DistributionEnvelope.KnownBreakpoints> breakpoints = () -> new AggregateBreakpoints(problem).known();
        if (problem.aggregate().isSum()) {
            boolean mayHaveAtoms = joint.entries().firstRisks().allMatch(joint::mayHaveAtoms);
            return new DistributionEnvelope(tailOfSum(false), tailOfSum(true), breakpoints, mayHaveAtoms, x -> 0);
        }
        ExpressionBounds expression = new ExpressionBounds(problem, boxEnds(false), boxEnds(true));
        return new DistributionEnvelope(
                tailOf(expression, false), tailOf(expression, true), breakpoints, true, expression.roundingScale());
    }

    private double end(int risk, boolean upper) {
        return upper ? joint.upperEnd(risk) : joint.lowerEnd(risk);
    }

    /** By risk, its quantiles at its share of the tabulated tail probabilities from one index up to another. */
    private List<double[]> quantiles(boolean upper, int from, int to) {
        double share = (upper ? -0.5 : 0.5) / Math.max(problem.activeRisks().length, 1);
        double[] folded = Arrays.stream(DistributionEnvelope.TAIL_PROBABILITIES, from, to)
                .map(tail -> tail * share)
                .toArray();
        return joint.byMarginal(risk -> Quantiles.of(joint, risk, folded));
    }

    /** By risk, all its quantiles in one tail, and then that end of its support. */
    private double[][] boxEnds(boolean upper) {
        List<double[]> quantiles = quantiles(upper, 0, SIZE);
        return joint.byMarginal(risk -> {
                    double[] ends = Arrays.copyOf(quantiles.get(risk), TileMath.padded(SIZE + 1));
                    ends[SIZE] = end(risk, upper);
                    return ends;
                })
                .toArray(double[][]::new);
    }

    private DistributionEnvelope.TailBounds tailOfSum(boolean upper) {
        double end = sums(1, risk -> new double[] {end(risk, upper)})[0];
        return tail(
                end,
                new QuantileTable((from, to) -> orUnbounded(sums(to - from, quantiles(upper, from, to)::get), upper)),
                upper);
    }

    /** The sums of the risks' values, added one by one as the methods add them. */
    private double[] sums(int count, IntFunction<double[]> ofRisk) {
        Entries entries = joint.entries();
        double[] sums = new double[count];
        for (int entry = 0; entry < entries.size(); entry++) {
            double[] own = ofRisk.apply(entries.first(entry));
            for (int k = 0; k < count; k++) {
                Checkpoint.poll();
                double sum = sums[k];
                for (int left = entries.count(entry); left > 0; left--) {
                    sum += own[k];
                }
                sums[k] = sum;
            }
        }
        return sums;
    }

    private DistributionEnvelope.TailBounds tailOf(ExpressionBounds expression, boolean upper) {
        double[] bounds = orUnbounded(expression.bounds(upper), upper);
        return tail(bounds[SIZE], QuantileTable.of(bounds), upper);
    }

    private DistributionEnvelope.TailBounds tail(double end, QuantileTable quantiles, boolean upper) {
        return new DistributionEnvelope.TailBounds(
                Math.abs(end) < Horizons.TAIL_INTEGRAL ? end : unbounded(upper),
                quantiles,
                new TailMoments(problem, upper));
    }

    /** NaN stands for no bound. */
    private static double[] orUnbounded(double[] bounds, boolean upper) {
        return Arrays.stream(bounds)
                .map(x -> Double.isNaN(x) ? unbounded(upper) : x)
                .toArray();
    }

    private static double unbounded(boolean upper) {
        return upper ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
}
