package org.aep4j.internal.method.cubes.frontier;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Nodes of one level as a struct of arrays: one padded primitive column for each of a node's numbers. */
public final class NodeBuffer {
    private final double[][] columns;
    private int size;

    public NodeBuffer(int columns, int capacity) {
        this.columns = new double[columns][TileMath.padded(capacity)];
    }

    public double[] column(int index) {
        return columns[index];
    }

    /** Some neighbouring columns, which stay this tile's own until it grows. */
    public double[][] columns(int first, int count) {
        return Arrays.copyOfRange(columns, first, first + count);
    }

    public int size() {
        return size;
    }

    /** Sets the number of nodes, and clears the padding after them so that idle lanes hold nothing stale. */
    public void resize(int nodes) {
        size = nodes;
        for (double[] column : columns) {
            for (int i = nodes; i < TileMath.padded(nodes); i++) {
                column[i] = 0;
            }
        }
    }

    /** Makes room for more nodes at the end, and returns the index of the first. The columns may be replaced. */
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

    /** Appends a run of another tile's nodes. */
    public void append(NodeBuffer source, int first, int count) {
        int target = extend(count);
        for (int column = 0; column < columns.length; column++) {
            System.arraycopy(source.columns[column], first, columns[column], target, count);
        }
    }

    /** Fills part of a column with the chosen values of an array. */
    public void gather(int column, int target, double[] values, int[] chosen, int count) {
        double[] to = columns[column];
        for (int i = 0; i < count; i++) {
            to[target + i] = values[chosen[i]];
        }
    }

    /** The chosen nodes, in a tile of their own. */
    public NodeBuffer select(int[] nodes, int count) {
        NodeBuffer chosen = new NodeBuffer(columns.length, count);
        chosen.resize(count);
        for (int column = 0; column < columns.length; column++) {
            chosen.gather(column, 0, columns[column], nodes, count);
        }
        return chosen;
    }
}
