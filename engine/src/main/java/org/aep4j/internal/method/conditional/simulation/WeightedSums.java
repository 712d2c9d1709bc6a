package org.aep4j.internal.method.conditional.simulation;

/** Weighted sums over some points, for both sides of the threshold: side 0 is inside, and side 1 outside. */
final class WeightedSums {
    double weight;
    final double[] sums = new double[2];
    final double[] squares = new double[2];
    final double[] largest = new double[2];

    /** The largest unweighted values among the points of the rim that lie next to the bulk. */
    final double[] largestAtEdge = new double[2];

    void noteEdge(Sampler sampler, boolean[] atEdge, int count) {
        for (int i = 0; i < count; i++) {
            if (atEdge[i]) {
                largestAtEdge[0] = Math.max(largestAtEdge[0], sampler.inside[i]);
                largestAtEdge[1] = Math.max(largestAtEdge[1], sampler.outside[i]);
            }
        }
    }

    /** One loop, so that the processor overlaps the sums. */
    void add(Sampler sampler, double[] weights, int count) {
        double total = 0;
        double insideSum = 0;
        double outsideSum = 0;
        double insideSquares = 0;
        double outsideSquares = 0;
        for (int i = 0; i < count; i++) {
            double inside = weights[i] * sampler.inside[i];
            double outside = weights[i] * sampler.outside[i];
            total += weights[i];
            insideSum += inside;
            outsideSum += outside;
            insideSquares += inside * inside;
            outsideSquares += outside * outside;
            if (inside > largest[0]) {
                largest[0] = inside;
            }
            if (outside > largest[1]) {
                largest[1] = outside;
            }
        }
        weight += total;
        sums[0] += insideSum;
        sums[1] += outsideSum;
        squares[0] += insideSquares;
        squares[1] += outsideSquares;
    }

    void add(WeightedSums other) {
        weight += other.weight;
        for (int side = 0; side < 2; side++) {
            sums[side] += other.sums[side];
            squares[side] += other.squares[side];
            largest[side] = Math.max(largest[side], other.largest[side]);
            largestAtEdge[side] = Math.max(largestAtEdge[side], other.largestAtEdge[side]);
        }
    }

    double mean(int side) {
        return weight == 0 ? 0 : sums[side] / weight;
    }
}
