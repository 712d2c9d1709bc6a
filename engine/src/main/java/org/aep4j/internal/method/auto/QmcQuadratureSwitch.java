package org.aep4j.internal.method.auto;

import java.util.function.BiFunction;
import org.aep4j.Accuracy;
import org.aep4j.Method;
import org.aep4j.Options;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodCost;
import org.aep4j.internal.method.MethodRegistry;
import org.aep4j.internal.method.StoppingRule;
import org.aep4j.internal.method.result.CdfResult;

/**
 * {@code auto} where either QMC or quadrature may be the sooner. QMC starts, and its error tells how hard the model is
 * for both. It hands over as soon as quadrature is predicted to cost less, and starts again if that prediction fails.
 * For one threshold.
 *
 * <p>Cost model: QMC's error falls as N^−0.75 in its points N. To match it at N points, quadrature needs 19 +
 * 10.5·0.75·log10(N/40,000) nodes an axis. Fitted by {@code bench.jar race}, up to 5 risks; it affects only the time.
 */
final class QmcQuadratureSwitch {
    private static final double QMC_RATE = 0.75;
    private static final double BASE_POINTS = 40_000;
    private static final double BASE_NODES = 19;
    private static final double NODES_PER_DIGIT = 10.5;

    /** Quadrature is given up once it has cost this many times what QMC would have. Chosen, not fitted. */
    private static final double MOST_OVERRUN = 3;

    private final MethodCall call;
    private final BiFunction<Method, MethodCall, CdfResult> runner;
    private final CallMonitor monitor;
    private final MethodCost qmc;
    private final MethodCost quadrature;

    private boolean handedOver;

    /** The points that QMC would need for the accuracy. */
    private double neededPoints;

    /** The share of QMC's present error that would be left at those points, or at its limit if that comes first. */
    private double reachableShare;

    QmcQuadratureSwitch(MethodRegistry candidates, MethodCall call, BiFunction<Method, MethodCall, CdfResult> runner) {
        Options options = call.options();
        this.call = call.with(options.withAccuracy(options.accuracy().orElse(Accuracy.DEFAULT)));
        this.runner = runner;
        this.monitor = new CallMonitor(options);
        this.qmc = candidates.get(Method.QMC).cost(call);
        this.quadrature = candidates.get(Method.QUADRATURE).cost(call);
    }

    CdfResult run() {
        CdfResult pilot = runner.apply(Method.QMC, call.withStoppingRule(this::qmcLeads));
        if (!handedOver || monitor.isOutOfTime()) {
            return pilot;
        }
        long spent = pilot.evaluations();
        long granted = Math.min(
                quadrature.evaluationLimit() - spent, (long) (MOST_OVERRUN * qmc.evaluationTime() * neededPoints));
        CdfResult integrated = runner.apply(Method.QUADRATURE, limitedTo(granted));
        CdfResult best = better(pilot, integrated, spent + integrated.evaluations());
        // A user's limit is shared by the stages, while each method has its own default.
        long left = qmc.evaluationLimit() - (call.options().maxEvaluations().isPresent() ? spent + granted : 0);
        if (best.converged()
                || best.error() <= reachableShare * pilot.error()
                || left < 2 * spent
                || monitor.isOutOfTime()) {
            return best;
        }
        CdfResult simulated = runner.apply(Method.QMC, limitedTo(left));
        return better(
                simulated.error() < pilot.error() ? simulated : pilot,
                integrated,
                best.evaluations() + simulated.evaluations());
    }

    /**
     * The {@link StoppingRule}. It compares the two at the accuracy, or at the best that QMC can reach within its
     * limit.
     */
    private boolean qmcLeads(long points, double excess) {
        double done = (double) points;
        neededPoints = done * StrictMath.pow(excess, 1 / QMC_RATE);
        double allowedPoints = (double) qmc.evaluationLimit();
        double reached = Math.min(neededPoints, allowedPoints);
        reachableShare = StrictMath.pow(done / reached, QMC_RATE);
        double digits = Math.max(QMC_RATE * StrictMath.log10(reached / BASE_POINTS), 0);
        double nodes = StrictMath.pow(BASE_NODES + NODES_PER_DIGIT * digits, quadrature.dimension());
        // The points come in doublings.
        double drawn = Math.min(Math.scalb(done, Math.getExponent(reached / done) + 1), allowedPoints);
        handedOver = nodes
                < Math.min(qmc.evaluationTime() * (drawn - done), (double) (quadrature.evaluationLimit() - points));
        return !handedOver;
    }

    /** The call, with this many evaluations and the time that is left. */
    private MethodCall limitedTo(long evaluations) {
        Options limited = call.options().withMaxEvaluations(Math.max(evaluations, 1));
        return call.with(limited.timeout().isPresent() ? limited.withTimeout(monitor.timeLeft()) : limited);
    }

    private static CdfResult better(CdfResult simulated, CdfResult integrated, long evaluations) {
        CdfResult chosen = integrated.converged() || integrated.error() <= simulated.error() ? integrated : simulated;
        return chosen.withMoreEvaluations(evaluations - chosen.evaluations());
    }
}
