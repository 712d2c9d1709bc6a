package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a host relies on: sharing an engine, cancelling a call, and storing a model. */
class EmbeddingTest {
    private static final int CALLERS = 32;
    private static final Model SMALL = Model.sum(Copulas.clayton(1.2), Marginals.lomax(0.9), Marginals.gamma(2, 1));
    private static final Model LARGE = Model.sum(Copulas.gumbel(2), Collections.nCopies(5, Marginals.lomax(1.5)));
    private static final Options ENDLESS =
            Options.defaults().withAccuracy(Accuracy.absolute(1e-13)).withMaxEvaluations(Long.MAX_VALUE);

    private static String answers(Engine engine, Model shared, int caller) {
        Model book = Model.chiSquares(new double[] {3, -1}, new double[] {1, 2}, new double[] {caller, 0}, 0.1, 0);
        Options options = Options.defaults().withMaxEvaluations(50_000);
        return String.join(
                "\n",
                engine.cdf(shared, new double[] {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, caller}, options)
                        .toString(),
                engine.cdf(shared, caller, options.withLevels(9)).toString(),
                engine.cdf(LARGE, caller, options.withMethod(Method.QMC)).toString(),
                engine.risk(shared, 0.9 + caller / 400.0).toString(),
                engine.curve(book, options).at(1).toString());
    }

    private static Model fresh() {
        return Model.sum(Copulas.frank(3), Marginals.beta(2, 3), Marginals.gamma(2.5, 1));
    }

    @Tag("slow")
    @Test
    void thirtyTwoCallersGetTheBitsOfSerialCalls() throws Exception {
        ExecutorService callers = Executors.newFixedThreadPool(CALLERS);
        try (Engine serial = Engine.builder().threads(1).build();
                Engine engine = Engine.builder().threads(4).build()) {
            Model shared = fresh();
            List<Future<String>> found = callers.invokeAll(IntStream.range(0, CALLERS)
                    .<Callable<String>>mapToObj(caller -> () -> answers(engine, shared, caller))
                    .toList());
            for (int caller = 0; caller < CALLERS; caller++) {
                assertThat(found.get(caller).get()).isEqualTo(answers(serial, fresh(), caller));
            }
        } finally {
            callers.shutdown();
        }
    }

