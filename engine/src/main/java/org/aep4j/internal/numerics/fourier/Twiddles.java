package org.aep4j.internal.numerics.fourier;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import org.aep4j.internal.execution.deadline.Checkpoint;

/**
 * The twiddle factors of {@link RealFft}'s tree, as a cosine and a tangent for each node. The root is node 1, and node
 * k has the children 2k and 2k + 1. A table serves every shorter transform too, so only the longest is kept, softly.
 */
final class Twiddles {
    /** Nodes between two polls of the deadline. Chosen, not fitted; affects only the cost. */
    private static final int NODES_PER_POLL = 1 << 10;

    private static final AtomicReference<SoftReference<double[]>> LONGEST =
            new AtomicReference<>(new SoftReference<>(new double[0]));

    private Twiddles() {}

    /** A table, only to be read, of at least the nodes below this one. */
    static double[] below(int nodes) {
        SoftReference<double[]> kept = LONGEST.get();
        double[] known = kept.get();
        if (known != null && known.length >= 2 * nodes) {
            return known;
        }
        double[] table = known == null ? new double[2 * nodes] : Arrays.copyOf(known, 2 * nodes);
        for (int node = known == null ? 1 : Math.max(1, known.length / 2); node < nodes; node++) {
            if (node % NODES_PER_POLL == 0) {
                Checkpoint.poll();
            }
            int depth = Integer.numberOfTrailingZeros(Integer.highestOneBit(node));
            double turns = numerator(node, depth) / (double) (8 << depth);
            UnitPhases.set(turns, 0, table, 2 * node, table, 2 * node + 1);
            // The angle is an odd multiple of an eighth of a turn or less, so the cosine is not 0.
            table[2 * node + 1] /= table[2 * node];
        }
        LONGEST.compareAndSet(kept, new SoftReference<>(table));
        return table;
    }

    /**
     * The node at this position of a level holds a remainder modulo z^length − r, where the angle of r is
     * numerator/2^(depth + 2) turns. Its twiddle factor has half of that angle.
     */
    static int numerator(int position, int depth) {
        return 1 + 4 * reversed(position, depth);
    }

    /** The lowest bits of a number, in reverse order. */
    static int reversed(int number, int bits) {
        return Integer.reverse(number) >>> 1 >>> (Integer.SIZE - 1 - bits);
    }
}
