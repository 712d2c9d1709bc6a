package org.aep4j.internal.method.rounding;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.apache.commons.numbers.core.DD;

/**
 * How a threshold lies among the sums of one break of each risk: an atom, or an end of a component. The mass of a sum can
 * pile up at those values only.
 *
 * @param exact whether the threshold is such a sum, whose terms come off it without rounding, and no other is within a tie
 * @param othersNear whether any but those exact ones is within reach, or there are too many to tell
 */
record BreakSums(boolean exact, boolean othersNear) {
    static final BreakSums FAR = new BreakSums(false, false);
    static final BreakSums UNKNOWN = new BreakSums(false, true);

    /** Some milliseconds. */
    private static final int MOST_SUBTRACTIONS = 1 << 17;

    /** The marginals are in the order in which a method takes them from the threshold. */
    static BreakSums of(List<TileMarginal> marginals, double threshold, double tie, double reach) {
        int count = marginals.size();
        double[][] breaks = new double[count][];
        double[] leastAfter = new double[count + 1];
        double[] mostAfter = new double[count + 1];
        for (int k = count - 1; k >= 0; k--) {
            breaks[k] = marginals.get(k).breaks().sorted().distinct().toArray();
            if (breaks[k].length == 0) {
                return FAR;
            }
            leastAfter[k] = leastAfter[k + 1] + breaks[k][0];
            mostAfter[k] = mostAfter[k + 1] + breaks[k][breaks[k].length - 1];
        }
        // What is left of the threshold, and whether every way to it is exact.
        Map<Double, Boolean> remainders = new HashMap<>();
        remainders.put(threshold, true);
        long subtractions = 0;
        for (int k = 0; k < count; k++) {
            Checkpoint.poll();
            subtractions += (long) remainders.size() * breaks[k].length;
            if (subtractions > MOST_SUBTRACTIONS) {
                return UNKNOWN;
            }
            remainders = subtract(remainders, breaks[k], leastAfter[k + 1] - reach, mostAfter[k + 1] + reach);
        }
        boolean exact = remainders.getOrDefault(0.0, false)
                && remainders.keySet().stream().noneMatch(left -> left != 0 && Math.abs(left) <= tie);
        return new BreakSums(exact, remainders.size() > (exact ? 1 : 0));
    }

    private static Map<Double, Boolean> subtract(
            Map<Double, Boolean> remainders, double[] terms, double least, double most) {
        Map<Double, Boolean> next = new HashMap<>();
        for (Map.Entry<Double, Boolean> remainder : remainders.entrySet()) {
            for (double term : terms) {
                DD left = DD.ofDifference(remainder.getKey(), term);
                if (left.hi() >= least && left.hi() <= most) {
                    next.merge(left.hi() + 0.0, remainder.getValue() && left.lo() == 0, Boolean::logicalAnd);
                }
            }
        }
        return next;
    }
}
