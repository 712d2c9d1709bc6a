package org.aep4j.internal.method.convolution.transform;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.WorkspacePool;
import org.aep4j.internal.execution.deadline.OutOfTimeException;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.convolution.latent.ConditionalLaw;
import org.aep4j.internal.method.convolution.loss.Clamp;
import org.aep4j.internal.method.convolution.loss.Truncation;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * The conditional transform of a clamped sum: the product of its terms'. Workers take fixed chunks of the terms, whose
 * products are multiplied in order, so neither the threads nor the size of a tile changes a bit.
 */
public final class SumTransform {
    /** The most chunks. Chosen: enough for a few threads to share one tile. It is part of what fixes the bits. */
    private static final int MOST_CHUNKS = 8;

    /** The lanes of a tile, and of one whose terms must be discretised again. By trial; they affect only the cost. */
    private static final int LANES = 32;

    private static final int LANES_IF_NOT_KEPT = 256;

    /** A tile's period should have at most this many values, to stay in the second-level cache. */
    private static final int MOST_PERIOD_VALUES = 1 << 16;

    /**
     * The values of a period that take as long as one value of a conditional cdf. It affects only the limit on work.
     */
    private static final double PERIOD_VALUES_PER_EVALUATION = 4;

    private final MethodCall call;
    private final CallMonitor monitor;
    private final ConditionalLaw law;
    private final List<Clamp> clamps;
    private final Discretisation discretisation;
    private final SpreadMatrices matrices;
    private final int chunks;
    private final AtomicReferenceArray<@Nullable LossTransform> kept;
    private final AtomicLong keptBytes = new AtomicLong();
    private final TransformSize size;
    private WorkspacePool<TransformWorkspace> workspaces;
    private int workers;

    /** What is done with the transform of one risk of a term, which it may overwrite. */
    public interface TermVisitor {
        void visit(TransformWorkspace workspace, int term, int tile, Transform transform);
    }

    /** Discretises every term, and keeps as many as a quarter of the memory budget holds. */
    public SumTransform(
            MethodCall call,
            CallMonitor monitor,
            ConditionalLaw law,
            Truncation truncation,
            Discretisation discretisation) {
        this.call = call;
        this.monitor = monitor;
        this.law = law;
        this.clamps = truncation.clamps();
        this.discretisation = discretisation;
        this.matrices = new SpreadMatrices(memory() / 4);
        this.chunks = Math.min(MOST_CHUNKS, clamps.size());
        this.kept = new AtomicReferenceArray<>(clamps.size());
        this.workers = call.scheduler().threads();
        this.workspaces = newWorkspaces();
        TransformSize[] sizes = new TransformSize[clamps.size()];
        run(clamps.size(), (workspace, term) -> {
            LossTransform transform = transform(workspace, term);
            sizes[term] = transform.size();
            if (keptBytes.addAndGet(transform.size().bytes()) <= memory() / 4) {
                kept.set(term, transform);
            }
        });
        TransformSize total = TransformSize.NONE;
        for (int term = 0; term < sizes.length; term++) {
            total = total.plus(sizes[term], clamps.get(term).loss().expectedAmounts());
        }
        this.size = total;
    }

    private WorkspacePool<TransformWorkspace> newWorkspaces() {
        return new WorkspacePool<>(workers, () -> new TransformWorkspace(call.kernels()));
    }

    /** The call's memory budget, in bytes. */
    public long memory() {
        return call.scheduler().bytesPerWorker(1);
    }

    public TransformSize size() {
        return size;
    }

    /** The evaluations that one latent node counts for. */
    public long evaluationsPerNode(@Nullable BromwichLine line) {
        double ofTransforms = line == null ? 0 : size.transforms() * line.period() / PERIOD_VALUES_PER_EVALUATION;
        return size.points() + (long) ofTransforms + 1;
    }

