package org.aep4j.internal.method.rounding;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.model.marginal.TileMarginal;

/**
 * The probability that rounding puts on the wrong side of one threshold. A method repeats its own work at thresholds a few
 * roundings away, with the same nodes or points, so that its other errors cancel in the differences. Immutable.
 *
 * <p>Let t be the tie: the most that rounding moves the aggregate. All the mass in doubt lies in the band from −t to t. An
 * atom there counts as on the threshold, and is no error, but no difference across the band can tell it from mass that only
 * piles up beside it. A pile has a power law, P[0 < S − s ≤ h] ∝ h^a, and an atom has none. So the pile is found from the
 * shell between t and Kt, which holds K^a − 1 times as much. The marginals' ends bound a from below.
 */
public final class RoundingMass {
    /** The K above. A wide shell holds enough of a pile for random points to find it. */
    private static final double SHELL = 256;

    /** The most thresholds that one measurement asks about. */
    public static final int MOST_SHIFTS = 4;

    /** With a larger exponent, the mass within a rounding of an end is below 1e-14, as it is anywhere. */
    private static final double SINGULAR = 0.9;

    /** An expression is allowed to be as flat as x^16, which divides the marginals' exponent. */
    private static final double FLATTEST_POWER = 16;

    /** A pile this many ties away moves by less than 1e-12 of its mass in one. */
    private static final double REACH = 0x1p40;

    /** A pile's exponent holds only in the limit, and its shell may be sampled. */
    private static final double MARGIN = 2;

    private final double tie;
    private final double exponent;
    private final boolean singular;
    private final boolean exact;
    private final boolean pilesFromBelow;

    /**
     * @param tie the most that the method's rounding moves the aggregate, and no less than the distance above the threshold
     *     within which it counts an atom
     * @param order for a method that takes a sum's constants and then these risks from the threshold, always rounding down;
     *     for any other, none
     */
    public RoundingMass(AggregationProblem problem, double threshold, double tie, int... order) {
        boolean sum = problem.aggregate().isSum();
        int[] risks = order.length > 0 ? order : problem.activeRisks();
        List<TileMarginal> marginals = marginals(problem, Arrays.stream(risks));
        double least =
                marginals.stream().mapToDouble(TileMarginal::endExponent).min().orElse(1);
        // A user's marginal may have atoms that are not known.
        boolean breaksAreKnown = sum && marginals.stream().noneMatch(TileMarginal::hasAbsoluteRounding);
        BreakSums sums = least >= SINGULAR || tie == 0
                ? BreakSums.FAR
                : !breaksAreKnown
                        ? BreakSums.UNKNOWN
                        : BreakSums.of(marginals, threshold - problem.joint().sumOfConstants(), tie, REACH * tie);
        this.tie = tie;
        this.exact = sums.exact() && order.length > 0;
        this.pilesFromBelow = exact && marginals.stream().anyMatch(TileMarginal::isUnboundedAtAnUpperEnd);
        this.singular = sums.othersNear() || (sums.exact() && (pilesFromBelow || !exact));
        this.exponent = (singular ? least : 1) / (sum ? 1 : FLATTEST_POWER);
    }

    /** Nothing is known about the ends of a bare joint cdf's marginals. */
    private static List<TileMarginal> marginals(AggregationProblem problem, IntStream risks) {
        Optional<CopulaJoint> joint = problem.joint().copulaJoint();
        return joint.isPresent() ? risks.mapToObj(joint.get()::marginal).toList() : List.of();
    }

    /**
     * Whether an unbounded density may put mass in doubt here. A pile can be as rare as a mixture's component, so it must be
     * measured with the very nodes or points of the result. Otherwise rough ones do.
     */
    public boolean isSingular() {
        return singular;
    }

    /**
     * Whether breaks add up to the threshold without rounding. Rounding down then keeps all that is piled up above it
     * outside, however close, and the threshold must not be moved to catch an atom.
     */
    public boolean isExact() {
        return exact;
    }

    /**
     * The mass in doubt, or NaN if the method gave up.
     *
     * @param atThreshold one tail's probability, by the nodes or points that the other values have
     * @param shifted the same tail with the threshold moved by this much, or NaN if a limit ends the work
     * @param negligible a bound that is not worth sharpening
     */
    public double measure(double atThreshold, DoubleUnaryOperator shifted, double negligible) {
        if (tie == 0 || Double.isInfinite(tie)) {
            return tie == 0 ? 0 : 1;
        }
        double below = exact ? shifted.applyAsDouble(-tie) : Double.NaN;
        double bound = exact ? MARGIN * fromBothSides(below, shifted) : 1;
        if (!(bound > negligible) || (exact && !singular)) {
            return bound;
        }
        double width = singular ? SHELL : 1;
        double outer = shifted.applyAsDouble(width * tie);
        // The method's own value takes in half a tie at most, so this difference holds a known share of any pile.
        bound = Math.min(
                bound, Math.abs(outer - atThreshold) / -StrictMath.expm1(-exponent * StrictMath.log(2 * width)));
        if (!(bound > negligible)) {
            return bound;
        }
        below = exact ? below : shifted.applyAsDouble(-tie);
        double above = singular ? shifted.applyAsDouble(tie) : outer;
        double band = Math.abs(above - below);
        double step = Math.abs(above - atThreshold);
        double shell = Math.abs((singular ? outer : shifted.applyAsDouble(SHELL * tie)) - above);
        return Math.min(bound, Math.min(band, step + MARGIN * pile(shell)));
    }

    /** The mass within a tie, from that in the shell round it. */
    private double pile(double shell) {
        return shell / StrictMath.expm1(exponent * StrictMath.log(SHELL));
    }

    /**
     * Where one risk piles up below a break and another above one, rounding down cannot tell which is the nearer. Such a pile
     * shows below the threshold too, with at least the exponent's share of what lies above.
     */
    private double fromBothSides(double below, DoubleUnaryOperator shifted) {
        return pilesFromBelow
                ? pile(Math.abs(below - shifted.applyAsDouble(-SHELL * tie))) / exponent
                : Math.abs(below - shifted.applyAsDouble(-2 * tie));
    }
}
