package org.aep4j.compatibility.recording;

import java.util.ArrayList;
import java.util.List;
import org.aep4j.cli.Main;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** Lists every option and parameter of every command, in lines such as "aep cdf --at takes 1". */
public final class OptionList {
    public static final String REQUIRED = " is required";

    private OptionList() {}

    public static List<String> lines() {
        List<String> lines = new ArrayList<>();
        add(new CommandLine(Main.class).getCommandSpec(), lines);
        return lines.stream().sorted().toList();
    }

    private static void add(CommandSpec command, List<String> lines) {
        String prefix = command.qualifiedName() + " ";
        command.optionsMap().forEach((name, option) -> add(prefix + name, option, lines));
        command.positionalParameters()
                .forEach(parameter -> add(prefix + "parameter " + parameter.index(), parameter, lines));
        command.subcommands().values().forEach(subcommand -> add(subcommand.getCommandSpec(), lines));
    }

    private static void add(String name, ArgSpec argument, List<String> lines) {
        lines.add(name + " takes " + argument.arity().min());
        if (argument.isMultiValue()) {
            lines.add(name + " repeats");
        }
        if (argument.required()) {
            lines.add(name + REQUIRED);
        }
    }
}
