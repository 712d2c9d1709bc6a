package org.aep4j;

import java.util.List;
import java.util.Optional;
import org.aep4j.internal.aep.Aep;
import org.aep4j.internal.aggregate.Problem;
import org.aep4j.internal.frontier.Limits;
import org.aep4j.internal.frontier.Scheduler;
import org.aep4j.internal.gaep.Gaep;
import org.aep4j.internal.kernel.KernelSource;
import org.aep4j.internal.quadratic.Form;
import org.aep4j.internal.quadrature.Quadrature;
import org.aep4j.internal.result.Outcome;
import org.aep4j.internal.simulation.Simulation;

/** Hands a call for a probability to its method. */
final class CdfMethods {
    /** With fewer thresholds, uneven ones would leave threads idle, so each threshold gets them all. */
    private static final int FEWEST_FOR_EACH_THREAD = 3;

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
        Form form = model.form();
        if (form != null) {
            return quadratic.cdf(form, thresholds, options);
        }
        if (options.nodes().isPresent()) {
            throw new InvalidInputException("nodes", "applies only to quadratic models");
        }
        Problem problem = model.problem();
        return thresholds.length >= FEWEST_FOR_EACH_THREAD * scheduler.threads()
                ? Sweep.sideBySide(
                        scheduler, thresholds, options, (threshold, share) -> oneThread.cdf(problem, threshold, share))
                : Sweep.oneByOne(thresholds, options, (threshold, share) -> cdf(problem, threshold, share));
    }

    private Estimate cdf(Problem problem, double threshold, Options options) {
        if (options.method() == Method.AUTO) {
            Optional<Method> clear = Automatic.choice(problem, threshold, options);
            return clear.isPresent()
                    ? cdf(problem, threshold, options.withMethod(clear.get()))
                    : new Race(simulation, quadrature, problem, threshold, options).finish();
        }
        return new Estimate(threshold, options.method(), run(problem, threshold, options));
    }

    private Outcome run(Problem problem, double threshold, Options options) {
        Method method = options.method();
        Options ofCubes = Limits.forCost(options, problem.joint().cost());
        return switch (method) {
            case AEP, AEP_E -> aep.cdf(requireSum(problem).joint(), threshold, method == Method.AEP_E, ofCubes);
            case GAEP_BISECTION -> gaep.cdf(problem, threshold, Gaep.Rule.BISECTION, false, ofCubes);
            case GAEP_GRADIENT -> gaep.cdf(problem, threshold, Gaep.Rule.GRADIENT, false, ofCubes);
            case GAEP_NEWTON, GAEP_E ->
                gaep.cdf(problem, threshold, Gaep.Rule.NEWTON, method == Method.GAEP_E, ofCubes);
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

    private static Options withoutLevels(Options options) {
        if (options.levels().isPresent()) {
            throw new InvalidInputException(
                    "levels",
                    "applies only to the aep and gaep methods; "
                            + options.method().id() + " works to a tolerance");
        }
        return options;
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
