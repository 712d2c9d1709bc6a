package org.aep4j.internal.method.conditional.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.method.conditional.PathEvaluator;
import org.aep4j.internal.method.conditional.PathStates;
import org.aep4j.internal.method.conditional.SequentialConditioning;

/**
 * The integrals along one position, for a tile of paths. Each adapts for itself, but their nodes are evaluated together,
 * so the kernels see full tiles. For one thread.
 */
final class AxisIntegrals {
    /** About this many pieces are open at a time, which bounds the memory. */
    private static final int OPEN_PIECES = 48;

    /** The function under the integrals. */
    interface BatchIntegrand {
        /** Fills in the values and errors of the nodes. Returns false if the pass was given up. */
        boolean evaluate(PathStates parents, QuadratureNodes nodes, int first, int count);
    }

    private final BreakpointPlan plan;
    private final Breakpoints cuts;
    private final BatchIntegrand integrand;
    private final int firstStride;
    private final QuadratureNodes nodes;
    private final List<SmoothInterval> pieces = new ArrayList<>();
    private final List<QuadratureRule> rules = new ArrayList<>();

    AxisIntegrals(
            SequentialConditioning conditioning, BreakpointPlan plan, PathEvaluator walker, BatchIntegrand integrand) {
        this.plan = plan;
        this.cuts = new Breakpoints(conditioning, plan, walker);
        this.integrand = integrand;
        this.nodes = new QuadratureNodes(walker.math);
        // No other integral's error evens out a misjudgement of the outermost, or of one that hides a bump.
        boolean bumpy = plan.position < conditioning.drawn() - 1
                && conditioning.rosenblatt().pinsLater(conditioning.drawn() - 1);
        this.firstStride = TanhSinhRule.WIDEST_STRIDE
                / (bumpy && plan.position == conditioning.drawn() - 2 ? 4 : plan.position == 0 ? 2 : 1);
    }

    /**
     * The probability, for each path, that it ends inside the threshold or else outside. Returns false if the pass was
     * given up.
     */
    boolean run(
            PathStates paths,
            boolean outside,
            double[] tolerances,
            double[] values,
            double[] errors,
            int offset,
            int count) {
        cuts.locate(paths, count);
        for (int path = 0; path < count; ) {
            pieces.clear();
            rules.clear();
            for (; path < count && pieces.size() < OPEN_PIECES; path++) {
                values[offset + path] = cuts.settled(path, outside);
                errors[offset + path] = 0;
                cuts.addPieces(paths, path, pieces);
                addRules(tolerances[offset + path]);
            }
            if (!converge(paths)) {
                return false;
            }
            for (int i = 0; i < pieces.size(); i++) {
                SmoothInterval piece = pieces.get(i);
                values[offset + piece.parent()] += piece.mass() * rules.get(i).mean();
                errors[offset + piece.parent()] += piece.mass() * rules.get(i).error();
            }
        }
        return true;
    }

    /** The pieces of the latest path share its tolerance equally. */
    private void addRules(double tolerance) {
        double share = tolerance / (pieces.size() - rules.size());
        for (int i = rules.size(); i < pieces.size(); i++) {
            SmoothInterval piece = pieces.get(i);
            double ofMean = share / piece.mass();
            boolean constant = plan.independent && piece.isAtom();
            rules.add(
                    constant || ofMean >= 1
                            ? new MidpointRule(piece, ofMean, constant)
                            : new TanhSinhRule(piece, ofMean, firstStride));
        }
    }

    private boolean converge(PathStates paths) {
        int[] open = new int[rules.size()];
        Arrays.setAll(open, i -> i);
        for (int count = open.length; count > 0; ) {
            nodes.size = 0;
            for (int i = 0; i < count; i++) {
                rules.get(open[i]).request(nodes);
            }
            if (!integrand.evaluate(paths, nodes, 0, nodes.size)) {
                return false;
            }
            int left = 0;
            for (int i = 0; i < count; i++) {
                QuadratureRule next = rules.get(open[i]).absorb(nodes);
                if (next != null) {
                    rules.set(open[i], next);
                    open[left++] = open[i];
                }
            }
            count = left;
        }
        return true;
    }
}
