package org.aep4j;

import java.util.Optional;
import org.aep4j.internal.method.conditional.SequentialConditioning;
import org.aep4j.internal.method.conditional.quadrature.Quadrature;
import org.aep4j.internal.method.conditional.simulation.Simulation;
import org.aep4j.internal.method.cubes.gaep.Gaep;
import org.aep4j.internal.model.aggregate.AggregationProblem;

/** The choices of {@link Method#AUTO} that the model and the options settle. No clock has a say, so they repeat. */
final class MethodSelector {
    /** Quadrature beats even the first round of quasi-Monte Carlo with up to this many integrals. */
    private static final int MOST_QUICK_INTEGRALS = 3;

    /** Beyond this, the deterministic default accuracy would take minutes. */
    private static final int MOST_INTEGRALS_BY_DEFAULT = 4;

    /** A limit with fewer nodes than this to an integral may not let quadrature finish one pass. */
    private static final double SAFE_NODES = 50;

    private MethodSelector() {}

    /** There is none where it takes a {@link QmcQuadratureSwitch} to tell. */
    static Optional<Method> choice(AggregationProblem problem, double threshold, Options options) {
        if (options.levels().isPresent()) {
            return Optional.of(byLevels(problem, threshold));
        }
        if (!SequentialConditioning.exists(problem)) {
            return Optional.of(Method.ADAPTIVE);
        }
        if (problem.activeRisks().length == 0) {
            return Optional.of(Method.QUADRATURE);
        }
        int integrals = Quadrature.integrals(problem);
        // The directions come second, since those of many risks take long to find.
        if (integrals > (options.accuracy().isPresent() ? Quadrature.MOST_INTEGRALS : MOST_INTEGRALS_BY_DEFAULT)
                || problem.directions().isEmpty()) {
            return Optional.of(Method.QMC);
        }
        long allowed = Quadrature.allowed(problem, options);
        boolean quick = integrals <= MOST_QUICK_INTEGRALS && (double) allowed >= StrictMath.pow(SAFE_NODES, integrals);
        return quick || allowed < Simulation.LEAST_POINTS ? Optional.of(Method.QUADRATURE) : Optional.empty();
    }

    /** The choice that needs no look at the model's values. */
    static Method withoutWork(AggregationProblem problem, Options options) {
        if (options.levels().isPresent()) {
            return problem.aggregate().isSum() ? Method.AEP_E : Method.GAEP_GRADIENT;
        }
        return SequentialConditioning.exists(problem) ? Method.QMC : Method.ADAPTIVE;
    }

    private static Method byLevels(AggregationProblem problem, double threshold) {
        if (problem.aggregate().isSum()) {
            return Method.AEP_E;
        }
        return Gaep.suitsNewton(problem, threshold) ? Method.GAEP_E : Method.GAEP_GRADIENT;
    }
}
