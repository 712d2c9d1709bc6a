package org.aep4j.internal.method.cubes.frontier;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.execution.WorkspacePool;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * One thread's walk down a tree whose nodes have varying numbers of children. Each level has a tile of waiting nodes,
 * and the deepest that is full goes first, so memory grows with the depth and not with the number of nodes.
 *
 * <p>Which nodes share a tile depends on the tree alone, so rounding within a tile is repeatable.
 */
public abstract class DepthFirstTraversal {
    /** The top of the tree is expanded whole until a level has this many nodes, which the threads then share. */
    private static final int SEEDS = 1024;

    /** The fewest runs of subtrees that a large tree is shared out in. */
    public static final int PIECES = 128;

    private final int columns;
    private final int width;
    private final NodeBuffer current;
    private final List<NodeBuffer> waiting = new ArrayList<>();

    protected DepthFirstTraversal(int columns, int width) {
        this.columns = columns;
        this.width = width;
        this.current = new NodeBuffer(columns, width);
    }

    /** Works on no more nodes than the width, and appends the children that need a visit. */
    protected abstract void visit(NodeBuffer nodes, int level, NodeBuffer children);

    /** Visits a whole tree, whose root is level 1. Returns false if it was told to stop first. */
    public static <W extends DepthFirstTraversal> boolean walk(
            Scheduler scheduler, WorkspacePool<W> workspaces, NodeBuffer root, BooleanSupplier stop) {
        return walk(scheduler, workspaces, root, stop, 0, 1, () -> {});
    }

    /**
     * Visits the top of the tree, and then one of several slices of the subtrees below. Neighbours are alike in size, so
     * the slices take them in turn.
     */
    public static <W extends DepthFirstTraversal> boolean walk(
            Scheduler scheduler,
            WorkspacePool<W> workspaces,
            NodeBuffer root,
            BooleanSupplier stop,
            int slice,
            int slices,
            Runnable afterTop) {
        Seeds seeds = Checkpoint.<@Nullable Seeds>attempt(() -> top(workspaces.idleMember(), root, stop), () -> null);
        if (seeds == null) {
            return false;
        }
        afterTop.run();
        return scheduler.run(
                seeds.nodes.size(),
                SEEDS / PIECES,
                workspaces,
                (worker, from, count) -> from / (SEEDS / PIECES) % slices != slice
                        || worker.descend(seeds.nodes, (int) from, (int) count, seeds.level, stop));
    }

    /** The roots of the subtrees that the threads share. */
    private record Seeds(NodeBuffer nodes, int level) {}

    /** There are none if it was told to stop. */
    private static @Nullable Seeds top(DepthFirstTraversal walker, NodeBuffer root, BooleanSupplier stop) {
        NodeBuffer nodes = root;
        int level = 1;
        for (; nodes.size() > 0 && nodes.size() < SEEDS; level++) {
            if (stop.getAsBoolean()) {
                return null;
            }
            nodes = walker.visitAll(nodes, level);
        }
        return new Seeds(nodes, level);
    }

    /** Visits any number of nodes of one level, and returns their children. */
    final NodeBuffer visitAll(NodeBuffer nodes, int level) {
        NodeBuffer children = new NodeBuffer(columns, width);
        for (int first = 0; first < nodes.size(); first += width) {
            load(nodes, first, Math.min(width, nodes.size() - first));
            visit(current, level, children);
        }
        return children;
    }

    private void load(NodeBuffer source, int first, int count) {
        current.resize(0);
        current.append(source, first, count);
    }

    final boolean descend(NodeBuffer seeds, int first, int count, int seedLevel, BooleanSupplier stop) {
        waiting.forEach(tile -> tile.resize(0));
        waitingAt(0).append(seeds, first, count);
        for (int depth = 0; depth >= 0; depth = nextDepth()) {
            if (stop.getAsBoolean()) {
                return false;
            }
            NodeBuffer source = waiting.get(depth);
            int rest = Math.max(source.size() - width, 0);
            load(source, rest, source.size() - rest);
            source.resize(rest);
            visit(current, seedLevel + depth, waitingAt(depth + 1));
        }
        return true;
    }

    private NodeBuffer waitingAt(int depth) {
        if (depth == waiting.size()) {
            waiting.add(new NodeBuffer(columns, 0));
        }
        return waiting.get(depth);
    }

    /** The deepest full tile, or else the shallowest that has nodes, since it may fill those below; −1 at the end. */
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
