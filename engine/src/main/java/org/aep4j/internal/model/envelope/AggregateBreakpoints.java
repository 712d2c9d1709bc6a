package org.aep4j.internal.model.envelope;

import it.unimi.dsi.fastutil.doubles.DoubleOpenHashSet;
import it.unimi.dsi.fastutil.doubles.DoubleSet;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.model.joint.JointDistribution;
import org.aep4j.internal.model.marginal.AtomCensus;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.Horizons;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The breakpoints of an aggregate: its values at the combinations of the risks' own. Where those are too many it lists
 * the combinations of atoms, and failing that of heavy atoms. A quantile at an atom that is not listed has an error
 * above 0. The constants are chosen, and otherwise affect only the cost.
 */
final class AggregateBreakpoints {

    /**
     * With more risks than this, or more combinations than the next, only atoms are listed: each kink is then too mild
     * to be worth a piece of a fit.
     */
    private static final int MOST_KINKED_RISKS = 4;

    private static final int MOST_KINKS = 64;

    /** The most distinct atoms of an aggregate of several risks. A fit takes two samples for each. */
    private static final int MOST_ATOMS = 8192;

    /** The most breakpoints of a function of one risk, each of which costs 8 bytes. */
    private static final int MOST_OF_ONE_RISK = 1 << 20;

    /** The most combinations at which an expression is evaluated. Those of counts share few values. */
    private static final int MOST_EVALUATIONS = 1 << 22;

    private static final int TILE = 256;

    private final AggregationProblem problem;
    private final JointDistribution joint;
    private final boolean severalRisks;
    private final double[] values;

    /** Whether the cdf has no other breakpoint. */
    private final boolean complete;

    AggregateBreakpoints(AggregationProblem problem) {
        this.problem = problem;
        this.joint = problem.joint();
        this.severalRisks = problem.activeRisks().length > 1;
        int mostKinks = severalRisks ? MOST_KINKS : MOST_OF_ONE_RISK;
        boolean listable = problem.activeRisks().length <= MOST_KINKED_RISKS
                && Arrays.stream(problem.activeRisks())
                        .allMatch(risk -> marginal(risk)
                                .map(marginal -> marginal.census().hasAtMost(mostKinks))
                                .orElse(true));
        Optional<double[]> kinks =
                listable ? atCombinations(risk -> breakpointsOf(risk, mostKinks), mostKinks) : Optional.empty();
        this.values = kinks.or(this::atoms)
                .filter(found -> found.length > 0 || kinks.isPresent())
                .or(this::heavyBreakpoints)
                .orElse(new double[0]);
        // An expression may have kinks of its own, so only a sum's list is complete.
        this.complete = kinks.isPresent() && problem.aggregate().isSum();
    }

    DistributionEnvelope.KnownBreakpoints known() {
        return new DistributionEnvelope.KnownBreakpoints(
                DoubleStream.concat(Arrays.stream(values), flatLevels()), complete);
    }

    /** The levels at which an expression with kinks may be flat, if they are few. Each may be an atom. */
    private DoubleStream flatLevels() {
        return problem.aggregate().switchingFunctions().isEmpty()
                ? DoubleStream.empty()
                : problem.criticalValues().stream()
                        .map(levels -> Arrays.stream(levels)
                                .filter(x -> Math.abs(x) < Horizons.TAIL_INTEGRAL)
                                .toArray())
                        .filter(levels -> levels.length <= MOST_KINKS)
                        .flatMapToDouble(Arrays::stream);
    }

    /** The combinations of all atoms, or else of those in each risk's bulk. */
    private Optional<double[]> atoms() {
        int most = severalRisks ? MOST_ATOMS : MOST_OF_ONE_RISK;
        return atCombinations(risk -> ofMarginal(risk, TileMarginal::atoms, most), most)
                .or(() -> atCombinations(
                        risk -> ofMarginal(risk, marginal -> marginal.census().bulk(), most), most));
    }

