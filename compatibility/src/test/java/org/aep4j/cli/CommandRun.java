package org.aep4j.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;

/** One run of this build's command, in this JVM. It is in the command's package to reach {@code Main.run}. */
public record CommandRun(int status, String out, String err) {
    public static CommandRun run(List<String> arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(out, new PrintWriter(err), arguments.toArray(String[]::new));
        return new CommandRun(status, out.toString(), err.toString());
    }
}
