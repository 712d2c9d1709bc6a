package org.aep4j;

import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.method.conditional.quadrature.Quadrature;
import org.aep4j.internal.method.conditional.simulation.Simulation;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.copula.ConditionalQuantiles;

/**
 * {@link Method#AUTO} where either quasi-Monte Carlo or quadrature may be the sooner. The first starts, and its error
 * tells how hard the model is for both. It hands over as soon as the other promises to cost less, and comes back if
 * that promise is not kept. Costs are counted in evaluations of the quadrature. For one call.
 */
final class QmcQuadratureSwitch {
    /** The error of quasi-Monte Carlo falls about as this power of the points. */
    private static final double RATE = 0.75;

    private static final double POINT_COST_PER_RISK = 0.43;

    /** The same where quadrature seeks a root for each draw, which simulation avoids by a frailty. */
    private static final double POINT_COST_BESIDE_ROOTS = 0.17;

    /** The nodes to an integral that match the error of this many points, and those for each further digit. */
    private static final double BASE_POINTS = 40_000;

    private static final double BASE_NODES = 19;
    private static final double NODES_PER_DIGIT = 10.5;

    /** Quadrature is given up once it has cost this many times what simulation would have. */
    private static final double GRACE = 3;

    private final Simulation simulation;
    private final Quadrature quadrature;
    private final AggregationProblem problem;
    private final double threshold;
    private final Options options;
    private final CallMonitor monitor;
    private final int integrals;
    private final double pointCost;

    private boolean handedOver;

    /** What simulation would need for the accuracy, and the share of its error that its limit would leave. */
    private double neededPoints;

    private double reachableShare;

    QmcQuadratureSwitch(
            Simulation simulation,
            Quadrature quadrature,
            AggregationProblem problem,
            double threshold,
            Options options) {
        this.simulation = simulation;
        this.quadrature = quadrature;
        this.problem = problem;
        this.threshold = threshold;
        this.options = options.withAccuracy(options.accuracy().orElse(Accuracy.DEFAULT));
        this.monitor = new CallMonitor(options);
        this.integrals = Quadrature.integrals(problem);
        boolean roots = problem.joint().findsQuantilesBy(ConditionalQuantiles.ROOT_FINDING);
        this.pointCost = (roots ? POINT_COST_BESIDE_ROOTS : POINT_COST_PER_RISK) * problem.activeRisks().length;
    }

    Estimate finish() {
        Outcome first = simulation.cdf(problem, threshold, true, options, this::simulationLeads);
        if (!handedOver || monitor.isOutOfTime()) {
            return new Estimate(threshold, Method.QMC, first);
        }
        long spent = first.evaluations();
        long granted =
                Math.min(Quadrature.allowed(problem, options) - spent, (long) (GRACE * pointCost * neededPoints));
        Outcome second = quadrature.cdf(problem, threshold, rest(granted));
        Estimate best = better(first, second, spent + second.evaluations());
        long left = options.maxEvaluations().isPresent()
                ? options.maxEvaluations().getAsLong() - spent - granted
                : Simulation.allowed(problem, options);
        if (best.converged()
                || best.error() <= reachableShare * first.value().error()
                || left < 2 * spent
                || monitor.isOutOfTime()) {
            return best;
        }
        Outcome third = simulation.cdf(problem, threshold, true, rest(left));
        return better(
                third.value().error() < first.value().error() ? third : first,
                second,
                best.evaluations() + third.evaluations());
    }

    /** The two are compared at the accuracy, or at the best that simulation can reach within its limit. */
    private boolean simulationLeads(long points, double excess) {
        double done = (double) points;
        neededPoints = done * StrictMath.pow(excess, 1 / RATE);
        double allowedPoints = (double) Simulation.allowed(problem, options);
        double reached = Math.min(neededPoints, allowedPoints);
        reachableShare = StrictMath.pow(done / reached, RATE);
        double digits = Math.max(RATE * StrictMath.log10(reached / BASE_POINTS), 0);
        double byQuadrature = StrictMath.pow(BASE_NODES + NODES_PER_DIGIT * digits, integrals);
        // The points come in doublings.
        double drawn = Math.min(Math.scalb(done, Math.getExponent(reached / done) + 1), allowedPoints);
        handedOver = byQuadrature
                < Math.min(pointCost * (drawn - done), (double) (Quadrature.allowed(problem, options) - points));
        return !handedOver;
    }

    private Options rest(long evaluations) {
        Options limited = options.withMaxEvaluations(Math.max(evaluations, 1));
        return options.timeout()
                .map(timeout -> limited.withTimeout(monitor.timeLeft()))
                .orElse(limited);
    }

    private Estimate better(Outcome simulated, Outcome integrated, long evaluations) {
        boolean integrates = integrated.converged()
                || integrated.value().error() <= simulated.value().error();
        Outcome chosen = integrates ? integrated : simulated;
        return new Estimate(
                threshold,
                integrates ? Method.QUADRATURE : Method.QMC,
                new Outcome(chosen.value(), chosen.converged(), evaluations, chosen.trace()));
    }
}
