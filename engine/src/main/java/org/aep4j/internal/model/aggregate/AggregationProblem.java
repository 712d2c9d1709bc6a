package org.aep4j.internal.model.aggregate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aep4j.InvalidInputException;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.model.joint.Entries;
import org.aep4j.internal.model.joint.JointDistribution;
import org.aep4j.internal.model.joint.MarginalKnots;
import org.aep4j.internal.model.marginal.AtomCensus;
import org.aep4j.internal.model.marginal.CdfError;
import org.aep4j.internal.numerics.Horizons;
import org.jspecify.annotations.Nullable;

/**
 * A joint distribution and an aggregate of its risks, with cached facts about the pair: the marginals' knots, and
 * whether the aggregate is monotone. Safe to share between threads.
 */
public final class AggregationProblem {
    private final JointDistribution joint;
    private final TileAggregate aggregate;
    private final Map<Class<?>, Object> derived = new ConcurrentHashMap<>();
    private volatile @Nullable List<MarginalKnots> knots;
    private volatile int @Nullable [] activeRisks;
    private volatile int @Nullable [] activeEntries;
    private volatile @Nullable WeightedSum weightedSum;
    private volatile @Nullable List<Summand> summands;
    /** Negative until it is known. */
    private volatile int freeRisks = -1;

    /** Negative until it is known. */
    private volatile double marginalError = -1;

    private volatile boolean knownToIncrease;
    /** Null until {@link #directions()} is first called, and empty if the aggregate is not monotone. */
    private volatile int @Nullable [] directions;

    /** Null until {@link #criticalValues()} is first called, and empty if they are not known. */
    private volatile double @Nullable [] criticalValues;

    private AggregationProblem(JointDistribution joint, TileAggregate aggregate) {
        this.joint = joint;
        this.aggregate = aggregate;
    }

    /** Refuses an expression that is undefined on part of the support. */
    public static AggregationProblem of(JointDistribution joint, TileAggregate aggregate) {
        aggregate.checkDimension(joint.dimension());
        AggregationProblem problem = new AggregationProblem(joint, aggregate);
        if (aggregate.isSymbolic() && !aggregate.isSum()) {
            new CounterexampleSearch(problem).findUndefined().ifPresent(point -> {
                throw undefined(aggregate, point);
            });
        }
        return problem;
    }

    public JointDistribution joint() {
        return joint;
    }

    public TileAggregate aggregate() {
        return aggregate;
    }

    public int dimension() {
        return joint.dimension();
    }

    /** Compiles the aggregate at one point, followed by all its partial derivatives if they are asked for. */
    public TileAggregate.AggregatePlan plan(boolean withPartials) {
        int[] all = IntStream.range(0, dimension()).toArray();
        return aggregate.plan(new int[][] {all}, new int[][] {withPartials ? all : new int[0]});
    }

    /** Whether an active risk is known to have more than a few atoms. */
    public boolean hasManyAtoms() {
        return joint.copulaJoint()
                .filter(parts -> Arrays.stream(activeRisks())
                        .anyMatch(risk -> parts.marginal(risk).census().isMany()))
                .isPresent();
    }

    /**
     * The {@link MarginalKnots} of each risk, at which its intervals are halved, made on first use. Threads that race
     * here make equal ones; a lock would hold one call up for another.
     */
    public List<MarginalKnots> knots() {
        List<MarginalKnots> known = knots;
        if (known == null) {
            known = joint.byMarginal(risk -> new MarginalKnots(joint, risk));
            knots = known;
        }
        return known;
    }

    /**
     * A risk's ends, with {@link Horizons#FARTHEST} for an infinite one, and its breakpoints if it lists so many atoms.
     */
    public DoubleStream endsAndBreakpoints(int risk, int mostAtoms) {
        return DoubleStream.concat(
                joint.copulaJoint()
                        .map(parts -> parts.marginal(risk).breakpoints(mostAtoms))
                        .orElseGet(DoubleStream::empty),
                DoubleStream.of(joint.lowerEnd(risk), joint.upperEnd(risk))
                        .map(end -> Math.min(Math.max(end, -Horizons.FARTHEST), Horizons.FARTHEST)));
    }

    /** The {@link TileAggregate#criticalValues}, to be read only. */
    public Optional<double[]> criticalValues() {
        double[] known = criticalValues;
        if (known == null) {
            known = aggregate
                    .criticalValues(risk ->
                            endsAndBreakpoints(risk, AtomCensus.FEW).distinct().toArray())
                    .orElse(new double[0]);
            criticalValues = known;
        }
        return known.length == 0 ? Optional.empty() : Optional.of(known);
    }

    /** The risks that are not constant, and that the aggregate may depend on. */
    public int[] activeRisks() {
        int[] known = activeRisks;
        if (known == null) {
            known = joint.entries().risksOf(activeEntries());
            activeRisks = known;
        }
        return known.clone();
    }

    /** The {@link Entries} of the {@link #activeRisks}. */
    public int[] activeEntries() {
        int[] known = activeEntries;
        if (known == null) {
            Entries entries = joint.entries();
            known = entries.firstRisks()
                    .filter(risk -> joint.lowerEnd(risk) < joint.upperEnd(risk) && aggregate.uses(risk))
                    .map(entries::entryOf)
                    .toArray();
            activeEntries = known;
        }
        return known.clone();
    }

    /** The aggregate's weights and constant, if it is linear in the risks. */
    public Optional<WeightedSum> weightedSum() {
        WeightedSum known = weightedSum;
        if (known == null) {
            known = aggregate
                    .linearForm()
                    .map(form -> new WeightedSum(this, form))
                    .orElse(null);
            weightedSum = known;
        }
        return Optional.ofNullable(known);
    }

