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

/** A bar with the time left for a run of several calls. It appears once the run has proved long, and is then wiped. */
final class Progress implements ProgressListener, AutoCloseable {
    private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(700);
    private static final int WIDTH = 78;
    private static final int REDRAW_MILLIS = 200;
    private static final long MILLION = 1_000_000;

    private final PrintWriter err;
    private final boolean visible;
    private final long start = System.nanoTime();
    private int callsLeft;
    private long finished;
    private @Nullable ProgressBar bar;
    private boolean wiped;

    Progress(PrintWriter err, boolean visible, int calls) {
        this.err = err;
        this.visible = visible;
        this.callsLeft = calls;
    }

    /** Java can ask only about stdin and stdout, so the launcher says. */
    static boolean stderrIsTerminal() {
        return Boolean.getBoolean("aep.terminal");
    }

    @Override
    public void onProgress(long evaluations, long planned) {
        if (!visible || System.nanoTime() - start < QUIET_NANOS) {
            return;
        }
        // The calls still to come are taken to cost what this one does.
        long total = (long) (finished + (double) planned * callsLeft);
        if (bar == null) {
            bar = new ProgressBarBuilder()
                    .setTaskName("evaluations")
                    .setInitialMax(total)
                    .startsFrom(finished + evaluations, Duration.ZERO)
                    .setUnit("M", MILLION)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(REDRAW_MILLIS)
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
        bar.maxHint(total).stepTo(finished + evaluations);
    }

    void finishOne(long evaluations) {
        finished += evaluations;
        callsLeft--;
    }

    private synchronized void draw(String line) {
        if (!wiped) {
            err.print("\r" + line);
            err.flush();
        }
    }

    private synchronized void wipe() {
        draw(" ".repeat(WIDTH) + "\r");
        wiped = true;
    }

    @Override
    public void close() {
        if (bar != null) {
            wipe();
            bar.close();
        }
    }
}
