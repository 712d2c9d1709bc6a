package org.aep4j.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.aep4j.InvalidInputException;
import org.aep4j.formats.document.OptionValues;
import org.aep4j.formats.document.Spelling;
import org.aep4j.formats.document.ThresholdFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The three ways to give thresholds. */
final class ThresholdOptions {
    @Option(names = "--at", paramLabel = "S[,S...]", description = "The thresholds, such as 1,100,1e4.")
    List<String> at = new ArrayList<>();

    @Option(
            names = "--at-file",
            paramLabel = "FILE",
            description = "A file with one threshold to a line, or with a column named threshold.")
    @Nullable
    Path file;

    @Option(
            names = "--range",
            paramLabel = "FROM:TO:COUNT",
            description = "COUNT evenly spaced thresholds, with both ends.")
    @Nullable
    String range;

    @Option(names = "--log", description = "Space the range evenly in the logarithm.")
    boolean log;

    List<Path> inputs() {
        return file == null ? List.of() : List.of(file);
    }

    /** Whether they were listed, and so are each computed as if alone. */
    boolean areListed() {
        return !at.isEmpty();
    }

    /** The thresholds, as a source that can be streamed any number of times. */
    Supplier<DoubleStream> read() throws IOException {
        if (Stream.of(areListed(), file != null, range != null)
                        .filter(given -> given)
                        .count()
                != 1) {
            throw new InvalidInputException(
                    "at", "or --at-file or --range must give the thresholds, and only one of them");
        }
        if (log && range == null) {
            throw new InvalidInputException("log", "applies only to --range");
        }
        if (file != null) {
            return ThresholdFile.read(file);
        }
        if (range != null) {
            return spaced(range);
        }
        double[] listed =
                OptionValues.list(at).mapToDouble(OptionValues::threshold).toArray();
        return () -> Arrays.stream(listed);
    }

    private Supplier<DoubleStream> spaced(String text) {
        String[] parts = text.split(":", -1);
        if (parts.length != 3) {
            throw new InvalidInputException(
                    "range", "must be FROM:TO:COUNT, such as 1:1000:200, but is " + Spelling.quote(text));
        }
        double from = OptionValues.number("range", parts[0]);
        double to = OptionValues.number("range", parts[1]);
        long last = OptionValues.smallCount("range", parts[2]) - 1L;
        if (!(Math.abs(from) < 1e290 && Math.abs(to) < 1e290) || (last == 0 && from != to)) {
            throw new InvalidInputException(
                    "range", "must have ends within 1e290, and a count of at least 2 unless they are equal");
        }
        if (log && !(from > 0 && to > 0)) {
            throw new InvalidInputException("range", "must have both ends above 0 with --log");
        }
        double start = log ? StrictMath.log10(from) : from;
        double end = log ? StrictMath.log10(to) : to;
        return () -> LongStream.rangeClosed(0, last).mapToDouble(i -> {
            // Dividing last makes 0:1:11 give 0.3 and not its neighbour.
            double between = start + (end - start) * (double) i / (double) last;
            return i == 0 ? from : i == last ? to : log ? StrictMath.pow(10, between) : between;
        });
    }
}
