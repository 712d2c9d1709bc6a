package org.aep4j.internal.method.convolution.pass;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.aep4j.internal.method.convolution.latent.LatentIntegrand;
import org.aep4j.internal.method.convolution.latent.LatentNodes;
import org.aep4j.internal.method.convolution.pass.LineInversion.Quantity;
import org.aep4j.internal.method.convolution.transform.BromwichLine;
import org.aep4j.internal.method.convolution.transform.SumTransform;
import org.aep4j.internal.method.convolution.transform.Tile;
import org.aep4j.internal.method.convolution.transform.TiltLadder;
import org.aep4j.internal.method.convolution.transform.TooLargeException;
import org.aep4j.internal.method.convolution.transform.Transform;
import org.aep4j.internal.method.convolution.transform.TransformWorkspace;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * The sum given each latent node. A first sweep over the terms gives the node's cumulants, and with them its line. That
 * sweep also takes the transform on the line that most nodes have had, so a second is needed only for the others.
 */
final class PassIntegrand implements LatentIntegrand {
    /** The share of the tolerance that wrap-round and rounding may take. Chosen: they are cheap to lower. */
    private static final double INVERSION_SHARE = 1.0 / 64;

    /** No sum is taken to reach further than this many steps, where its terms do not bound it. */
    private static final double FARTHEST = 1e15;

    private final PassPlan plan;
    private final Window window;
    private final SumTransform transform;
    private final TiltRule rule;
    private final LineChoice lines;
    private final Probes probes;
    private final double farthest;
    private final boolean dependent;
    private final long mostEvaluations;
    private final List<NodeState> nodes = new ArrayList<>();
    private final AtomicLong keptBytes = new AtomicLong();
    private long evaluations;

    PassIntegrand(PassSetup setup, long mostEvaluations) {
        this.plan = setup.plan();
        this.window = setup.window();
        this.rule = setup.rule();
        this.dependent = setup.sum().law().dimension() > 0;
        this.lines = new LineChoice(rule, window, dependent);
        this.transform = setup.newTransform();
        this.probes = new Probes(plan, window);
        this.mostEvaluations = mostEvaluations;
        double end = setup.truncation().end(plan.upper()) / window.grid().step();
        this.farthest = Math.min(Math.abs(end - window.middle()) + window.width() + window.reach(), FARTHEST);
    }

    @Override
    public double bound(int component) {
        return probes.quantity(component) == Quantity.STOP_LOSS ? farthest : 1.2;
    }

    @Override
    public double[][] evaluate(LatentNodes batch) {
        List<NodeState> added = new ArrayList<>();
        for (int index = 0; index < batch.count(); index++) {
            NodeState node = new NodeState(batch, index);
            double share = batch.weights()[index] * (nodes.size() + batch.count());
            node.budget = StrictMath.log(INVERSION_SHARE * plan.tolerance() / Math.max(Math.abs(share), 1e-300));
            added.add(node);
        }
        List<NodeState> rest = added;
        if (nodes.isEmpty() && added.size() > 2 * Kernels.LANES) {
            // A few nodes from all over show which line to try on the others.
            List<NodeState> sample = IntStream.range(0, Kernels.LANES)
                    .mapToObj(k -> added.get((2 * k + 1) * added.size() / (2 * Kernels.LANES)))
                    .toList();
            firstSweep(sample, null);
            rest = added.stream().filter(node -> !node.settled).toList();
        }
        nodes.addAll(added);
        firstSweep(rest, likelyLine());
        for (LineInversion inversion : lines.inversions()) {
            sweep(
                    added.stream()
                            .filter(node -> node.inversion == inversion && node.values.length == 0)
                            .toList(),
                    TiltLadder.NONE,
                    inversion,
                    (workspace, group, tile, sum) -> record(workspace, group, tile, sum, inversion));
        }
        double[][] values = new double[probes.count()][added.size()];
        for (int index = 0; index < added.size(); index++) {
            NodeState node = added.get(index);
            node.values = node.inversion == null ? probes.values(node, component -> 0) : node.values;
            double[] own = node.values;
            for (int component = 0; component < values.length; component++) {
                values[component][index] = own[component];
            }
        }
        return values;
    }

    /** The line that most nodes have had, if trying it saves more than it wastes. */
    private @Nullable LineInversion likelyLine() {
        long settled = nodes.stream().filter(node -> node.settled).count();
        LineInversion best = null;
        double mostSaved = 0;
        for (LineInversion inversion : lines.inversions()) {
            double share =
                    nodes.stream().filter(node -> node.inversion == inversion).count() / (double) settled;
            double saved =
                    transform.evaluationsPerNode(null) - (1 - share) * transform.evaluationsPerNode(inversion.line());
            if (saved > mostSaved) {
                best = inversion;
                mostSaved = saved;
            }
        }
        return best;
    }

