package org.aep4j.internal.method.convolution.atoms;

import org.aep4j.internal.method.convolution.latent.LatentNodes;

/** The atoms of the sum of two independent steps: a sparse convolution. */
final class SumStep extends AtomStep {
    /** The indexes of the two steps. */
    final int first;

    final int second;

    /** The rows of each pair in those steps. The pairs of an atom follow one another. */
    private final int[] left;

    private final int[] right;
    private final int[] starts;
    private final int[] heaviestFirst;
    private final int[] kept;

    SumStep(int first, int second, PairSelection pairs, MergedPositions merged) {
        super(merged.positions());
        this.first = first;
        this.second = second;
        this.left = merged.sorted(pairs.left);
        this.right = merged.sorted(pairs.right);
        this.starts = merged.starts();
        this.heaviestFirst = pairs.heaviestFirst;
        this.kept = pairs.kept;
    }

    int pairs() {
        return left.length;
    }

    @Override
    double[] masses(double[][] earlier, LatentNodes nodes) {
        int lanes = nodes.count();
        double[] a = earlier[first];
        double[] b = earlier[second];
        double[] block = newBlock(lanes);
        for (int row = 0; row < size(); row++) {
            for (int pair = starts[row]; pair < starts[row + 1]; pair++) {
                addProducts(a, left[pair] * lanes, b, right[pair] * lanes, block, row * lanes, lanes);
            }
        }
        for (int lane = 0; lane < lanes; lane++) {
            double ofA = pruned(a, lanes, lane);
            double ofB = pruned(b, lanes, lane);
            double inherited = ofA + ofB == 0 ? 0 : ofA * (total(b, lanes, lane) + ofB) + ofB * total(a, lanes, lane);
            block[size() * lanes + lane] = Math.min(inherited + prunedHere(a, b, lanes, lane), 1);
        }
        return block;
    }

    private static void addProducts(double[] a, int i, double[] b, int j, double[] out, int k, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            out[k + lane] += a[i + lane] * b[j + lane];
        }
    }

    private double prunedHere(double[] a, double[] b, int lanes, int lane) {
        double[] lighter = new double[heaviestFirst.length + 1];
        for (int rank = heaviestFirst.length - 1; rank >= 0; rank--) {
            lighter[rank] = lighter[rank + 1] + b[heaviestFirst[rank] * lanes + lane];
        }
        double sum = 0;
        for (int i = 0; i < kept.length; i++) {
            sum += a[i * lanes + lane] * lighter[kept[i]];
        }
        return sum;
    }

    /** Given the derivatives of some figure by this step's masses, adds those by the masses of its two steps. */
    void addDerivatives(double[][] masses, double[] own, double[] ofFirst, double[] ofSecond, int lanes) {
        for (int row = 0; row < size(); row++) {
            for (int pair = starts[row]; pair < starts[row + 1]; pair++) {
                int i = left[pair] * lanes;
                int j = right[pair] * lanes;
                addProducts(own, row * lanes, masses[second], j, ofFirst, i, lanes);
                addProducts(own, row * lanes, masses[first], i, ofSecond, j, lanes);
            }
        }
    }
}
