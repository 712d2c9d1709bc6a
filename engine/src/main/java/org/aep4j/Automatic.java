package org.aep4j;

import java.util.function.Function;
import org.aep4j.internal.aggregate.Problem;
import org.aep4j.internal.conditional.Cascade;
import org.aep4j.internal.gaep.Gaep;
import org.aep4j.internal.quadrature.Quadrature;

final class Automatic {
    private final Problem problem;
    private final double threshold;
    private final Options options;
    private final Function<Options, Estimate> runner;

    Automatic(Problem problem, double threshold, Options options, Function<Options, Estimate> runner) {
        this.problem = problem;
        this.threshold = threshold;
        this.options = options;
        this.runner = runner;
    }

    Estimate cdf() {
        if (options.levels().isPresent()) {
            return run(
                    problem.aggregate().isSum()
                            ? Method.AEP_E
                            : Gaep.suitsNewton(problem, threshold) ? Method.GAEP_E : Method.GAEP_GRADIENT);
        }
        if (!Cascade.exists(problem)) {
            return run(Method.ADAPTIVE);
        }
        return run(
                problem.directions().isEmpty() || Quadrature.integrals(problem) > 4 ? Method.QMC : Method.QUADRATURE);
    }

    private Estimate run(Method method) {
        return runner.apply(options.withMethod(method));
    }
}
