package org.aep4j.internal.method.cubes.aep;

import static org.aep4j.internal.numerics.kernel.Kernels.LANES;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.RemoteRunner;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.execution.SubtreeSlice;
import org.aep4j.internal.execution.WorkspacePool;
import org.aep4j.internal.method.cubes.frontier.Frontier;
import org.aep4j.internal.method.result.SignedMass;
import org.aep4j.internal.model.joint.JointKernel;
import org.aep4j.internal.numerics.ExactSum;
import org.aep4j.internal.numerics.kernel.KernelSource;

/**
 * Computes the signed masses of AEP's levels for one model and threshold, a pass at a time. The work goes to as many
 * workers as the threads and the memory budget allow, or to a cluster.
 */
final class SimplexDecomposition {
    /**
     * The size of a scheduler's task, about 0.1 ms: long beside the cost of stealing it, and short enough to balance
     * the threads. Chosen, not fitted; affects only the cost.
     */
    private static final int EVALUATIONS_PER_TASK = 1 << 17;

    /**
     * The memory of a {@link StencilEvaluator}, with the scratch arrays of marginals and generators. A rough figure;
     * affects only the cost.
     */
    private static final long EVALUATOR_BYTES = 128 << 10;

    /**
     * The least memory for a worker: its evaluator, and 64 KB for its frontier and cache. Chosen, not fitted; affects
     * only the cost.
     */
    private static final long LEAST_WORKER_BYTES = 192 << 10;

    /**
     * The most index bits of a {@link TermCache}. A larger one hits no more often, since successive tasks are
     * neighbours in the tree. Chosen, not fitted; affects only the cost.
     */
    private static final int MOST_CACHE_BITS = 16;

    /** The fewest index bits of a cache, if the memory allows. Chosen, not fitted; affects only the cost. */
    private static final int FEWEST_CACHE_BITS = 10;

    /**
     * Index bits beyond ⌊log2(lattice size)⌋: 8 to 16 slots for each lattice interval. Chosen, not fitted; affects only
     * the cost.
     */
    private static final int SPARE_CACHE_BITS = 4;

    /** Below this dimension there are as many distinct coordinates as cubes, so a cache gains nothing. */
    private static final int FEWEST_CACHED_DIMENSIONS = 3;

    /**
     * The frontier gets one part in this many of the memory that the evaluator leaves; the cache gets the rest. Chosen,
     * not fitted; affects only the cost.
     */
    private static final int FRONTIER_MEMORY_DIVISOR = 8;

    private final SimplexTree tree;
    private final JointKernel kernel;
    private final double span;
    private final Scheduler scheduler;
    private final KernelSource kernels;
    private final WorkspacePool<AepWorker> workspaces;
    private final long frontierBytes;
    private final long cacheBytes;

    SimplexDecomposition(SimplexTree tree, JointKernel kernel, double span, Scheduler scheduler, KernelSource kernels) {
        this.tree = tree;
        this.kernel = kernel;
        this.span = span;
        this.scheduler = scheduler;
        this.kernels = kernels;
        int workers = scheduler.workers(LEAST_WORKER_BYTES);
        long spare = scheduler.bytesPerWorker(workers) - EVALUATOR_BYTES;
        this.frontierBytes = spare / FRONTIER_MEMORY_DIVISOR;
        this.cacheBytes = spare - frontierBytes;
        this.workspaces = new WorkspacePool<>(
                workers, () -> new AepWorker(tree, new StencilEvaluator(tree, kernel, kernels.current())));
    }

    /** An evaluator for the caller's thread, to be used only between passes. */
    StencilEvaluator idleEvaluator() {
        return workspaces.anyIdle().evaluator();
    }

