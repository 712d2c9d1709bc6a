package org.aep4j.internal.method.conditional;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.aep4j.internal.method.rounding.RoundingMass;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.model.copula.CopulaCapabilities;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.numerics.Probability;
import org.jspecify.annotations.Nullable;

/**
 * Separation of variables, set up for one model and one threshold: the risks on which the aggregate depends, oriented
 * and in their order of conditioning, with the copula's Rosenblatt transform in that order. Safe to share.
 */
public final class SequentialConditioning {
    /** The integrator that it is for, which decides the order of the risks and the form of the Rosenblatt transform. */
    public enum Purpose {
        /** Quadrature, which also needs the aggregate's kinks. */
        QUADRATURE,

        /** Simulation that conditions each risk on the earlier ones alone. */
        DIRECT_SIMULATION,

        /** Simulation that first draws the copula's latent variables, so that every position costs the same. */
        LATENT_SIMULATION
    }

    /** In place of the risk that must come first, if none must. */
    private static final int ANY_RISK = -1;

    final AggregationProblem problem;
    final Kinks kinks;
    final LiftedEnds liftedEnds;
    final EndMargins margins;

    private final double threshold;
    private final boolean monotone;
    private final List<OrientedMarginal> risks;
    private final RosenblattTransform rosenblatt;
    private final ThresholdRounding rounding;
    private final RoundingMass roundingMass;
    private final double atomTolerance;
    private final int integratedPositions;
    private final double comonotoneLogit;
    private final double localScale;

    /** A lower and an upper bound of the aggregate. */
    private final double[] range;

    /** The aggregate, ready to evaluate, or null for a sum. */
    private final TileAggregate.@Nullable AggregatePlan plan;

    /** By position, {@link #isFlipped}. */
    private final boolean[] flipped;

    /** By position, made on first use. */
    private final @Nullable BracketingGrid[] grids;

    /** The model must have conditional distributions, and no {@link #certainResult} at this threshold. */
    public SequentialConditioning(AggregationProblem problem, double threshold, Purpose purpose) {
        this(problem, threshold, purpose, ANY_RISK, new double[0]);
    }

    /**
     * For quadrature of a weighted sum, with a given risk in the first position.
     *
     * @param kinks the model's values of that risk at which a factor on the integrand is not smooth
     */
    public static SequentialConditioning startingWith(
            AggregationProblem problem, double threshold, int risk, double[] kinks) {
        return new SequentialConditioning(problem, threshold, Purpose.QUADRATURE, risk, kinks);
    }

