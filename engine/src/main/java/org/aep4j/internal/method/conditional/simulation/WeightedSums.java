package org.aep4j.internal.method.conditional.simulation;

/** Running sums over sampled points with weights w, for the values y of both tails. */
final class WeightedSums {
    /** The sums for one tail. */
    static final class TailSums {
        /** Σwy. */
        double sum;

        /** Σ(wy)². */
        double sumOfSquares;

        /** The greatest wy. */
        double largest;

        /** The greatest y among the boundary points that lie next to the interior stratum. */
        double largestNearInterior;

        private void add(TailSums other) {
            sum += other.sum;
            sumOfSquares += other.sumOfSquares;
            largest = Math.max(largest, other.largest);
            largestNearInterior = Math.max(largestNearInterior, other.largestNearInterior);
        }
    }

    /** Σw. */
    double weight;

    private final TailSums lowerTail = new TailSums();
    private final TailSums upperTail = new TailSums();

    TailSums tail(boolean upper) {
        return upper ? upperTail : lowerTail;
    }

    /** Updates {@link TailSums#largestNearInterior} from the sampler's points that are marked. */
    void noteNearInterior(Sampler sampler, boolean[] nearInterior, int count) {
        for (int i = 0; i < count; i++) {
            if (nearInterior[i]) {
                lowerTail.largestNearInterior = Math.max(lowerTail.largestNearInterior, sampler.lowerTail[i]);
                upperTail.largestNearInterior = Math.max(upperTail.largestNearInterior, sampler.upperTail[i]);
            }
        }
    }

    /** Adds the sampler's points. It is one loop, so that the processor overlaps the sums. */
    void add(Sampler sampler, double[] weights, int count) {
        double total = 0;
        double lowerSum = 0;
        double upperSum = 0;
        double lowerSquares = 0;
        double upperSquares = 0;
        for (int i = 0; i < count; i++) {
            double lower = weights[i] * sampler.lowerTail[i];
            double upper = weights[i] * sampler.upperTail[i];
            total += weights[i];
            lowerSum += lower;
            upperSum += upper;
            lowerSquares += lower * lower;
            upperSquares += upper * upper;
            if (lower > lowerTail.largest) {
                lowerTail.largest = lower;
            }
            if (upper > upperTail.largest) {
                upperTail.largest = upper;
            }
        }
        weight += total;
        lowerTail.sum += lowerSum;
        upperTail.sum += upperSum;
        lowerTail.sumOfSquares += lowerSquares;
        upperTail.sumOfSquares += upperSquares;
    }

    void add(WeightedSums other) {
        weight += other.weight;
        lowerTail.add(other.lowerTail);
        upperTail.add(other.upperTail);
    }

    /** Σwy/Σw, or 0 if there is no weight. */
    double mean(boolean upper) {
        return weight == 0 ? 0 : tail(upper).sum / weight;
    }
}
