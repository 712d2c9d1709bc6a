package org.aep4j.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.aep4j.InvalidInputException;
import org.aep4j.formats.document.OptionValues;
import org.aep4j.formats.output.Format;
import org.aep4j.formats.output.OutputFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say where output goes, and in what form. */
final class OutputOptions {
    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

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
            return OptionValues.choice("format", format, Format.values());
        }
        return (out == null ? Optional.<Format>empty() : Format.ofFile(out)).orElse(Format.TABLE);
    }

    /** The output, unless it is stdout, a descriptor, a pipe or a device. */
    Optional<Path> regularFile() throws IOException {
        return out == null || new OutputFile(out).isStream() ? Optional.empty() : Optional.of(out);
    }

    /** Refuses, before any computing, an output that cannot be written or that is one of the inputs. */
    void check(List<Path> inputs) throws IOException {
        String written = format().name().toLowerCase(Locale.ROOT);
        if (out != null) {
            check(out, inputs);
            FileExtensions.warnOfMismatch(
                    out,
                    written,
                    "the formats are table, csv and json, and aep report writes html",
                    command.commandLine().getErr());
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

    void write(OutputFile.Content content) throws IOException {
        if (out == null) {
            Writer stdout = Main.stdout(command);
            content.writeTo(stdout);
            stdout.flush();
        } else {
            new OutputFile(out, Main.disk(command)).write(content);
        }
    }
}