    /** The aggregate as a sum of one term for each risk, if it is one and the risks have marginals. */
    public Optional<SeparateTerms> separateTerms() {
        return joint.copulaJoint().flatMap(parts -> SeparateTerms.of(this, parts));
    }

    /**
     * What a method derives from the problem alone, made once and kept by its type. It must be safe to share between
     * threads. Those that race here make equal ones.
     */
    public <T> T derived(Class<T> type, Function<AggregationProblem, T> make) {
        T known = type.cast(derived.get(type));
        if (known == null) {
            known = make.apply(this);
            derived.put(type, known);
        }
        return known;
    }

    /** The sum of {@link CdfError#relativeBeyondRounding} over the marginals of the {@link #activeRisks}. */
    public double marginalError() {
        double known = marginalError;
        if (known < 0) {
            known = joint.copulaJoint()
                    .map(parts -> Arrays.stream(activeEntries())
                            .mapToDouble(entry -> parts.entries().count(entry)
                                    * parts.errorAsRead(parts.entries().first(entry))
                                            .relativeBeyondRounding())
                            .reduce(0, Double::sum))
                    .orElse(0.0);
            marginalError = known;
        }
        return known;
    }

    /** The terms of the {@link #activeRisks} if the aggregate is linear in them, and otherwise none. */
    public List<Summand> summands() {
        List<Summand> known = summands;
        if (known == null) {
            known = Summand.of(this);
            summands = known;
        }
        return known;
    }

    /** Whether the copula has conditional distributions for the {@link #activeRisks}, in some order. */
    public boolean hasConditionals() {
        return hasConditionals(joint);
    }

    /** Whether the same holds of the {@link CopulaJoint#drivers}, so that the risks can be simulated. */
    public boolean canBeDrawn() {
        return joint.copulaJoint()
                .filter(parts -> hasConditionals(parts.drivers()))
                .isPresent();
    }

    private boolean hasConditionals(JointDistribution of) {
        return of.conditionals()
                .flatMap(conditionals -> conditionals.orders().nearestTo(activeRisks()))
                .isPresent();
    }

    /** Whether the copula of the {@link #activeRisks} is known to have mass everywhere. */
    public boolean hasFullSupport() {
        return hasConditionals()
                && freeRisks() == activeRisks().length
                && !joint.copulaJoint()
                        .orElseThrow()
                        .copula()
                        .rosenblatt(activeRisks(), false)
                        .hasStateDependentSupport();
    }

    /** How many of the {@link #activeRisks} are not functions of the others, as far as the copula shows. */
    public int freeRisks() {
        int known = freeRisks;
        if (known < 0) {
            int[] risks = activeRisks();
            known = risks.length > 0 && hasConditionals()
                    ? joint.copulaJoint().orElseThrow().copula().freeRisks(risks)
                    : risks.length;
            freeRisks = known;
        }
        return known;
    }

    /**
     * By risk, 1 if the aggregate is non-decreasing in it, and −1 if it is non-increasing. Empty if the search finds a
     * counterexample.
     */
    public Optional<int[]> directions() {
        int[] known = directions;
        if (known == null) {
            CounterexampleSearch search = new CounterexampleSearch(this);
            boolean mayDecrease = aggregate.isSymbolic() && !aggregate.isSum();
            known = mayDecrease ? search.guessDirections() : AggregateInspection.allIncreasing(dimension());
            if (!aggregate.isSum() && search.findDecrease(known).isPresent()) {
                known = new int[0];
            }
            directions = known;
        }
        return known.length == 0 ? Optional.empty() : Optional.of(known.clone());
    }

    /** The refusal of a method that needs an increasing aggregate, if the search finds it to decrease in some risk. */
    public Optional<Refusal> refusalUnlessIncreasing() {
        if (knownToIncrease || aggregate.isSum()) {
            return Optional.empty();
        }
        CounterexampleSearch search = new CounterexampleSearch(this);
        Optional<Refusal> refusal = search.findDecrease(AggregateInspection.allIncreasing(dimension()))
                .map(decrease -> {
                    String place = "falls as " + aggregate.label(decrease.risk()) + " rises, near "
                            + describe(
                                    aggregate,
                                    decrease.point().stream()
                                            .mapToDouble(x -> x)
                                            .toArray());
                    return new Refusal(
                            "aggregate",
                            place
                                    + (aggregate.isSymbolic()
                                            ? "; GAEP and adaptive need a function that never does, but aep bounds can take"
                                                    + " it, and so can auto with a built-in copula"
                                            : "; a Java function must never do so, but an expression may, for bounds"));
                });
        knownToIncrease = refusal.isEmpty();
        return refusal;
    }

    public static InvalidInputException undefined(TileAggregate aggregate, double[] point) {
        return new InvalidInputException(
                "aggregate",
                "is undefined at " + describe(aggregate, point)
                        + ", which is in the support; look for a root, a logarithm or a"
                        + " fractional power of a negative number, norminv outside [0, 1], or 0/0");
    }

    static InvalidInputException userFunctionDecreases(TileAggregate aggregate, double[] point) {
        return new InvalidInputException(
                "aggregate", "must never fall as a risk rises, but does below " + describe(aggregate, point));
    }

    private static String describe(TileAggregate aggregate, double[] point) {
        StringJoiner text = new StringJoiner(", ");
        for (int risk = 0; risk < point.length; risk++) {
            text.add(aggregate.label(risk) + " = " + Require.text(point[risk]));
        }
        return text.toString();
    }
}
