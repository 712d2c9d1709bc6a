package org.aep4j.internal.method.convolution.transform;

import org.aep4j.internal.numerics.kernel.BandedMatrix;

/**
 * The map from a segment's values of a cdf to its masses on the grid. The array is only read.
 *
 * @param from column c is the difference between the values {@code from[c]} and c + 1
 */
@SuppressWarnings("ArrayRecordComponent")
record SpreadMatrix(int[] from, BandedMatrix weights) {
    long bytes() {
        return weights.bytes() + 4L * from.length;
    }
}
