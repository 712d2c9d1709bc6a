package org.aep4j.bench.race;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.aep4j.Accuracy;
import org.aep4j.Engine;
import org.aep4j.Method;
import org.aep4j.Options;
import org.aep4j.cli.compare.Trial;

/** The time for a point of the conditional integrand, in SSJ and in the engine's qmc. */
final class Throughput {
    static final List<String> HEADER = List.of("Case", "SSJ, ns a point", "qmc, ns a point", "Speed-up");

    /**
     * From here on, but for Clayton's copula, qmc draws a frailty or a common factor first, so the integrands differ.
     */
    private static final int FEWEST_RISKS_WITH_LATENTS = 5;

    private static final int BASELINE_BITS = 13;
    private static final long POINTS = 160 << 12;
    private static final int ROUNDS = 5;

    private Throughput() {}

    static boolean hasSameIntegrand(RaceProblem problem) {
        return problem.dimension() < FEWEST_RISKS_WITH_LATENTS || problem.dependence() == RaceCopula.CLAYTON;
    }

    /** The two take turns, so that a noisy machine treats them alike. */
    static List<String> row(Engine engine, ForkJoinPool pool, RaceProblem problem) {
        Options options = Options.defaults()
                .withMethod(Method.QMC)
                .withAccuracy(Accuracy.relative(1e-15))
                .withMaxEvaluations(POINTS);
        double theirs = Double.POSITIVE_INFINITY;
        double ours = Double.POSITIVE_INFINITY;
        for (int round = 0; round < ROUNDS; round++) {
            SsjBaseline.Result baseline = SsjBaseline.CONDITIONAL.run(problem, BASELINE_BITS, pool);
            Trial trial = Trial.of(engine, problem.model(), problem.threshold(), options);
            theirs = Math.min(theirs, 1e9 * baseline.seconds() / (double) baseline.points());
            ours = Math.min(
                    ours, 1e9 * trial.seconds() / (double) trial.estimate().evaluations());
        }
        return List.of(
                problem.name(),
                TimeToTolerance.marked(theirs, true),
                TimeToTolerance.marked(ours, true),
                TimeToTolerance.marked(theirs / ours, true));
    }
}
