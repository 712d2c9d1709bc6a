package org.aep4j.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.aep4j.cli.CommandRun;
import org.aep4j.compatibility.recording.OptionList;
import org.aep4j.compatibility.recording.Release;
import org.aep4j.compatibility.recording.Release.Command;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A release's command lines, on its model and scenario files. */
class CommandsTest {
    static List<Command> commands() throws IOException {
        List<Command> commands = new ArrayList<>();
        for (Release release : Release.all()) {
            commands.addAll(release.commands());
        }
        return commands;
    }

    @ParameterizedTest
    @MethodSource("org.aep4j.compatibility.recording.Release#all")
    void everyOptionStaysAndNoneBecomesRequired(Release release) throws IOException {
        List<String> stored = Files.readAllLines(release.options());
        List<String> present = OptionList.lines();
        Set<String> storedCommands = stored.stream().map(CommandsTest::command).collect(Collectors.toSet());
        assertThat(stored)
                .filteredOn(line -> !line.endsWith(OptionList.REQUIRED) && !present.contains(line))
                .as("lost options")
                .isEmpty();
        assertThat(present)
                .filteredOn(line -> line.endsWith(OptionList.REQUIRED)
                        && storedCommands.contains(command(line))
                        && !stored.contains(line))
                .as("new demands")
                .isEmpty();
    }

    private static String command(String line) {
        return line.split(" ", -1)[1];
    }

    @Tag("slow")
    @ParameterizedTest(name = "{0}")
    @MethodSource("commands")
    void givesTheSameStatusFieldsAndFigures(Command command) throws IOException {
        CommandRun run = CommandRun.run(command.arguments());
        assertThat(run.status()).as("%s: %s", command, run.err()).isEqualTo(command.status());
        String stored = Files.readString(command.output());
        if (command.isJson()) {
            Outputs.assertAgree(run.out(), stored);
        } else {
            // Scripts count columns, so a new one goes at the end.
            assertThat(header(run.out())).as("%s", command).startsWith(header(stored));
        }
    }

    private static String[] header(String output) {
        return output.lines().findFirst().orElse("").split(",| +", -1);
    }
}
