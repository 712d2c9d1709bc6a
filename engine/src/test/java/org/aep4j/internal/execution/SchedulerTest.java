package org.aep4j.internal.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Timeout.ThreadMode.SEPARATE_THREAD;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SchedulerTest {
    @Test
    void visitsEveryIndexOnceWithNoMoreWorkspacesThanTheBudgetHolds() {
        AtomicIntegerArray visits = new AtomicIntegerArray(10_007);
        try (Scheduler scheduler = Scheduler.owning(8, 3000)) {
            WorkspacePool<Object> workspaces = new WorkspacePool<>(scheduler.workers(1000), Object::new);
            boolean finished = scheduler.run(visits.length(), 16, workspaces, (workspace, first, count) -> {
                IntStream.range((int) first, (int) (first + count)).forEach(visits::incrementAndGet);
                return first % 16 == 0;
            });
            assertThat(finished).isTrue();
            assertThat(workspaces.all()).hasSizeBetween(1, 3);
        }
        assertThat(IntStream.range(0, visits.length()).map(visits::get)).containsOnly(1);
    }

    @Test
    @Timeout(60)
    void runsChunksAtTheSameTime() {
        CountDownLatch bothStarted = new CountDownLatch(2);
        try (Scheduler scheduler = Scheduler.owning(2, 1 << 20)) {
            WorkspacePool<Object> workspaces = new WorkspacePool<>(2, Object::new);
            scheduler.run(100, 1, workspaces, (workspace, first, count) -> {
                bothStarted.countDown();
                while (bothStarted.getCount() > 0) {
                    Thread.onSpinWait();
                }
                return true;
            });
            assertThat(workspaces.all()).hasSize(2);
        }
    }

    private static Scheduler of(boolean borrowed, ForkJoinPool pool) {
        return borrowed ? Scheduler.borrowing(pool, 1 << 20) : Scheduler.owning(pool.getParallelism(), 1 << 20);
    }

    /** Runs chunks without end, until the flag is set. The latch counts the threads that have joined in. */
    private static boolean runUntil(Scheduler scheduler, BooleanSupplier flag, CountDownLatch joined) {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        return scheduler.run(Long.MAX_VALUE / 2, 1, new WorkspacePool<>(2, Object::new), (workspace, first, count) -> {
            if (threads.add(Thread.currentThread())) {
                joined.countDown();
            }
            return !flag.getAsBoolean();
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Timeout(value = 60, threadMode = SEPARATE_THREAD)
    void theOnlyHelperLeavesAnEndlessLoopToHelpAnother(boolean borrowed) throws Exception {
        ForkJoinPool pool = new ForkJoinPool(2);
        AtomicBoolean ended = new AtomicBoolean();
        try (Scheduler scheduler = of(borrowed, pool)) {
            CountDownLatch atFirst = new CountDownLatch(2);
            Thread endless = new Thread(() -> runUntil(scheduler, ended::get, atFirst));
            endless.start();
            atFirst.await();
            CountDownLatch atSecond = new CountDownLatch(2);
            runUntil(scheduler, () -> atSecond.getCount() == 0, atSecond);
            assertThat(endless.isAlive()).isTrue();
            ended.set(true);
            endless.join();
        } finally {
            ended.set(true);
            pool.shutdown();
        }
    }

    @Test
    @Timeout(value = 60, threadMode = SEPARATE_THREAD)
    void aBorrowedPoolThatIsFullOfOneLoopStillRunsItsOwnersTasks() throws Exception {
        ForkJoinPool pool = new ForkJoinPool(2);
        AtomicBoolean ended = new AtomicBoolean();
        try (Scheduler scheduler = of(true, pool)) {
            CountDownLatch joined = new CountDownLatch(2);
            CompletableFuture<Boolean> endless =
                    CompletableFuture.supplyAsync(() -> runUntil(scheduler, ended::get, joined), pool);
            joined.await();
            pool.execute(() -> ended.set(true));
            assertThat(endless.get()).isFalse();
        } finally {
            ended.set(true);
            pool.shutdown();
        }
    }

    /** Loops of random sizes nest three deep, and start from every thread of the pool at once. */
    @ParameterizedTest
    @CsvSource({"false, 2", "false, 5", "true, 1", "true, 2", "true, 5"})
    @Timeout(value = 60, threadMode = SEPARATE_THREAD)
    void nestedLoopsFromThePoolsOwnThreadsVisitEachChunkOnce(boolean borrowed, int threads) throws Exception {
        ForkJoinPool pool = new ForkJoinPool(threads);
        try (Scheduler scheduler = of(borrowed, pool)) {
            List<Callable<Long>> calls = LongStream.range(0, 20)
                    .<Callable<Long>>mapToObj(seed -> () -> nest(scheduler, 3, seed))
                    .toList();
            for (Future<Long> leaves : pool.invokeAll(calls)) {
                assertThat(leaves.get()).isPositive();
            }
        } finally {
            pool.shutdown();
        }
    }

    private static long nest(Scheduler scheduler, int depth, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        AtomicIntegerArray visits = new AtomicIntegerArray(random.nextInt(1, 16));
        WorkspacePool<AtomicBoolean> workspaces = new WorkspacePool<>(random.nextInt(1, 5), AtomicBoolean::new);
        AtomicLong leaves = new AtomicLong();
        scheduler.run(visits.length(), 1, workspaces, (inUse, first, count) -> {
            assertThat(inUse.getAndSet(true)).isFalse();
            visits.incrementAndGet((int) first);
            leaves.addAndGet(depth == 1 ? 1 : nest(scheduler, depth - 1, 31 * seed + first));
            return inUse.getAndSet(false);
        });
        assertThat(IntStream.range(0, visits.length()).map(visits::get)).containsOnly(1);
        assertThat(workspaces.all().size()).isBetween(1, workspaces.size());
        return leaves.get();
    }

    @Test
    void passesOnTheJobsOwnExceptionAndLeavesABorrowedPoolRunning() {
        ForkJoinPool pool = new ForkJoinPool(3);
        RuntimeException failure = new IllegalStateException("mine");
        try (Scheduler scheduler = Scheduler.borrowing(pool, 1 << 20)) {
            assertThatThrownBy(() ->
                            scheduler.run(1000, 1, new WorkspacePool<>(3, Object::new), (workspace, first, count) -> {
                                throw failure;
                            }))
                    .isSameAs(failure);
        }
        assertThat(pool.isShutdown()).isFalse();
        pool.shutdown();
    }
}
