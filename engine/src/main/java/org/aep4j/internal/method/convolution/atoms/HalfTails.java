package org.aep4j.internal.method.convolution.atoms;

/** The sums of one half's masses over one tail, from which those of its sum with the other half follow. */
final class HalfTails {
    private final double[] positions;
    private final double[] masses;
    private final int lanes;
    private final boolean upper;

    /** Row j has the mass of the atoms from j on, or for the lower tail of those before j. */
    private final double[] tails;

    HalfTails(double[] positions, double[] masses, int lanes, boolean upper) {
        this.positions = positions;
        this.masses = masses;
        this.lanes = lanes;
        this.upper = upper;
        this.tails = new double[(positions.length + 1) * lanes];
        CompensatedLanes sum = new CompensatedLanes(lanes);
        for (int passed = 0; passed < positions.length; passed++) {
            int atom = upper ? positions.length - 1 - passed : passed;
            for (int lane = 0; lane < lanes; lane++) {
                sum.add(lane, masses[atom * lanes + lane]);
            }
            System.arraycopy(sum.values, 0, tails, (upper ? atom : atom + 1) * lanes, lanes);
        }
    }

    /** Kahan's sums, one to a lane. A million equal masses would otherwise drift by more than a level's rounding. */
    private static final class CompensatedLanes {
        final double[] values;
        private final double[] lost;

        CompensatedLanes(int lanes) {
            this.values = new double[lanes];
            this.lost = new double[lanes];
        }

        void add(int lane, double term) {
            double corrected = term - lost[lane];
            double sum = values[lane] + corrected;
            lost[lane] = (sum - values[lane]) - corrected;
            values[lane] = sum;
        }
    }

    /** By atom of the other half, how many of these atoms give a sum of at most the limit. */
    static int[] countsUpTo(double[] other, double[] own, double limit) {
        int[] counts = new int[other.length];
        for (int i = 0, j = own.length; i < other.length; i++) {
            while (j > 0 && other[i] + own[j - 1] > limit) {
                j--;
            }
            counts[i] = j;
        }
        return counts;
    }

    /** By lane, the mass of the sums above a limit, or for the lower tail up to it. */
    double[] probability(double[] other, double[] otherMasses, double limit) {
        int[] counts = countsUpTo(other, positions, limit);
        CompensatedLanes sum = new CompensatedLanes(lanes);
        for (int i = 0; i < other.length; i++) {
            for (int lane = 0; lane < lanes; lane++) {
                sum.add(lane, otherMasses[i * lanes + lane] * tails[counts[i] * lanes + lane]);
            }
        }
        return sum.values;
    }

    /** By lane, the expected distance of the sums beyond a limit. Every term is positive. */
    double[] stopLoss(double[] other, double[] otherMasses, double limit) {
        int[] counts = countsUpTo(other, positions, limit);
        // The stop-loss of this half at its first atom in the tail, which moves inward as the other half moves outward.
        CompensatedLanes atFirst = new CompensatedLanes(lanes);
        CompensatedLanes sum = new CompensatedLanes(lanes);
        int inward = upper ? -1 : 1;
        int first = upper ? positions.length - 1 : 0;
        for (int passed = 0; passed < other.length; passed++) {
            int i = upper ? passed : other.length - 1 - passed;
            int wanted = upper ? counts[i] : counts[i] - 1;
            if (wanted < 0 || wanted == positions.length) {
                continue;
            }
            for (; first != wanted; first += inward) {
                double gap = Math.abs(positions[first] - positions[first + inward]);
                for (int lane = 0; lane < lanes; lane++) {
                    atFirst.add(lane, gap * tails[(upper ? first : first + 1) * lanes + lane]);
                }
            }
            double distance = Math.abs(other[i] + positions[first] - limit);
            for (int lane = 0; lane < lanes; lane++) {
                double own = atFirst.values[lane] + distance * tails[counts[i] * lanes + lane];
                sum.add(lane, otherMasses[i * lanes + lane] * own);
            }
        }
        return sum.values;
    }

    /** The derivatives of {@link #probability} by the other half's masses. */
    double[] derivatives(double[] other, double limit) {
        int[] counts = countsUpTo(other, positions, limit);
        double[] block = new double[other.length * lanes];
        for (int i = 0; i < other.length; i++) {
            System.arraycopy(tails, counts[i] * lanes, block, i * lanes, lanes);
        }
        return block;
    }

    /** The same for the mass of the few sums above one limit and up to another. */
    double[] derivativesBetween(double[] other, double low, double high) {
        int[] from = countsUpTo(other, positions, low);
        int[] to = countsUpTo(other, positions, high);
        double[] block = new double[other.length * lanes];
        for (int i = 0; i < other.length; i++) {
            for (int at = from[i] * lanes; at < to[i] * lanes; at++) {
                block[i * lanes + at % lanes] += masses[at];
            }
        }
        return block;
    }
}
