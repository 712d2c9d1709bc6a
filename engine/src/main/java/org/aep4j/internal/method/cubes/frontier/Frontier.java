package org.aep4j.internal.method.cubes.frontier;

/**
 * Generates any range of the nodes of one level of a {@link RegularTree}. It expands only their ancestors, level by
 * level between two node buffers, so its memory does not depend on the depth. Not thread-safe.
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

    /** The memory that each node of capacity takes, in both buffers together. */
    public static long bytesPerNode(RegularTree tree) {
        return 2L * tree.columns() * Double.BYTES;
    }

    public int capacity() {
        return capacity;
    }

    /**
     * The {@code count} nodes of a level from the index {@code first} on. The caller may change the buffer, which is
     * valid until the next call.
     */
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