    private void firstSweep(List<NodeState> unsettled, @Nullable LineInversion tried) {
        sweep(unsettled, rule.ladder(), tried, (workspace, group, tile, sum) -> {
            for (int lane = 0; lane < group.size(); lane++) {
                NodeState node = group.get(lane);
                node.exponents = rule.exponents(sum, lane, tile.lanes());
                node.mass = StrictMath.exp(sum.logMasses[lane]);
                node.mean = sum.means[lane];
                node.errorOfCuts = rule.errorOfCuts(sum, lane, tile.lanes());
                lines.settleOnKnown(node, tried);
            }
            if (tried != null) {
                record(workspace, group, tile, sum, tried);
            }
        });
        lines.settleRest(unsettled);
    }

    private interface TileAction {
        void accept(TransformWorkspace workspace, List<NodeState> group, Tile tile, Transform sum);
    }

    private void sweep(List<NodeState> wanted, TiltLadder tilts, @Nullable LineInversion inversion, TileAction action) {
        BromwichLine line = inversion == null ? null : inversion.line();
        evaluations += wanted.size() * transform.evaluationsPerNode(line);
        if (evaluations > mostEvaluations) {
            throw new TooLargeException();
        }
        NodeTiles.transform(
                transform,
                wanted,
                tilts,
                line,
                wave -> transform.run(
                        wave.tiles().size(),
                        (workspace, k) -> action.accept(
                                workspace,
                                wave.nodes().get(k),
                                wave.tiles().get(k),
                                wave.transforms().get(k))));
    }

    /** Gives the tile's nodes that have this line their components, and their spectra if there is room. */
    private void record(
            TransformWorkspace workspace, List<NodeState> group, Tile tile, Transform sum, LineInversion inversion) {
        int lanes = tile.lanes();
        // Without a latent variable there is no rule to steer.
        double[] sums = dependent
                ? probes.on(inversion).apply(workspace.kernels(), sum.re, sum.im, lanes)
                : new double[probes.count()];
        for (int lane = 0; lane < group.size(); lane++) {
            NodeState node = group.get(lane);
            if (node.inversion == inversion) {
                int own = lane;
                double scale = scale(sum, inversion.line(), lane);
                node.values = probes.values(node, component -> scale * sums[component * lanes + own]);
                if (keptBytes.addAndGet(16L * inversion.line().rows()) <= transform.memory() / 4 || !dependent) {
                    node.spectrum = spectrum(sum, inversion.line(), lane, lanes);
                }
            }
        }
    }

    private double scale(Transform sum, BromwichLine line, int lane) {
        return StrictMath.exp(sum.logScales[lane] - line.tilt() * window.middle());
    }

    private double[] spectrum(Transform sum, BromwichLine line, int lane, int lanes) {
        int rows = line.rows();
        double scale = scale(sum, line, lane);
        double[] spectrum = new double[2 * rows];
        for (int m = 0; m < rows; m++) {
            spectrum[m] = scale * sum.re[m * lanes + lane];
            spectrum[rows + m] = scale * sum.im[m * lanes + lane];
        }
        return spectrum;
    }

    /** The spectra of some nodes of one line. Those that were not kept are computed again, to the same bits. */
    List<double[]> spectra(List<NodeState> wanted, BromwichLine line) {
        IdentityHashMap<NodeState, double[]> again = new IdentityHashMap<>();
        List<NodeState> missing =
                wanted.stream().filter(node -> node.spectrum == null).toList();
        NodeTiles.transform(transform, missing, TiltLadder.NONE, line, wave -> {
            for (int k = 0; k < wave.tiles().size(); k++) {
                for (int lane = 0; lane < wave.nodes().get(k).size(); lane++) {
                    again.put(
                            wave.nodes().get(k).get(lane),
                            spectrum(
                                    wave.transforms().get(k),
                                    line,
                                    lane,
                                    wave.tiles().get(k).lanes()));
                }
            }
        });
        return wanted.stream()
                .map(node -> node.spectrum != null ? node.spectrum : Objects.requireNonNull(again.get(node)))
                .toList();
    }

    /** Every node so far, in the order of evaluation. */
    List<NodeState> nodes() {
        return nodes;
    }

    SumTransform transform() {
        return transform;
    }

    LineChoice lines() {
        return lines;
    }

    Probes probes() {
        return probes;
    }

    long evaluations() {
        return evaluations;
    }
}
