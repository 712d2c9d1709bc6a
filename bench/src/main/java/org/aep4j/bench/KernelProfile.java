package org.aep4j.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;

/** Where a job's time goes, by the innermost class of the engine in each of Flight Recorder's samples. */
final class KernelProfile {
    private static final String SAMPLE = "jdk.ExecutionSample";
    private static final String ENGINE = "org.aep4j.internal.";
    private static final String VECTOR_KERNELS = "numerics\\.kernel\\.(Vector.*|BlockLoops)";
    private static final int ROWS = 10;

    private KernelProfile() {}

    static void print(PrintStream out, Runnable job) throws IOException {
        List<String> samples = record(job);
        out.printf(
                Locale.ROOT,
                "%.0f%% of %d samples are in vector kernels.%n%n| Class | Share |%n|---|---|%n",
                100.0
                        * (double) samples.stream()
                                .filter(name -> name.matches(VECTOR_KERNELS))
                                .count()
                        / samples.size(),
                samples.size());
        samples.stream().collect(Collectors.groupingBy(name -> name, Collectors.counting())).entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(ROWS)
                .forEach(row -> out.printf(
                        Locale.ROOT,
                        "| %s | %.1f%% |%n",
                        row.getKey(),
                        100.0 * (double) row.getValue() / samples.size()));
    }

    private static List<String> record(Runnable job) throws IOException {
        Path file = Files.createTempFile("profile", ".jfr");
        try (Recording recording = new Recording()) {
            recording.enable(SAMPLE).withPeriod(Duration.ofMillis(2));
            recording.start();
            job.run();
            recording.stop();
            recording.dump(file);
            return RecordingFile.readAllEvents(file).stream()
                    .filter(event -> event.getEventType().getName().equals(SAMPLE) && event.getStackTrace() != null)
                    .flatMap(event -> event.getStackTrace().getFrames().stream()
                            .map(frame -> frame.getMethod().getType().getName())
                            .filter(name -> name.startsWith(ENGINE))
                            .limit(1))
                    .map(name -> name.substring(ENGINE.length()).replaceFirst("\\$.*", ""))
                    .toList();
        } finally {
            Files.delete(file);
        }
    }
}
