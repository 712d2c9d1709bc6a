package org.aep4j.cli;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.aep4j.InvalidInputException;
import org.aep4j.formats.document.BadFileException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses the command line, and turns every failure into one message and an exit status. */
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
    private Main() {}

    public static void main(String[] args) {
        // System.out would hide a full disk or a closed pipe.
        PrintWriter out = new PrintWriter(
                new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16),
                false,
                StandardCharsets.UTF_8);
        System.exit(run(out, new PrintWriter(System.err, true, StandardCharsets.UTF_8), args));
    }

    static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine command = new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, ignored) -> misused(e, err))
                .setExecutionExceptionHandler((e, ignored, parsed) -> failed(e, err));
        if (args.length == 0) {
            command.usage(err);
            return ExitStatus.BAD_INPUT;
        }
        try {
            int status = command.execute(args);
            return out.checkError() && status != ExitStatus.FAILED
                    ? report(err, "the results could not be written to stdout", ExitStatus.FAILED)
                    : status;
        } catch (OutOfMemoryError e) {
            return report(err, "out of memory; lower --memory, or raise -Xmx in AEP_JAVA_OPTS", ExitStatus.FAILED);
        }
    }

    private static int misused(ParameterException e, PrintWriter err) {
        String advice = "see " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help";
        if (e instanceof UnmatchedArgumentException unmatched) {
            List<String> takers = commandsThatTake(unmatched);
            if (!takers.isEmpty()) {
                advice = "that is an option of " + String.join(", ", takers) + " only";
            } else if (!unmatched.getSuggestions().isEmpty()) {
                advice = "did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?";
            }
        }
        return report(err, e.getMessage() + "; " + advice, ExitStatus.BAD_INPUT);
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

    private static int failed(Exception e, PrintWriter err) {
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