    private SequentialConditioning(
            AggregationProblem problem, double threshold, Purpose purpose, int first, double[] kinksOfFirst) {
        CopulaJoint joint = problem.joint().copulaJoint().orElseThrow();
        boolean sum = problem.aggregate().isSum();
        Optional<int[]> directions = problem.directions();
        this.problem = problem;
        this.threshold = threshold;
        this.monotone = directions.isPresent();
        this.kinks = new Kinks(problem, purpose == Purpose.QUADRATURE);
        List<OrientedMarginal> byRisk = Arrays.stream(problem.activeRisks())
                .mapToObj(risk -> kinks.withSingleRiskKinks(new OrientedMarginal(
                        risk,
                        joint.marginal(risk),
                        directions.map(signs -> signs[risk]).orElse(1))))
                .map(risk -> risk.index == first ? risk.withKinks(kinksOfFirst) : risk)
                .toList();
        PointEvaluator point = new PointEvaluator(problem, problem.aggregate());
        ComonotoneCrossing comonotone = new ComonotoneCrossing(point, byRisk, threshold, monotone && !sum);
        this.comonotoneLogit = comonotone.logit();
        this.localScale = comonotone.localScale();
        this.range = monotone || problem.aggregate().isSymbolic()
                ? point.range()
                : new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
        this.rounding = !monotone
                ? ThresholdRounding.ofNonMonotone(byRisk, threshold)
                : sum
                        ? ThresholdRounding.ofSum(point, byRisk, comonotone, threshold)
                        : ThresholdRounding.ofExpression(point, byRisk, comonotone, threshold);
        List<OrientedMarginal> byEffect = monotone
                ? ConditioningOrder.byEffect(point, byRisk, comonotone, kinks, purpose == Purpose.LATENT_SIMULATION)
                : byRisk;
        this.liftedEnds = monotone && !sum && problem.aggregate().isSymbolic()
                ? LiftedEnds.of(problem, point, byRisk, threshold, rounding)
                : LiftedEnds.NONE;
        List<OrientedMarginal> free =
                byEffect.stream().filter(risk -> risk.index != first).toList();
        List<OrientedMarginal> ordered =
                purpose == Purpose.QUADRATURE ? AtomOrder.of(free, OrientedMarginal::marginal) : free;
        int[] preferred = IntStream.concat(
                        first == ANY_RISK ? IntStream.empty() : IntStream.of(first),
                        ordered.stream().mapToInt(risk -> risk.index))
                .toArray();
        int[] order =
                joint.conditionals().orElseThrow().orders().nearestTo(preferred).orElseThrow();
        this.rosenblatt = joint.copula().rosenblatt(order, purpose == Purpose.LATENT_SIMULATION);
        int[] indexes = problem.activeRisks();
        this.risks = Arrays.stream(order)
                .mapToObj(index -> byRisk.get(Arrays.binarySearch(indexes, index)))
                .toList();
        CopulaCapabilities capabilities = joint.copula().capabilities();
        this.flipped = new boolean[order.length];
        for (int position = 0; position < order.length; position++) {
            flipped[position] = capabilities.reflects(order[position]) != (risks.get(position).direction < 0);
        }
        this.integratedPositions = endsWithCdf() ? order.length - 1 : randomCoordinates(rosenblatt, order.length);
        this.plan = sum ? null : problem.plan(false);
        this.grids = new BracketingGrid[order.length];
        this.roundingMass = new RoundingMass(problem, threshold, rounding.radius(), liftedEnds.mass(), order);
        this.atomTolerance = (!sum || sumMayHaveAtoms())
                        && !roundingMass.breakpointsSumToThreshold()
                        && Double.isFinite(rounding.atomTolerance())
                ? rounding.atomTolerance()
                : 0;
        // Without an atom tolerance the aggregate is a sum that rounds down, which needs no margins.
        boolean massMayPassForAtom = purpose == Purpose.QUADRATURE
                && monotone
                && (sum || problem.aggregate().isSymbolic())
                && !joint.isIndependent()
                && mayHaveAtoms()
                && liftedEnds.mass() == 0
                && hasAtomTolerance();
        this.margins = massMayPassForAtom ? EndMargins.of(problem, point, risks, threshold, rounding) : EndMargins.NONE;
    }

    /** A sum, weighted or not, has no atom if one of its risks is continuous given all the others. */
    private boolean sumMayHaveAtoms() {
        int last = risks.size() - 1;
        return !rosenblatt.isRandom(last)
                || rosenblatt.hasStateDependentSupport()
                || risks.stream().allMatch(OrientedMarginal::mayHaveAtoms);
    }

    private static int randomCoordinates(RosenblattTransform rosenblatt, int dimension) {
        return (int) IntStream.range(0, dimension).filter(rosenblatt::isRandom).count();
    }

    /** The result, if the threshold is infinite or the aggregate is constant. */
    public static Optional<Probability> certainResult(AggregationProblem problem, double threshold) {
        if (Double.isInfinite(threshold)) {
            return Optional.of(threshold > 0 ? Probability.CERTAIN : Probability.IMPOSSIBLE);
        }
        if (problem.activeRisks().length > 0) {
            return Optional.empty();
        }
        double[] value = new PointEvaluator(problem, problem.aggregate()).enclosure();
        return Optional.of(value[0] <= threshold ? Probability.CERTAIN : Probability.IMPOSSIBLE);
    }

    /** The result, if the threshold lies outside the aggregate's range. */
    public Optional<Probability> resultOutsideRange() {
        if (range[1] <= threshold) {
            return Optional.of(Probability.CERTAIN);
        }
        boolean atEndWithoutAtom =
                isSum() && range[0] >= threshold && risks.stream().anyMatch(risk -> !risk.hasAtomAt(risk.lowerEnd()));
        return atEndWithoutAtom || range[0] > threshold + rounding.radius()
                ? Optional.of(Probability.IMPOSSIBLE)
                : Optional.empty();
    }

