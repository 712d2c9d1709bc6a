package org.aep4j.internal.method.cubes.bounds;

import java.util.Arrays;
import java.util.List;
import org.aep4j.Accuracy;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.method.result.ProbabilityBounds;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.joint.JointDistribution;
import org.aep4j.internal.model.joint.Quantiles;

/**
 * Lodwick and Jamison's chaining of a sum of independent risks, two at a time, which costs d·K² boxes instead of K^d.
 * The boxes have one width instead of one probability, so that their sums fall on a {@link SumLattice} again and nothing is
 * lost between the steps. This class chooses that width.
 */
final class IndependentSumBounds {
    private static final int FIRST_DIVISIONS = 64;

    /** An end that is infinite is cut off at a quantile. The mass beyond takes this share of the gap, or less. */
    private static final double SHARE_FOR_TAILS = 0.02;

    /** A lattice then takes up to 32 MB. */
    private static final int MOST_POINTS = 1 << 20;

    private final JointDistribution joint;
    private final WorkBudget allowance;
    private final double[] lows;
    private final double[] highs;

    IndependentSumBounds(AggregationProblem problem, double smallestGap, WorkBudget allowance) {
        this.joint = problem.joint();
        this.allowance = allowance;
        this.lows = new double[joint.dimension()];
        this.highs = new double[joint.dimension()];
        double tail = SHARE_FOR_TAILS * smallestGap / (2 * joint.dimension());
        List<double[]> farQuantiles = joint.byMarginal(risk -> Quantiles.of(joint, risk, new double[] {tail, -tail}));
        for (int risk = 0; risk < lows.length; risk++) {
            double[] quantiles = farQuantiles.get(risk);
            // A lower end close to the quantile is worth keeping, for the sake of the lower tail.
            boolean nearEnd = quantiles[0] - joint.lowerEnd(risk) <= quantiles[1] - quantiles[0];
            lows[risk] = nearEnd ? joint.lowerEnd(risk) : quantiles[0];
            highs[risk] = quantiles[1];
        }
    }

    /** The longest stretch of one risk that matters at this threshold. */
    private double reach(double threshold) {
        double span = threshold - Arrays.stream(lows).sum();
        double widest = 0;
        for (int risk = 0; risk < lows.length; risk++) {
            widest = Math.max(widest, highs[risk] - lows[risk]);
        }
        double reach = span > 0 ? Math.min(span, widest) : widest;
        return reach > 0 ? reach : 1;
    }

    /** The bounds from this many divisions of the widest risk, or none if a limit stopped it. */
    ProbabilityBounds bounds(double threshold, int divisions) {
        SumLattice lattice = new SumLattice(joint, lows, highs, reach(threshold) / divisions, threshold);
        Require.that(
                lattice.points() <= MOST_POINTS,
                "divisions",
                "small enough for the sum to have at most " + MOST_POINTS + " of them",
                divisions);
        return lattice.bounds(allowance);
    }

    /** The gap falls as one over the divisions. */
    ProbabilityBounds bounds(double threshold, Accuracy accuracy) {
        ProbabilityBounds best = ProbabilityBounds.UNKNOWN;
        double divisions = FIRST_DIVISIONS;
        SumLattice lattice = new SumLattice(joint, lows, highs, reach(threshold) / divisions, threshold);
        while (true) {
            best = best.intersect(lattice.bounds(allowance));
            double factor = Math.min(Math.max(1.1 * best.excess(accuracy), 1.5), 64);
            SumLattice finer = lattice;
            // Takes as much of the wanted step as the limits leave room for.
            for (; best.excess(accuracy) > 1 && factor >= 1.4 && finer == lattice; factor /= 1.2) {
                SumLattice candidate =
                        new SumLattice(joint, lows, highs, reach(threshold) / (divisions * factor), threshold);
                if (candidate.width() < lattice.width()
                        && candidate.points() <= MOST_POINTS
                        && candidate.cost() <= (double) allowance.left()) {
                    finer = candidate;
                    divisions *= factor;
                }
            }
            if (finer == lattice || allowance.isExhausted()) {
                return best;
            }
            lattice = finer;
        }
    }
}
