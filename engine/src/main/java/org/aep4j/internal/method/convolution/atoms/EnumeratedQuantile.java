package org.aep4j.internal.method.convolution.atoms;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.internal.method.law.CdfSample;
import org.aep4j.internal.method.law.QuantileEstimate;
import org.aep4j.internal.method.law.TargetProbability;

/** The search for a quantile among the sums of two lists of atoms. Each round tries some evenly spaced ranks. */
final class EnumeratedQuantile {
    /** A round ranks this many sums, and tries the given number of them. Chosen; they affect only the cost. */
    private static final int RANKED = 64;

    private static final int TRIED = 8;

    /** The relative tolerances of a round's cdfs: at first, and where that leaves one in doubt. Chosen likewise. */
    private static final double ROUGH = 1e-6;

    private static final double FINE = 1e-13;

    /** The cdf at some positions. */
    interface PositionCdfs {
        List<CdfSample> at(double[] positions, double allowedError);
    }

    private final double[] left;
    private final double[] right;
    private final AtomScale scale;
    private final TargetProbability p;

    /** By the estimates, the cdf is below p up to the first position, and reaches it at the second. */
    private double below = Double.NEGATIVE_INFINITY;

    private double reached;

    /** The same whatever their errors. */
    private double surelyBelow = Double.NEGATIVE_INFINITY;

    private double surelyReached;

    /** @param greatest a bound on the sums, pruned ones included */
    EnumeratedQuantile(double[] left, double[] right, AtomScale scale, double greatest, TargetProbability p) {
        this.left = left;
        this.right = right;
        this.scale = scale;
        this.p = p;
        this.reached = left[left.length - 1] + right[right.length - 1];
        this.surelyReached = greatest;
    }

    /** The quantile, as a position. */
    QuantileEstimate search(PositionCdfs sampler) {
        for (double[] tried = candidates(); tried.length > 0; tried = candidates()) {
            List<CdfSample> samples = sampler.at(tried, ROUGH * p.smallerTail());
            if (!samples.stream().allMatch(sample -> p.isReachedBy(sample) || p.isSurelyAbove(sample))) {
                samples = sampler.at(tried, FINE * p.smallerTail());
            }
            narrow(tried, samples);
        }
        double least = surelyBelow == below ? reached : Math.max(surelyBelow, left[0] + right[0]);
        double error = Math.max(reached - least, surelyReached - reached);
        return new QuantileEstimate(reached, error, error == 0 ? 0 : Math.max(p.cdf(), p.survival()));
    }

    private void narrow(double[] tried, List<CdfSample> samples) {
        for (int i = 0; i < tried.length; i++) {
            CdfSample sample = samples.get(i);
            if (p.isReachedBy(sample)) {
                surelyReached = Math.min(surelyReached, tried[i]);
            }
            if (p.isReachedBy(sample) || p.residual(sample) >= 0) {
                reached = Math.min(reached, tried[i]);
            } else if (tried[i] < reached) {
                below = scale.lastEqualTo(tried[i]);
                surelyBelow = p.isSurelyAbove(sample) ? below : surelyBelow;
            }
        }
    }

    /** Some distinct sums strictly inside the bracket, in rising order. */
    private double[] candidates() {
        int[] from = HalfTails.countsUpTo(left, right, below);
        int[] to = HalfTails.countsUpTo(left, right, Math.nextDown(-scale.lastEqualTo(-reached)));
        long count = IntStream.range(0, left.length)
                .mapToLong(i -> Math.max(to[i] - from[i], 0))
                .sum();
        double[] ranked = new double[(int) Math.min(count, RANKED)];
        long passed = 0;
        for (int k = 0, i = 0; k < ranked.length; k++) {
            // The golden ratio keeps the picks from falling on one column.
            double within = count > RANKED ? k * 0.6180339887498949 % 1 : 0;
            long rank = Math.min((long) ((k + within) * count / ranked.length), count - 1);
            for (; passed + Math.max(to[i] - from[i], 0) <= rank; i++) {
                passed += Math.max(to[i] - from[i], 0);
            }
            ranked[k] = left[i] + right[from[i] + (int) (rank - passed)] + 0.0;
        }
        Arrays.sort(ranked);
        return IntStream.range(0, ranked.length == 0 ? 0 : TRIED)
                .mapToDouble(k -> ranked[(2 * k + 1) * ranked.length / (2 * TRIED)])
                .distinct()
                .toArray();
    }
}
