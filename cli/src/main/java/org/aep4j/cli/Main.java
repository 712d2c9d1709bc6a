package org.aep4j.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.aep4j.InvalidInputException;
import org.aep4j.formats.document.BadFileException;
import org.aep4j.formats.document.PathNames;
import org.aep4j.formats.document.Spelling;
import org.aep4j.formats.output.Disk;
import org.aep4j.formats.output.TextOutput;
import org.aep4j.formats.output.WriteException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The entry point of {@code aep}. Picocli parses the command line into one of the subcommands and calls it, which for
 * all but {@code info} means {@link ModelCommand#call}. Every failure becomes one message and an {@link ExitStatus}.
 */
@Command(
        name = "aep",
        description = "The distribution of a function of dependent risks.",
        subcommands = {
            CdfCommand.class,
            RiskCommand.class,
            GridCommand.class,
            BoundsCommand.class,
            CompareCommand.class,
            ReportCommand.class,
            InfoCommand.class
        },
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        scope = ScopeType.INHERIT,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:Done.",
            "1:Anything else.",
            "2:Bad input.",
            "3:Results were printed, but one has not converged, or a row has failed."
        })
public final class Main {
    private final Writer stdout;
    private final Disk disk;

    /** For picocli's completion script, which runs no command. */
    private Main() {
        this(Writer.nullWriter(), Disk.REAL);
    }

    private Main(Writer stdout, Disk disk) {
        this.stdout = stdout;
        this.disk = disk;
    }

    public static void main(String[] args) {
        // System.out would hide a full disk or a closed pipe.
        Writer out = TextOutput.to("stdout", new FileOutputStream(FileDescriptor.out));
        System.exit(run(out, new PrintWriter(System.err, true, StandardCharsets.UTF_8), args));
    }

    /** Runs one command line and returns its exit status. Outside scripts call this, so its signature must stay. */
    static int run(Writer out, PrintWriter err, String... args) {
        return run(out, err, Disk.REAL, args);
    }

    static int run(Writer out, PrintWriter err, Disk disk, String... args) {
        CommandLine command = new CommandLine(new Main(out, disk))
                .registerConverter(Path.class, Main::path)
                .setOut(new PrintWriter(out))
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, ignored) -> reportUsageError(e, err))
                .setExecutionExceptionHandler((e, ignored, parsed) -> reportFailure(e, err));
        if (args.length == 0) {
            command.usage(err);
            return ExitStatus.BAD_INPUT;
        }
        try {
            int status = command.execute(args);
            if (status != ExitStatus.FAILED) {
                out.flush();
            }
            return status;
        } catch (IOException e) {
            return reportFailure(e, err);
        } catch (OutOfMemoryError e) {
            return report(err, "out of memory; lower --memory, or raise -Xmx in AEP_JAVA_OPTS", ExitStatus.FAILED);
        }
    }

    static Writer stdout(CommandSpec command) {
        return ((Main) command.root().userObject()).stdout;
    }

    static Disk disk(CommandSpec command) {
        return ((Main) command.root().userObject()).disk;
    }

    private static Path path(String text) {
        try {
            Path path = PathNames.parse(text);
            if (!path.isAbsolute()) {
                // A relative path starts at the working directory, so the locale must encode that name too.
                PathNames.parse(System.getProperty("user.dir"));
            }
            return path;
        } catch (InvalidPathException e) {
            String culprit = e.getInput().equals(text) ? text : "the working directory " + e.getInput();
            throw new TypeConversionException(culprit + ": " + e.getReason());
        }
    }

    /** Reports a command line that cannot be parsed, with advice. */
    private static int reportUsageError(ParameterException e, PrintWriter err) {
        String advice = "see " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help";
        if (e instanceof UnmatchedArgumentException unmatched) {
            List<String> takers = commandsThatTake(unmatched);
            if (!takers.isEmpty()) {
                advice = "that is an option of " + String.join(", ", takers) + " only";
            } else {
                advice = nearestOrAll(unmatched).orElse(advice);
            }
        }
        return report(err, e.getMessage() + "; " + advice, ExitStatus.BAD_INPUT);
    }

    /** The nearest known option or command, or else all of them. Empty for a stray argument of a command. */
    private static Optional<String> nearestOrAll(UnmatchedArgumentException unmatched) {
        CommandSpec command = unmatched.getCommandLine().getCommandSpec();
        boolean option = unmatched.isUnknownOption();
        List<String> known = option
                ? command.options().stream()
                        .filter(spec -> !spec.hidden())
                        .map(spec -> spec.longestName())
                        .toList()
                : List.copyOf(command.subcommands().keySet());
        if (known.isEmpty() || unmatched.getUnmatched().isEmpty()) {
            return Optional.empty();
        }
        String word = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
        return Spelling.hint(word, known)
                .or(() -> Optional.of("the " + (option ? "options" : "commands") + " are " + String.join(", ", known)));
    }

    private static List<String> commandsThatTake(UnmatchedArgumentException unmatched) {
        if (!unmatched.isUnknownOption()) {
            return List.of();
        }
        String option = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
        return unmatched.getCommandLine().getCommandSpec().root().subcommands().values().stream()
                .filter(command -> command.getCommandSpec().optionsMap().containsKey(option))
                .map(CommandLine::getCommandName)
                .toList();
    }

    /** Reports an exception from a command, and returns the exit status for it. */
    private static int reportFailure(Exception e, PrintWriter err) {
        if (e instanceof UncheckedIOException unchecked) {
            return reportFailure(Objects.requireNonNull(unchecked.getCause()), err);
        }
        if (e instanceof WriteException) {
            return report(err, String.valueOf(e.getMessage()), ExitStatus.FAILED);
        }
        if (e instanceof InvalidInputException option) {
            return report(err, "--" + option.getMessage(), ExitStatus.BAD_INPUT);
        }
        if (e instanceof BadFileException) {
            return report(err, String.valueOf(e.getMessage()), ExitStatus.BAD_INPUT);
        }
        return report(
                err,
                (e instanceof IOException ? "the results could not be written: " : "internal error: ")
                        + (e.getClass() == IOException.class ? e.getMessage() : e),
                ExitStatus.FAILED);
    }

    private static int report(PrintWriter err, String message, int status) {
        err.println("aep: " + message);
        return status;
    }

    static String version() {
        return Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"aep4j " + version()};
        }
    }
}
