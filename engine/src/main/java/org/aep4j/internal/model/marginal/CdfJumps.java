package org.aep4j.internal.model.marginal;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.FoldedProbability;

/**
 * The jumps of a mixture's cdf at its constants, for its quantiles. A probability within a jump has that constant as
 * its quantile. Any other is mapped to a probability of the remaining components, and inverted there. Immutable.
 */
final class CdfJumps {
    private final FiniteAtoms constants;
    private final double[] values;

    /** The folded cdf just below each value. */
    private final double[] before;

    /** The folded cdf at each value. */
    private final double[] after;

    CdfJumps(TileMarginal mixture, FiniteAtoms constants) {
        this.constants = constants;
        this.values = constants.values().toArray();
        this.before =
                mixture.foldedCdfs(Arrays.stream(values).map(Math::nextDown).toArray());
        this.after = mixture.foldedCdfs(values);
    }

    /** How many jumps lie wholly below a folded probability. */
    private int countBelow(double u) {
        int low = 0;
        for (int high = values.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (FoldedProbability.difference(after[middle], u) > 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Turns folded probabilities of the mixture into those of its remaining components, which have this weight. */
    void removeJumps(double remainingWeight, double[] u, int count) {
        for (int i = 0; i < count; i++) {
            int below = countBelow(u[i]);
            // Such a lane is overwritten later. It gets the median, since an end could cost a root search.
            boolean inJump = below < values.length && FoldedProbability.difference(before[below], u[i]) >= 0;
            u[i] = FoldedProbability.of(
                    Math.max(FoldedProbability.probability(u[i]) - constants.massBefore(below), 0) / remainingWeight,
                    Math.max(FoldedProbability.complement(u[i]) - constants.massFrom(below), 0) / remainingWeight);
            u[i] = inJump ? 0.5 : Math.copySign(Math.min(Math.abs(u[i]), 0.5), u[i]);
        }
    }

    /** Puts each quantile x on the constant whose jump holds u, or else strictly between those on either side. */
    void placeQuantiles(double[] u, double[] x, int count) {
        for (int i = 0; i < count; i++) {
            int next = countBelow(u[i]);
            if (next < values.length && FoldedProbability.difference(before[next], u[i]) >= 0) {
                x[i] = values[next];
            } else {
                x[i] = Math.max(x[i], next > 0 ? Math.nextUp(values[next - 1]) : Double.NEGATIVE_INFINITY);
                x[i] = Math.min(x[i], next < values.length ? Math.nextDown(values[next]) : Double.POSITIVE_INFINITY);
            }
        }
    }
}
