package org.aep4j.internal.method.summation;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.execution.WorkspacePool;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodCost;
import org.aep4j.internal.model.aggregate.Summand;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.numerics.kernel.KernelSource;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/** One pass over the strips of a {@link SumBoundary}, on all the threads. Chunks are added in their order. */
final class BoundaryPass {
    /** The atoms whose levels are found together. A falling strip needs one more. */
    private static final int RUN = ConditionalStripIntegrator.TILE - 1;

    /** The atoms in a chunk. Chosen; it affects the cost, and the last bits. */
    private static final int CHUNK = 8 * RUN;

    /** The panels that a pass is expected to add to its strips. Chosen; it affects only the cost. */
    private static final int EXTRA_PANELS = 256;

    /** The relative rounding of a conditional cdf, apart from that of its argument. Chosen; it enters the error. */
    private static final double COPULA_ROUNDING = 1e-14;

    /** The work units of a strip, for {@link KernelSource#expectWork}. */
    private static final int WORK_PER_STRIP = 4 * MethodCost.WORK_UNITS_PER_NODE;

    private final MethodCall call;
    private final CallMonitor monitor;
    private final CopulaJoint joint;
    private final Summand summed;
    private final Summand other;
    private final WorkspacePool<TileMath> workspaces;

    BoundaryPass(MethodCall call, CallMonitor monitor, Summand summed, Summand other) {
        this.call = call;
        this.monitor = monitor;
        this.joint = call.problem().joint().copulaJoint().orElseThrow();
        this.summed = summed;
        this.other = other;
        this.workspaces = new WorkspacePool<>(
                call.scheduler().workers(Scheduler.LEAST_MEMORY),
                () -> new TileMath(call.kernels().current(), ConditionalStripIntegrator.TILE));
    }

    /**
     * What a pass aims at.
     *
     * @param evaluations the most that it may take
     * @param mayTimeOut whether there is a result to fall back on, so that it ends at the soft deadline
     */
    record PassGoal(boolean upper, double error, long evaluations, boolean mayTimeOut) {}

    /** Adds the strips of a run of X's points, as {@link SumBoundary#addStrips} does. */
    interface Strips {
        void add(TileMath math, int first, int count, StripIntegrator alongX, @Nullable StripIntegrator alongY);
    }

    /**
     * The sum, or empty if a limit ended the pass.
     *
     * @param centre with one, the sum is E[X + Y − s] over the tail without {@link SumBoundary#beyondAllAtoms}, from
     *     the weights X − centre. Without, it is the tail's probability
     */
    Optional<StripSum> run(SumBoundary boundary, PassGoal goal, OptionalDouble centre) {
        return run(boundary, goal, centre, 0, boundary.x().size());
    }

    /** The same over X's points from one index to before another. */
    Optional<StripSum> run(SumBoundary boundary, PassGoal goal, OptionalDouble centre, int from, int to) {
        return run(boundary, boundary::addStrips, goal, centre, centre.isPresent(), from, to);
    }

    /** The mass of some strips along X alone, with the weights X − centre if there is a centre. */
    Optional<StripSum> runAlongX(SumBoundary boundary, Strips source, PassGoal goal, OptionalDouble centre) {
        return run(boundary, source, goal, centre, false, 0, boundary.x().size());
    }

    private Optional<StripSum> run(
            SumBoundary boundary,
            Strips source,
            PassGoal goal,
            OptionalDouble centre,
            boolean bothWays,
            int from,
            int to) {
        int atoms = to - from;
        long strips = bothWays ? 2L * atoms + boundary.y().size() : atoms;
        double allowed = goal.error / (double) (strips + EXTRA_PANELS);
        double relative = COPULA_ROUNDING
                + summed.marginal().cdfError().relative()
                + other.marginal().cdfError().relative();
        double s = boundary.threshold();
        StripIntegrator.StripPass ofX = new StripIntegrator.StripPass(s, goal.upper, allowed, relative, centre);
        StripIntegrator.StripPass ofY = new StripIntegrator.StripPass(
                s, goal.upper, allowed, relative, OptionalDouble.of(s - centre.orElse(0)));
        StripSum[] chunks = new StripSum[(atoms + CHUNK - 1) / CHUNK];
        AtomicLong evaluations = new AtomicLong();
        call.kernels().expectWork(strips * WORK_PER_STRIP);
        monitor.expectEvaluations(monitor.evaluations() + 4 * strips);
        boolean whole = call.scheduler().run(chunks.length, 1, workspaces, (math, chunk, one) -> {
            math.use(call.kernels().current());
            StripIntegrator alongX = integrator(ofX, summed, other, math);
            StripIntegrator alongY = bothWays ? integrator(ofY, other, summed, math) : null;
            int end = Math.min(from + (int) (chunk + 1) * CHUNK, to);
            for (int first = from + (int) chunk * CHUNK; first < end; first += RUN) {
                Checkpoint.poll();
                source.add(math, first, Math.min(RUN, end - first), alongX, alongY);
            }
            StripSum sum = alongX.finish();
            if (alongY != null) {
                sum.add(alongY.finish());
            }
            chunks[(int) chunk] = sum;
            monitor.count(sum.evaluations());
            return evaluations.addAndGet(sum.evaluations()) <= goal.evaluations
                    && !(goal.mayTimeOut && monitor.isOutOfTime());
        });
        if (!whole) {
            return Optional.empty();
        }
        StripSum total = new StripSum();
        Arrays.stream(chunks).forEach(total::add);
        return Optional.of(total);
    }

    private StripIntegrator integrator(StripIntegrator.StripPass pass, Summand along, Summand across, TileMath math) {
        return call.problem().hasConditionals()
                ? new ConditionalStripIntegrator(pass, joint, along, across, math)
                : new CdfStripIntegrator(pass, joint, along, across);
    }
}