    /**
     * Adds to the sums the masses of the subtrees under the roots in [from, to), in parallel.
     *
     * @param from a multiple of the number of lanes
     * @return false if time ran out
     */
    private boolean addSubtrees(
            StencilPass pass, long from, long to, CallMonitor monitor, ExactSum[] sums, ExactSum[] squares) {
        long roots =
                Math.min(EVALUATIONS_PER_TASK / pass.stencil().points, frontierBytes / Frontier.bytesPerNode(tree));
        int cacheBits = cacheBits(pass);
        boolean finished =
                scheduler.run(to - from, Math.max(roots / LANES, 1) * LANES, workspaces, (worker, first, count) -> {
                    worker.evaluator().use(kernels.current());
                    if (cacheBits > 0) {
                        worker.evaluator().cacheTerms(cacheBits);
                    }
                    return worker.addSubtrees(pass, from + first, (int) count, span, monitor);
                });
        for (AepWorker worker : workspaces.all()) {
            worker.drainInto(sums, squares);
        }
        return finished;
    }

    /** The number of tiles that the pass's roots fill. */
    private static long tiles(StencilPass pass) {
        return (pass.roots() + LANES - 1) / LANES;
    }

    /**
     * Computes one slice of a pass for a cluster, and returns its sums packed. A slice is a range of whole tiles, so
     * the bits do not depend on the number of slices.
     */
    long[] slice(StencilPass pass, SubtreeSlice slice, CallMonitor monitor) {
        long tilesPerSlice = tiles(pass) / slice.count();
        long longerSlices = tiles(pass) % slice.count();
        long from = (tilesPerSlice * slice.index() + Math.min(slice.index(), longerSlices)) * LANES;
        long to = Math.min(from + (tilesPerSlice + (slice.index() < longerSlices ? 1 : 0)) * LANES, pass.roots());
        ExactSum[] sums = AepWorker.newSums(pass.stencil().masses);
        ExactSum[] squares = AepWorker.newSums(sums.length);
        kernels.expectWork((to - from) * pass.stencil().points);
        addSubtrees(pass, from, to, monitor, sums, squares);
        LongBuffer packed = LongBuffer.allocate(2 * sums.length * ExactSum.packedLength());
        for (int mass = 0; mass < sums.length; mass++) {
            sums[mass].pack(packed);
            squares[mass].pack(packed);
        }
        return packed.array();
    }

    /** The signed masses of the pass's levels, or an empty list if time ran out. */
    List<SignedMass> masses(StencilPass pass, CallMonitor monitor, RemoteRunner remote) {
        Stencil stencil = pass.stencil();
        ExactSum[] sums = AepWorker.newSums(stencil.masses);
        ExactSum[] squares = AepWorker.newSums(stencil.masses);
        List<long[]> slices = monitor.isOutOfTime()
                ? List.of()
                : remote.sums(pass.firstLevel(), pass.lastLevel(), (double) pass.evaluations(), tiles(pass), monitor);
        for (long[] slice : slices) {
            LongBuffer packed = LongBuffer.wrap(slice);
            for (int mass = 0; mass < sums.length; mass++) {
                sums[mass].addPacked(packed);
                squares[mass].addPacked(packed);
            }
        }
        monitor.count(slices.isEmpty() ? 0 : pass.evaluations());
        boolean finished = !slices.isEmpty() || addSubtrees(pass, 0, pass.roots(), monitor, sums, squares);
        List<SignedMass> masses = new ArrayList<>();
        for (int mass = 0; finished && mass < stencil.masses; mass++) {
            masses.add(SignedMass.of(
                    sums[mass].value(),
                    squares[mass].value().doubleValue(),
                    (double) pass.roots() * stencil.squaredWeights(mass),
                    kernel.hasAbsoluteRounding()));
        }
        return masses;
    }

    /** The index bits of each worker's {@link TermCache} in this pass, or 0 for no cache. */
    private int cacheBits(StencilPass pass) {
        if (tree.dimension() < FEWEST_CACHED_DIMENSIONS) {
            return 0;
        }
        int wanted =
                Math.max(Math.getExponent(tree.latticeSize(pass.lastLevel())) + SPARE_CACHE_BITS, FEWEST_CACHE_BITS);
        int affordable = Math.getExponent((double) cacheBytes / (TermCache.BYTES_PER_ENTRY * tree.dimension()));
        return Math.min(Math.min(wanted, affordable), MOST_CACHE_BITS);
    }
}
