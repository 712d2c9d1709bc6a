package org.aep4j.internal.method.conditional;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.aep4j.InvalidInputException;
import org.aep4j.internal.method.rounding.RoundingMass;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.model.copula.Conditionals;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.numerics.Probability;
import org.jspecify.annotations.Nullable;

/** The risks that matter to a model, in the order that suits one threshold, with their chain. Safe to share. */
public final class SequentialConditioning {
    /** What the cascade is for. */
    public enum Use {
        QUADRATURE,
        /** Simulation of a few risks. */
        SHORT_PATHS,
        /** Simulation that starts from the copula's latent variables. */
        LONG_PATHS
    }

    final AggregationProblem problem;
    final Kinks kinks;
    final boolean survivalForm;

    private final double threshold;
    private final boolean monotone;
    private final List<OrientedMarginal> risks;
    private final RosenblattTransform rosenblatt;
    private final ThresholdRounding rounding;
    private final RoundingMass roundingMass;
    private final double snap;
    private final int drawn;
    private final double logit;
    private final double spread;
    private final double[] range;
    private final TileAggregate.@Nullable Plan plan;
    private final @Nullable BracketingGrid[] grids;

    /** The threshold is finite, and some risk matters. */
    public SequentialConditioning(AggregationProblem problem, double threshold, Use use) {
        CopulaJoint joint = problem.joint().copulaJoint().orElseThrow();
        boolean sum = problem.aggregate().isSum();
        Optional<int[]> directions = problem.directions();
        this.problem = problem;
        this.threshold = threshold;
        this.survivalForm = joint.copula().capabilities().survivalForm();
        this.monotone = directions.isPresent();
        this.kinks = new Kinks(problem, use == Use.QUADRATURE);
        List<OrientedMarginal> found = Arrays.stream(problem.activeRisks())
                .mapToObj(risk -> kinks.mark(new OrientedMarginal(
                        risk,
                        joint.marginal(risk),
                        directions.map(signs -> signs[risk]).orElse(1))))
                .toList();
        PointEvaluator probe = new PointEvaluator(problem, problem.aggregate());
        ComonotoneCrossing diagonal = new ComonotoneCrossing(probe, found, threshold, monotone && !sum);
        this.logit = diagonal.logit();
        this.spread = diagonal.spread();
        this.range = monotone || problem.aggregate().isTransparent()
                ? probe.range()
                : new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
        this.rounding = !monotone
                ? ThresholdRounding.ofAny(found, threshold)
                : sum
                        ? ThresholdRounding.ofSum(probe, found, diagonal, threshold)
                        : ThresholdRounding.ofExpression(probe, found, diagonal, threshold);
        int[] preferred = (monotone ? diagonal.order(kinks, use == Use.LONG_PATHS) : found)
                .stream().mapToInt(risk -> risk.index).toArray();
        int[] order =
                joint.conditionals().orElseThrow().orders().nearestTo(preferred).orElseThrow();
        this.rosenblatt = joint.copula().rosenblatt(order, use == Use.LONG_PATHS);
        int[] indexes = problem.activeRisks();
        this.risks = Arrays.stream(order)
                .mapToObj(index -> found.get(Arrays.binarySearch(indexes, index)))
                .toList();
        this.drawn = endsWithCdf() ? order.length - 1 : randomCoordinates(rosenblatt, order.length);
        this.plan = sum ? null : problem.plan(false);
        this.grids = new BracketingGrid[order.length];
        this.roundingMass = new RoundingMass(problem, threshold, rounding.tie(), order);
        this.snap = aggregateMayHaveAtoms() && !roundingMass.isExact() && Double.isFinite(rounding.snap())
                ? rounding.snap()
                : 0;
    }

    /** A sum has none if one of its risks is continuous given all the others. */
    private boolean aggregateMayHaveAtoms() {
        int last = risks.size() - 1;
        return !isSum()
                || !rosenblatt.isRandom(last)
                || rosenblatt.hasEdge()
                || risks.stream().allMatch(OrientedMarginal::mayHaveAtoms);
    }

    /** Whether the model's conditional distributions are known. */
    public static boolean exists(AggregationProblem problem) {
        Optional<Conditionals> conditionals = problem.joint().conditionals();
        return conditionals.isPresent()
                && conditionals.get().orders().nearestTo(problem.activeRisks()).isPresent();
    }

