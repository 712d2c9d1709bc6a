package org.aep4j.bench.timeouts;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.aep4j.Copulas;
import org.aep4j.Engine;
import org.aep4j.Marginals;
import org.aep4j.Model;
import org.aep4j.Options;

/** A run of AEP that would take days, on a thread of its own, until it is closed. */
final class DeepRun implements AutoCloseable {
    private static final int LEVELS = 30;

    private final CompletableFuture<Void> underWay = new CompletableFuture<>();
    private final CompletableFuture<Void> ended;
    private volatile boolean closed;

    DeepRun(Engine engine) {
        Model model = Model.sum(Copulas.clayton(1.2), Marginals.lomax(0.9), Marginals.lomax(1.8));
        Options options = Options.defaults()
                .withLevels(LEVELS)
                .withCancellation(() -> closed)
                .withProgress((done, planned) -> underWay.complete(null));
        ended = CompletableFuture.runAsync(
                () -> {
                    try {
                        throw new IllegalStateException("ended by itself: " + engine.cdf(model, 1, options));
                    } catch (CancellationException expected) {
                        // That is how it is closed.
                    }
                },
                task -> new Thread(task, "deep run").start());
        CompletableFuture.anyOf(underWay, ended).join();
    }

    @Override
    public void close() {
        closed = true;
        ended.join();
    }
}
