package org.aep4j.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.aep4j.InvalidInputException;
import org.aep4j.formats.document.Values;
import org.aep4j.formats.output.Format;
import org.aep4j.formats.output.OutputFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where output goes, and in what form. */
final class OutputOptions {
    @Option(names = "--format", paramLabel = "NAME", description = "table (default), csv or json.")
    @Nullable
    String format;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description =
                    "Write to FILE, which is replaced only by a whole result. Its extension (.csv, .json, .txt) sets the format.")
    @Nullable
    Path out;

    Format format() {
        if (format != null) {
            return Values.choice("format", format, Format.values());
        }
        return (out == null ? Optional.<Format>empty() : Format.ofFile(out)).orElse(Format.TABLE);
    }

    /** The output, unless it is stdout, a pipe or a device. */
    Optional<Path> regularFile() {
        return Optional.ofNullable(out).filter(file -> !Files.exists(file) || Files.isRegularFile(file));
    }

    /** Refuses now what would fail, or destroy an input, once the work is done. */
    void check(List<Path> inputs) throws IOException {
        format();
        if (out != null) {
            check(out, inputs);
        }
    }

    static void check(Path out, List<Path> inputs) throws IOException {
        new OutputFile(out).checkWritable();
        for (Path input : inputs) {
            if (Files.isRegularFile(out) && Files.isSameFile(out, input)) {
                throw new InvalidInputException("out", "must not be the input file " + input);
            }
        }
    }

    void write(PrintWriter stdout, OutputFile.Content content) throws IOException {
        if (out == null) {
            content.writeTo(stdout);
            stdout.flush();
        } else {
            new OutputFile(out).write(content);
        }
    }
}
