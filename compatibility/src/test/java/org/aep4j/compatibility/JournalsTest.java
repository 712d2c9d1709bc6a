package org.aep4j.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.aep4j.cli.CommandRun;
import org.aep4j.compatibility.recording.Release.Command;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The journals of grids that a release was killed in. */
@Tag("slow")
class JournalsTest {
    private static final int CHECKSUM_DIGITS = 8;

    @TempDir
    Path directory;

    static List<Command> grids() throws IOException {
        return CommandsTest.commands().stream().filter(Command::hasJournal).toList();
    }

    private String resume(Command grid, List<String> journal) throws IOException {
        Path out = directory.resolve("out.json");
        Path copy = Files.write(directory.resolve("out.json.resume"), journal);
        CommandRun run = CommandRun.run(grid.with("--out", out.toString(), "--resume"));
        assertThat(run.status()).as("%s: %s", grid, run.err()).isEqualTo(grid.status());
        assertThat(copy).doesNotExist();
        return Files.readString(out);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("grids")
    void keepsItsRowsAndComputesTheRest(Command grid) throws IOException {
        List<String> journal = Files.readAllLines(grid.journal());
        String resumed = resume(grid, journal);
        String unbroken = Files.readString(grid.output());
        Outputs.assertAgree(resumed, unbroken);

        JsonNode rows = Outputs.JSON.readTree(resumed).get("results");
        JsonNode storedRows = Outputs.JSON.readTree(unbroken).get("results");
        assertThat(journal.size() - 1).isBetween(1, rows.size() - 1);
        for (int row = 0; row < journal.size() - 1; row++) {
            assertThat(rows.get(row).properties())
                    .containsAll(storedRows.get(row).properties());
        }
    }

    /** A row that was computed again could have the same figures, but not a message that only the journal holds. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("grids")
    void doesNotComputeItsRowsAgain(Command grid) throws IOException {
        List<String> journal = new ArrayList<>(Files.readAllLines(grid.journal()));
        int last = journal.size() - 1;
        String marked = journal.get(last).substring(CHECKSUM_DIGITS).replaceFirst("\"]$", "from the journal\"]");
        CRC32 checksum = new CRC32();
        checksum.update(marked.getBytes(StandardCharsets.UTF_8));
        journal.set(last, "%08x%s".formatted(checksum.getValue(), marked));

        Command failing = new Command(grid.output(), 3, grid.arguments());
        assertThat(Outputs.JSON
                        .readTree(resume(failing, journal))
                        .at("/results/" + (last - 1) + "/message")
                        .asText())
                .endsWith("from the journal");
    }
}
