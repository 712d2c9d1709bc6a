package org.aep4j.internal.method.auto;

import java.util.Arrays;
import java.util.Optional;
import org.aep4j.Method;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodCost;
import org.aep4j.internal.method.MethodRegistry;
import org.aep4j.internal.method.NumericalMethod;
import org.aep4j.internal.model.ModelKind;
import org.aep4j.internal.model.aggregate.AggregationProblem;

/** The choices of {@code auto} that the model, the options and the methods' own refusals and costs settle. */
final class MethodSelector {
    /**
     * With up to this many nested integrals, quadrature beats even the first round of QMC. From {@code bench.jar race};
     * like the next, it affects only the time.
     */
    private static final int MOST_QUICK_INTEGRALS = 3;

    /**
     * With more, quadrature's default accuracy would take minutes, so a call without an accuracy gets QMC and its
     * default.
     */
    private static final int MOST_INTEGRALS_BY_DEFAULT = 4;

    /**
     * Summation's cost of a first result at some 5,000 atoms. From there on, a probability by quadrature's runs of
     * atoms is the quicker once their moments are known. Measured on a table beside a lognormal; it affects only the
     * time.
     */
    private static final double MOST_SUMMED_FOR_A_CURVE = 50_000;

    private final MethodRegistry candidates;

    MethodSelector(MethodRegistry candidates) {
        this.candidates = candidates;
    }

    /** The method for this model, or empty if only a pilot QMC run can decide between QMC and quadrature. */
    Optional<Method> choose(MethodCall call, double threshold) {
        Method fallback = fallback(call);
        if (fallback == Method.GAEP_GRADIENT && candidates.get(Method.GAEP_E).suits(call, new double[] {threshold})) {
            return Optional.of(Method.GAEP_E);
        }
        return fallback == Method.QMC && takes(Method.CONVOLUTION, call)
                ? Optional.of(Method.CONVOLUTION)
                : chooseWithoutConvolution(call);
    }

    /** The same among the other methods, for a call without levels. */
    Optional<Method> chooseWithoutConvolution(MethodCall call) {
        Method fallback = fallback(call);
        if ((fallback == Method.QMC || fallback == Method.ADAPTIVE) && takes(Method.SUMMATION, call)) {
            return Optional.of(Method.SUMMATION);
        }
        return fallback == Method.QMC ? betweenQmcAndQuadrature(call) : Optional.of(fallback);
    }

    /** The most general method for the model and the options. Finding it takes no look at the model's values. */
    Method fallback(MethodCall call) {
        if (call.model().kind() == ModelKind.QUADRATIC) {
            return candidates.get(Method.INVERSION).fallbackMethod(call);
        }
        AggregationProblem problem = call.problem();
        if (call.options().levels().isPresent()) {
            return problem.aggregate().isSum() ? Method.AEP_E : Method.GAEP_GRADIENT;
        }
        return problem.canBeDrawn() ? Method.QMC : Method.ADAPTIVE;
    }

    /** Whether the method suits the model, and its limit allows a first result or simulation cannot stand in. */
    boolean takes(Method id, MethodCall call) {
        NumericalMethod method = candidates.get(id);
        return method.suits(call, new double[0])
                && (method.cost(call).affordsFirstResult()
                        || candidates
                                .get(Method.QMC)
                                .structuralRefusal(call.model())
                                .isPresent());
    }

    /** For a model that summation takes: whether it is a large table or count beside a risk without atoms. */
    boolean quadratureSamplesSooner(MethodCall call) {
        AggregationProblem problem = call.problem();
        return candidates.get(Method.SUMMATION).cost(call).firstEvaluations() > MOST_SUMMED_FOR_A_CURVE
                && !Arrays.stream(problem.activeRisks()).allMatch(problem.joint()::mayHaveAtoms)
                && betweenQmcAndQuadrature(call).equals(Optional.of(Method.QUADRATURE));
    }

    private Optional<Method> betweenQmcAndQuadrature(MethodCall call) {
        if (call.problem().activeRisks().length == 0) {
            return Optional.of(Method.QUADRATURE);
        }
        NumericalMethod quadrature = candidates.get(Method.QUADRATURE);
        refuseIfTooLarge(call);
        MethodCost cost = quadrature.cost(call);
        // The refusal comes second, since it searches the aggregate for monotonicity.
        if ((call.options().accuracy().isEmpty() && cost.dimension() > MOST_INTEGRALS_BY_DEFAULT)
                || quadrature.refusal(call.model()).isPresent()) {
            return Optional.of(Method.QMC);
        }
        boolean quick = cost.dimension() <= MOST_QUICK_INTEGRALS && cost.affordsFirstResult();
        return quick || !candidates.get(Method.QMC).cost(call).affordsFirstResult()
                ? Optional.of(Method.QUADRATURE)
                : Optional.empty();
    }

    /** Where neither simulation nor quadrature takes a large book, the cause is whatever stops convolution. */
    private void refuseIfTooLarge(MethodCall call) {
        candidates
                .get(Method.QMC)
                .structuralRefusal(call.model())
                .filter(simulation -> candidates
                        .get(Method.QUADRATURE)
                        .structuralRefusal(call.model())
                        .isPresent())
                .flatMap(simulation -> candidates
                        .get(Method.CONVOLUTION)
                        .structuralRefusal(call.model())
                        .map(convolution -> new Refusal(
                                simulation.field(),
                                simulation.problem() + "; convolution takes more, but " + convolution.field() + " "
                                        + convolution.problem().split(";", 2)[0])))
                .ifPresent(Refusal::raise);
    }

    Method chooseForBounds(MethodCall call, double[] thresholds) {
        return candidates.get(Method.GAEP).suits(call, thresholds) ? Method.GAEP : Method.LODWICK_JAMISON;
    }
}
