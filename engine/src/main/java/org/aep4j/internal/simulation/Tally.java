package org.aep4j.internal.simulation;

/** Weighted sums over some points, for both sides of the threshold: side 0 is inside, and side 1 outside. */
final class Tally {
    double weight;
    final double[] sums = new double[2];
    final double[] squares = new double[2];
    final double[] largest = new double[2];

    void add(Sampler sampler, double[] weights, int count) {
        double total = 0;
        for (int i = 0; i < count; i++) {
            total += weights[i];
        }
        weight += total;
        add(0, sampler.inside, weights, count);
        add(1, sampler.outside, weights, count);
    }

    private void add(int side, double[] values, double[] weights, int count) {
        double sum = 0;
        double square = 0;
        double most = largest[side];
        for (int i = 0; i < count; i++) {
            double term = weights[i] * values[i];
            sum += term;
            square += term * term;
            most = term > most ? term : most;
        }
        sums[side] += sum;
        squares[side] += square;
        largest[side] = most;
    }

    void add(Tally other) {
        weight += other.weight;
        for (int side = 0; side < 2; side++) {
            sums[side] += other.sums[side];
            squares[side] += other.squares[side];
            largest[side] = Math.max(largest[side], other.largest[side]);
        }
    }

    double mean(int side) {
        return weight == 0 ? 0 : sums[side] / weight;
    }
}
