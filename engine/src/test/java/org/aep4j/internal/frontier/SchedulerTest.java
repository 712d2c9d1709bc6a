package org.aep4j.internal.frontier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class SchedulerTest {
    @Test
    void visitsEveryNodeOnceWithNoMoreWorkspacesThanTheBudgetHolds() {
        AtomicIntegerArray visits = new AtomicIntegerArray(10_007);
        try (Scheduler scheduler = Scheduler.owning(8, 3000)) {
            Crew<Object> crew = new Crew<>(scheduler.workers(1000), Object::new);
            boolean finished = scheduler.run(visits.length(), 16, crew, (workspace, first, count) -> {
                IntStream.range((int) first, (int) (first + count)).forEach(visits::incrementAndGet);
                return first % 16 == 0;
            });
            assertThat(finished).isTrue();
            assertThat(crew.members()).hasSizeBetween(1, 3);
        }
        assertThat(IntStream.range(0, visits.length()).map(visits::get)).containsOnly(1);
    }

    @Test
    @Timeout(60)
    void runsPiecesAtTheSameTime() {
        CountDownLatch bothStarted = new CountDownLatch(2);
        try (Scheduler scheduler = Scheduler.owning(2, 1 << 20)) {
            Crew<Object> crew = new Crew<>(2, Object::new);
            scheduler.run(100, 1, crew, (workspace, first, count) -> {
                bothStarted.countDown();
                while (bothStarted.getCount() > 0) {
                    Thread.onSpinWait();
                }
                return true;
            });
            assertThat(crew.members()).hasSize(2);
        }
    }

    @Test
    void passesOnTheJobsOwnExceptionAndLeavesABorrowedPoolRunning() {
        ForkJoinPool pool = new ForkJoinPool(3);
        RuntimeException failure = new IllegalStateException("mine");
        try (Scheduler scheduler = Scheduler.borrowing(pool, 1 << 20)) {
            assertThatThrownBy(() -> scheduler.run(1000, 1, new Crew<>(3, Object::new), (workspace, first, count) -> {
                        throw failure;
                    }))
                    .isSameAs(failure);
        }
        assertThat(pool.isShutdown()).isFalse();
        pool.shutdown();
    }
}
