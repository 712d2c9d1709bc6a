package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A model past a limit is refused before any work that grows faster than its size. Allocated bytes count the work. */
class SizeLimitTest {
    private static final int RISKS = 5000;

    /** A tenth of one matrix of all the risks. */
    private static final long MOST_BYTES = (long) RISKS * RISKS * Double.BYTES / 10;

    private static final double[] LEVEL = {0.99};

    private static List<Marginal> gammas(int count) {
        return IntStream.range(0, count)
                .mapToObj(risk -> Marginals.gamma(2 + risk / 1e3, 1))
                .toList();
    }

    private static long allocatedBytes() {
        return ((ThreadMXBean) ManagementFactory.getThreadMXBean()).getCurrentThreadAllocatedBytes();
    }

    static Stream<Named<Model>> models() {
        String total = IntStream.rangeClosed(1, 1500).mapToObj(k -> "x" + k).collect(Collectors.joining("+"));
        double[][] loadings = new double[RISKS][3];
        IntStream.range(0, RISKS).forEach(risk -> loadings[risk][risk % 3] = 0.5);
        return Stream.of(
                Named.of("three factors", Model.sum(Copulas.gaussianWithLoadings(loadings), gammas(RISKS))),
                Named.of("singular t", Model.sum(Copulas.t(-1.0 / (RISKS - 1), 4), gammas(RISKS))),
                Named.of("negative Clayton", Model.sum(Copulas.clayton(-1e-4), gammas(RISKS))),
                Named.of(
                        "an expression",
                        Model.of(Aggregate.expression("min(" + total + ", 9)", 1500), Copulas.joe(2), gammas(1500))));
    }

    @ParameterizedTest
    @MethodSource("models")
    void everyCallRefusesTooManyRisksAtOnce(Model model) {
        List<BiConsumer<Engine, Options>> calls = List.of(
                (engine, options) -> engine.cdf(model, 10, options),
                (engine, options) -> engine.curve(model, options),
                (engine, options) -> engine.risk(model, LEVEL, Tail.UPPER, options),
                (engine, options) -> engine.diversification(model, LEVEL, Tail.UPPER, options),
                (engine, options) -> engine.bounds(model, new double[] {10}, options));
        try (Engine engine = Engine.builder().threads(1).build()) {
            for (BiConsumer<Engine, Options> call : calls) {
                for (Method method : List.of(Method.AUTO, Method.MC, Method.QUADRATURE, Method.ADAPTIVE)) {
                    long before = allocatedBytes();
                    assertThatThrownBy(
                                    () -> call.accept(engine, Options.defaults().withMethod(method)))
                            .isInstanceOf(InvalidInputException.class)
                            .hasMessageMatching("marginals must be from 1 to .*|aggregate must be the plain sum.*");
                    assertThat(allocatedBytes() - before).isLessThan(MOST_BYTES);
                }
            }
        }
    }

    @Test
    void risksThatMoveAsOneAreAnsweredInAnyNumber() {
        Model model = Model.sum(Copulas.gaussian(1), Collections.nCopies(1500, Marginals.exponential(1)));
        try (Engine engine = Engine.create()) {
            Estimate estimate = engine.cdf(model, 3000, Accuracy.relative(1e-3));
            assertThat(estimate.converged()).isTrue();
            assertThat(estimate.survival()).isCloseTo(Math.exp(-2), within(estimate.error()));
        }
    }

    /** A tile of 256 points for each term would take 2 kB a term. */
    @Test
    void crudeSimulationOfAFormHoldsOneTermAtATime() {
        int terms = 20_000;
        double[] weights =
                IntStream.range(0, terms).mapToDouble(k -> 1 + k / 1e6).toArray();
        double[] df = DoubleStream.generate(() -> 1).limit(terms).toArray();
        Model model = Model.chiSquares(weights, df, new double[terms], 0, 0);
        double threshold = Arrays.stream(weights).sum();
        try (Engine engine = Engine.builder().threads(1).backend(Backend.SCALAR).build()) {
            long before = allocatedBytes();
            Estimate estimate = engine.cdf(
                    model, threshold, Options.defaults().withMethod(Method.MC).withMaxEvaluations(300));
            assertThat(allocatedBytes() - before).isLessThan(500L * terms);
            assertThat(estimate.cdf()).isCloseTo(engine.cdf(model, threshold).cdf(), within(estimate.error()));
        }
    }

    @Test
    void onlyTheRisksThatMatterCount() {
        Model model = Model.of(
                Aggregate.expression("x1 + x5000", RISKS),
                Copulas.gaussian(0.5),
                Collections.nCopies(RISKS, Marginals.normal(0, 1)));
        try (Engine engine = Engine.create()) {
            // The sum has the variance 3.
            assertThat(engine.cdf(model, Math.sqrt(3)).cdf()).isCloseTo(0.8413447460685429, within(1e-6));
        }
    }
}
