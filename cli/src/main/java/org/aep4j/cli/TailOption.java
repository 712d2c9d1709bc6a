package org.aep4j.cli;

import java.io.PrintWriter;
import java.util.Arrays;
import org.aep4j.Tail;
import org.aep4j.formats.document.OptionValues;
import picocli.CommandLine.Option;

/** The option {@code --tail}: whether the bad outcomes are large values (losses) or small ones (profits). */
final class TailOption {
    @Option(
            names = "--tail",
            paramLabel = "SIDE",
            description = "upper (default) for losses, or lower for profits, where the level 0.99 means the worst 1%%.")
    String tail = "upper";

    Tail side() {
        return OptionValues.choice("tail", tail, Tail.values());
    }

    /** The tail, with a warning if a confidence level looks like the probability of the lower tail. */
    Tail side(double[] levels, PrintWriter err) {
        if (side() == Tail.LOWER && Arrays.stream(levels).anyMatch(each -> each < 0.5)) {
            err.println("aep: with --tail lower too, a level is the confidence: the worst 1% is --level 0.99.");
        }
        return side();
    }
}
