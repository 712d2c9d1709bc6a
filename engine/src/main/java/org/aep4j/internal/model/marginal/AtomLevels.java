package org.aep4j.internal.model.marginal;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.FoldedProbability;

/** The levels that each of a marginal's atoms takes, for its quantiles. Immutable. */
final class AtomLevels {
    private final Atoms atoms;
    private final double[] values;

    /** The {@link FoldedProbability} cdf just below each value, and at it. */
    private final double[] before;

    private final double[] after;

    AtomLevels(TileMarginal marginal, Atoms atoms) {
        this.atoms = atoms;
        this.values = atoms.values().toArray();
        this.before =
                marginal.foldedCdfs(Arrays.stream(values).map(Math::nextDown).toArray());
        this.after = marginal.foldedCdfs(values);
    }

    /** How many atoms lie wholly below a level. */
    private int below(double level) {
        int low = 0;
        for (int high = values.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (FoldedProbability.difference(after[middle], level) > 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Turns levels into those of what is left without the atoms, which has this weight. */
    void remove(double weightLeft, double[] levels, int count) {
        for (int i = 0; i < count; i++) {
            int below = below(levels[i]);
            // Its quantile is settled later. Left at the end of the rest, it would cost a root search to find.
            boolean onAtom = below < values.length && FoldedProbability.difference(before[below], levels[i]) >= 0;
            levels[i] = FoldedProbability.of(
                    Math.max(FoldedProbability.probability(levels[i]) - atoms.weightBelow(below), 0) / weightLeft,
                    Math.max(FoldedProbability.complement(levels[i]) - atoms.weightFrom(below), 0) / weightLeft);
            levels[i] = onAtom ? 0.5 : Math.copySign(Math.min(Math.abs(levels[i]), 0.5), levels[i]);
        }
    }

    /** Puts each quantile on its level's atom, or else strictly between the atoms on either side. */
    void settle(double[] levels, double[] x, int count) {
        for (int i = 0; i < count; i++) {
            int next = below(levels[i]);
            if (next < values.length && FoldedProbability.difference(before[next], levels[i]) >= 0) {
                x[i] = values[next];
            } else {
                x[i] = Math.max(x[i], next > 0 ? Math.nextUp(values[next - 1]) : Double.NEGATIVE_INFINITY);
                x[i] = Math.min(x[i], next < values.length ? Math.nextDown(values[next]) : Double.POSITIVE_INFINITY);
            }
        }
    }
}
