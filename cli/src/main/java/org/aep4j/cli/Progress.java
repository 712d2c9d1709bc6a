package org.aep4j.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.aep4j.ProgressListener;
import org.jspecify.annotations.Nullable;

/** A progress bar on stderr, with the time left. It appears only in a long run, and is erased at the end. */
final class Progress implements ProgressListener, AutoCloseable {
    private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(700);
    private static final int WIDTH = 78;
    private static final int REDRAW_MILLIS = 200;
    private static final long MILLION = 1_000_000;

    private final PrintWriter err;
    private final String task;
    private final String unit;
    private final long unitSize;

    /** Java can ask only about stdin and stdout, so the launcher says whether stderr is a terminal. */
    private static final boolean VISIBLE = Boolean.getBoolean("aep.terminal");

    private final Object reports = new Object();
    private final long start = System.nanoTime();

    private @Nullable ProgressBar bar;
    private boolean erased;

    private Progress(PrintWriter err, String task, String unit, long unitSize) {
        this.err = err;
        this.task = task;
        this.unit = unit;
        this.unitSize = unitSize;
    }

    static Progress ofEvaluations(PrintWriter err) {
        return new Progress(err, "evaluations", "M", MILLION);
    }

    /** Prints one line instead of a bar, for work whose length is set by the clock. */
    static void announce(PrintWriter err, String task, Duration time) {
        if (VISIBLE) {
            err.println("aep: " + task + ", for up to about " + Math.max(time.toSeconds(), 1) + " s");
        }
    }

    static Progress ofRows(PrintWriter err) {
        return new Progress(err, "rows", "", 1);
    }

    @Override
    public void onProgress(long evaluations, long planned) {
        if (VISIBLE && System.nanoTime() - start >= QUIET_NANOS) {
            synchronized (reports) {
                show(evaluations, planned);
            }
        }
    }

    private void show(long evaluations, long planned) {
        if (bar == null) {
            bar = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(planned)
                    .startsFrom(evaluations, Duration.ZERO)
                    .setUnit(unit, unitSize)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(REDRAW_MILLIS)
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
        bar.maxHint(planned).stepTo(evaluations);
    }

    private synchronized void draw(String line) {
        if (!erased) {
            err.print("\r" + line);
            err.flush();
        }
    }

    private synchronized void erase() {
        draw(" ".repeat(WIDTH) + "\r");
        erased = true;
    }

    @Override
    public void close() {
        if (bar != null) {
            erase();
            bar.close();
        }
    }
}
