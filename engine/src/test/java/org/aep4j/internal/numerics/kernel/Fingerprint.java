package org.aep4j.internal.numerics.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.aep4j.Accuracy;
import org.aep4j.Aggregate;
import org.aep4j.Backend;
import org.aep4j.Bounds;
import org.aep4j.Copula;
import org.aep4j.Copulas;
import org.aep4j.Curve;
import org.aep4j.Engine;
import org.aep4j.Estimate;
import org.aep4j.Marginal;
import org.aep4j.Marginals;
import org.aep4j.Method;
import org.aep4j.Model;
import org.aep4j.Options;
import org.aep4j.TailRisk;

/** The bits of results for every family and dimension. As a program, it prints them from the JVM that it is run in. */
final class Fingerprint {
    /** The first lines are of AEP. */
    static final int SUMS = 27;

    private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(2);

    /** What an FFT allocates for its own arguments. Boxing takes thousands of bytes in these calls. */
    private static final long MOST_BYTES = 128;

    private static final Model LONG_JOB = Model.sum(Copulas.gumbel(2), Marginals.lomax(1), Marginals.weibull(2, 3));

    private Fingerprint() {}

    static List<String> of(Engine engine) {
        List<Marginal> marginals = List.of(
                Marginals.lomax(0.9),
                Marginals.gamma(2.5, 1.3),
                Marginals.weibull(0.7, 2),
                Marginals.lognormal(0.1, 0.8),
                Marginals.pareto1(2, 0.3),
                Marginals.burr(2, 1.5, 1),
                Marginals.beta(2, 3),
                Marginals.gpd(-0.2, 2, -1),
                Marginals.uniform(-1, 4),
                Marginals.mixture(new double[] {0.3, 0.7}, List.of(Marginals.constant(0), Marginals.exponential(1))),
                Marginals.loglogistic(3, 1));
        List<Copula> copulas = List.of(
                Copulas.claytonWithTau(0.3),
                Copulas.gumbel(1.7),
                Copulas.frankWithTau(0.4),
                Copulas.survival(Copulas.joeWithTau(0.2)),
                Copulas.amh(0.6),
                Copulas.independence(),
                Copulas.comonotone(),
                Copulas.clayton(1e4),
                Copulas.frank(-0.005));
        int[] levels = {0, 1, 12, 9, 5, 4, 3, 3, 2};
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < SUMS; i++) {
            int dimension = i < 20 ? 2 + i % 4 : i - 18;
            List<Marginal> chosen = new ArrayList<>();
            for (int k = 0; k < dimension; k++) {
                chosen.add(marginals.get((3 * i + k) % marginals.size()));
            }
            Options options = i % 5 == 0
                    ? Options.defaults().withMethod(Method.AEP_E).withMaxEvaluations(2_000_000)
                    : Options.defaults().withLevels(levels[dimension]);
            Estimate estimate =
                    engine.cdf(Model.sum(copulas.get(i % copulas.size()), chosen), 2.1 * dimension, options);
            lines.add(String.format(
                    "%a %a %a %d", estimate.cdf(), estimate.survival(), estimate.error(), estimate.evaluations()));
        }
        lines.addAll(ofExpressions(engine, marginals));
        lines.addAll(ofTolerances(engine, marginals, copulas));
        lines.addAll(ofQuadratics(engine));
        lines.addAll(ofConvolutions(engine, marginals));
        for (int i = 0; i < 4; i++) {
            Model pair = Model.sum(copulas.get(i), marginals.get(1 + i), marginals.get(7 + i));
            Curve curve = engine.curve(pair, Options.defaults());
            TailRisk risk = engine.risk(pair, 0.99);
            lines.add(String.format(
                    "%a %a %a %a %a %d",
                    curve.cdf(3), curve.at(3).error(), risk.var(), risk.es(), risk.esError(), curve.evaluations()));
        }
        return lines;
    }

    /** One lane, a factor and a frailty. */
    private static List<String> ofConvolutions(Engine engine, List<Marginal> marginals) {
        Options options = Options.defaults().withMethod(Method.CONVOLUTION);
        List<String> lines = new ArrayList<>();
        for (Copula copula : List.of(Copulas.independence(), Copulas.gaussian(0.3), Copulas.clayton(1))) {
            Estimate estimate = engine.cdf(Model.sum(copula, marginals.subList(0, 4)), 40, options);
            lines.add(String.format("%a %a %d", estimate.survival(), estimate.error(), estimate.evaluations()));
        }
        return lines;
    }

    private static List<String> ofQuadratics(Engine engine) {
        SplittableRandom random = new SplittableRandom(3);
        List<String> lines = new ArrayList<>();
        for (int size : new int[] {1, 4, 70}) {
            double[][] covariance = new double[size][size];
            double[][] gamma = new double[size][];
            for (int i = 0; i < size; i++) {
                Arrays.fill(covariance[i], 0.3);
                covariance[i][i] = 1 + i;
                gamma[i] = random.doubles(size, -1, 1).toArray();
            }
            double[] delta = random.doubles(size, -1, 1).toArray();
            Model book = Model.deltaGamma(delta, covariance, delta, gamma, 0);
            Options options = Options.defaults().withMaxEvaluations(20_000);
            List<Estimate> estimates = new ArrayList<>(engine.cdf(
                    book, random.doubles(1100, -30.0 * size, 30.0 * size).toArray(), options));
            for (Options other :
                    List.of(options.withNodes(20_000), options.withMethod(Method.QMC), options.withMethod(Method.MC))) {
                estimates.add(engine.cdf(book, 0.1, other));
            }
            lines.add(Integer.toHexString(estimates.stream()
                    .map(estimate -> List.of(estimate.cdf(), estimate.survival(), estimate.error()))
                    .toList()
                    .hashCode()));
        }
        return lines;
    }

    /** Some runs converge, and the others end at their limit. */
    private static List<String> ofTolerances(Engine engine, List<Marginal> marginals, List<Copula> archimedean) {
        List<Copula> copulas = new ArrayList<>(archimedean);
        copulas.addAll(List.of(Copulas.gaussian(0.4), Copulas.t(0.3, 3.5)));
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < copulas.size(); i++) {
            for (Method method : List.of(Method.ADAPTIVE, Method.QUADRATURE, Method.QMC, Method.MC, Method.AUTO)) {
                int dimension = switch (method) {
                    case ADAPTIVE -> 2 + i % 2;
                    case QUADRATURE -> 2 + i % 3;
                    default -> 3 + i % 5;
                };
                List<Marginal> chosen = new ArrayList<>(marginals);
                Collections.rotate(chosen, i);
                Aggregate layered = Aggregate.expression("min(x1, 2) + x2 + exp(x" + dimension + " / 1e3)", dimension);
                Model model = i % 4 == 3
                        ? Model.of(layered, copulas.get(i), chosen.subList(0, dimension))
                        : Model.sum(copulas.get(i), chosen.subList(0, dimension));
                boolean slowCdf = method == Method.ADAPTIVE && i >= archimedean.size();
                Options options = Options.defaults()
                        .withMethod(method)
                        .withAccuracy(Accuracy.relative(1e-7))
                        .withMaxEvaluations(slowCdf ? 2000 : 100_000);
                Estimate estimate = engine.cdf(model, 2.1 * dimension, options);
                lines.add(String.format(
                        "%a %a %a %d %s",
                        estimate.cdf(),
                        estimate.survival(),
                        estimate.error(),
                        estimate.evaluations(),
                        estimate.method()));
            }
        }
        return lines;
    }

    private static List<String> ofExpressions(Engine engine, List<Marginal> marginals) {
        List<String> lines = new ArrayList<>();
        Aggregate rising = Aggregate.expression("x1^1.3 + exp(x2/9) * log(2 + x3) + sqrt(x1*x2)", 3);
        Model increasing = Model.of(rising, Copulas.gumbel(1.4), marginals.subList(0, 3));
        for (Method method : List.of(Method.GAEP_BISECTION, Method.GAEP_GRADIENT, Method.GAEP_NEWTON, Method.GAEP_E)) {
            Estimate estimate = engine.cdf(
                    increasing, 7, Options.defaults().withMethod(method).withLevels(8));
            lines.add(String.format("%a %a %d", estimate.cdf(), estimate.error(), estimate.evaluations()));
        }
        Model wavy =
                Model.of(Aggregate.expression("x1 * sin(x2) - cos(x3)", 3), Copulas.frank(2), marginals.subList(0, 3));
        Model chained = Model.sum(Copulas.independence(), marginals.subList(0, 6));
        for (Model model : List.of(wavy, chained)) {
            for (Method method : List.of(Method.GAEP, Method.LODWICK_JAMISON)) {
                Options options = Options.defaults().withMethod(method).withMaxEvaluations(1_000_000);
                for (Bounds bounds : engine.bounds(model, new double[] {1, 9}, options)) {
                    lines.add(String.format(
                            "%a %a %a %d", bounds.estimate(), bounds.lower(), bounds.upper(), bounds.evaluations()));
                }
            }
        }
        return lines;
    }

    /**
     * Prints the back end, the reason if it is scalar, and the bits. Fails unless a vector back end is really at work.
     */
    public static void main(String[] args) {
        try (Engine engine = Engine.builder().threads(1).backend(Backend.AUTO).build()) {
            System.out.println(engine.backendName());
            System.out.println(engine.scalarReason().orElse("no reason"));
            Kernels vector = VectorSupport.get().kernels();
            if (vector != null) {
                KernelComparison.assertSameBits(vector, VectorSupport.scalarKernels());
                awaitVectorFrames(engine);
                awaitNoAllocation(engine);
                awaitKernelsOnDemand(vector);
                KernelComparison.assertSameBits(vector, VectorSupport.scalarKernels());
            }
            of(engine).forEach(System.out::println);
        }
    }

    /** Each kernel of convolution switches once it has worked enough, and is then compiled without boxing. */
    private static void awaitKernelsOnDemand(Kernels vector) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (WarmUpQueue queue = new WarmUpQueue()) {
            KernelMeter meter = new KernelMeter(queue);
            long start = System.nanoTime();
            for (Kernel kernel : Kernel.values()) {
                while (meter.choose(kernel, Integer.MAX_VALUE) != vector) {
                    assertThat(System.nanoTime() - start)
                            .as("the wait for %s", kernel)
                            .isLessThan(PATIENCE_NANOS);
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
                }
            }
        }
        BlockCase given = new BlockCase(17, 32);
        Map<String, BlockCase.Call> calls = given.calls();
        calls.put("FFT", given.transform(512));
        calls.put("normal cdf", (kernels, x, y) -> vector.normalCdf(x, y, x.length));
        calls.forEach((name, call) -> {
            long bytes = Long.MAX_VALUE;
            for (long start = System.nanoTime(); bytes > MOST_BYTES && System.nanoTime() - start < PATIENCE_NANOS; ) {
                double[] re = given.re.clone();
                double[] im = given.im.clone();
                long before = threads.getCurrentThreadAllocatedBytes();
                call.apply(vector.blocks(), re, im);
                bytes = threads.getCurrentThreadAllocatedBytes() - before;
            }
            assertThat(bytes).as("bytes allocated by %s", name).isLessThanOrEqualTo(MOST_BYTES);
        });
    }

    private static long runLongJob(Engine engine) {
        return engine.cdf(LONG_JOB, 5, Options.defaults().withLevels(15)).evaluations();
    }

    /** The stack of the calling thread shows that the automatic back end has switched. */
    private static void awaitVectorFrames(Engine engine) {
        Thread caller = Thread.currentThread();
        CompletableFuture<Void> seen = CompletableFuture.runAsync(() -> {
            while (caller.isAlive()
                    && Arrays.stream(caller.getStackTrace())
                            .noneMatch(frame -> frame.getClassName().endsWith(".VectorLoops"))) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
            }
        });
        for (long start = System.nanoTime(); !seen.isDone() && System.nanoTime() - start < PATIENCE_NANOS; ) {
            runLongJob(engine);
        }
        assertThat(seen).as("a vector kernel on the stack").isCompleted();
    }

    /** Vector code that has not become machine vectors boxes them, at tens of bytes for each value. */
    private static void awaitNoAllocation(Engine engine) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        double bytesPerEvaluation = Double.POSITIVE_INFINITY;
        for (long start = System.nanoTime(); bytesPerEvaluation > 0.5 && System.nanoTime() - start < PATIENCE_NANOS; ) {
            long before = threads.getCurrentThreadAllocatedBytes();
            long evaluations = runLongJob(engine);
            bytesPerEvaluation = (double) (threads.getCurrentThreadAllocatedBytes() - before) / (double) evaluations;
        }
        assertThat(bytesPerEvaluation).as("bytes allocated for each evaluation").isLessThanOrEqualTo(0.5);
    }
}