    /** The threshold plus the atom tolerance, so that an atom which only rounding takes beyond it counts as on it. */
    public double thresholdWithAtomTolerance() {
        return threshold + atomTolerance;
    }

    public AggregationProblem problem() {
        return problem;
    }

    boolean hasAtomTolerance() {
        return atomTolerance > 0;
    }

    /** The risks by position. */
    public List<OrientedMarginal> risks() {
        return risks;
    }

    public RosenblattTransform rosenblatt() {
        return rosenblatt;
    }

    public ThresholdRounding rounding() {
        return rounding;
    }

    public RoundingMass roundingMass() {
        return roundingMass;
    }

    public boolean isSum() {
        return plan == null;
    }

    /** Whether the aggregate is monotone in each risk. If not, there are no integration limits. */
    public boolean isMonotone() {
        return monotone;
    }

    /** The logit of the cdf at the threshold if the risks were comonotone, roughly. */
    public double comonotoneLogit() {
        return comonotoneLogit;
    }

    /**
     * The change of the aggregate from logit(u) − 1 to logit(u) + 1, for the u of the comonotone crossing. It is 0 on
     * an atom, and may be NaN.
     */
    public double localScale() {
        return localScale;
    }

    /**
     * Whether the last risk is integrated exactly, by its conditional cdf. That needs a monotone aggregate, and a last
     * risk that the others do not fix.
     */
    public boolean endsWithCdf() {
        return monotone && rosenblatt.isRandom(risks.size() - 1);
    }

    /**
     * The number of positions that take a uniform, which come first: d − 1 if {@link #endsWithCdf}. They are the axes
     * of quadrature.
     */
    public int integratedPositions() {
        return integratedPositions;
    }

    public boolean mayHaveAtoms() {
        return risks.stream().anyMatch(OrientedMarginal::mayHaveAtoms);
    }

    /** Whether a marginal's small probabilities may be accurate only to a rounding of 1. */
    public boolean hasAbsoluteCdfError() {
        return risks.stream().anyMatch(OrientedMarginal::hasAbsoluteCdfError);
    }

    /** The risks after a position at their lower ends, which give its upper integration limit. */
    public LaterRiskValues remainingAtLowerEnds(int position) {
        return remainingAt(
                position,
                OrientedMarginal::lowerEnd,
                position == risks.size() - 1
                        ? LaterRiskValues.LimitRounding.NEAREST
                        : LaterRiskValues.LimitRounding.OUTWARD);
    }

    /** The risks after a position, each at the given value. */
    public LaterRiskValues remainingAt(
            int position, ToDoubleFunction<OrientedMarginal> value, LaterRiskValues.LimitRounding limitRounding) {
        return new LaterRiskValues(
                position, risks.stream().skip(position + 1L).mapToDouble(value).toArray(), limitRounding);
    }

    /** The indexes of the aggregate's kinks that are located along this position, path by path. */
    public int[] kinksAt(int position) {
        return kinks.locatedAt(risks, position);
    }

    /**
     * Whether the Rosenblatt transform's coordinate is 1 − u and not u at this position: for a reflected or a
     * negated risk, but not both.
     */
    public boolean isFlipped(int position) {
        return flipped[position];
    }

    synchronized BracketingGrid grid(int position) {
        BracketingGrid grid = grids[position];
        if (grid == null) {
            grid = new BracketingGrid(risks.get(position));
            grids[position] = grid;
        }
        return grid;
    }

    IntegrationLimit newLimit() {
        if (plan != null) {
            boolean massMayLieOnThreshold = !monotone || sumMayHaveAtoms() || roundingMass.isSingular();
            Optional<IntegrationLimit> linear =
                    massMayLieOnThreshold ? Optional.empty() : LinearLimit.of(problem, risks);
            return linear.isPresent() ? linear.get() : new ExpressionLimit(this, plan);
        }
        return new SumLimit(
                problem.joint().sumOfConstants(), mayHaveAtoms() || roundingMass.breakpointsSumToThreshold());
    }
}
