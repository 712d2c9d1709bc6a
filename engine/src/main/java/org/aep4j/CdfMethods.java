package org.aep4j;

import org.aep4j.internal.aep.Aep;
import org.aep4j.internal.aggregate.Problem;
import org.aep4j.internal.frontier.Scheduler;
import org.aep4j.internal.gaep.Gaep;
import org.aep4j.internal.kernel.KernelSource;
import org.aep4j.internal.result.Outcome;

/** Chooses the method for a probability, and hands the call to it. */
final class CdfMethods {
    private final Aep aep;
    private final Gaep gaep;

    CdfMethods(Scheduler scheduler, KernelSource kernels) {
        aep = new Aep(scheduler, kernels);
        gaep = new Gaep(scheduler, kernels);
    }

    Estimate cdf(Problem problem, double threshold, Options options) {
        if (options.divisions().isPresent()) {
            throw new InvalidInputException("divisions", "applies only to bounds");
        }
        Method method = options.method() == Method.AUTO ? automatic(problem, threshold) : options.method();
        Outcome outcome = switch (method) {
            case AEP, AEP_E -> aep.cdf(requireSum(problem).joint(), threshold, method == Method.AEP_E, options);
            case GAEP_BISECTION -> gaep.cdf(problem, threshold, Gaep.Rule.BISECTION, false, options);
            case GAEP_GRADIENT -> gaep.cdf(problem, threshold, Gaep.Rule.GRADIENT, false, options);
            case GAEP_NEWTON, GAEP_E ->
                gaep.cdf(problem, threshold, Gaep.Rule.NEWTON, method == Method.GAEP_E, options);
            case AUTO, GAEP, LODWICK_JAMISON ->
                throw new InvalidInputException(
                        "method",
                        method.id()
                                + " gives bounds; for a probability, take aep, aep-e or a rule such as gaep-gradient");
        };
        return new Estimate(threshold, method, outcome);
    }

    private static Method automatic(Problem problem, double threshold) {
        if (problem.aggregate().isSum()) {
            return Method.AEP_E;
        }
        return Gaep.suitsNewton(problem, threshold) ? Method.GAEP_E : Method.GAEP_GRADIENT;
    }

    private static Problem requireSum(Problem problem) {
        if (!problem.aggregate().isSum()) {
            throw new InvalidInputException(
                    "aggregate",
                    "must be the plain sum for aep and aep-e; gaep-gradient can take any increasing function");
        }
        return problem;
    }
}
