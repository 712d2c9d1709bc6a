package org.aep4j.bench.timeouts;

import java.io.IOException;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.aep4j.Engine;
import org.aep4j.Options;
import org.aep4j.formats.model.ModelFile;

/**
 * Times each {@link TimeoutCase} against its allowance, alone and beside a deep run on the same engine, and then the
 * refusals.
 */
public final class Timeouts {
    /** A call may take its timeout, this share of it, and these seconds. */
    private static final double ALLOWED_SHARE = 0.1;

    private static final double ALLOWED_SECONDS = 0.2;

    private final PrintStream out;
    private int runs;
    private int late;
    private double worstExcess = Double.NEGATIVE_INFINITY;
    private String worst = "";

    private Timeouts(PrintStream out) {
        this.out = out;
    }

    /**
     * Returns 0 if everything was on time, and else 1.
     *
     * @param filter a regular expression that is sought in each line's name
     */
    public static int run(PrintStream out, String filter) throws IOException {
        Predicate<String> wanted = Pattern.compile(filter).asPredicate();
        List<TimeoutCase> cases = TimeoutCase.all().stream()
                .filter(item -> wanted.test(item.name()))
                .toList();
        Timeouts timeouts = new Timeouts(out);
        if (!cases.isEmpty()) {
            timeouts.print(cases);
        }
        return Refusals.print(out, wanted) && timeouts.late == 0 ? 0 : 1;
    }

    private void print(List<TimeoutCase> cases) {
        out.printf(
                Locale.ROOT,
                "%-72s %7s %7s %7s %7s %9s%n",
                "seconds; the last is the caller's longest work between two checks",
                "timeout",
                "allowed",
                "alone",
                "beside",
                "unchecked");
        try (Engine engine = Engine.create()) {
            cases.forEach(item -> print(engine, item));
        }
        out.printf(
                Locale.ROOT,
                "%n%d of %d runs were late. The worst excess over the allowance is %.3f s: %s%n%n",
                late,
                runs,
                worstExcess,
                worst);
    }

    @SuppressWarnings("try") // The deep run only has to be going on.
    private void print(Engine engine, TimeoutCase item) {
        String text = item.text().get();
        Stretches stretches = new Stretches();
        Runnable call = item.call()
                .prepare(engine, ModelFile.parse(text), item, Options.defaults().withCancellation(stretches::check));
        stretches.restart();
        double alone = seconds(call);
        stretches.check();
        call = item.call().prepare(engine, ModelFile.parse(text), item, Options.defaults());
        double beside;
        try (DeepRun deep = new DeepRun(engine)) {
            beside = seconds(call);
        }
        double timeout = (double) item.timeout().toNanos() / 1e9;
        double allowed = (1 + ALLOWED_SHARE) * timeout + ALLOWED_SECONDS;
        note(item.name() + ", alone", alone - allowed);
        note(item.name() + ", beside a deep run", beside - allowed);
        // These two pass on no cancellation, so their checks cannot be seen.
        boolean seen = item.call() != CallKind.COMPARE && item.call() != CallKind.REPORT;
        out.printf(
                Locale.ROOT,
                "%-72s %7.3f %7.3f %7.3f %7.3f %9s%s%n",
                item.name(),
                timeout,
                allowed,
                alone,
                beside,
                seen ? String.format(Locale.ROOT, "%.3f", (double) stretches.longest / 1e9) : "",
                Math.max(alone, beside) > allowed ? "  LATE" : "");
    }

    private static double seconds(Runnable call) {
        long start = System.nanoTime();
        call.run();
        return (double) (System.nanoTime() - start) / 1e9;
    }

    private void note(String name, double excess) {
        runs++;
        late += excess > 0 ? 1 : 0;
        if (excess > worstExcess) {
            worstExcess = excess;
            worst = name;
        }
    }

    /**
     * The longest processor time between two of the caller's looks at the cancellation. A busy machine hardly changes
     * it.
     */
    private static final class Stretches {
        /** Reading the processor time is a system call, which at every check would slow the call. */
        private static final long NANOS_BETWEEN_READS = 500_000;

        private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        private final Thread caller = Thread.currentThread();
        private long last;
        private long lastRead;
        long longest;

        void restart() {
            last = threads.getCurrentThreadCpuTime();
            lastRead = System.nanoTime();
        }

        boolean check() {
            if (Thread.currentThread().equals(caller) && System.nanoTime() - lastRead > NANOS_BETWEEN_READS) {
                long before = last;
                restart();
                longest = Math.max(longest, last - before);
            }
            return false;
        }
    }
}
