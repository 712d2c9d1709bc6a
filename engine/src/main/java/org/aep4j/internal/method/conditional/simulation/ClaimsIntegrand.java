package org.aep4j.internal.method.conditional.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aep4j.Method;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.model.marginal.Compound;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.Horizons;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.Kernels;

/**
 * The indicator of f(X) ≤ s where the copula drives the frequency, which {@link ClaimsSampler} evaluates. A point's
 * uniforms give the copula's coordinates, and so the claim counts. Its last one seeds the pseudo-random claim sizes,
 * whose number varies.
 */
final class ClaimsIntegrand implements Integrand {
    /** The most claims of one point, as {@link #claims} counts them. Chosen; it bounds a round's time. */
    private static final int MOST_CLAIMS = 10_000;

    /**
     * A count costs at least its quantile at this tail, times the next, since {@code qmc} puts points far out in the
     * tails. Both are chosen, and affect only the cost.
     */
    private static final double FAR_TAIL = 1e-9;

    private static final double FAR_SHARE = 1e-3;

    /** The roundings of one draw and its addition, in ulps. Chosen; it enters the stated error. */
    static final int ROUNDING_ULPS = 2;

    /**
     * One risk.
     *
     * @param driver what the copula joins: the claim count, or else the risk itself
     * @param size the law of what is added up: the claim size, or else the risk itself
     * @param reflected whether the Rosenblatt transform's coordinate is 1 − u
     */
    record DrawnRisk(int index, TileMarginal driver, TileMarginal size, boolean hasClaims, boolean reflected) {
        double expectedDraws() {
            return hasClaims ? driver.moments().mean().value() : 1;
        }
    }

    final AggregationProblem problem;
    final double threshold;
    final RosenblattTransform rosenblatt;

    /** By position. */
    final List<DrawnRisk> risks;

    /** The positions that take a uniform, which come first. */
    final int randomPositions;

    private final int work;
    private final double unresolvedMass;

    /** The problem must have no {@link #refusal}. */
    ClaimsIntegrand(AggregationProblem problem, double threshold) {
        CopulaJoint joint = problem.joint().copulaJoint().orElseThrow();
        CopulaJoint drivers = joint.drivers();
        int[] order = drivers.conditionals()
                .flatMap(conditionals -> conditionals.orders().nearestTo(problem.activeRisks()))
                .orElseThrow();
        this.problem = problem;
        this.threshold = threshold;
        this.rosenblatt = drivers.copula().rosenblatt(order, true);
        this.risks = Arrays.stream(order)
                .mapToObj(risk -> new DrawnRisk(
                        risk,
                        drivers.marginal(risk),
                        joint.marginal(risk) instanceof Compound compound ? compound.severity() : joint.marginal(risk),
                        joint.drivesFrequency(risk),
                        drivers.copula().capabilities().reflects(risk)))
                .toList();
        this.randomPositions = (int)
                IntStream.range(0, order.length).filter(rosenblatt::isRandom).count();
        this.work = work(problem);
        this.unresolvedMass = risks.stream()
                .mapToDouble(risk -> risk.expectedDraws() * unresolvedMass(risk.size))
                .sum();
    }

    /** Why a problem of few enough risks cannot be simulated claim by claim. */
    static Optional<Refusal> refusal(AggregationProblem problem, Method method) {
        double claims = claims(problem);
        return claims <= MOST_CLAIMS
                ? Optional.empty()
                : Optional.of(new Refusal(
                        "marginals",
                        "must have at most " + MOST_CLAIMS + " claims in all for " + method.id()
                                + ", which draws each one where the copula drives the frequency, but have about "
                                + Require.text(Math.rint(claims))));
    }

    /** The {@link #work} of a problem without a refusal. */
    static int work(AggregationProblem problem) {
        return problem.activeRisks().length + (int) Math.min(claims(problem), MOST_CLAIMS);
    }

    private static double claims(AggregationProblem problem) {
        CopulaJoint joint = problem.joint().copulaJoint().orElseThrow();
        return Arrays.stream(problem.activeRisks())
                .filter(joint::drivesFrequency)
                .mapToObj(joint.drivers()::marginal)
                .mapToDouble(count -> Math.max(count.moments().mean().value(), FAR_SHARE * count.quantileAt(-FAR_TAIL)))
                .sum();
    }

    /**
     * The probability that one draw overflows, or lies so near an end of a continuous piece that rounding may take it
     * for an atom there. A weighted sum keeps the draws near 0 apart from its atoms.
     */
    private double unresolvedMass(TileMarginal size) {
        double overflowing = size.cdf(-Horizons.FARTHEST) + size.survival(Horizons.FARTHEST);
        if (size.isDiscrete()) {
            return overflowing;
        }
        boolean linear = problem.weightedSum().isPresent();
        return overflowing
                + size.pieceEnds()
                        .filter(end -> end != 0 || !linear)
                        .map(end -> {
                            double radius = ROUNDING_ULPS * work * Math.ulp(Math.abs(end) + Math.abs(threshold));
                            return massBetween(size, end - radius, Math.nextDown(end))
                                    + massBetween(size, end, end + radius);
                        })
                        .sum();
    }

    private static double massBetween(TileMarginal size, double from, double to) {
        return Math.abs(FoldedProbability.difference(size.foldedCdf(from), size.foldedCdf(to)));
    }

    @Override
    public int dimension() {
        return rosenblatt.latentUniforms() + randomPositions + 1;
    }

    @Override
    public boolean mayJump() {
        return true;
    }

    @Override
    public int variables() {
        return risks.size();
    }

    @Override
    public int work() {
        return work;
    }

    @Override
    public Sampler newSampler(Kernels kernels) {
        return new ClaimsSampler(this, kernels);
    }

    /** An indicator's sampling error is far above the roundings of its probabilities. */
    @Override
    public double irreducibleError(double tail) {
        return unresolvedMass;
    }
}