    /** The combinations of ends and heavy atoms, if a risk with many atoms is why no others are listed. */
    private Optional<double[]> heavyBreakpoints() {
        return problem.hasManyAtoms() && problem.activeRisks().length <= MOST_KINKED_RISKS
                ? atCombinations(risk -> breakpointsOf(risk, AtomCensus.FEW), MOST_KINKS)
                : Optional.empty();
    }

    /** A joint cdf has no marginals to ask. */
    private Optional<TileMarginal> marginal(int risk) {
        return joint.copulaJoint().map(parts -> parts.marginal(risk));
    }

    /** Some of a marginal's points, cut off at one more than the limit. */
    private double[] ofMarginal(int risk, Function<TileMarginal, DoubleStream> points, int most) {
        return marginal(risk)
                .map(points)
                .orElseGet(DoubleStream::empty)
                .limit(most + 1L)
                .toArray();
    }

    /** One risk's breakpoints and ends. For an expression, a far value stands for an infinite end, to find a cap. */
    private double[] breakpointsOf(int risk, int mostAtoms) {
        return new DoubleOpenHashSet(problem.endsAndBreakpoints(risk, mostAtoms)
                        .filter(x -> !problem.aggregate().isSum() || Math.abs(x) < Horizons.TAIL_INTEGRAL)
                        .toArray())
                .toDoubleArray();
    }

    /** The aggregate's distinct values at all combinations of the risks' points, or empty if they are too many. */
    private Optional<double[]> atCombinations(IntFunction<double[]> pointsOf, int most) {
        return (problem.aggregate().isSum() ? sums(pointsOf, most) : expressionValues(pointsOf, most))
                .map(DoubleSet::toDoubleArray);
    }

    private Optional<DoubleSet> sums(IntFunction<double[]> pointsOf, int most) {
        DoubleSet sums = new DoubleOpenHashSet(new double[] {0});
        List<double[]> points = joint.byMarginal(pointsOf);
        if (points.stream().anyMatch(own -> own.length == 0)) {
            return Optional.of(new DoubleOpenHashSet());
        }
        // Each further point of a risk adds at least one sum.
        if (points.stream().mapToLong(own -> own.length - 1).sum() >= most) {
            return Optional.empty();
        }
        for (double[] own : points) {
            double[] before = sums.toDoubleArray();
            sums = new DoubleOpenHashSet();
            for (double sum : before) {
                Checkpoint.poll();
                for (double x : own) {
                    sums.add(sum + x);
                }
                if (sums.size() > most) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(sums);
    }

    private Optional<DoubleSet> expressionValues(IntFunction<double[]> pointsOf, int most) {
        double[][] axes = new double[problem.dimension()][];
        long count = 1;
        for (int risk = 0; risk < axes.length; risk++) {
            axes[risk] = problem.aggregate().uses(risk) ? pointsOf.apply(risk) : new double[1];
            count *= axes[risk].length;
            if (count == 0 || count > MOST_EVALUATIONS || axes[risk].length > Math.max(most, MOST_ATOMS)) {
                return Optional.empty();
            }
        }
        TileMath math = TileMath.scalar(TILE);
        TileAggregate.AggregateValues aggregate = problem.plan(false).newValues(TILE);
        double[][] points = new double[axes.length][TILE];
        DoubleSet found = new DoubleOpenHashSet();
        for (int first = 0; first < count && found.size() <= most; first += TILE) {
            int size = (int) Math.min(TILE, count - first);
            for (int i = 0; i < size; i++) {
                for (int risk = 0, rest = first + i; risk < axes.length; rest /= axes[risk++].length) {
                    points[risk][i] = axes[risk][rest % axes[risk].length];
                }
            }
            aggregate.run(math, points, size);
            Arrays.stream(aggregate.output(0), 0, size)
                    .filter(x -> Math.abs(x) < Horizons.TAIL_INTEGRAL)
                    .forEach(found::add);
        }
        return found.size() <= most ? Optional.of(found) : Optional.empty();
    }
}
