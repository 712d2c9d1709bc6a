package org.aep4j;

import java.util.List;
import java.util.Optional;
import org.aep4j.internal.execution.EvaluationLimits;
import org.aep4j.internal.execution.RemoteRunner;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.conditional.quadrature.Quadrature;
import org.aep4j.internal.method.conditional.simulation.Simulation;
import org.aep4j.internal.method.cubes.aep.Aep;
import org.aep4j.internal.method.cubes.gaep.Gaep;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.quadratic.QuadraticForm;
import org.aep4j.internal.numerics.kernel.KernelSource;

/** Hands a call for a probability to its method. */
final class CdfMethods {
    /** With fewer thresholds, uneven ones would leave threads idle, so each threshold gets them all. */
    private static final int FEWEST_FOR_EACH_THREAD = 3;

    private static final List<Method> SPLIT = List.of(
            Method.AEP, Method.AEP_E, Method.GAEP_BISECTION, Method.GAEP_GRADIENT, Method.GAEP_NEWTON, Method.GAEP_E);

    private final Aep aep;
    private final Gaep gaep;
    private final Quadrature quadrature;
    private final Simulation simulation;
    private final QuadraticMethods quadratic;
    private final Scheduler scheduler;

    /** For thresholds that run side by side. */
    private final CdfMethods oneThread;

    CdfMethods(Scheduler scheduler, KernelSource kernels) {
        this.scheduler = scheduler;
        oneThread = scheduler.threads() == 1 ? this : new CdfMethods(scheduler.oneThread(), kernels);
        aep = new Aep(scheduler, kernels);
        gaep = new Gaep(scheduler, kernels);
        quadrature = new Quadrature(scheduler, kernels);
        simulation = new Simulation(scheduler, kernels);
        quadratic = new QuadraticMethods(scheduler, kernels, simulation);
    }

    List<Estimate> cdf(Model model, double[] thresholds, Options options) {
        if (options.divisions().isPresent()) {
            throw new InvalidInputException("divisions", "applies only to bounds");
        }
        if (options.cluster().isPresent()
                && (model.form() != null
                        || !(SPLIT.contains(options.method())
                                || options.levels().isPresent()))) {
            throw new InvalidInputException(
                    "method", "must be one of the aep and gaep methods, or have levels, to run on a cluster");
        }
        QuadraticForm form = model.form();
        if (form != null) {
            return quadratic.cdf(form, thresholds, options);
        }
        if (options.nodes().isPresent()) {
            throw new InvalidInputException("nodes", "applies only to quadratic models");
        }
        Method named = methodWithoutWork(model, options);
        return options.cluster().isEmpty() && thresholds.length >= FEWEST_FOR_EACH_THREAD * scheduler.threads()
                ? ThresholdBatch.sideBySide(
                        scheduler,
                        thresholds,
                        named,
                        options,
                        (threshold, share) -> oneThread.cdf(model, threshold, share))
                : ThresholdBatch.oneByOne(
                        thresholds, named, options, (threshold, share) -> cdf(model, threshold, share));
    }

    /** The method that a result names if time ran out before any could be chosen or started. */
    static Method methodWithoutWork(Model model, Options options) {
        if (model.form() != null) {
            return QuadraticMethods.choice(options);
        }
        return options.method() == Method.AUTO
                ? MethodSelector.withoutWork(model.problem(), options)
                : options.method();
    }

    /** Refuses a model that its method cannot take for its size. Each method checks that before an infinite threshold. */
    void checkSize(Model model, Options options) {
        if (model.form() == null) {
            cdf(model, new double[] {Double.POSITIVE_INFINITY}, options);
        }
    }

    private Estimate cdf(Model model, double threshold, Options options) {
        if (options.method() != Method.AUTO) {
            Outcome outcome = Checkpoint.attempt(() -> run(model, threshold, options), () -> Outcome.UNKNOWN);
            return new Estimate(threshold, options.method(), outcome);
        }
        return AdaptiveFirstAttempt.isWorthTrying(model.problem(), threshold, options)
                ? AdaptiveFirstAttempt.take(
                        options, brief -> cdf(model, threshold, brief), rest -> bySoonest(model, threshold, rest))
                : bySoonest(model, threshold, options);
    }

    private Estimate bySoonest(Model model, double threshold, Options options) {
        Optional<Method> clear = MethodSelector.choice(model.problem(), threshold, options);
        return clear.isPresent()
                ? cdf(model, threshold, options.withMethod(clear.get()))
                : new QmcQuadratureSwitch(simulation, quadrature, model.problem(), threshold, options).finish();
    }

    private Outcome run(Model model, double threshold, Options options) {
        AggregationProblem problem = model.problem();
        Method method = options.method();
        Options ofCubes = EvaluationLimits.forCost(options, problem.joint().cost());
        RemoteRunner remote = options.cluster()
                .map(cluster -> Share.remote(cluster, model, threshold, method))
                .orElse(RemoteRunner.NONE);
        return switch (method) {
            case AEP, AEP_E -> aep.cdf(requireSum(problem).joint(), threshold, method == Method.AEP_E, ofCubes, remote);
            case GAEP_BISECTION, GAEP_GRADIENT, GAEP_NEWTON, GAEP_E ->
                gaep.cdf(problem, threshold, rule(method), method == Method.GAEP_E, ofCubes, remote);
            case ADAPTIVE -> gaep.adaptive(problem, threshold, withoutLevels(ofCubes));
            case QUADRATURE -> quadrature.cdf(problem, threshold, withoutLevels(options));
            case QMC, MC -> simulation.cdf(problem, threshold, method == Method.QMC, withoutLevels(options));
            case INVERSION, HOLTON_NOVOSYOLOV ->
                throw new InvalidInputException("method", method.id() + " takes only quadratic models; auto takes any");
            case AUTO, GAEP, LODWICK_JAMISON ->
                throw new InvalidInputException(
                        "method",
                        method.id()
                                + " gives bounds; for a probability, take auto, aep-e or a rule such as gaep-gradient");
        };
    }

    private static Gaep.Rule rule(Method method) {
        return method == Method.GAEP_BISECTION
                ? Gaep.Rule.BISECTION
                : method == Method.GAEP_GRADIENT ? Gaep.Rule.GRADIENT : Gaep.Rule.NEWTON;
    }

    List<Cube> cubes(Model model, double threshold, int levels) {
        if (model.form() != null) {
            throw new InvalidInputException("model", "is quadratic, and has no cubes");
        }
        return gaep.cubes(model.problem(), threshold, levels).stream()
                .map(Cube::new)
                .toList();
    }

    long[] compute(Share share, Options options) {
        AggregationProblem problem = share.model.problem();
        return share.method == Method.AEP || share.method == Method.AEP_E
                ? aep.slice(problem.joint(), share.threshold, share.slice(), options)
                : gaep.slice(problem, share.threshold, rule(share.method), share.slice(), options);
    }

    private static Options withoutLevels(Options options) {
        if (options.levels().isPresent()) {
            throw new InvalidInputException(
                    "levels",
                    "applies only to the aep and gaep methods; "
                            + options.method().id() + " works to a tolerance");
        }
        return options;
    }

    private static AggregationProblem requireSum(AggregationProblem problem) {
        if (!problem.aggregate().isSum()) {
            throw new InvalidInputException(
                    "aggregate",
                    "must be the plain sum for aep and aep-e; gaep-gradient can take any increasing function");
        }
        return problem;
    }
}
