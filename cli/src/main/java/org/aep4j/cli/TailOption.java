package org.aep4j.cli;

import org.aep4j.Tail;
import org.aep4j.formats.document.Values;
import picocli.CommandLine.Option;

/** The option that says on which side the bad outcomes lie. */
final class TailOption {
    @Option(
            names = "--tail",
            paramLabel = "SIDE",
            description = "upper (default) for losses, or lower for profits, where the level 0.99 means the worst 1%%.")
    String tail = "upper";

    Tail side() {
        return Values.choice("tail", tail, Tail.values());
    }
}