    /** The nodes that a tile should have, at most. */
    public int lanes(@Nullable BromwichLine line) {
        if (law.dimension() == 0) {
            return 1;
        }
        int wanted = size.bytes() > memory() / 4 ? LANES_IF_NOT_KEPT : LANES;
        int fitting = line == null ? wanted : MOST_PERIOD_VALUES * (wanted / LANES) / line.period();
        return fitting < Kernels.LANES / 4 ? 1 : Math.max(Math.min(wanted, fitting), Kernels.LANES);
    }

    /** How many tiles to evaluate at one time, so that their results fit in an eighth of the memory. */
    public int tilesAtOnce(@Nullable BromwichLine line) {
        long bytes = 16L * chunks * lanes(line) * ((line == null ? 0 : line.rows()) + GridSegment.MOST_POINTS);
        return (int) Math.max(1, Math.min(memory() / 8 / bytes, 1024));
    }

    /** The sum's transform for each tile. */
    public List<Transform> evaluate(List<Tile> tiles) {
        prepare(tiles);
        Transform[] products = new Transform[tiles.size() * chunks];
        run(products.length, (workspace, job) -> {
            Tile tile = tiles.get(job / chunks);
            products[job] = Transform.ofZero(tile);
            for (int term = firstTerm(job % chunks); term < firstTerm(job % chunks + 1); term++) {
                checkTime();
                Transform one = transform(workspace, term).evaluate(workspace, tile, 0);
                products[job].add(
                        workspace.kernels(),
                        tile,
                        one,
                        clamps.get(term).loss().term().count());
            }
            monitor.count(evaluationsPerNode(tile.line()) * tile.lanes() / chunks);
        });
        run(tiles.size(), (workspace, tile) -> {
            for (int chunk = 1; chunk < chunks; chunk++) {
                products[tile * chunks].add(workspace.kernels(), tiles.get(tile), products[tile * chunks + chunk], 1);
            }
        });
        return IntStream.range(0, tiles.size())
                .mapToObj(tile -> products[tile * chunks])
                .toList();
    }

    /** Hands on each term's transform for each tile. The visits of one term are on one thread, in the tiles' order. */
    public void visitTerms(List<Tile> tiles, TermVisitor visitor) {
        prepare(tiles);
        run(clamps.size(), (workspace, term) -> {
            LossTransform transform = transform(workspace, term);
            for (int tile = 0; tile < tiles.size(); tile++) {
                checkTime();
                visitor.visit(workspace, term, tile, transform.evaluate(workspace, tiles.get(tile), 0));
            }
        });
        tiles.forEach(tile -> monitor.count(evaluationsPerNode(tile.line()) * tile.lanes()));
    }

    /** Runs jobs on the call's threads. */
    public void run(int jobs, ObjIntConsumer<TransformWorkspace> job) {
        boolean whole = call.scheduler().run(jobs, 1, workspaces, (workspace, index, count) -> {
            checkTime();
            job.accept(workspace, (int) index);
            return true;
        });
        if (!whole) {
            throw new OutOfTimeException();
        }
    }

    private void checkTime() {
        monitor.checkCancelled();
        if (monitor.isOutOfTime()) {
            throw new OutOfTimeException();
        }
    }

    /** Lowers the number of workers to what the memory holds. */
    private void prepare(List<Tile> tiles) {
        long bytes = 1;
        for (Tile tile : tiles) {
            BromwichLine line = tile.line();
            bytes = Math.max(
                    bytes,
                    8L * tile.lanes() * (4L * GridSegment.MOST_POINTS + (line == null ? 0 : 4L * line.period())));
        }
        int fitting = call.scheduler().workers(2 * bytes);
        if (fitting < workers) {
            workers = fitting;
            workspaces = newWorkspaces();
        }
    }

    private int firstTerm(int chunk) {
        return (int) ((long) chunk * clamps.size() / chunks);
    }

    private LossTransform transform(TransformWorkspace workspace, int term) {
        LossTransform known = kept.get(term);
        return known != null ? known : LossTransform.of(workspace, law, clamps.get(term), discretisation, matrices);
    }
}
