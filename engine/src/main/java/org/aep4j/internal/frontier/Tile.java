package org.aep4j.internal.frontier;

import org.aep4j.internal.kernel.TileMath;

/** Nodes of one level as a struct of arrays: one padded primitive column for each of a node's numbers. */
public final class Tile {
    private final double[][] columns;
    private int size;

    public Tile(int columns, int capacity) {
        this.columns = new double[columns][TileMath.padded(capacity)];
    }

    public double[] column(int index) {
        return columns[index];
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

    /** The chosen nodes, in a tile of their own. */
    public Tile select(int[] nodes, int count) {
        Tile chosen = new Tile(columns.length, count);
        chosen.resize(count);
        for (int column = 0; column < columns.length; column++) {
            for (int i = 0; i < count; i++) {
                chosen.columns[column][i] = columns[column][nodes[i]];
            }
        }
        return chosen;
    }
}
