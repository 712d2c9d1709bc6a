package org.aep4j.internal.method.cubes.frontier;

/**
 * A tree in which every node has the same number b of children. The base-b digits of a node's index in its level then
 * name its ancestors, so any node can be generated without storing the tree.
 */
public interface RegularTree {
    /** How many numbers describe a node: the columns of its {@link NodeBuffer}. */
    int columns();

    /** The number b of children of a node. */
    int branching();

    /** Makes the buffer hold the root alone. */
    void root(NodeBuffer buffer);

    /**
     * Generates the parents' children in order, and writes {@code count} of them.
     *
     * @param skip how many of the first parent's children to leave out; less than {@link #branching}
     */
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
