package org.aep4j.internal.method.cubes.frontier;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Tree nodes of one level as a struct of arrays. Each number that describes a node has a column, which is padded to a
 * whole number of lanes.
 */
public final class NodeBuffer {
    private final double[][] columns;
    private int size;

    public NodeBuffer(int columns, int capacity) {
        this.columns = new double[columns][TileMath.padded(capacity)];
    }

    public double[] column(int index) {
        return columns[index];
    }

    /** Consecutive columns. The arrays are not copies, and stay valid until the buffer grows. */
    public double[][] columns(int first, int count) {
        return Arrays.copyOfRange(columns, first, first + count);
    }

    public int size() {
        return size;
    }

    /**
     * Sets the number of nodes, within the capacity, and zeroes the padding so that unused lanes hold nothing stale.
     */
    public void resize(int nodes) {
        size = nodes;
        for (double[] column : columns) {
            for (int i = nodes; i < TileMath.padded(nodes); i++) {
                column[i] = 0;
            }
        }
    }

    /**
     * Adds nodes at the end for the caller to fill, and returns the index of the first. It may reallocate the columns.
     */
    public int extend(int nodes) {
        int first = size;
        size += nodes;
        if (size > columns[0].length) {
            for (int column = 0; column < columns.length; column++) {
                columns[column] = Arrays.copyOf(columns[column], TileMath.padded(size + size / 2));
            }
        }
        return first;
    }

    /** Appends a range of another buffer's nodes. */
    public void append(NodeBuffer source, int first, int count) {
        int target = extend(count);
        for (int column = 0; column < columns.length; column++) {
            System.arraycopy(source.columns[column], first, columns[column], target, count);
        }
    }

    /** Replaces the nodes with a range of another buffer's. */
    public void copyFrom(NodeBuffer source, int first, int count) {
        resize(0);
        append(source, first, count);
    }

    /** Sets a column's entry {@code target + i} to {@code values[indexes[i]]}, for each i below {@code count}. */
    public void gather(int column, int target, double[] values, int[] indexes, int count) {
        double[] to = columns[column];
        for (int i = 0; i < count; i++) {
            to[target + i] = values[indexes[i]];
        }
    }

    /** A new buffer of the nodes at the first {@code count} of these indexes. */
    public NodeBuffer select(int[] indexes, int count) {
        NodeBuffer selected = new NodeBuffer(columns.length, count);
        selected.resize(count);
        for (int column = 0; column < columns.length; column++) {
            selected.gather(column, 0, columns[column], indexes, count);
        }
        return selected;
    }
}
