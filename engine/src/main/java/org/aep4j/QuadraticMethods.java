package org.aep4j;

import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.conditional.simulation.Simulation;
import org.aep4j.internal.method.inversion.HoltonNovosyolov;
import org.aep4j.internal.method.inversion.Inversion;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.model.quadratic.QuadraticForm;
import org.aep4j.internal.numerics.kernel.KernelSource;

/** Hands a call for probabilities of a quadratic model to its method. */
final class QuadraticMethods {
    private final Scheduler scheduler;
    private final KernelSource kernels;
    private final Simulation simulation;

    QuadraticMethods(Scheduler scheduler, KernelSource kernels, Simulation simulation) {
        this.scheduler = scheduler;
        this.kernels = kernels;
        this.simulation = simulation;
    }

    List<Estimate> cdf(QuadraticForm form, double[] thresholds, Options options) {
        if (options.levels().isPresent()) {
            throw new InvalidInputException(
                    "levels", "applies only to the aep and gaep methods, not to a quadratic model");
        }
        Method method = choice(options);
        return Checkpoint.attempt(
                () -> by(method, form, thresholds, options), () -> Estimate.unknown(thresholds, method));
    }

    private List<Estimate> by(Method method, QuadraticForm form, double[] thresholds, Options options) {
        return switch (method) {
            case INVERSION -> {
                List<Outcome> outcomes = new Inversion(scheduler, kernels).cdf(form, thresholds, options);
                yield IntStream.range(0, thresholds.length)
                        .mapToObj(i -> new Estimate(thresholds[i], method, outcomes.get(i)))
                        .toList();
            }
            case HOLTON_NOVOSYOLOV -> {
                HoltonNovosyolov rule = new HoltonNovosyolov(scheduler, kernels, form);
                yield ThresholdBatch.oneByOne(
                        thresholds, method, options, (at, share) -> new Estimate(at, method, rule.cdf(at, share)));
            }
            case QMC, MC ->
                ThresholdBatch.oneByOne(
                        thresholds,
                        method,
                        options,
                        (at, share) -> new Estimate(at, method, simulation.cdf(form, at, method == Method.QMC, share)));
            default ->
                throw new InvalidInputException(
                        "method",
                        method.id() + " cannot take a quadratic model; take inversion, holton-novosyolov, qmc or mc");
        };
    }

    static Method choice(Options options) {
        Method asked = options.method();
        if (options.nodes().isEmpty()) {
            return asked == Method.AUTO ? Method.INVERSION : asked;
        }
        if (asked == Method.QMC || asked == Method.MC) {
            throw new InvalidInputException("nodes", "applies only to holton-novosyolov");
        }
        return asked == Method.AUTO || asked == Method.INVERSION ? Method.HOLTON_NOVOSYOLOV : asked;
    }
}
