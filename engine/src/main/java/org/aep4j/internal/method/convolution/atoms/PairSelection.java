package org.aep4j.internal.method.convolution.atoms;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * The pairs of atoms of two lists whose sums lie in a range: all of them, or the heaviest where they are too many. Each
 * left atom then keeps a number of the heaviest right ones.
 */
final class PairSelection {
    /** The bisections of the logarithm of the least weight, which leave it within 5%. Chosen. */
    private static final int BISECTIONS = 14;

    final IntArrayList left = new IntArrayList();
    final IntArrayList right = new IntArrayList();
    final DoubleArrayList sums = new DoubleArrayList();

    /** The right atoms from the heaviest down. Empty if no pair is pruned. */
    int[] heaviestFirst = {};

    /** By left atom, how many of those it has been paired with, or need not be. */
    int[] kept = {};

    /** The weights rank the atoms, and are asked for only if there are more than {@code most} pairs. */
    PairSelection(
            double[] a,
            double[] b,
            PositionRange range,
            long most,
            Supplier<double[]> weightsOfA,
            Supplier<double[]> weightsOfB) {
        int[] from = new int[a.length];
        int[] to = new int[a.length];
        long count = 0;
        for (int i = 0, low = b.length, high = b.length; i < a.length; i++) {
            while (low > 0 && a[i] + b[low - 1] >= range.low()) {
                low--;
            }
            while (high > 0 && a[i] + b[high - 1] > range.high()) {
                high--;
            }
            from[i] = low;
            to[i] = Math.max(low, high);
            count += to[i] - low;
        }
        if (count <= most) {
            for (int i = 0; i < a.length; i++) {
                for (int j = from[i]; j < to[i]; j++) {
                    add(i, j, a[i] + b[j]);
                }
            }
            return;
        }
        double[] ofA = weightsOfA.get();
        double[] ofB = weightsOfB.get();
        for (int i = 0; i < a.length; i++) {
            ofA[i] = from[i] < to[i] ? ofA[i] : 0;
        }
        heaviestFirst = descending(ofB);
        kept = keep(ofA, Arrays.stream(heaviestFirst).mapToDouble(j -> ofB[j]).toArray(), most);
        for (int i = 0; i < a.length; i++) {
            if (to[i] - from[i] <= kept[i]) {
                for (int j = from[i]; j < to[i]; j++) {
                    add(i, j, a[i] + b[j]);
                }
                kept[i] = b.length;
                continue;
            }
            for (int rank = 0; rank < kept[i]; rank++) {
                int j = heaviestFirst[rank];
                if (j >= from[i] && j < to[i]) {
                    add(i, j, a[i] + b[j]);
                }
            }
        }
    }

    private void add(int i, int j, double sum) {
        left.add(i);
        right.add(j);
        sums.add(sum);
    }

    private static int[] descending(double[] weights) {
        int[] order = new int[weights.length];
        Arrays.setAll(order, i -> i);
        DoubleArrays.radixSortIndirect(order, weights, true);
        return IntArrays.reverse(order);
    }

    /** By left atom, its partners above the least product of weights that leaves at most so many pairs. */
    private static int[] keep(double[] ofA, double[] fallingOfB, long most) {
        int[] order = descending(ofA);
        double[] fallingOfA = Arrays.stream(order).mapToDouble(i -> ofA[i]).toArray();
        int[] partners = new int[ofA.length];
        double tooLow = StrictMath.log(Double.MIN_NORMAL);
        double enough = 1;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (tooLow + enough) / 2;
            if (countPairs(fallingOfA, fallingOfB, StrictMath.exp(middle), partners) > most) {
                tooLow = middle;
            } else {
                enough = middle;
            }
        }
        countPairs(fallingOfA, fallingOfB, StrictMath.exp(enough), partners);
        int[] kept = new int[ofA.length];
        for (int rank = 0; rank < order.length; rank++) {
            kept[order[rank]] = partners[rank];
        }
        return kept;
    }

    private static long countPairs(double[] fallingOfA, double[] fallingOfB, double least, int[] partners) {
        long count = 0;
        for (int i = 0, j = fallingOfB.length; i < fallingOfA.length; i++) {
            while (j > 0 && fallingOfA[i] * fallingOfB[j - 1] < least) {
                j--;
            }
            partners[i] = j;
            count += j;
        }
        return count;
    }
}
