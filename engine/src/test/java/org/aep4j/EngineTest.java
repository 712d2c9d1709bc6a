package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Limits, users' own functions and the life of an engine. */
class EngineTest {
    private static final Model PAPER = Model.sum(Copulas.clayton(1.2), Marginals.lomax(0.9), Marginals.lomax(1.8));
    private static final double PAPER_AT_ONE = 0.315835041363441;
    private static final Options AEP_E = Options.defaults().withMethod(Method.AEP_E);

    @AutoClose
    private final Engine engine = Engine.builder().threads(2).build();

    @Test
    void goesAsDeepAsTheToleranceNeeds() {
        Estimate rough = engine.cdf(PAPER, 1, AEP_E.withAccuracy(Accuracy.absolute(1e-4)));
        Estimate fine = engine.cdf(PAPER, 1, AEP_E.withAccuracy(Accuracy.absolute(1e-10)));
        assertThat(fine.cdf()).isCloseTo(PAPER_AT_ONE, within(1e-10));
        assertThat(fine.converged()).isTrue();

        assertThat(rough.evaluations()).isLessThan(fine.evaluations());
    }

    @Test
    void stopsAtTheRoundingFloorAndSaysThatItMissed() {
        Estimate estimate = engine.cdf(PAPER, 1, AEP_E.withAccuracy(Accuracy.absolute(1e-20)));
        assertThat(estimate.converged()).isFalse();
        assertThat(estimate.error()).isBetween(1e-16, 1e-11);
        assertThat(estimate.evaluations()).isLessThan(100_000_000);
    }

    @Test
    void withLevelsChecksOnlyAToleranceThatWasGiven() {
        Options shallow = Options.defaults().withLevels(3);
        assertThat(engine.cdf(PAPER, 1, shallow).converged()).isTrue();
        assertThat(engine.cdf(PAPER, 1, shallow.withAccuracy(Accuracy.absolute(1e-9)))
                        .converged())
                .isFalse();
    }

    @Test
    void countsItsEvaluationsAndKeepsWithinTheirLimit() {
        for (Options options : List.of(
                Options.defaults().withAccuracy(Accuracy.absolute(1e-15)),
                AEP_E.withAccuracy(Accuracy.absolute(1e-13)),
                Options.defaults().withLevels(20))) {
            AtomicLong calls = new AtomicLong();
            JointCdf counted = x -> {
                calls.incrementAndGet();
                return x[0] / (1 + x[0]) * x[1] / (1 + x[1]);
            };
            Estimate estimate = engine.cdf(Model.sum(counted, 0, 0), 3, options.withMaxEvaluations(50_000));
            assertThat(estimate.converged()).isFalse();
            assertThat(estimate.evaluations()).isBetween(calls.get(), 50_000L);
        }
        assertThatThrownBy(() -> engine.cdf(PAPER, 1, AEP_E.withMaxEvaluations(2)))
                .hasMessageStartingWith("max-evaluations must be at least");
    }

    @Test
    void givesTheBestResultSoFarWhenTimeRunsOut() {
        for (Duration timeout : List.of(Duration.ofNanos(1), Duration.ofMillis(200))) {
            Estimate estimate =
                    engine.cdf(PAPER, 1, Options.defaults().withLevels(30).withTimeout(timeout));
            assertThat(estimate.converged()).isFalse();
            assertThat(estimate.cdf()).isCloseTo(PAPER_AT_ONE, within(estimate.error() + 1e-12));
        }
    }

    @Test
    void reportsProgressAndStopsIfTheListenerThrows() {
        RuntimeException enough = new IllegalStateException("enough");
        Options options = Options.defaults().withLevels(30).withProgress((done, planned) -> {
            assertThat(done).isPositive().isLessThan(planned);
            throw enough;
        });
        assertThatThrownBy(() -> engine.cdf(PAPER, 1, options)).isSameAs(enough);
        assertThat(engine.cdf(PAPER, 1).converged()).isTrue();
    }

    @Test
    void takesAUsersJointCdfAndNeverCallsItBelowTheLowerEnds() {
        JointCdf shiftedExponentials = x -> {
            assertThat(x[0]).isGreaterThanOrEqualTo(-1);
            assertThat(x[3]).isGreaterThanOrEqualTo(2);
            return Math.expm1(-1 - x[0]) * Math.expm1(-x[1]) * Math.expm1(-x[2]) * Math.expm1(2 - x[3]);
        };
        Estimate estimate = engine.cdf(
                Model.sum(shiftedExponentials, -1, 0, 0, 2),
                3,
                Options.defaults().withLevels(5));
        assertThat(estimate.cdf()).isCloseTo(1 - Math.exp(-2) * 19 / 3, within(Math.min(estimate.error(), 1e-4)));
    }

    @Test
    void takesAUsersCopulaAndMarginal() {
        Copula clayton = u -> Math.pow(Math.pow(u[0], -1.2) + Math.pow(u[1], -1.2) - 1, -1 / 1.2);
        Marginal lomax = new Marginal() {
            @Override
            public double cdf(double x) {
                return 1 - survival(x);
            }

            @Override
            public double survival(double x) {
                return Math.pow(1 + x, -0.9);
            }

            @Override
            public double lowerEnd() {
                return 0;
            }
        };
        Estimate estimate = engine.cdf(Model.sum(clayton, lomax, Marginals.lomax(1.8)), 1, Accuracy.absolute(1e-9));
        assertThat(estimate.cdf()).isCloseTo(PAPER_AT_ONE, within(1e-9));
    }

    @Test
    void refusesAUsersFunctionThatIsNoDistribution() {
        assertThatThrownBy(() -> engine.cdf(Model.sum(x -> Double.NaN, 0, 0), 1))
                .hasMessageStartingWith(
                        "the joint cdf must return a probability from 0 to 1, but returned not a number");
        assertThatThrownBy(() -> engine.cdf(Model.sum(x -> Math.exp(-x[0] - x[1]), 0, 0), 1))
                .hasMessageContaining("is not a distribution");
    }

    @Test
    void givesCallersOnManyThreadsTheBitsOfSerialCalls() {
        Options options = Options.defaults().withLevels(12);
        double[] serial = IntStream.range(1, 13)
                .mapToDouble(s -> engine.cdf(PAPER, s, options).cdf())
                .toArray();
        assertThat(IntStream.range(1, 13)
                        .parallel()
                        .mapToDouble(s -> engine.cdf(PAPER, s, options).cdf())
                        .toArray())
                .isEqualTo(serial);
    }

    @Test
    void refusesCallsOnceClosed() {
        engine.close();
        assertThatThrownBy(() -> engine.cdf(PAPER, 1)).hasMessage("the engine is closed");
    }
}
