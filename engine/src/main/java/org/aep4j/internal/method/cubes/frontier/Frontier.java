package org.aep4j.internal.method.cubes.frontier;

/**
 * A window on one level of a {@link RegularTree}. It expands only the ancestors of the nodes that are asked for, level by
 * level between two tiles, so its memory does not depend on the depth. It belongs to one thread.
 */
public final class Frontier {
    private final RegularTree tree;
    private final int capacity;
    private NodeBuffer current;
    private NodeBuffer next;

    public Frontier(RegularTree tree, int capacity) {
        this.tree = tree;
        this.capacity = capacity;
        this.current = new NodeBuffer(tree.columns(), capacity);
        this.next = new NodeBuffer(tree.columns(), capacity);
    }

    public static long bytesPerNode(RegularTree tree) {
        return 2L * tree.columns() * Double.BYTES;
    }

    public int capacity() {
        return capacity;
    }

    /** The level's nodes from the index {@code first} on. The tile is the caller's to change, until the next call. */
    public NodeBuffer nodes(int level, long first, int count) {
        int branching = tree.branching();
        long last = first + count - 1;
        tree.root(current);
        for (long descendants = tree.nodes(level) / branching; descendants >= 1; descendants /= branching) {
            long firstAncestor = first / descendants;
            tree.expand(
                    current, (int) (firstAncestor % branching), (int) (last / descendants - firstAncestor + 1), next);
            NodeBuffer parents = current;
            current = next;
            next = parents;
        }
        return current;
    }
}
