package org.aep4j.internal.method.conditional.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.conditional.OrientedMarginal;
import org.aep4j.internal.method.conditional.RemainingRiskValues;
import org.aep4j.internal.method.conditional.SequentialConditioning;
import org.aep4j.internal.model.copula.rosenblatt.IndependentRosenblatt;

/** What is known, before any path, about where the integrand along one position is not smooth. Immutable. */
final class BreakpointPlan {
    /** With more, a search for the kinks costs less than a piece for each. */
    private static final int MOST_CORNERS = 256;

    final int position;
    /** Up to the room that this leaves, a path is inside whatever follows. */
    final RemainingRiskValues highest;
    /** Beyond the room that this leaves, it is outside. */
    final RemainingRiskValues lowest;
    /** The risk's own marks and transitions, with the double below each atom. */
    final double[] marks;
    /** The later risks at marks of theirs. The integrand has a kink where these just fill the threshold. */
    final List<RemainingRiskValues> corners;

    final List<ComponentBreakpoints> laterScales;

    final int[] kinks;
    /** Every value of the risk is above this. */
    final double floor;

    final boolean hasSpine;
    /** Whether the integrand is constant on an atom. */
    final boolean independent;

    BreakpointPlan(SequentialConditioning conditioning, int position) {
        Checkpoint.check();
        OrientedMarginal risk = conditioning.risks().get(position);
        this.position = position;
        this.highest = conditioning.rest(position, OrientedMarginal::upperEnd, RemainingRiskValues.Caution.INNER);
        this.lowest = conditioning.lowestRest(position);
        this.marks = DoubleStream.concat(Arrays.stream(risk.marks()), Arrays.stream(risk.transitions()))
                .flatMap(mark ->
                        risk.hasAtomAt(mark) ? DoubleStream.of(Math.nextDown(mark), mark) : DoubleStream.of(mark))
                .filter(mark -> mark < risk.upperEnd() && (mark > risk.lowerEnd() || risk.hasAtomAt(mark)))
                .toArray();
        this.corners = corners(conditioning);
        this.laterScales = ComponentBreakpoints.after(conditioning, position);
        this.kinks = conditioning.kinksAt(position);
        this.floor = risk.hasAtomAt(risk.lowerEnd()) ? Math.nextDown(risk.lowerEnd()) : risk.lowerEnd();
        this.hasSpine = conditioning.rosenblatt().pinsLater(position);
        this.independent = conditioning.rosenblatt() instanceof IndependentRosenblatt;
    }

    private List<RemainingRiskValues> corners(SequentialConditioning conditioning) {
        List<double[]> points = List.of(new double[0]);
        for (OrientedMarginal later :
                conditioning.risks().subList(position + 1, conditioning.risks().size())) {
            List<double[]> longer = new ArrayList<>();
            Set<Double> sums = new HashSet<>();
            double[] laterMarks = later.marks();
            for (double[] point : points) {
                for (double mark : laterMarks) {
                    Checkpoint.poll();
                    double[] extended = Arrays.copyOf(point, point.length + 1);
                    extended[point.length] = mark;
                    if (!conditioning.isSum()
                            || sums.add(Arrays.stream(extended).sum())) {
                        longer.add(extended);
                    }
                }
                if (longer.size() > MOST_CORNERS * (conditioning.isSum() ? 16 : 1)) {
                    return List.of();
                }
            }
            points = longer;
        }
        return points.stream()
                .map(point -> new RemainingRiskValues(position, point, RemainingRiskValues.Caution.NONE))
                .filter(rest -> !rest.isAt(highest) && !rest.isAt(lowest))
                .toList();
    }
}
