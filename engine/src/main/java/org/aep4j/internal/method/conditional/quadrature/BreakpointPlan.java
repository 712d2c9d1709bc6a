package org.aep4j.internal.method.conditional.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.conditional.LaterRiskValues;
import org.aep4j.internal.method.conditional.OrientedMarginal;
import org.aep4j.internal.method.conditional.SequentialConditioning;
import org.aep4j.internal.model.copula.rosenblatt.IndependentRosenblatt;
import org.aep4j.internal.model.marginal.AtomCensus;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.jspecify.annotations.Nullable;

/**
 * The sources of breakpoints along one axis, as far as they are the same for every path. {@link Breakpoints} locates
 * them for each path. Immutable.
 */
final class BreakpointPlan {
    /**
     * The most combinations of the remaining risks' breakpoints. With more, all are left to adaptive refinement, which
     * then costs less than an interval for each. Chosen; it decides the cost.
     */
    private static final int MOST_COMBINATIONS = 256;

    /** The same for a sum, where a combination costs a subtraction and not a root, and equal sums count once. */
    private static final int MOST_SUMS = 16 * MOST_COMBINATIONS;

    final int position;

    final AxisKind kind;

    /** Gives the lower integration limit: up to it the aggregate is at most the threshold, whatever follows. */
    final LaterRiskValues laterAtUpperEnds;

    /** Gives the upper integration limit: beyond it the aggregate is above the threshold, whatever follows. */
    final LaterRiskValues laterAtLowerEnds;

    /** This risk's breakpoints and transitions between components, with the double below each listed atom. */
    final double[] marginalBreakpoints;

    /**
     * The combinations of one breakpoint of each remaining risk, but for the two that give the integration limits. The
     * integrand has a kink or a jump where one of them puts the aggregate on the threshold.
     */
    final List<LaterRiskValues> laterAtBreakpoints;

    /** The steep steps that the remaining risks' components may cause. */
    final List<ComponentBreakpoints> components;

    /** The aggregate's kinks that are located along this axis, path by path. */
    final int[] kinks;

    /** A value with no mass at or below it. */
    final double belowSupport;

    /** Whether dependence is so strong that {@link MedianCurveBreakpoints} are needed. */
    final boolean followsMedianCurve;

    /** Whether the risks are independent, so that the integrand is constant across an atom's uniforms. */
    final boolean independent;

    /** Whether only the last risk follows, and has too many atoms to list, so that {@link RunPieces} finds them. */
    final boolean cutsGapsAtLastAtoms;

    /** Whether the integrand may have a multitude of jumps or kinks that are no breakpoints. */
    private final boolean rough;

    /** A factor on this axis's integrand, if it has one. */
    final @Nullable TermWeight weight;

    BreakpointPlan(SequentialConditioning conditioning, int position, @Nullable TermWeight weight) {
        Checkpoint.check();
        OrientedMarginal risk = conditioning.risks().get(position);
        List<TileMarginal> marginals =
                conditioning.risks().stream().map(OrientedMarginal::marginal).toList();
        this.position = position;
        this.weight = weight;
        this.kind = AxisKind.of(conditioning.problem(), marginals, position);
        this.laterAtUpperEnds =
                conditioning.remainingAt(position, OrientedMarginal::upperEnd, LaterRiskValues.LimitRounding.INWARD);
        this.laterAtLowerEnds = conditioning.remainingAtLowerEnds(position);
        double[] own = kind == AxisKind.LISTED || kind == AxisKind.UNCOUNTED
                ? risk.breakpoints(AtomCensus.FEW)
                : risk.pieceEndsAndKinks();
        this.marginalBreakpoints = risk.withPredecessorsOfAtoms(
                        DoubleStream.concat(Arrays.stream(own), Arrays.stream(risk.transitions())))
                .filter(value -> value < risk.upperEnd() && (value > risk.lowerEnd() || risk.hasAtomAt(value)))
                .toArray();
        // Where each atom is integrated for itself, what happens between them does not matter.
        boolean atomByAtom = risk.marginal().isDiscrete() && (kind == AxisKind.LISTED || kind == AxisKind.BRACKETED);
        int most = kind == AxisKind.INTERPOLATED || (kind == AxisKind.BRACKETED && position + 2 == marginals.size())
                ? AxisKind.MOST_COMBINATIONS
                : conditioning.isSum() ? MOST_SUMS : MOST_COMBINATIONS;
        Optional<List<LaterRiskValues>> combinations =
                atomByAtom ? Optional.of(List.of()) : laterAtBreakpoints(conditioning, most);
        this.laterAtBreakpoints = combinations.orElse(List.of());
        boolean unlisted = marginals.stream()
                .skip(position + 1L)
                .anyMatch(later -> later.census().isMany()
                        && (combinations.isEmpty() || later.census().bulkCount() > most));
        this.cutsGapsAtLastAtoms = unlisted
                && kind.takesRuns()
                && position + 2 == marginals.size()
                && conditioning.endsWithCdf()
                && marginals.get(position + 1).census().bulkCount() <= AtomCensus.MOST_COUNTED;
        this.rough = kind == AxisKind.UNCOUNTED || (unlisted && !cutsGapsAtLastAtoms);
        this.components = atomByAtom ? List.of() : ComponentBreakpoints.after(conditioning, position);
        this.kinks = conditioning.kinksAt(position);
        this.belowSupport = risk.hasAtomAt(risk.lowerEnd()) ? Math.nextDown(risk.lowerEnd()) : risk.lowerEnd();
        this.followsMedianCurve = conditioning.rosenblatt().nearlyDeterminesLater(position);
        this.independent = conditioning.rosenblatt() instanceof IndependentRosenblatt;
    }

    /**
     * The rule for an interval of which nothing more is known. Countless small jumps look like noise, of which the
     * tanh-sinh rule's estimate would see no more than its error, so those get panels at once.
     */
    QuadratureRule generalRule(SmoothInterval interval, double tolerance, int firstStride) {
        TanhSinhRule rule = new TanhSinhRule(interval, tolerance, firstStride);
        return rough && !interval.isAtom() ? rule.asPanels() : rule;
    }

    /** Empty if there are more combinations than the limit. */
    private Optional<List<LaterRiskValues>> laterAtBreakpoints(SequentialConditioning conditioning, int most) {
        List<double[]> points = List.of(new double[0]);
        for (OrientedMarginal later :
                conditioning.risks().subList(position + 1, conditioning.risks().size())) {
            List<double[]> longer = new ArrayList<>();
            Set<Double> sums = new HashSet<>();
            double[] laterBreakpoints = later.breakpoints(most);
            for (double[] point : points) {
                for (double value : laterBreakpoints) {
                    Checkpoint.poll();
                    double[] extended = Arrays.copyOf(point, point.length + 1);
                    extended[point.length] = value;
                    if (!conditioning.isSum()
                            || sums.add(Arrays.stream(extended).sum())) {
                        longer.add(extended);
                    }
                }
                if (longer.size() > most) {
                    return Optional.empty();
                }
            }
            points = longer;
        }
        return Optional.of(points.stream()
                .map(point -> new LaterRiskValues(position, point, LaterRiskValues.LimitRounding.NEAREST))
                .filter(remaining ->
                        !remaining.hasSameValues(laterAtUpperEnds) && !remaining.hasSameValues(laterAtLowerEnds))
                .toList());
    }
}
