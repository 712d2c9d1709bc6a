package org.aep4j.internal.method.cubes.frontier;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.execution.WorkspacePool;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * One worker's depth-first traversal of a tree whose nodes have varying numbers of children. Nodes are visited a tile
 * at a time. Each level has a buffer of waiting nodes, and the deepest buffer that fills a tile goes first, so memory
 * grows with the depth and not with the number of nodes.
 *
 * <p>Which nodes share a tile depends on the tree alone, not on the threads, so rounding within a tile is repeatable.
 */
public abstract class DepthFirstTraversal {
    /**
     * The top of the tree is expanded breadth first until a level has this many nodes, whose subtrees the workers then
     * share. Chosen, not fitted; affects only the cost.
     */
    private static final int FEWEST_SUBTREES = 1024;

    /** The fewest tasks that those subtrees are divided into. Chosen, not fitted; affects only the cost. */
    public static final int FEWEST_TASKS = 128;

    private static final int SUBTREES_PER_TASK = FEWEST_SUBTREES / FEWEST_TASKS;

    private final int columns;

    /** The most nodes in a tile. */
    private final int width;

    /** The tile that is being visited. */
    private final NodeBuffer current;

    /** The nodes still to visit, by depth below the roots of the subtrees. */
    private final List<NodeBuffer> waiting = new ArrayList<>();

    protected DepthFirstTraversal(int columns, int width) {
        this.columns = columns;
        this.width = width;
        this.current = new NodeBuffer(columns, width);
    }

    /** Processes one tile of nodes of a level, and appends to {@code children} those that need a visit in turn. */
    protected abstract void visit(NodeBuffer nodes, int level, NodeBuffer children);

    /** Traverses a whole tree in parallel. The root is level 1. Returns false if {@code stop} ended it early. */
    public static <W extends DepthFirstTraversal> boolean traverse(
            Scheduler scheduler, WorkspacePool<W> workspaces, NodeBuffer root, BooleanSupplier stop) {
        return traverse(scheduler, workspaces, root, stop, 0, 1, () -> {});
    }

    /**
     * Traverses the top of the tree, and then one slice of the subtrees below it: a cluster gives each slice to another
     * machine. Tasks are dealt to the slices round-robin, since neighbouring subtrees are alike in size.
     *
     * @param afterTop runs on the caller's thread between the top and the subtrees
     * @return false if {@code stop} ended it early
     */
    public static <W extends DepthFirstTraversal> boolean traverse(
            Scheduler scheduler,
            WorkspacePool<W> workspaces,
            NodeBuffer root,
            BooleanSupplier stop,
            int slice,
            int slices,
            Runnable afterTop) {
        SubtreeRoots roots = Checkpoint.<@Nullable SubtreeRoots>attempt(
                () -> expandTop(workspaces.anyIdle(), root, stop), () -> null);
        if (roots == null) {
            return false;
        }
        afterTop.run();
        return scheduler.run(
                roots.nodes.size(),
                SUBTREES_PER_TASK,
                workspaces,
                (worker, from, count) -> from / SUBTREES_PER_TASK % slices != slice
                        || worker.traverseSubtrees(roots.nodes, (int) from, (int) count, roots.level, stop));
    }

    /** The roots of the subtrees that the workers share, and their level. */
    private record SubtreeRoots(NodeBuffer nodes, int level) {}

    /** Expands the top of the tree breadth first. Returns null if {@code stop} ended that early. */
    private static @Nullable SubtreeRoots expandTop(DepthFirstTraversal worker, NodeBuffer root, BooleanSupplier stop) {
        NodeBuffer nodes = root;
        int level = 1;
        for (; nodes.size() > 0 && nodes.size() < FEWEST_SUBTREES; level++) {
            if (stop.getAsBoolean()) {
                return null;
            }
            nodes = worker.visitAll(nodes, level);
        }
        return new SubtreeRoots(nodes, level);
    }

    /** Visits any number of nodes of one level, and returns their children. */
    final NodeBuffer visitAll(NodeBuffer nodes, int level) {
        NodeBuffer children = new NodeBuffer(columns, width);
        for (int first = 0; first < nodes.size(); first += width) {
            current.copyFrom(nodes, first, Math.min(width, nodes.size() - first));
            visit(current, level, children);
        }
        return children;
    }

    /** Traverses the subtrees of {@code count} roots. Returns false if {@code stop} ended it early. */
    final boolean traverseSubtrees(NodeBuffer roots, int first, int count, int rootLevel, BooleanSupplier stop) {
        waiting.forEach(buffer -> buffer.resize(0));
        waitingAt(0).append(roots, first, count);
        for (int depth = 0; depth >= 0; depth = nextDepth()) {
            if (stop.getAsBoolean()) {
                return false;
            }
            NodeBuffer source = waiting.get(depth);
            int remaining = Math.max(source.size() - width, 0);
            current.copyFrom(source, remaining, source.size() - remaining);
            source.resize(remaining);
            visit(current, rootLevel + depth, waitingAt(depth + 1));
        }
        return true;
    }

    private NodeBuffer waitingAt(int depth) {
        if (depth == waiting.size()) {
            waiting.add(new NodeBuffer(columns, 0));
        }
        return waiting.get(depth);
    }

    /**
     * The depth to visit next: the deepest whose buffer fills a tile, or else the shallowest that has nodes, since its
     * children may fill those below. It is −1 when no node is left.
     */
    private int nextDepth() {
        int shallowest = -1;
        for (int depth = waiting.size() - 1; depth >= 0; depth--) {
            int size = waiting.get(depth).size();
            if (size >= width) {
                return depth;
            }
            shallowest = size > 0 ? depth : shallowest;
        }
        return shallowest;
    }
}
