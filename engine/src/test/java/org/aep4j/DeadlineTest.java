package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Timeouts and cancellation cover all of a call. The clocks here move with the work, or with each reading. */
class DeadlineTest {
    private static final long MILLISECOND = 1_000_000;
    private static final double THRESHOLD = 7;
    private static final double LEVEL = 0.9;

    /** Three independent risks whose sum is gamma with this shape. */
    private static final double SHAPE = 6;

    /** A call on a sum of that law. It checks that each of its figures lies within its error, and returns them. */
    private interface Call {
        String check(Engine engine, Model model, Options options);
    }

    private static double cdf(double x) {
        return x <= 0 ? 0 : RegularizedGamma.P.value(SHAPE, x);
    }

    private static String checked(Estimate estimate) {
        // Twice a 99% half-width is five standard errors.
        double margin = estimate.method() == Method.QMC || estimate.method() == Method.MC ? 2 : 1;
        assertThat(estimate.method()).isNotEqualTo(Method.AUTO);
        assertThat(estimate.error()).isBetween(0.0, 1.0);
        assertThat(estimate.cdf()).isCloseTo(cdf(estimate.threshold()), within(margin * estimate.error() + 1e-14));
        return estimate.toString();
    }

    private static String checked(TailRisk risk, double shape) {
        double low = 0;
        double high = 100;
        for (int step = 0; step < 100; step++) {
            double middle = (low + high) / 2;
            boolean below = RegularizedGamma.P.value(shape, middle) < LEVEL;
            low = below ? middle : low;
            high = below ? high : middle;
        }
        double shortfall = shape * RegularizedGamma.Q.value(shape + 1, high) / (1 - LEVEL);
        assertThat(Math.abs(risk.var() - high)).isLessThanOrEqualTo(risk.varError() + 1e-12);
        assertThat(Math.abs(risk.es() - shortfall)).isLessThanOrEqualTo(risk.esError() + 1e-12);
        return risk.toString();
    }

    private static String checked(Bounds bounds) {
        assertThat(cdf(bounds.threshold())).isBetween(bounds.lower(), bounds.upper());
        assertThat(bounds.estimate()).isBetween(bounds.lower(), bounds.upper());
        return bounds.lower() + " " + bounds.upper() + " " + bounds.converged();
    }

    private static String all(List<Estimate> estimates) {
        return estimates.stream().map(DeadlineTest::checked).toList().toString();
    }

    private static Call byMethod(Method method) {
        return (engine, model, options) -> checked(engine.cdf(model, THRESHOLD, options.withMethod(method)));
    }

    private static Call bounds(Method method) {
        return (engine, model, options) ->
                engine.bounds(model, new double[] {4, THRESHOLD}, options.withMethod(method)).stream()
                        .map(DeadlineTest::checked)
                        .toList()
                        .toString();
    }

    private static Call sweep(int count) {
        return (engine, model, options) -> {
            List<Estimate> results = new ArrayList<>();
            engine.sweep(
                    model,
                    () -> IntStream.range(0, count).mapToDouble(i -> 4 + 4.0 * i / count),
                    options,
                    results::add);
            assertThat(results).hasSize(count);
            return all(results);
        };
    }

    private static String risk(Engine engine, Model model, Options options) {
        return checked(
                engine.risk(model, new double[] {LEVEL}, Tail.UPPER, options).get(0), SHAPE);
    }

    private static String diversification(Engine engine, Model model, Options options) {
        Diversification figures = engine.diversification(model, new double[] {LEVEL}, Tail.UPPER, options)
                .get(0);
        assertThat(figures.varBenefit() + figures.varBenefitError()).isNotNaN();
        return checked(figures.total(), SHAPE)
                + IntStream.range(0, 3)
                        .mapToObj(risk -> checked(figures.standalone().get(risk), risk + 1))
                        .toList();
    }

    private static Stream<Named<Call>> ofAnyModel() {
        return Stream.of(
                Named.of("auto", byMethod(Method.AUTO)),
                Named.of("qmc", byMethod(Method.QMC)),
                Named.of("mc", byMethod(Method.MC)),
                Named.of("a few thresholds", sweep(7)),
                Named.of("a fitted sweep", sweep(150)),
                Named.of("curve", (engine, model, options) -> {
                    Curve curve = engine.curve(model, 1, 12, options);
                    return all(DoubleStream.of(-1, 2, THRESHOLD, 1e200)
                            .mapToObj(curve::at)
                            .toList());
                }),
                Named.of("risk", DeadlineTest::risk));
    }

