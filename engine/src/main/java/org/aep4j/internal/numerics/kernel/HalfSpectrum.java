package org.aep4j.internal.numerics.kernel;

/**
 * Where a real FFT puts its lowest frequencies: in the rows of a complex block.
 *
 * @param length of the transform
 * @param frequencies the number of rows
 * @param imStart the index in {@code im} of the first row
 */
@SuppressWarnings("ArrayRecordComponent")
public record HalfSpectrum(int length, int frequencies, double[] re, double[] im, int imStart) {
    /** The frequency, below length/4, of the first of the four leaves under a node of the FFT's tree. */
    int firstLeaf(int node) {
        int zeros = Integer.numberOfLeadingZeros(node);
        // Reversed, the node's leading bit would be the lowest, and the shift drops it.
        int position = Integer.reverse(node) >>> zeros >>> 1;
        return (1 + 4 * position) * (length >> (Integer.SIZE + 3 - zeros));
    }
}
