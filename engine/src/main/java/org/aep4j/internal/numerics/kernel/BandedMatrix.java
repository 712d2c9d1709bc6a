package org.aep4j.internal.numerics.kernel;

/**
 * A sparse matrix in which each row's entries are in consecutive columns. The arrays are only read.
 *
 * @param firstColumns by row
 * @param offsets row r has the entries from {@code offsets[r]} up to {@code offsets[r + 1]}
 */
@SuppressWarnings("ArrayRecordComponent")
public record BandedMatrix(int rows, int[] firstColumns, int[] offsets, double[] entries) {
    public long bytes() {
        return 8L * entries.length + 8L * rows;
    }
}
