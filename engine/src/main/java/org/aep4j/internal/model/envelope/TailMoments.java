package org.aep4j.internal.model.envelope;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.copula.RiskTail;
import org.aep4j.internal.model.joint.Entries;
import org.aep4j.internal.model.joint.JointDistribution;
import org.aep4j.internal.model.marginal.Finiteness;
import org.aep4j.internal.numerics.Horizons;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.roots.BatchRootFinder;
import org.jspecify.annotations.Nullable;

/**
 * Which moments of one tail of the aggregate are finite, as the marginals and the copula prove it. That is decided only
 * for a weighted sum. Safe to share between threads.
 */
final class TailMoments implements DistributionEnvelope.FiniteMoments {
    /** In guessing at a mean, x·P[X > x] counts as constant if it falls by less than this fraction: its rounding. */
    private static final double TAIL_ROUNDING = 1e-12;

    /** It counts as a power of x if its ratio over the outer half of the range is this much of that over the inner. */
    private static final double POWER_LAW_RATIO = 0.99;

    private final AggregationProblem problem;
    private final JointDistribution joint;
    private final boolean upper;
    private volatile @Nullable Finiteness mean;

    TailMoments(AggregationProblem problem, boolean upper) {
        this.problem = problem;
        this.joint = problem.joint();
        this.upper = upper;
    }

    /** The risks' tails that move the aggregate into this tail of its own. Two risks of an entry stand for all. */
    private Stream<RiskTail> terms() {
        Entries entries = joint.entries();
        return problem.weightedSum().stream()
                .flatMap(sum -> sum.entries()
                        .flatMap(entry -> IntStream.range(0, Math.min(entries.count(entry), 2))
                                .map(copy -> entries.first(entry) + copy))
                        .mapToObj(risk -> new RiskTail(risk, upper == (sum.weight(risk) > 0))));
    }

    @Override
    public Finiteness meanFiniteness() {
        Finiteness known = mean;
        if (known == null) {
            known = findMeanFiniteness();
            mean = known;
        }
        return known;
    }

    /** The mean is finite if every term's is. It is infinite if one term's is, and the others cannot cancel that. */
    private Finiteness findMeanFiniteness() {
        if (problem.weightedSum().isPresent()
                && terms().allMatch(term -> momentFiniteness(term, 1) == Finiteness.FINITE)) {
            return Finiteness.FINITE;
        }
        List<RiskTail> opposed = new ArrayList<>(
                terms().map(RiskTail::opposite).filter(this::hasInfiniteMean).toList());
        return terms().anyMatch(term -> hasInfiniteMean(term) && outgrows(term, opposed))
                ? Finiteness.INFINITE
                : Finiteness.UNKNOWN;
    }

    /**
     * Whether a tail outgrows the other risks' opposed tails on a share of its mass. At its tail probability p it is
     * about p^(−1/a), for its index a. Another is then at most p^(−κ/b), for its index b and the copula's coupling κ,
     * so b ≥ κ·a is enough. An opposed tail that it does not outgrow is moved to the front, where the next one meets it
     * first.
     */
    private boolean outgrows(RiskTail tail, List<RiskTail> opposed) {
        double index = tailIndex(tail);
        for (int k = 0; k < opposed.size(); k++) {
            Checkpoint.poll();
            RiskTail other = opposed.get(k);
            if (other.risk() != tail.risk()
                    && joint.copulaJoint()
                            .map(parts -> parts.copula().tailCoupling(tail, other, joint.dimension()))
                            .filter(coupling ->
                                    momentFiniteness(other, Math.nextDown(coupling * index)) == Finiteness.FINITE)
                            .isEmpty()) {
                Collections.swap(opposed, 0, k);
                return false;
            }
        }
        return true;
    }

    /** The least order up to 1 whose moment is known to be infinite, or else 1. */
    private double tailIndex(RiskTail tail) {
        double low = 0;
        double high = 1;
        while (Math.nextUp(low) < high) {
            double middle = BatchRootFinder.bitwiseMidpoint(low, high);
            if (momentFiniteness(tail, middle) == Finiteness.INFINITE) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    @Override
    public boolean hasTailIndexAtMost(double index) {
        return terms().anyMatch(term -> momentFiniteness(term, index) == Finiteness.INFINITE);
    }

    /** What the risk's marginal knows. A joint cdf has no marginals to ask. */
    private Finiteness momentFiniteness(RiskTail tail, double order) {
        return joint.copulaJoint()
                .map(parts -> parts.marginal(tail.risk()).momentFiniteness(order, tail.upper()))
                .orElse(Finiteness.UNKNOWN);
    }

    private boolean hasInfiniteMean(RiskTail tail) {
        Finiteness known = momentFiniteness(tail, 1);
        return known == Finiteness.UNKNOWN ? seemsToHaveInfiniteMean(tail) : known == Finiteness.INFINITE;
    }

    /**
     * The guess for a user's marginal or joint cdf: whether x·P[X > x], or its mirror image, is a power of x that does
     * not fall, between two far values.
     */
    private boolean seemsToHaveInfiniteMean(RiskTail tail) {
        double sign = tail.upper() ? 1 : -1;
        double[] products = DoubleStream.of(
                        Horizons.TAIL_INTEGRAL,
                        Math.sqrt(Horizons.TAIL_INTEGRAL * Horizons.MARGINAL_TAIL),
                        Horizons.MARGINAL_TAIL)
                .map(x -> x
                        * FoldedProbability.probability(
                                -sign * joint.marginalAt(tail.risk(), sign * x).folded()))
                .toArray();
        // A lognormal tail can be as heavy here, but is no power law.
        return products[0] > 0
                && products[2] >= products[0] * (1 - TAIL_ROUNDING)
                && products[2] / products[1] > POWER_LAW_RATIO * (products[1] / products[0]);
    }
}
