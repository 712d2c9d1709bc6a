package org.aep4j.internal.conditional;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.aep4j.InvalidInputException;
import org.aep4j.internal.aggregate.Problem;
import org.aep4j.internal.aggregate.TileAggregate;
import org.aep4j.internal.chain.Chain;
import org.aep4j.internal.joint.CopulaJoint;
import org.aep4j.internal.result.Probability;
import org.aep4j.internal.rounding.RoundingMass;
import org.jspecify.annotations.Nullable;

/** The risks that matter to a model, in the order that suits one threshold, with their chain. Safe to share. */
public final class Cascade {
    /** What the cascade is for. */
    public enum Use {
        QUADRATURE,
        /** Simulation of a few risks. */
        SHORT_PATHS,
        /** Simulation that starts from the copula's latent variables. */
        LONG_PATHS
    }

    final Problem problem;
    final Kinks kinks;
    final boolean turned;

    private final double threshold;
    private final boolean monotone;
    private final List<Risk> risks;
    private final Chain chain;
    private final Rounding rounding;
    private final RoundingMass roundingMass;
    private final double snap;
    private final int drawn;
    private final double logit;
    private final double spread;
    private final double[] range;
    private final TileAggregate.@Nullable Plan plan;
    private final @Nullable Grid[] grids;

    /** The threshold is finite, and some risk matters. */
    public Cascade(Problem problem, double threshold, Use use) {
        CopulaJoint joint = (CopulaJoint) problem.joint();
        boolean sum = problem.aggregate().isSum();
        Optional<int[]> directions = problem.directions();
        this.problem = problem;
        this.threshold = threshold;
        this.turned = joint.copula().isTurned();
        this.monotone = directions.isPresent();
        this.kinks = new Kinks(problem, use == Use.QUADRATURE);
        List<Risk> found = Arrays.stream(problem.activeRisks())
                .mapToObj(risk -> kinks.mark(new Risk(
                        risk,
                        joint.marginal(risk),
                        directions.map(signs -> signs[risk]).orElse(1))))
                .toList();
        Probe probe = new Probe(problem, problem.aggregate());
        Diagonal diagonal = new Diagonal(probe, found, threshold, monotone && !sum);
        this.logit = diagonal.logit();
        this.spread = diagonal.spread();
        this.range = monotone || problem.aggregate().isTransparent()
                ? probe.range()
                : new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
        this.rounding = !monotone
                ? Rounding.ofAny(found, threshold)
                : sum
                        ? Rounding.ofSum(probe, found, diagonal, threshold)
                        : Rounding.ofExpression(probe, found, diagonal, threshold);
        int[] order = (monotone ? diagonal.order(kinks, use == Use.LONG_PATHS) : found)
                .stream().mapToInt(risk -> risk.index).toArray();
        this.chain = joint.copula().chain(order, use == Use.LONG_PATHS);
        int[] indexes = problem.activeRisks();
        this.risks = Arrays.stream(order)
                .mapToObj(index -> found.get(Arrays.binarySearch(indexes, index)))
                .toList();
        this.drawn = endsWithCdf() ? order.length - 1 : randomCoordinates(chain, order.length);
        this.plan = sum ? null : problem.plan(false);
        this.grids = new Grid[order.length];
        this.roundingMass = new RoundingMass(problem, threshold, rounding.tie(), order);
        this.snap = aggregateMayHaveAtoms() && !roundingMass.isExact() && Double.isFinite(rounding.snap())
                ? rounding.snap()
                : 0;
    }

    /** A sum has none if one of its risks is continuous given all the others. */
    private boolean aggregateMayHaveAtoms() {
        int last = risks.size() - 1;
        return !isSum()
                || !chain.isRandom(last)
                || chain.hasEdge()
                || risks.stream().allMatch(Risk::mayHaveAtoms);
    }

    /** Whether the model's conditional distributions are known. */
    public static boolean exists(Problem problem) {
        return problem.joint() instanceof CopulaJoint joint && joint.copula().hasChain();
    }

    /** How many of the risks that matter are not fixed by others. */
    public static int freeRisks(Problem problem) {
        int[] risks = problem.activeRisks();
        return risks.length == 0 ? 0 : ((CopulaJoint) problem.joint()).copula().freeRisks(risks);
    }

    private static int randomCoordinates(Chain chain, int dimension) {
        return (int) IntStream.range(0, dimension).filter(chain::isRandom).count();
    }

    /** Refuses a model without conditional distributions, and gives the answer where it needs no cascade. */
    public static Optional<Probability> trivial(Problem problem, double threshold, String method) {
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
        double[] value = new Probe(problem, problem.aggregate()).enclosure();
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

    public List<Risk> risks() {
        return risks;
    }

    public Chain chain() {
        return chain;
    }

    public Rounding rounding() {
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
        return monotone && chain.isRandom(risks.size() - 1);
    }

    /** The positions that a path needs a level for. They come first. */
    public int drawn() {
        return drawn;
    }

    public boolean mayHaveAtoms() {
        return risks.stream().anyMatch(Risk::mayHaveAtoms);
    }

    /** Whether a marginal's small probabilities may be accurate only to a rounding of 1. */
    public boolean hasAbsoluteRounding() {
        return risks.stream().anyMatch(Risk::hasAbsoluteRounding);
    }

    /** The later risks at their lower ends, which leave the most room. */
    public Rest lowestRest(int position) {
        return rest(position, Risk::lowerEnd, position == risks.size() - 1 ? Rest.Caution.NONE : Rest.Caution.OUTER);
    }

    public Rest rest(int position, ToDoubleFunction<Risk> value, Rest.Caution caution) {
        return new Rest(
                position, risks.stream().skip(position + 1L).mapToDouble(value).toArray(), caution);
    }

    /** The aggregate's kinks that are to be sought along a position. */
    public int[] kinksAt(int position) {
        return kinks.endingAt(risks, position);
    }

    /** Whether the chain's coordinate falls as the risk at this position rises. */
    public boolean isFlipped(int position) {
        return turned != (risks.get(position).direction < 0);
    }

    synchronized Grid grid(int position) {
        Grid grid = grids[position];
        if (grid == null) {
            grid = new Grid(risks.get(position));
            grids[position] = grid;
        }
        return grid;
    }

    Room newRoom() {
        if (plan != null) {
            return new ExpressionRoom(this, plan);
        }
        return new SumRoom(problem.joint().sumOfConstants(), mayHaveAtoms() || roundingMass.isExact());
    }
}
