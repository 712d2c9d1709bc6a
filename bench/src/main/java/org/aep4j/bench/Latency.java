package org.aep4j.bench;

import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.aep4j.Accuracy;
import org.aep4j.Curve;
import org.aep4j.Engine;
import org.aep4j.Method;
import org.aep4j.Model;
import org.aep4j.Options;

/** The time and allocation of small warm calls, and the delay from cancelling a long call to its return. */
final class Latency {
    private static final long SECONDS_EACH = 3;
    private static final int CANCELS = 100;

    private Latency() {}

    static void print(PrintStream out) {
        Model two = PaperModel.TWO.model("lomax");
        Model three = PaperModel.THREE.model("lomax");
        Model book = new OptionBook(10).model();
        try (Engine engine = Engine.builder().threads(1).build()) {
            Curve curve = engine.curve(three, Options.defaults());
            out.printf(Locale.ROOT, "%-26s %10s %10s %10s%n", "call, on one thread", "median us", "99% us", "kB");
            printCalls(out, "cdf, 2 risks", x -> engine.cdf(two, x));
            printCalls(out, "cdf, 3 risks", x -> engine.cdf(three, x));
            printCalls(out, "cdf, book of 10 factors", x -> engine.cdf(book, x / 2));
            printCalls(out, "risk, 2 risks", x -> engine.risk(two, 1 - 0.1 / x));
            printCalls(out, "risk, book of 10 factors", x -> engine.risk(book, 1 - 0.1 / x));
            printCalls(out, "a read from a curve", curve::at);
        }
        try (Engine engine = Engine.create()) {
            out.printf(Locale.ROOT, "%n%-26s %10s %10s%n", "cancel to return, 5 risks", "median us", "99% us");
            for (Method method : List.of(Method.QUADRATURE, Method.QMC, Method.ADAPTIVE, Method.AEP_E)) {
                printCancels(out, engine, method);
            }
        }
    }

    private static void printCalls(PrintStream out, String name, DoubleFunction<?> call) {
        timeCalls(call);
        long[] nanos = timeCalls(call);
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        IntStream.rangeClosed(1, 100).forEach(x -> Objects.requireNonNull(call.apply(x)));
        double bytes = (double) (threads.getCurrentThreadAllocatedBytes() - before) / 100;
        out.printf(Locale.ROOT, "%-26s %s %10.1f%n", name, percentiles(nanos), bytes / 1e3);
    }

    private static long[] timeCalls(DoubleFunction<?> call) {
        SplittableRandom random = new SplittableRandom(1);
        LongStream.Builder nanos = LongStream.builder();
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(SECONDS_EACH);
        for (long start = System.nanoTime(); start - end < 0; start = System.nanoTime()) {
            Objects.requireNonNull(call.apply(random.nextDouble(1, 100)));
            nanos.add(System.nanoTime() - start);
        }
        return nanos.build().toArray();
    }

    /** The flag turns true at a set time, so that no third thread competes for a processor. */
    private static void printCancels(PrintStream out, Engine engine, Method method) {
        Model model = PaperModel.FIVE.model("lomax");
        Options endless = Options.defaults()
                .withMethod(method)
                .withAccuracy(Accuracy.absolute(1e-14))
                .withMaxEvaluations(Long.MAX_VALUE);
        SplittableRandom random = new SplittableRandom(2);
        LongStream.Builder delays = LongStream.builder();
        for (int i = 0; i < 2 * CANCELS; i++) {
            long cancelAt = System.nanoTime() + random.nextLong(1_000_000, 50_000_000);
            try {
                throw new IllegalStateException("ended by itself: "
                        + engine.cdf(model, 10, endless.withCancellation(() -> System.nanoTime() - cancelAt >= 0)));
            } catch (CancellationException e) {
                delays.add(System.nanoTime() - cancelAt);
            }
        }
        out.printf(
                Locale.ROOT,
                "%-26s %s%n",
                method.id(),
                percentiles(delays.build().skip(CANCELS).toArray()));
    }

    private static String percentiles(long[] nanos) {
        Arrays.sort(nanos);
        return String.format(
                Locale.ROOT,
                "%10.1f %10.1f",
                (double) nanos[nanos.length / 2] / 1e3,
                (double) nanos[(nanos.length - 1) * 99 / 100] / 1e3);
    }
}
