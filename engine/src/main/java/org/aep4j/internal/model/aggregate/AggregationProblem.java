package org.aep4j.internal.model.aggregate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.aep4j.InvalidInputException;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.model.joint.JointDistribution;
import org.aep4j.internal.model.joint.MarginalKnots;
import org.jspecify.annotations.Nullable;

/** The risks and their aggregate, with what has been found out about them. Safe to share between threads. */
public final class AggregationProblem {
    private final JointDistribution joint;
    private final TileAggregate aggregate;
    private volatile @Nullable List<MarginalKnots> knots;
    private volatile int @Nullable [] activeRisks;
    /** Negative until it is known. */
    private volatile int freeRisks = -1;

    private volatile boolean knownToIncrease;
    /** Empty if the aggregate is not monotone. */
    private volatile int @Nullable [] directions;

    private AggregationProblem(JointDistribution joint, TileAggregate aggregate) {
        this.joint = joint;
        this.aggregate = aggregate;
    }

    /** Refuses an expression that is undefined on part of the support. */
    public static AggregationProblem of(JointDistribution joint, TileAggregate aggregate) {
        aggregate.checkDimension(joint.dimension());
        AggregationProblem problem = new AggregationProblem(joint, aggregate);
        if (aggregate.isTransparent() && !aggregate.isSum()) {
            new AggregateInspection(problem).findUndefined().ifPresent(point -> {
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

    /** Plans the aggregate at one point, with its partial derivatives if they are asked for. */
    public TileAggregate.Plan plan(boolean withSlopes) {
        int[] all = IntStream.range(0, dimension()).toArray();
        return aggregate.plan(new int[][] {all}, new int[][] {withSlopes ? all : new int[0]});
    }

    /** One for each risk. Threads that race here make equal ones; a lock would hold one call up for another. */
    public List<MarginalKnots> knots() {
        List<MarginalKnots> known = knots;
        if (known == null) {
            known = joint.byMarginal(risk -> new MarginalKnots(joint, risk));
            knots = known;
        }
        return known;
    }

    /** The risks that are not constant, and that the aggregate may depend on. */
    public int[] activeRisks() {
        int[] known = activeRisks;
        if (known == null) {
            known = Arrays.stream(joint.varyingRisks()).filter(aggregate::uses).toArray();
            activeRisks = known;
        }
        return known.clone();
    }

    /** Whether the copula has conditional distributions for the {@link #activeRisks}, in some order. */
    public boolean hasConditionals() {
        return joint.conditionals()
                .flatMap(conditionals -> conditionals.orders().nearestTo(activeRisks()))
                .isPresent();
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

    /** By risk, 1 if the aggregate never falls as it rises, and −1 if it never rises. None if it is seen to do both. */
    public Optional<int[]> directions() {
        int[] known = directions;
        if (known == null) {
            AggregateInspection inspection = new AggregateInspection(this);
            boolean mayFall = aggregate.isTransparent() && !aggregate.isSum();
            known = mayFall ? inspection.guessDirections() : inspection.rising();
            if (!aggregate.isSum() && inspection.findFall(known).isPresent()) {
                known = new int[0];
            }
            directions = known;
        }
        return known.length == 0 ? Optional.empty() : Optional.of(known.clone());
    }

    /** Where the aggregate is seen to fall as a risk rises, as the refusal of a method that needs it to increase. */
    public Optional<Refusal> refusalUnlessIncreasing() {
        if (knownToIncrease || aggregate.isSum()) {
            return Optional.empty();
        }
        AggregateInspection inspection = new AggregateInspection(this);
        Optional<Refusal> refusal = inspection.findFall(inspection.rising()).map(fall -> {
            String place = "falls as " + aggregate.label(fall.risk()) + " rises, near "
                    + describe(
                            aggregate, fall.point().stream().mapToDouble(x -> x).toArray());
            return new Refusal(
                    "aggregate",
                    place
                            + (aggregate.isTransparent()
                                    ? "; GAEP and adaptive need a function that never does, but aep bounds can take it, and so can auto with a built-in copula"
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
                        + " fractional power of a negative number, or 0/0");
    }

    static InvalidInputException userFunctionFalls(TileAggregate aggregate, double[] point) {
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