    @Test
    void aCancelledCallEndsAndLeavesTheEngineUsable() {
        try (Engine engine = Engine.builder().threads(3).build()) {
            String before = engine.cdf(SMALL, 10).toString();
            List<Consumer<Options>> calls = new ArrayList<>(List.of(
                    options -> engine.curve(LARGE, options),
                    options -> engine.risk(LARGE, new double[] {0.99}, Tail.UPPER, options),
                    options -> engine.bounds(LARGE, new double[] {10}, options),
                    options -> engine.cdf(
                            LARGE, IntStream.range(1, 50).asDoubleStream().toArray(), options)));
            for (Method method : List.of(
                    Method.AEP, Method.GAEP_GRADIENT, Method.ADAPTIVE, Method.QUADRATURE, Method.QMC, Method.MC)) {
                calls.add(options -> engine.cdf(LARGE, 10, options.withMethod(method)));
            }
            for (Consumer<Options> call : calls) {
                AtomicBoolean cancelled = new AtomicBoolean();
                Options options =
                        ENDLESS.withCancellation(cancelled::get).withProgress((done, planned) -> cancelled.set(true));
                assertThatThrownBy(() -> call.accept(options)).isInstanceOf(CancellationException.class);
                assertThat(engine.cdf(SMALL, 10).toString()).isEqualTo(before);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void anInterruptCancelsAndIsKept(int threads) {
        Thread caller = Thread.currentThread();
        try (Engine engine = Engine.builder().threads(threads).build()) {
            Options options = ENDLESS.withProgress((done, planned) -> caller.interrupt());
            assertThatThrownBy(() -> engine.cdf(
                            LARGE, IntStream.range(1, 50).asDoubleStream().toArray(), options))
                    .isInstanceOf(CancellationException.class);
            assertThat(Thread.interrupted()).isTrue();
            assertThat(engine.cdf(SMALL, 10).converged()).isTrue();
        }
    }

    @Test
    void aUsersExceptionComesBackAsItIsAndTheCallersPoolLivesOn() {
        IllegalStateException own = new IllegalStateException("mine");
        AtomicInteger calls = new AtomicInteger();
        Model failing = Model.sum(
                u -> {
                    if (calls.incrementAndGet() > 20_000) {
                        throw own;
                    }
                    return u[0] * u[1];
                },
                Marginals.lomax(2),
                Marginals.lomax(3));
        ForkJoinPool pool = new ForkJoinPool(3);
        try (Engine engine = Engine.builder().pool(pool).build()) {
            assertThatThrownBy(() -> engine.curve(failing, Options.defaults())).isSameAs(own);
            assertThat(pool.submit(() -> engine.curve(SMALL, Options.defaults()).converged())
                            .join())
                    .isTrue();
        }
        assertThat(pool.isShutdown()).isFalse();
        pool.shutdown();
    }

    @Test
    void closingEndsTheEnginesThreads() throws InterruptedException {
        Set<Thread> workers = ConcurrentHashMap.newKeySet();
        try (Engine engine = Engine.builder().threads(3).build()) {
            engine.curve(
                    SMALL,
                    Options.defaults()
                            .withCancellation(() -> workers.add(Thread.currentThread()) && workers.isEmpty()));
        }
        workers.remove(Thread.currentThread());
        assertThat(workers).isNotEmpty();
        for (Thread worker : workers) {
            worker.join(60_000);
            assertThat(worker.isAlive()).isFalse();
        }
    }

    private static byte[] stored(Model model) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(model);
        }
        return bytes.toByteArray();
    }

    private static Model read(InputStream bytes) throws IOException, ClassNotFoundException {
        try (ObjectInputStream in = new ObjectInputStream(bytes)) {
            return (Model) in.readObject();
        }
    }

    private static Model nested(double[] weights) {
        Marginal mixture =
                Marginals.mixture(weights, List.of(Marginals.constant(0), Marginals.lognormalWithMoments(2, 1)));
        return Model.of(
                Aggregate.expression("a + min(b, 3)", List.of("a", "b")),
                Copulas.survival(Copulas.joeWithTau(0.3)),
                mixture,
                Marginals.lomax(2));
    }

    /** A value for each type of parameter that every factory accepts. */
    private static Object[] arguments(java.lang.reflect.Method factory) {
        if (factory.getName().equals("binomial")) {
            return new Object[] {4.0, 0.25};
        }
        boolean loadings = factory.getName().endsWith("WithLoadings");
        Map<Class<?>, Object> values = Map.of(
                double[].class,
                loadings ? new double[] {0.5, -1} : new double[] {1},
                int[].class,
                new int[] {2},
                double[][].class,
                loadings ? new double[][] {{0.6, 0.3}, {0.3, 0}} : new double[][] {{1, 0.3}, {0.3, 1}},
                List.class,
                List.of(Marginals.lomax(2)),
                Marginal.class,
                List.of("compound", "largest").contains(factory.getName()) ? Marginals.poisson(2) : Marginals.lomax(3),
                Model.class,
                Model.sum(Copulas.clayton(2), Marginals.lomax(2), Marginals.exponential(1)),
                Copula.class,
                Copulas.clayton(2));
        double first = CopulaFamily.argumentFor(factory.getName()).orElse(0.25);
        Class<?>[] types = factory.getParameterTypes();
        // A share and a tail weight are at most 1.
        double step = types.length > 0 && types[0] == Marginal.class ? 0.125 : 1;
        return IntStream.range(0, types.length)
                .mapToObj(i -> values.getOrDefault(types[i], first + step * i))
                .toArray();
    }

    @Test
    void everyKindOfModelIsSerialisable() throws Exception {
        double[][] covariance = {{1, 0.5}, {0.5, 2}};
        double[] weights = {0.25, 0.75};
        List<Model> models = new ArrayList<>(List.of(
                nested(weights),
                Model.sum(
                        Copulas.reflect(Copulas.joe(2), 1),
                        List.of(Marginals.lomax(2), Marginals.lomax(3)),
                        new int[] {2, 1}),
                Model.quadratic(weights, covariance, covariance, weights, 1),
                Model.deltaGamma(weights, covariance, weights, covariance, 1),
                Model.chiSquares(weights, weights, weights, 1, 2),
                Model.sum((JointCdf & Serializable) x -> Math.expm1(-x[0]) * Math.expm1(-x[1]), 0, 0)));
        weights[0] = 7;
        for (Class<?> owner : List.of(Marginals.class, Copulas.class)) {
            for (java.lang.reflect.Method factory : owner.getMethods()) {
                Object made = factory.getDeclaringClass() == owner
                        ? factory.invoke(null, arguments(factory))
                        : Marginals.lomax(1);
                boolean table = made instanceof Copula && factory.getName().equals("empirical");
                Marginal column = Marginals.empirical(new double[] {2, 1});
                models.add(Model.sum(
                        made instanceof Copula copula ? copula : Copulas.frank(1),
                        made instanceof Marginal marginal ? marginal : table ? column : Marginals.lomax(2),
                        table ? column : Marginals.lomax(3)));
            }
        }
        try (Engine engine = Engine.create()) {
            for (Model model : models) {
                assertThat(engine.cdf(read(new ByteArrayInputStream(stored(model))), 2.5)
                                .toString())
                        .isEqualTo(engine.cdf(model, 2.5).toString());
            }
        }
        assertThatThrownBy(() -> stored(Model.sum(u -> u[0], Marginals.lomax(1))))
                .isInstanceOf(NotSerializableException.class);
    }

    /** The file holds the first version of the format, and is never to be written again. */
    @Test
    void aStoredModelStillOpens() throws Exception {
        try (Engine engine = Engine.create()) {
            Model old = read(EmbeddingTest.class.getResourceAsStream("/stored-model-1.ser"));
            assertThat(engine.cdf(old, 2.5).toString())
                    .isEqualTo(
                            engine.cdf(nested(new double[] {0.25, 0.75}), 2.5).toString());
        }
    }
}
