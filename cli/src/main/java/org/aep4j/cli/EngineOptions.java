package org.aep4j.cli;

import org.aep4j.Backend;
import org.aep4j.Engine;
import org.aep4j.formats.document.OptionValues;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the work runs. None of them changes a bit of a result. */
final class EngineOptions {
    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each processor.")
    @Nullable
    String threads;

    @Option(
            names = "--memory",
            paramLabel = "SIZE",
            description = "For the workers' buffers, at any depth. Default: 64m.")
    @Nullable
    String memory;

    @Option(names = "--backend", paramLabel = "NAME", description = "auto (default), vector or scalar.")
    String backend = "auto";

    int threadCount() {
        return threads == null
                ? Runtime.getRuntime().availableProcessors()
                : OptionValues.smallCount("threads", threads);
    }

    Engine open() {
        return openFor(1);
    }

    /** An engine for this many concurrent calls. If there are several, each runs on its caller's thread alone. */
    Engine openFor(int calls) {
        Engine.Builder builder = Engine.builder().backend(OptionValues.choice("backend", backend, Backend.values()));
        builder.threads(threadCount());
        if (calls > 1) {
            builder.threads(1);
        }
        if (memory != null) {
            builder.memory(OptionValues.bytes("memory", memory));
        }
        return builder.build();
    }
}
