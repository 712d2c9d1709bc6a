package org.aep4j.internal.distribution;

import java.util.Arrays;
import java.util.function.Supplier;
import org.aep4j.InvalidInputException;
import org.aep4j.Method;
import org.aep4j.Options;
import org.aep4j.internal.distribution.marginal.FitLimits;
import org.aep4j.internal.distribution.marginal.LatticeTabulator;
import org.aep4j.internal.distribution.marginal.MarginalFitter;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodCost;
import org.aep4j.internal.method.MethodDispatcher;
import org.aep4j.internal.method.MethodTraits;
import org.aep4j.internal.method.law.AggregateDistribution;
import org.aep4j.internal.method.registry.StandardMethods;
import org.aep4j.internal.model.ModelDefinition;
import org.aep4j.internal.model.RiskModel;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.model.marginal.Compound;
import org.aep4j.internal.model.marginal.ComputedMarginal;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.model.nested.ModelMarginal;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.kernel.KernelSource;
import org.jspecify.annotations.Nullable;

/**
 * The entry for the law of a compound or of a model as a marginal. It runs the inner model with fixed options, so the
 * law has the same bits whichever call first needs it. That call lends its threads and kernels, and its hard deadline
 * and cancellation unwind the work.
 *
 * <p>The limits are chosen. They affect the cost and the accuracy, and the stated error holds either way.
 */
public final class ComputedLaws {
    /** A relative 1e-9 out to tails of 1e-16. */
    private static final Tolerance TARGET = new Tolerance(1e-25, 1e-9);

    /**
     * For a method that holds the whole distribution, whose probabilities share their work. How much they share depends
     * on the call's memory, so the evaluations in all must decide nothing.
     */
    private static final FitLimits SHARED = new FitLimits(TARGET, 20_000, 1 << 21, Long.MAX_VALUE);

    /** For convolution over a latent variable, where each decade of a tail takes several costly passes. */
    private static final FitLimits LATENT = new FitLimits(new Tolerance(1e-20, 1e-8), 2000, 1 << 21, Long.MAX_VALUE);

    /** For convolution where the cdf has kinks, beside each of which it needs a fine grid. */
    private static final FitLimits KINKED = new FitLimits(new Tolerance(1e-18, 3e-8), 4000, 1 << 21, Long.MAX_VALUE);

    /** For claims from a large table without a coarse step. Their sums have more atoms than any fit could resolve. */
    private static final FitLimits MANY_ATOMS = new FitLimits(new Tolerance(1e-9, 1e-3), 8000, 0, Long.MAX_VALUE);

    /**
     * A probability by convolution may cost this many first results. Beside a kink more would gain little, and
     * among many atoms it gets a sixteenth.
     */
    private static final double FIRST_RESULTS = 1000;

    /** The relative error that convolution states in a far tail, for each amount that it adds. Measured. */
    private static final double NOISE_PER_AMOUNT = 6e-14;

    /** On a kink its error falls only as the square of the work. */
    private static final double NOISE_AT_KINKS = 3e-6;

    /** For a method that computes each probability for itself, with the next as its limit on evaluations. */
    private static final FitLimits PROBED = new FitLimits(TARGET, 20_000, 1 << 12, 1L << 27);

    private static final long EVALUATIONS_PER_PROBABILITY = 1 << 20;

    /** The same for a simulation. */
    private static final FitLimits SIMULATED = new FitLimits(new Tolerance(1e-7, 1e-3), 400, 1 << 8, 1L << 25);

    private static final long POINTS_PER_PROBABILITY = 1 << 19;

    /** The memory of the work outside any call. */
    private static final long MEMORY = 64 << 20;

    private static final ThreadLocal<@Nullable MethodCall> LENDER = new ThreadLocal<>();

    private ComputedLaws() {}

    /** Does a call's work. A law that this thread has to compute meanwhile gets the call's threads and kernels. */
    public static <T> T lending(MethodCall call, Supplier<T> work) {
        MethodCall outer = LENDER.get();
        LENDER.set(call);
        try {
            return work.get();
        } finally {
            LENDER.set(outer);
        }
    }

    /** A {@link ComputedMarginal.LawSolver}. */
    public static TileMarginal solve(ComputedMarginal marginal) {
        ModelDefinition model = marginal instanceof ModelMarginal nested ? nested.model() : RiskModel.alone(marginal);
        MethodCall lender = LENDER.get();
        if (lender != null) {
            return solve(marginal, MethodCall.local(model, Options.defaults(), lender.scheduler(), lender.kernels()));
        }
        try (Scheduler scheduler = Scheduler.owning(1, MEMORY);
                KernelSource kernels = KernelSource.automatic(1)) {
            return solve(marginal, MethodCall.local(model, Options.defaults(), scheduler, kernels));
        }
    }

