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
 * The kinks of the aggregate: each min, max or abs changes branch at a root of its switching function. A kink that
 * depends on one risk lies at fixed values of it. One that several risks share is located along the last of them, path
 * by path. Immutable.
 */
final class Kinks {
    private final AggregationProblem problem;
    private final List<TileAggregate> singleRisk = new ArrayList<>();
    private final List<TileAggregate> shared = new ArrayList<>();
    private final List<TileAggregate.AggregatePlan> plans = new ArrayList<>();
    private final boolean smooth;

    /**
     * @param wanted whether to locate the kinks; only quadrature needs them
     */
    Kinks(AggregationProblem problem, boolean wanted) {
        this.problem = problem;
        List<TileAggregate> switches = problem.aggregate().switchingFunctions();
        smooth = switches.isEmpty() && problem.aggregate().isSymbolic();
        int[] varying = problem.joint().varyingRisks();
        for (TileAggregate switching : switches.subList(0, wanted ? switches.size() : 0)) {
            (Arrays.stream(varying).filter(switching::uses).count() > 1 ? shared : singleRisk).add(switching);
        }
        shared.forEach(switching -> plans.add(switching.planAtOnePoint(problem.dimension())));
    }

    /** Whether the aggregate is known to have no kink, and so no flat stretch. */
    boolean isSmooth() {
        return smooth;
    }

    /** The switching functions of the shared kinks, ready to evaluate. */
    List<TileAggregate.AggregatePlan> plans() {
        return plans;
    }

    /** Whether a shared kink depends on this risk. */
    boolean isShared(OrientedMarginal risk) {
        return shared.stream().anyMatch(switching -> switching.uses(risk.index));
    }

    /** The indexes of the shared kinks whose last risk is at this position. */
    int[] locatedAt(List<OrientedMarginal> risks, int position) {
        return IntStream.range(0, shared.size())
                .filter(kink -> shared.get(kink).uses(risks.get(position).index)
                        && risks.stream()
                                .skip(position + 1L)
                                .noneMatch(later -> shared.get(kink).uses(later.index)))
                .toArray();
    }

    /** The risk, with the kinks that depend on it alone added to its breakpoints. */
    OrientedMarginal withSingleRiskKinks(OrientedMarginal risk) {
        DoubleArrayList found = new DoubleArrayList();
        for (TileAggregate switching : singleRisk) {
            if (switching.uses(risk.index)) {
                addRoots(switching, risk, found);
            }
        }
        return found.isEmpty() ? risk : risk.withKinks(found.toDoubleArray());
    }

    /** Adds a root for each change of sign on the risk's {@link BracketingGrid}, as the model's value. */
    private void addRoots(TileAggregate switching, OrientedMarginal risk, DoubleArrayList found) {
        PointEvaluator point = new PointEvaluator(problem, switching);
        BracketingGrid grid = new BracketingGrid(risk);
        BatchRootFinder rootFinder = new BatchRootFinder(1);
        double previous = point.set(risk, grid.get(0)).value();
        for (int i = 1; i < grid.size(); i++) {
            double value = point.set(risk, grid.get(i)).value();
            if ((previous < 0 && value >= 0) || (previous > 0 && value <= 0)) {
                double orientation = -Math.signum(previous);
                rootFinder.bracket(0, grid.get(i - 1), grid.get(i));
                rootFinder.solve(
                        (x, lanes, count) ->
                                x[0] = orientation * point.set(risk, x[0]).value(),
                        1,
                        true);
                found.add(risk.direction * (value == 0 ? grid.get(i) : rootFinder.low[0]));
            }
            previous = value;
        }
    }
}
