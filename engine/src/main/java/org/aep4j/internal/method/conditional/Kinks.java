package org.aep4j.internal.method.conditional;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.numerics.roots.BatchRootFinder;

/**
 * Where a min, max or abs in the aggregate changes branch. One that depends on a single risk does so at fixed values of
 * that risk. One that several risks share is sought along the last of them, path by path. Immutable.
 */
final class Kinks {
    private final AggregationProblem problem;
    private final List<TileAggregate> own = new ArrayList<>();
    private final List<TileAggregate> shared = new ArrayList<>();
    private final List<TileAggregate.Plan> plans = new ArrayList<>();
    private final boolean smooth;

    /** None is sought unless they are wanted. */
    Kinks(AggregationProblem problem, boolean wanted) {
        this.problem = problem;
        List<TileAggregate> switches = problem.aggregate().switches();
        smooth = switches.isEmpty() && problem.aggregate().isTransparent();
        int[] varying = problem.joint().varyingRisks();
        for (TileAggregate side : switches.subList(0, wanted ? switches.size() : 0)) {
            (Arrays.stream(varying).filter(side::uses).count() > 1 ? shared : own).add(side);
        }
        shared.forEach(side -> plans.add(side.planAtOnePoint(problem.dimension())));
    }

    /** Whether the aggregate is known to have no kink, and so no flat stretch. */
    boolean isSmooth() {
        return smooth;
    }

    List<TileAggregate.Plan> plans() {
        return plans;
    }

    boolean isShared(OrientedMarginal risk) {
        return shared.stream().anyMatch(side -> side.uses(risk.index));
    }

    /** The shared kinks whose last risk is at this position. */
    int[] endingAt(List<OrientedMarginal> risks, int position) {
        return IntStream.range(0, shared.size())
                .filter(kink -> shared.get(kink).uses(risks.get(position).index)
                        && risks.stream()
                                .skip(position + 1L)
                                .noneMatch(later -> shared.get(kink).uses(later.index)))
                .toArray();
    }

    /** The risk with the kinks that are its own among its marks. */
    OrientedMarginal mark(OrientedMarginal risk) {
        DoubleArrayList found = new DoubleArrayList();
        for (TileAggregate side : own) {
            if (side.uses(risk.index)) {
                addRoots(side, risk, found);
            }
        }
        return found.isEmpty() ? risk : risk.withKinks(found.toDoubleArray());
    }

    private void addRoots(TileAggregate side, OrientedMarginal risk, DoubleArrayList found) {
        PointEvaluator probe = new PointEvaluator(problem, side);
        BracketingGrid grid = new BracketingGrid(risk);
        BatchRootFinder crossing = new BatchRootFinder(1);
        double previous = probe.set(risk, grid.get(0)).value();
        for (int i = 1; i < grid.size(); i++) {
            double value = probe.set(risk, grid.get(i)).value();
            if ((previous < 0 && value >= 0) || (previous > 0 && value <= 0)) {
                double orientation = -Math.signum(previous);
                crossing.bracket(0, grid.get(i - 1), grid.get(i));
                crossing.solve(
                        (x, lanes, count) ->
                                x[0] = orientation * probe.set(risk, x[0]).value(),
                        1,
                        true);
                found.add(risk.direction * (value == 0 ? grid.get(i) : crossing.low[0]));
            }
            previous = value;
        }
    }
}
