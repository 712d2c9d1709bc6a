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

/**
 * One worker's part in a pass of GAEP. It splits every node from the root down to the pass's last level, and adds up
 * the masses of the cubes from the pass's first level on.
 */
final class GaepWorker extends DepthFirstTraversal {
    /** The sums over the nodes of one level. */
    static final class LevelSums {
        /** The signed mass of the cubes. */
        final ExactSum mass = new ExactSum();

        /** The sum of the squared cdf values in that mass, which measures its rounding error. */
        final ExactSum squares = new ExactSum();

        long cubes;
        long children;

        /** The paper's D_n: the largest |f(b) − s| over the near corners b of the children. */
        double residual;

        void add(LevelSums other) {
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

    /** By level, from the pass's first at index 0. */
    final LevelSums[] levelSums;

    private final RootQuasiSimplex region;
    private final SplitRule splitRule;
    private final ChildGenerator childGenerator;
    private final BoxMassEvaluator boxMasses;
    private final TileMath math;
    private final KernelSource kernels;
    private final CallMonitor monitor;
    private final int firstLevel;
    private final int lastLevel;

    GaepWorker(
            CompiledCorners compiled,
            JointKernel kernel,
            KernelSource kernels,
            CallMonitor monitor,
            int firstLevel,
            int lastLevel) {
        super(compiled.region.columns(), compiled.width);
        this.region = compiled.region;
        this.splitRule = new SplitRule(compiled);
        this.childGenerator = new ChildGenerator(compiled);
        this.boxMasses = new BoxMassEvaluator(region, kernel);
        this.math = boxMasses.masses.newMath(kernels.current());
        this.kernels = kernels;
        this.monitor = monitor;
        this.firstLevel = firstLevel;
        this.lastLevel = lastLevel;
        this.levelSums = new LevelSums[lastLevel - firstLevel + 1];
        for (int level = 0; level < levelSums.length; level++) {
            levelSums[level] = new LevelSums();
        }
    }

    /**
     * Runs one slice of a pass in parallel, and returns its levels' sums packed, or nothing if time ran out. A pass
     * from level 1 ignores the timeout, so that there is some result; only the deadline's checkpoints end it.
     */
    static Optional<long[]> runSlice(
            CompiledCorners compiled,
            JointKernel kernel,
            Scheduler scheduler,
            KernelSource kernels,
            CallMonitor monitor,
            SubtreeSlice slice) {
        int first = slice.firstLevel();
        int last = slice.lastLevel();
        WorkspacePool<GaepWorker> workspaces = new WorkspacePool<>(
                scheduler.workers(compiled.workerBytes(last)),
                () -> new GaepWorker(compiled, kernel, kernels, monitor, first, last));
        // Every slice visits the top of the tree, and only the first counts it.
        Runnable afterTop = () -> {
            if (slice.index() > 0) {
                Arrays.setAll(workspaces.anyIdle().levelSums, level -> new LevelSums());
            }
        };
        if (!traverse(
                scheduler,
                workspaces,
                compiled.region.boxTo(compiled.region.farCorner),
                () -> first > 1 && monitor.isOutOfTime(),
                slice.index(),
                slice.count(),
                afterTop)) {
            return Optional.empty();
        }
        LongBuffer packed = LongBuffer.allocate((last - first + 1) * LevelSums.packedLength());
        for (int level = first; level <= last; level++) {
            LevelSums total = new LevelSums();
            for (GaepWorker worker : workspaces.all()) {
                total.add(worker.levelSums[level - first]);
            }
            total.pack(packed);
        }
        return Optional.of(packed.array());
    }

    @Override
    protected void visit(NodeBuffer nodes, int level, NodeBuffer children) {
        math.use(kernels.current());
        splitRule.split(math, nodes);
        childGenerator.generate(math, nodes, splitRule, level < lastLevel ? children : null);
        if (level >= firstLevel) {
            LevelSums sums = levelSums[level - firstLevel];
            sums.cubes += nodes.size();
            sums.children += childGenerator.count;
            sums.residual = Math.max(sums.residual, childGenerator.residual);
            addCubes(nodes, sums);
            monitor.count((long) nodes.size() << region.dimension);
        }
    }

    private void addCubes(NodeBuffer nodes, LevelSums sums) {
        boxMasses.evaluateSignedSum(
                math, nodes.columns(0, region.dimension), splitRule.splitPoints, region.signs(nodes), nodes.size());
        sums.mass.add(boxMasses.masses.whole[0]);
        sums.mass.add(boxMasses.masses.fraction[0]);
        sums.squares.add(boxMasses.masses.squares[0]);
    }
}
