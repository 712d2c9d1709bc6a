package org.aep4j.internal.method.conditional;

import java.util.Optional;
import org.aep4j.Method;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.copula.FrequencyCopula;

/** What the methods that condition on one risk after another need of a model. */
public final class ConditionalMethods {
    private ConditionalMethods() {}

    /** Why a method cannot condition, if the copula has no conditional distributions. */
    public static Optional<Refusal> conditionalsRefusal(AggregationProblem problem, Method method) {
        if (problem.joint().drivesFrequency()) {
            return Optional.of(FrequencyCopula.REFUSAL);
        }
        return problem.hasConditionals()
                ? Optional.empty()
                : Optional.of(
                        new Refusal(
                                "method",
                                method.id()
                                        + " needs conditional distributions, which only the built-in copulas have; adaptive needs only a joint cdf"));
    }
}
