package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Calls beside a deep one on the same engine. A call that waited for it would never end. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SharedEngineTest {
    private static final Model MODEL = Model.sum(Copulas.clayton(1.2), Marginals.lomax(0.9), Marginals.lomax(1.8));
    private static final Options DEEP = Options.defaults().withLevels(30);

    /** The deep run's helper is held inside a piece, so its pass cannot end until the other calls have. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void noCallWaitsForADeepRun(boolean borrowed) throws InterruptedException {
        ForkJoinPool pool = new ForkJoinPool(2);
        AtomicLong clock = new AtomicLong();
        Engine.Builder builder =
                Engine.builder().threads(2).backend(Backend.SCALAR).clock(() -> clock.addAndGet(1_000_000));
        CountDownLatch held = new CountDownLatch(1);
        CompletableFuture<Boolean> released = new CompletableFuture<>();
        try (Engine engine = (borrowed ? builder.pool(pool) : builder).build()) {
            Estimate alone = engine.cdf(MODEL, 1, Options.defaults().withLevels(14));
            Options holding = DEEP.withCancellation(() -> {
                if (Thread.currentThread() instanceof ForkJoinWorkerThread) {
                    held.countDown();
                    return released.join();
                }
                return released.isDone();
            });
            CompletableFuture<Estimate> deep = CompletableFuture.supplyAsync(
                    () -> engine.cdf(MODEL, 1, holding), task -> new Thread(task).start());
            held.await();

            assertThat(engine.cdf(MODEL, 1, Options.defaults().withLevels(14))).hasToString(alone.toString());
            Estimate timed = engine.cdf(MODEL, 1, DEEP.withTimeout(Duration.ofMillis(200)));
            assertThat(timed.converged()).isFalse();
            assertThat(timed.cdf()).isCloseTo(alone.cdf(), within(timed.error() + alone.error()));
            AtomicBoolean cancelled = new AtomicBoolean();
            Options cancelling =
                    DEEP.withCancellation(cancelled::get).withProgress((done, planned) -> cancelled.set(true));
            assertThatThrownBy(() -> engine.cdf(MODEL, 1, cancelling)).isInstanceOf(CancellationException.class);

            assertThat(deep).isNotDone();
            released.complete(true);
            assertThatThrownBy(deep::join).hasCauseInstanceOf(CancellationException.class);
        } finally {
            released.complete(true);
            pool.shutdown();
        }
    }
}
