package org.aep4j.internal.method.inversion;

import java.util.List;
import org.aep4j.Method;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodCost;
import org.aep4j.internal.method.MethodTraits;
import org.aep4j.internal.method.NumericalMethod;
import org.aep4j.internal.method.ThresholdBatch;
import org.aep4j.internal.method.result.CdfResult;
import org.aep4j.internal.model.ModelKind;
import org.aep4j.internal.model.quadratic.QuadraticForm;

/** The cdf of a quadratic form by {@link HoltonNovosyolov}'s trapezoidal rule, whose error is proven. */
public final class HoltonNovosyolovMethod implements NumericalMethod {
    private static final MethodTraits TRAITS = MethodTraits.ofProbabilities(
            Method.HOLTON_NOVOSYOLOV, ModelKind.QUADRATIC, MethodTraits.ErrorKind.BOUND, MethodTraits.Setting.NODES);

    @Override
    public MethodTraits traits() {
        return TRAITS;
    }

    @Override
    public MethodCost cost(MethodCall call) {
        QuadraticForm form = call.quadraticForm();
        return new MethodCost(
                1,
                nodeTime(form),
                (double) call.options().nodes().orElse(1),
                HoltonNovosyolov.nodeLimit(form, call.options()));
    }

    /**
     * The time for one value of the moment generating function, in the unit of {@link MethodCost}. A term is taken to
     * cost one value of a joint cdf.
     */
    static double nodeTime(QuadraticForm form) {
        return (double) (form.terms().size() + HoltonNovosyolov.NODE_COST) / MethodCost.WORK_UNITS_PER_NODE;
    }

    @Override
    public CdfResult cdf(MethodCall call, double threshold) {
        return cdf(call, new double[] {threshold}).get(0);
    }

    /** The thresholds share the moment generating function and the error bound's tables. */
    @Override
    public List<CdfResult> cdf(MethodCall call, double[] thresholds) {
        Method id = TRAITS.id();
        return Checkpoint.attempt(
                () -> {
                    HoltonNovosyolov rule =
                            new HoltonNovosyolov(call.scheduler(), call.kernels(), call.quadraticForm());
                    return ThresholdBatch.inTurn(
                            call, thresholds, id, (one, at) -> new CdfResult(at, id, rule.cdf(at, one.options())));
                },
                () -> CdfResult.unknown(thresholds, id));
    }
}
