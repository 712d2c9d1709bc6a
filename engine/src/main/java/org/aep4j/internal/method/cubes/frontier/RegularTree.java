package org.aep4j.internal.method.cubes.frontier;

/** A decomposition in which every node has the same number of children, so that a node's index is its path. */
public interface RegularTree {
    /** The numbers that describe a node. */
    int columns();

    int branching();

    /** Makes the tile hold the root alone. */
    void root(NodeBuffer tile);

    /** Of the parents' children in order, skips fewer than {@link #branching} and writes the next {@code count}. */
    void expand(NodeBuffer parents, int skip, int count, NodeBuffer children);

    /** The number of nodes in a level. The root is level 1. */
    default long nodes(int level) {
        long nodes = 1;
        for (int above = 1; above < level; above++) {
            nodes = Math.multiplyExact(nodes, branching());
        }
        return nodes;
    }
}
