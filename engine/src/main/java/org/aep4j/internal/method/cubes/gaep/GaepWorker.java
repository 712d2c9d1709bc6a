package org.aep4j.internal.method.cubes.gaep;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.execution.SubtreeSlice;
import org.aep4j.internal.execution.WorkspacePool;
import org.aep4j.internal.method.cubes.frontier.DepthFirstTraversal;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.model.joint.JointKernel;
import org.aep4j.internal.numerics.ExactSum;
import org.aep4j.internal.numerics.kernel.KernelSource;
import org.aep4j.internal.numerics.kernel.TileMath;

/** One thread's part in a pass, which goes down from the root and weighs the cubes of a few levels. */
final class GaepWorker extends DepthFirstTraversal {
    /** What one level has come to. */
    static final class Tally {
        final ExactSum mass = new ExactSum();
        final ExactSum squares = new ExactSum();
        long cubes;
        long children;
        double residual;

        void add(Tally other) {
            mass.add(other.mass);
            squares.add(other.squares);
            cubes += other.cubes;
            children += other.children;
            residual = Math.max(residual, other.residual);
        }

        static int packedLength() {
            return 2 * ExactSum.packedLength() + 3;
        }

        void pack(LongBuffer out) {
            mass.pack(out);
            squares.pack(out);
            out.put(cubes).put(children).put(Double.doubleToLongBits(residual));
        }

        void addPacked(LongBuffer in) {
            mass.addPacked(in);
            squares.addPacked(in);
            cubes += in.get();
            children += in.get();
            residual = Math.max(residual, Double.longBitsToDouble(in.get()));
        }
    }

    /** One for each level of the pass. */
    final Tally[] tallies;

    private final RootQuasiSimplex region;
    private final SplitRule cutter;
    private final ChildGenerator brood;
    private final BoxMassEvaluator scales;
    private final TileMath math;
    private final KernelSource kernels;
    private final CallMonitor monitor;
    private final int firstLevel;
    private final int lastLevel;

    GaepWorker(
            CornerPlans plans,
            JointKernel kernel,
            KernelSource kernels,
            CallMonitor monitor,
            int firstLevel,
            int lastLevel) {
        super(plans.region.columns(), plans.width);
        this.region = plans.region;
        this.cutter = new SplitRule(plans);
        this.brood = new ChildGenerator(plans);
        this.scales = new BoxMassEvaluator(region, kernel);
        this.math = scales.masses.newMath(kernels.current());
        this.kernels = kernels;
        this.monitor = monitor;
        this.firstLevel = firstLevel;
        this.lastLevel = lastLevel;
        this.tallies = new Tally[lastLevel - firstLevel + 1];
        for (int level = 0; level < tallies.length; level++) {
            tallies[level] = new Tally();
        }
    }

    /** One slice of a pass as its packed tallies, or nothing if it was told to stop first. */
    static Optional<long[]> walk(
            CornerPlans plans,
            JointKernel kernel,
            Scheduler scheduler,
            KernelSource kernels,
            CallMonitor monitor,
            SubtreeSlice slice) {
        int first = slice.firstLevel();
        int last = slice.lastLevel();
        WorkspacePool<GaepWorker> workspaces = new WorkspacePool<>(
                scheduler.workers(plans.workerBytes(last)),
                () -> new GaepWorker(plans, kernel, kernels, monitor, first, last));
        // Every slice visits the top of the tree, and only the first counts it.
        Runnable afterTop = () -> {
            if (slice.index() > 0) {
                Arrays.setAll(workspaces.idleMember().tallies, level -> new Tally());
            }
        };
        if (!walk(
                scheduler,
                workspaces,
                plans.region.boxTo(plans.region.farCorner),
                () -> first > 1 && monitor.isOutOfTime(),
                slice.index(),
                slice.count(),
                afterTop)) {
            return Optional.empty();
        }
        LongBuffer packed = LongBuffer.allocate((last - first + 1) * Tally.packedLength());
        for (int level = first; level <= last; level++) {
            Tally total = new Tally();
            for (GaepWorker walker : workspaces.members()) {
                total.add(walker.tallies[level - first]);
            }
            total.pack(packed);
        }
        return Optional.of(packed.array());
    }

    @Override
    protected void visit(NodeBuffer nodes, int level, NodeBuffer children) {
        math.use(kernels.current());
        cutter.cut(math, nodes);
        brood.find(math, nodes, cutter, level < lastLevel ? children : null);
        if (level >= firstLevel) {
            Tally tally = tallies[level - firstLevel];
            tally.cubes += nodes.size();
            tally.children += brood.count;
            tally.residual = Math.max(tally.residual, brood.residual);
            addCubes(nodes, tally);
            monitor.count((long) nodes.size() << region.dimension);
        }
    }

    private void addCubes(NodeBuffer nodes, Tally tally) {
        scales.weighTogether(math, nodes.columns(0, region.dimension), cutter.cuts, region.signs(nodes), nodes.size());
        tally.mass.add(scales.masses.whole[0]);
        tally.mass.add(scales.masses.fraction[0]);
        tally.squares.add(scales.masses.squares[0]);
    }
}
