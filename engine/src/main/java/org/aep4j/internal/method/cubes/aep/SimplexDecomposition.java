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

/** The masses of the levels of one simplex, computed by as many workers as the threads and the memory allow. */
final class SimplexDecomposition {
    /** About 0.1 ms of work: long beside the cost of stealing it, and short enough to keep the threads even. */
    private static final int EVALUATIONS_PER_PIECE = 1 << 17;

    /** An evaluator's arrays, with room for the scratch arrays of marginals and generators. */
    private static final long EVALUATOR_BYTES = 128 << 10;

    private static final long LEAST_WORKER_BYTES = 192 << 10;

    /** Larger caches hit no more often, since successive pieces are neighbours. */
    private static final int MOST_CACHE_BITS = 16;

    private final SimplexTree tree;
    private final JointKernel kernel;
    private final double span;
    private final Scheduler scheduler;
    private final KernelSource kernels;
    private final WorkspacePool<AepWorker> workspaces;
    private final long tileBytes;
    private final long cacheBytes;

    SimplexDecomposition(SimplexTree tree, JointKernel kernel, double span, Scheduler scheduler, KernelSource kernels) {
        this.tree = tree;
        this.kernel = kernel;
        this.span = span;
        this.scheduler = scheduler;
        this.kernels = kernels;
        int workers = scheduler.workers(LEAST_WORKER_BYTES);
        long spare = scheduler.bytesPerWorker(workers) - EVALUATOR_BYTES;
        this.tileBytes = spare / 8;
        this.cacheBytes = spare - tileBytes;
        this.workspaces = new WorkspacePool<>(
                workers, () -> new AepWorker(tree, new StencilEvaluator(tree, kernel, kernels.current())));
    }

    /** An evaluator for the caller's thread, to be used only between passes. */
    StencilEvaluator idleEvaluator() {
        return workspaces.idleMember().evaluator();
    }

    /** Adds the masses under a range of roots, from a multiple of the lanes on, to the sums. Returns false if time ran out. */
    private boolean add(
            StencilPass pass, long from, long to, CallMonitor monitor, ExactSum[] sums, ExactSum[] squares) {
        long roots = Math.min(EVALUATIONS_PER_PIECE / pass.stencil().points, tileBytes / Frontier.bytesPerNode(tree));
        int cacheBits = cacheBits(pass);
        boolean finished =
                scheduler.run(to - from, Math.max(roots / LANES, 1) * LANES, workspaces, (worker, first, count) -> {
                    worker.evaluator().use(kernels.current());
                    if (cacheBits > 0) {
                        worker.evaluator().cacheTerms(cacheBits);
                    }
                    return worker.add(pass, from + first, (int) count, span, monitor);
                });
        for (AepWorker worker : workspaces.members()) {
            worker.handIn(sums, squares);
        }
        return finished;
    }

    private static long batches(StencilPass pass) {
        return (pass.roots() + LANES - 1) / LANES;
    }

    /** The packed sums of a run of whole batches. */
    long[] slice(StencilPass pass, SubtreeSlice slice, CallMonitor monitor) {
        long each = batches(pass) / slice.count();
        long longer = batches(pass) % slice.count();
        long from = (each * slice.index() + Math.min(slice.index(), longer)) * LANES;
        long to = Math.min(from + (each + (slice.index() < longer ? 1 : 0)) * LANES, pass.roots());
        ExactSum[] sums = AepWorker.newSums(pass.stencil().masses);
        ExactSum[] squares = AepWorker.newSums(sums.length);
        kernels.announce((to - from) * pass.stencil().points);
        add(pass, from, to, monitor, sums, squares);
        LongBuffer packed = LongBuffer.allocate(2 * sums.length * ExactSum.packedLength());
        for (int mass = 0; mass < sums.length; mass++) {
            sums[mass].pack(packed);
            squares[mass].pack(packed);
        }
        return packed.array();
    }

    /** The masses of the pass's levels, or none if time ran out. */
    List<SignedMass> masses(StencilPass pass, CallMonitor monitor, RemoteRunner remote) {
        Stencil stencil = pass.stencil();
        ExactSum[] sums = AepWorker.newSums(stencil.masses);
        ExactSum[] squares = AepWorker.newSums(stencil.masses);
        List<long[]> slices = monitor.isOutOfTime()
                ? List.of()
                : remote.sums(pass.firstLevel(), pass.lastLevel(), (double) pass.evaluations(), batches(pass), monitor);
        for (long[] slice : slices) {
            LongBuffer packed = LongBuffer.wrap(slice);
            for (int mass = 0; mass < sums.length; mass++) {
                sums[mass].addPacked(packed);
                squares[mass].addPacked(packed);
            }
        }
        monitor.count(slices.isEmpty() ? 0 : pass.evaluations());
        boolean finished = !slices.isEmpty() || add(pass, 0, pass.roots(), monitor, sums, squares);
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

    /** In two dimensions there are as many coordinates as cubes, and a cache gains nothing. */
    private int cacheBits(StencilPass pass) {
        if (tree.dimension() < 3) {
            return 0;
        }
        int wanted = Math.max(Math.getExponent(tree.lattice(pass.lastLevel())) + 4, 10);
        int affordable = Math.getExponent((double) cacheBytes / (TermCache.BYTES_PER_ENTRY * tree.dimension()));
        return Math.min(Math.min(wanted, affordable), MOST_CACHE_BITS);
    }
}