    /** How many of the risks that matter are not fixed by others. */
    public static int freeRisks(AggregationProblem problem) {
        int[] risks = problem.activeRisks();
        return risks.length == 0
                ? 0
                : problem.joint().copulaJoint().orElseThrow().copula().freeRisks(risks);
    }

    private static int randomCoordinates(RosenblattTransform rosenblatt, int dimension) {
        return (int) IntStream.range(0, dimension).filter(rosenblatt::isRandom).count();
    }

    /** Refuses a model without conditional distributions, and gives the answer where it needs no cascade. */
    public static Optional<Probability> trivial(AggregationProblem problem, double threshold, String method) {
        if (!exists(problem)) {
            throw new InvalidInputException(
                    "method",
                    method
                            + " needs conditional distributions, which only the built-in copulas have; adaptive needs only a joint cdf");
        }
        if (Double.isInfinite(threshold)) {
            return Optional.of(threshold > 0 ? Probability.CERTAIN : Probability.IMPOSSIBLE);
        }
        if (problem.activeRisks().length > 0) {
            return Optional.empty();
        }
        double[] value = new PointEvaluator(problem, problem.aggregate()).enclosure();
        return Optional.of(value[0] <= threshold ? Probability.CERTAIN : Probability.IMPOSSIBLE);
    }

    /** The answer, if the threshold lies outside the aggregate's range. */
    public Optional<Probability> outsideRange() {
        if (range[1] <= threshold) {
            return Optional.of(Probability.CERTAIN);
        }
        boolean atBareEnd =
                isSum() && range[0] >= threshold && risks.stream().anyMatch(risk -> !risk.hasAtomAt(risk.lowerEnd()));
        return atBareEnd || range[0] > threshold + rounding.tie()
                ? Optional.of(Probability.IMPOSSIBLE)
                : Optional.empty();
    }

    /** The threshold, raised so that an atom which only rounding takes beyond it counts as on it. */
    public double threshold() {
        return threshold + snap;
    }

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

    public boolean isMonotone() {
        return monotone;
    }

    /** The logit of the cdf, were the risks comonotone. */
    public double logit() {
        return logit;
    }

    /** The scale on which the aggregate varies near the threshold. It is 0 on an atom, and may be NaN. */
    public double spread() {
        return spread;
    }

    /** Whether the last risk is open once the others are known, so that its cdf can stand for an integral. */
    public boolean endsWithCdf() {
        return monotone && rosenblatt.isRandom(risks.size() - 1);
    }

    /** The positions that a path needs a level for. They come first. */
    public int drawn() {
        return drawn;
    }

    public boolean mayHaveAtoms() {
        return risks.stream().anyMatch(OrientedMarginal::mayHaveAtoms);
    }

    /** Whether a marginal's small probabilities may be accurate only to a rounding of 1. */
    public boolean hasAbsoluteRounding() {
        return risks.stream().anyMatch(OrientedMarginal::hasAbsoluteRounding);
    }

    /** The later risks at their lower ends, which leave the most room. */
    public RemainingRiskValues lowestRest(int position) {
        return rest(
                position,
                OrientedMarginal::lowerEnd,
                position == risks.size() - 1 ? RemainingRiskValues.Caution.NONE : RemainingRiskValues.Caution.OUTER);
    }

    public RemainingRiskValues rest(
            int position, ToDoubleFunction<OrientedMarginal> value, RemainingRiskValues.Caution caution) {
        return new RemainingRiskValues(
                position, risks.stream().skip(position + 1L).mapToDouble(value).toArray(), caution);
    }

    /** The aggregate's kinks that are to be sought along a position. */
    public int[] kinksAt(int position) {
        return kinks.endingAt(risks, position);
    }

    /** Whether the chain's coordinate falls as the risk at this position rises. */
    public boolean isFlipped(int position) {
        return survivalForm != (risks.get(position).direction < 0);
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
            return new ExpressionLimit(this, plan);
        }
        return new SumLimit(problem.joint().sumOfConstants(), mayHaveAtoms() || roundingMass.isExact());
    }
}
