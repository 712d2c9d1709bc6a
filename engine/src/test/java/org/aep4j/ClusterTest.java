package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ClusterTest {
    private static final Model MODEL =
            Model.sum(Copulas.gumbel(1.5), Marginals.lomax(0.9), Marginals.gamma(2, 1), Marginals.exponential(1));

    @AutoClose
    private static final Engine ENGINE = Engine.create();

    @AutoClose
    private static final Engine OTHER =
            Engine.builder().threads(1).memory(256 << 10).build();

    private static String bits(Estimate estimate) {
        return estimate + " " + estimate.evaluations() + " "
                + estimate.trace().stream()
                        .map(level -> level.value() + " " + level.cubes() + " " + level.residual())
                        .toList();
    }

    @ParameterizedTest
    @EnumSource(names = {"AEP", "AEP_E", "GAEP_BISECTION", "GAEP_GRADIENT", "GAEP_E"})
    void anySplitGivesTheBitsOfOneMachine(Method method) {
        Options plain = Options.defaults().withMethod(method);
        for (Options options : List.of(plain.withLevels(8), plain.withMaxEvaluations(500_000))) {
            for (int count : new int[] {1, 3, 40}) {
                AtomicInteger computed = new AtomicInteger();
                Cluster cluster = new Cluster() {
                    @Override
                    public int shares(double evaluations) {
                        return count;
                    }

                    @Override
                    public List<long[]> run(List<Share> shares) {
                        computed.addAndGet(shares.size());
                        List<long[]> sums = new ArrayList<>(shares.stream()
                                .map(share -> OTHER.compute(share, Options.defaults()))
                                .toList());
                        Collections.reverse(sums);
                        return sums;
                    }
                };
                assertThat(bits(ENGINE.cdf(MODEL, 7, options.withCluster(cluster))))
                        .isEqualTo(bits(ENGINE.cdf(MODEL, 7, options)));
                assertThat(computed).hasValueGreaterThanOrEqualTo(count);
            }
        }
    }

    /** Takes the large passes, and finishes none: it brings about a stop, and gives up. */
    private static Cluster stalling(Runnable causeOfStop) {
        return new Cluster() {
            @Override
            public int shares(double evaluations) {
                return evaluations < 1e5 ? 0 : 2;
            }

            @Override
            public List<long[]> run(List<Share> shares) {
                throw new AssertionError("the engine must offer a stop");
            }

            @Override
            public Optional<List<long[]>> run(List<Share> shares, BooleanSupplier stop) {
                assertThat(stop.getAsBoolean()).isFalse();
                causeOfStop.run();
                assertThat(stop.getAsBoolean()).isTrue();
                return Optional.empty();
            }
        };
    }

    @ParameterizedTest
    @EnumSource(names = {"AEP_E", "GAEP_GRADIENT"})
    void aCancellationEndsAPass(Method method) {
        AtomicBoolean cancelled = new AtomicBoolean();
        Options options = Options.defaults()
                .withMethod(method)
                .withLevels(12)
                .withCancellation(cancelled::get)
                .withCluster(stalling(() -> cancelled.set(true)));
        assertThatThrownBy(() -> ENGINE.cdf(MODEL, 7, options)).isInstanceOf(CancellationException.class);
    }

    /** The clock jumps past the timeout alone, or past its grace too. */
    @ParameterizedTest
    @CsvSource({"AEP_E, 1001", "AEP_E, 9000", "GAEP_GRADIENT, 1001", "GAEP_GRADIENT, 9000"})
    void aTimeoutEndsAPassAndGivesTheLevelsBeforeIt(Method method, long milliseconds) {
        AtomicLong clock = new AtomicLong();
        Options plain = Options.defaults().withMethod(method);
        Options options = plain.withLevels(12)
                .withTimeout(Duration.ofSeconds(1))
                .withCluster(stalling(() -> clock.set(milliseconds * 1_000_000)));
        try (Engine engine = Engine.builder().threads(1).clock(clock::get).build()) {
            Estimate stopped = engine.cdf(MODEL, 7, options);
            assertThat(stopped.converged()).isFalse();
            assertThat(stopped.trace()).hasSizeBetween(2, 11);
            Estimate shallow =
                    ENGINE.cdf(MODEL, 7, plain.withLevels(stopped.trace().size()));
            assertThat(stopped.cdf()).isCloseTo(shallow.cdf(), within(1e-14));
            assertThat(stopped.error()).isCloseTo(shallow.error(), within(1e-12));
        }
    }
}
