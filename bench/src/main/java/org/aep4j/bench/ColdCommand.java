package org.aep4j.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One run of the {@code aep} launcher in a new JVM, as a user starts it.
 *
 * @param output what it wrote to stdout
 */
record ColdCommand(int status, double seconds, String output) {
    private static final Path LAUNCHER = Path.of("aep").toAbsolutePath();

    /** Runs it with a heap of 256 MB. The working directory must be the root of the checkout. */
    static ColdCommand run(String... arguments) throws IOException {
        return withHeap("256m", List.of(arguments));
    }

    /** The heap is written as {@code -Xmx} takes it. */
    static ColdCommand withHeap(String heap, List<String> arguments) throws IOException {
        if (!Files.isExecutable(LAUNCHER)) {
            throw new IOException("found no " + LAUNCHER + "; run this from the root of the checkout");
        }
        List<String> command = new ArrayList<>(List.of(LAUNCHER.toString()));
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().put("AEP_JAVA_OPTS", "-Xmx" + heap);
        long start = System.nanoTime();
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        int status = process.onExit().join().exitValue();
        return new ColdCommand(status, (double) (System.nanoTime() - start) / 1e9, output);
    }
}