    private static TileMarginal solve(ComputedMarginal marginal, MethodCall call) {
        try {
            return Checkpoint.wholeOrNotAtAll(() -> fit(marginal, call));
        } catch (InvalidInputException e) {
            String family = marginal instanceof ModelMarginal ? "model" : "compound";
            throw new InvalidInputException(
                    "marginals", "include a " + family + " that cannot be computed: its " + e.getMessage());
        }
    }

    private static TileMarginal fit(ComputedMarginal marginal, MethodCall auto) {
        MethodDispatcher methods = new MethodDispatcher(StandardMethods.newRegistry());
        MethodCall convolution = auto.withMethod(Method.CONVOLUTION);
        // Any other method would read a compound's own cdf.
        MethodCall call = marginal instanceof ModelMarginal && !isQuickest(methods, convolution) ? auto : convolution;
        DistributionSource.check(methods, call);
        Method sampling = methods.method(call).methodForCurve(call);
        if (methods.registry().traits(sampling).gives(MethodTraits.Output.DISTRIBUTION)) {
            return fitToWholeDistribution(marginal, methods, call.withMethod(sampling));
        }
        MethodCall limited = call.with(call.options().withMaxEvaluations(EVALUATIONS_PER_PROBABILITY));
        if (!methods.simulates(limited)) {
            return fit(marginal, DistributionSource.forCurve(methods, limited), PROBED);
        }
        Options options = call.options()
                .withMethod(methods.method(limited).expectedMethod(limited))
                .withMaxEvaluations(POINTS_PER_PROBABILITY);
        return fit(marginal, DistributionSource.of(methods, call.with(options)), SIMULATED);
    }

    private static TileMarginal fitToWholeDistribution(
            ComputedMarginal marginal, MethodDispatcher methods, MethodCall call) {
        FitLimits limits = SHARED;
        Options options = call.options();
        if (options.method() == Method.CONVOLUTION) {
            MethodCost cost = methods.method(call).cost(call);
            FitLimits chosen = limitsOfConvolution(marginal, cost);
            double firstResults = chosen.equals(MANY_ATOMS) ? FIRST_RESULTS / 16 : FIRST_RESULTS;
            limits = chosen.withNoise(NOISE_PER_AMOUNT * amounts(call.problem()), NOISE_AT_KINKS);
            if (marginal.lattice().isEmpty()) {
                options = options.withMaxEvaluations((long) (firstResults * cost.firstEvaluations()));
            }
        }
        return fit(
                marginal,
                DistributionSource.of(methods, call.with(options.withAccuracy(limits.sampleAccuracy()))),
                limits);
    }

    private static FitLimits limitsOfConvolution(ComputedMarginal marginal, MethodCost cost) {
        if (!hasKinks(marginal)) {
            return cost.dimension() == 0 ? SHARED : LATENT;
        }
        boolean table = marginal instanceof Compound compound
                && compound.severity().isDiscrete()
                && compound.severity().census().isMany();
        return table ? MANY_ATOMS : KINKED;
    }

    /** Whether a curve may have a breakpoint between the ends of its support. */
    private static boolean hasKinks(ComputedMarginal marginal) {
        return marginal.lattice().isEmpty()
                && marginal.singularities().between(marginal.lowerEnd(), marginal.upperEnd()).stream()
                        .anyMatch(point -> point.value() > marginal.lowerEnd() && point.value() < marginal.upperEnd());
    }

    /** The expected number of risks and claims that are added up. */
    private static double amounts(AggregationProblem problem) {
        CopulaJoint joint = problem.joint().copulaJoint().orElseThrow();
        return Arrays.stream(problem.activeEntries())
                .mapToDouble(entry -> joint.entries().count(entry) * amounts(joint.marginalOfEntry(entry)))
                .reduce(0, Double::sum);
    }

    private static double amounts(TileMarginal marginal) {
        return marginal instanceof Compound compound
                ? compound.generatingFunction().mean() * amounts(compound.severity())
                : 1;
    }

    /**
     * Whether convolution is the quickest for the hundreds of probabilities of a fit, which share its passes. It is
     * once quadrature would nest several integrals, and more than there are latent variables.
     */
    private static boolean isQuickest(MethodDispatcher methods, MethodCall convolution) {
        if (methods.registry().refusal(Method.CONVOLUTION, convolution.model()).isPresent()) {
            return false;
        }
        int latent = methods.method(convolution).cost(convolution).dimension();
        return convolution.problem().activeRisks().length - 1 > Math.max(latent, 1);
    }

    private static TileMarginal fit(ComputedMarginal marginal, AggregateDistribution distribution, FitLimits limits) {
        return marginal.lattice()
                .map(lattice -> LatticeTabulator.tabulate(marginal, lattice, distribution, limits))
                .orElseGet(() -> MarginalFitter.fit(marginal, distribution, limits));
    }
}