    static Stream<Named<Call>> calls() {
        Stream<Named<Call>> byMethod = Stream.of(
                        Method.AEP,
                        Method.AEP_E,
                        Method.GAEP_BISECTION,
                        Method.GAEP_GRADIENT,
                        Method.GAEP_NEWTON,
                        Method.GAEP_E,
                        Method.ADAPTIVE,
                        Method.QUADRATURE)
                .map(method -> Named.of(method.id(), byMethod(method)));
        Stream<Named<Call>> others = Stream.of(
                Named.of("diversification", DeadlineTest::diversification),
                Named.of("lodwick-jamison", bounds(Method.LODWICK_JAMISON)),
                Named.of(
                        "a partition",
                        (engine, model, options) ->
                                bounds(Method.AUTO).check(engine, model, options.withDivisions(20))),
                Named.of("gaep", bounds(Method.GAEP)));
        return Stream.of(ofAnyModel(), byMethod, others).flatMap(some -> some);
    }

    static Stream<Named<Call>> quadraticCalls() {
        return Stream.concat(
                ofAnyModel(), Stream.of(Named.of("holton-novosyolov", byMethod(Method.HOLTON_NOVOSYOLOV))));
    }

    private static Engine engine(int threads, LongSupplier clock) {
        return Engine.builder()
                .threads(threads)
                .backend(Backend.SCALAR)
                .clock(clock)
                .build();
    }

    /** A user's own marginal, of which each value takes this long by the clock. It calls a built-in one. */
    private static Marginal slow(Marginal marginal, AtomicLong clock, long nanos) {
        return new Marginal() {
            @Override
            public double cdf(double x) {
                clock.addAndGet(nanos);
                try {
                    return marginal.cdf(x);
                } catch (RuntimeException e) {
                    throw new AssertionError("the engine unwound a user's code", e);
                }
            }

            @Override
            public double survival(double x) {
                return marginal.survival(x);
            }

            @Override
            public double lowerEnd() {
                return 0;
            }
        };
    }

    private static Model slowModel(AtomicLong clock, long nanos) {
        return Model.sum(
                Copulas.independence(),
                IntStream.rangeClosed(1, 3)
                        .mapToObj(shape -> slow(Marginals.gamma(shape, 1), clock, nanos))
                        .toList());
    }

    private static final Options TIGHT = Options.defaults().withAccuracy(Accuracy.relative(1e-14));

    /** At a millisecond for each value the time runs out in the set-up, and at 20 microseconds mostly in a pass. */
    @ParameterizedTest
    @MethodSource("calls")
    void aSlowModelIsBackWithinTenPercentAndAFifthOfASecond(Call call) {
        for (long nanos : new long[] {MILLISECOND, MILLISECOND / 50}) {
            AtomicLong clock = new AtomicLong();
            try (Engine engine = engine(nanos == MILLISECOND ? 2 : 1, clock::get)) {
                call.check(engine, slowModel(clock, nanos), TIGHT.withTimeout(Duration.ofSeconds(1)));
            }
            assertThat(clock.get()).isBetween(1L, 1300 * MILLISECOND);
        }
    }

    @ParameterizedTest
    @MethodSource("calls")
    void aCancellationIsSeenInTheSetUp(Call call) {
        AtomicLong values = new AtomicLong();
        try (Engine engine = engine(1, () -> 0)) {
            Options options = TIGHT.withCancellation(() -> values.get() > 20);
            assertThatThrownBy(() -> call.check(engine, slowModel(values, 1), options))
                    .isInstanceOf(CancellationException.class);
        }
        assertThat(values.get()).isLessThan(40);
    }

    private static Model gammas() {
        Marginal mixture = Marginals.mixture(
                new double[] {0.5, 0.5}, List.of(Marginals.gamma(3, 1), Marginals.gammaWithRate(3, 1)));
        return Model.sum(Copulas.independence(), Marginals.gamma(1, 1), Marginals.gamma(2, 1), mixture);
    }

    private static Model chiSquares() {
        return Model.chiSquares(new double[] {0.5, 0.5}, new double[] {5, 7}, new double[2], 0, 0);
    }

    /** One model and one engine are cut short at ever later checks, so that each cut finds what the last ones left. */
    private static void assertCutsAreHonestAndLeaveNoTrace(Call call, Model shared, Model fresh) {
        Options options =
                Options.defaults().withAccuracy(Accuracy.relative(1e-2)).withMaxEvaluations(100_000);
        AtomicLong readings = new AtomicLong();
        try (Engine engine = engine(1, readings::incrementAndGet);
                Engine undisturbed = engine(1, System::nanoTime)) {
            String expected = call.check(undisturbed, fresh, options);
            boolean cut = true;
            for (long timeout = 1; cut; timeout += 1 + timeout / 2) {
                long start = readings.get();
                String found = call.check(engine, shared, options.withTimeout(Duration.ofNanos(timeout)));
                cut = !found.equals(expected) || readings.get() - start >= timeout;
            }
            assertThat(call.check(engine, shared, options)).isEqualTo(expected);
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("calls")
    void whereverACallIsCutItIsHonestAndLaterCallsKeepTheirBits(Call call) {
        assertCutsAreHonestAndLeaveNoTrace(call, gammas(), gammas());
    }

    @ParameterizedTest
    @MethodSource("quadraticCalls")
    void soItIsForAQuadraticModel(Call call) {
        assertCutsAreHonestAndLeaveNoTrace(call, chiSquares(), chiSquares());
    }

    private static Marginal zeroInflated(Marginal severity) {
        return Marginals.mixture(new double[] {0.99, 0.01}, List.of(Marginals.constant(0), severity));
    }

    /** Given k claims, the sum is gamma with the shape 2k. */
    private static double zeroInflatedSurvival(int risks, double threshold) {
        double survival = 0;
        double binomial = Math.pow(0.99, risks);
        for (int claims = 1; claims <= risks; claims++) {
            binomial *= (risks - claims + 1.0) / claims / 99;
            survival += binomial * RegularizedGamma.Q.value(2 * claims, threshold / 1e6);
        }
        return survival;
    }

    /** A reading stands for 0.2 ms, so neither call can finish the first round that it would take without a timeout. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"20, 5e6, 1", "1000, 4e7, 10"})
    void zeroInflatedRisksStopOnTimeWithAUsefulResult(int risks, double threshold, int seconds) {
        assertThat(zeroInflatedSurvival(20, 5e6)).isCloseTo(0.011511191098547655, within(1e-15));
        List<Marginal> marginals = Stream.generate(() -> zeroInflated(Marginals.gamma(2, 1e6)))
                .limit(risks)
                .toList();
        AtomicLong clock = new AtomicLong();
        try (Engine engine = engine(1, () -> clock.addAndGet(MILLISECOND / 5))) {
            Estimate estimate = engine.cdf(
                    Model.sum(Copulas.independence(), marginals),
                    threshold,
                    Options.defaults().withMethod(Method.QMC).withTimeout(Duration.ofSeconds(seconds)));
            assertThat(estimate.converged()).isFalse();
            assertThat(estimate.error()).isLessThan(0.1);
            assertThat(estimate.survival()).isCloseTo(zeroInflatedSurvival(risks, threshold), within(estimate.error()));
        }
        assertThat(clock.get()).isLessThan((1100L * seconds + 200) * MILLISECOND);
    }

    @Test
    void aLevelOnAnAtomCostsNoRootSearch() {
        AtomicLong values = new AtomicLong();
        TileMarginal marginal = TileMarginal.of(zeroInflated(slow(Marginals.gamma(2, 1), values, 1)));
        TileMath math = TileMath.scalar(256);
        for (int round = 0; round < 2; round++) {
            values.set(0);
            double[] levels = DoubleStream.generate(() -> 0.25).limit(256).toArray();
            marginal.quantile(math, levels, levels.length);
            assertThat(levels).containsOnly(0);
        }
        assertThat(values.get()).isLessThan(10);
    }

    @Test
    void equalMarginalsShareTheirTablesAndOthersDoNot() {
        Marginal own = slow(Marginals.gamma(2, 1), new AtomicLong(), 1);
        CopulaJoint joint = new CopulaJoint(
                Copulas.independence(),
                List.of(
                        zeroInflated(Marginals.gamma(2, 1)),
                        zeroInflated(Marginals.gamma(2, Math.nextUp(1.0))),
                        zeroInflated(Marginals.gamma(2, 1)),
                        zeroInflated(Marginals.weibull(2, 1)),
                        own,
                        zeroInflated(own),
                        zeroInflated(slow(Marginals.gamma(3, 1), new AtomicLong(), 1)),
                        own,
                        zeroInflated(own)));
        assertThat(joint.<Integer>byMarginal(risk -> risk)).containsExactly(0, 1, 0, 3, 4, 5, 6, 4, 5);
    }

    @Test
    void aSweepsOwnCodeIsNeverUnwound() {
        AtomicLong clock = new AtomicLong();
        Marginal other = Marginals.gamma(2, 1);
        List<Double> seen = new ArrayList<>();
        try (Engine engine = engine(1, () -> clock.addAndGet(MILLISECOND))) {
            engine.sweep(
                    gammas(),
                    () -> DoubleStream.iterate(1, x -> x + 1).limit(50).map(other::cdf),
                    TIGHT.withTimeout(Duration.ofMillis(1)),
                    estimate -> seen.add(other.cdf(estimate.threshold())));
        }
        assertThat(seen).hasSize(50);
    }

    @Test
    void badInputIsRefusedHoweverShortTheTime() {
        AtomicLong clock = new AtomicLong();
        Model normals = Model.sum(Copulas.independence(), Collections.nCopies(2, Marginals.normal(0, 1)));
        Options hurried = Options.defaults().withMethod(Method.AEP).withTimeout(Duration.ofNanos(1));
        try (Engine engine = engine(1, () -> clock.addAndGet(MILLISECOND))) {
            assertThatThrownBy(() -> engine.cdf(normals, new double[] {1, 2, 3, 4, 5}, hurried))
                    .hasMessageContaining("has no lower end");
            assertThatThrownBy(() -> engine.risk(normals, new double[] {LEVEL}, Tail.UPPER, hurried))
                    .hasMessageContaining("has no lower end");
        }
    }
}
