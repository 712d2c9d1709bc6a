package org.aep4j.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aep4j.cli.FaultyDisk.Fault;
import org.aep4j.formats.output.Disk;
import org.aep4j.formats.output.TextOutput;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Makes each call that writes a result or a journal go wrong, in turn. */
class WriteFaultTest {
    private static final String MODEL = "../examples/clayton-lomax-2.yaml";
    private static final String OLD = "yesterday's results";
    private static final int ROWS = 12;
    private static final List<String> CALLS = List.of(
            "open journal",
            "truncate journal",
            "write journal",
            "force journal",
            "open draft",
            "write draft",
            "force draft",
            "rename draft",
            "open directory",
            "force directory",
            "delete journal");

    @TempDir
    Path directory;

    private Path out;
    private Path journal;
    private Path scenarios;

    /** Long ids make the result and the journal span several buffers, with letters of two bytes at the cuts. */
    @BeforeEach
    void writeScenarios(@TempDir Path inputs) throws IOException {
        out = directory.resolve("out");
        journal = directory.resolve("out.resume");
        scenarios = Files.writeString(
                inputs.resolve("rows.csv"),
                IntStream.rangeClosed(1, ROWS)
                        .mapToObj(row -> "é".repeat(7000) + row + "," + row + "\n")
                        .collect(Collectors.joining("", "id,threshold\n", "")));
    }

    private String[] words(String command) {
        return Arrays.stream(command.split(" "))
                .map(word -> word.equals("MODEL") ? MODEL : word.equals("ROWS") ? scenarios.toString() : word)
                .toArray(String[]::new);
    }

    private Invocation run(Disk disk, String command) {
        List<String> args = new ArrayList<>(List.of(words(command)));
        args.addAll(List.of("--out", out.toString()));
        StringWriter err = new StringWriter();
        int status = Main.run(Writer.nullWriter(), new PrintWriter(err), disk, args.toArray(String[]::new));
        return new Invocation(status, "", err.toString());
    }

    private Invocation grid(Disk disk, String options) {
        return run(disk, "grid MODEL ROWS --format csv" + options);
    }

    /** The journal of a run that got as far as the rename. */
    private byte[] wholeJournal() throws IOException {
        grid(
                new Disk() {
                    @Override
                    public void rename(Path source, Path target) throws IOException {
                        throw new IOException(FaultyDisk.REASON);
                    }
                },
                "");
        return Files.readAllBytes(journal);
    }

    @Test
    void theJournalGoesOnlyOnceTheResultAndItsNameAreOnTheDisk() {
        FaultyDisk disk = FaultyDisk.sound();
        assertThat(grid(disk, "").status()).isZero();
        assertThat(disk.calls)
                .hasSameElementsAs(CALLS)
                .containsSequence("write journal", "force journal", "open draft")
                .endsWith(
                        "write draft",
                        "force draft",
                        "rename draft",
                        "open directory",
                        "force directory",
                        "delete journal");
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource
    void aGridLosesNothingAndResumesToTheSameBytes(Fault fault) throws IOException {
        failEachCall(fault, new byte[0], "");
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource
    void norDoesAGridThatWasResumedAlready(Fault fault) throws IOException {
        byte[] whole = wholeJournal();
        failEachCall(fault, Arrays.copyOf(whole, whole.length / 2), " --resume");
    }

    private void failEachCall(Fault fault, byte[] earlier, String options) throws IOException {
        byte[] wholeJournal = wholeJournal();
        String unbroken = Invocation.of(words("grid MODEL ROWS --format csv")).out();
        int earlierRowsEnd = new String(earlier, StandardCharsets.ISO_8859_1).lastIndexOf('\n') + 1;
        for (String call : CALLS) {
            // How often the journal is flushed depends on the threads, so the occurrences are not counted beforehand.
            for (int occurrence = 1; ; occurrence++) {
                Files.writeString(out, OLD);
                Files.write(journal, earlier);
                FaultyDisk disk = new FaultyDisk(fault, call, occurrence);
                Invocation run = grid(disk, options);
                if (!disk.wasReached()) {
                    assertThat(occurrence).as(call).isGreaterThan(1);
                    break;
                }
                if (disk.hasFailed()) {
                    assertThat(run.status()).as("%s", disk.calls).isEqualTo(1);
                    assertThat(run.err()).contains(out.toString(), FaultyDisk.REASON, "--resume");
                    assertThat(Files.readString(out)).isEqualTo(disk.calls.contains("open directory") ? unbroken : OLD);
                    assertThat(directory.toFile().list()).containsExactlyInAnyOrder("out", "out.resume");
                    byte[] kept = Files.readAllBytes(journal);
                    assertThat(kept).isEqualTo(Arrays.copyOf(wholeJournal, kept.length));
                    assertThat(kept.length)
                            .isGreaterThanOrEqualTo(
                                    disk.calls.contains("open draft") ? wholeJournal.length : earlierRowsEnd);
                    run = grid(Disk.REAL, " --resume");
                }
                assertThat(run.status()).as(run.err()).isZero();
                assertThat(Files.readString(out)).isEqualTo(unbroken);
                assertThat(directory.toFile().list()).containsExactly("out");
            }
        }
    }

    @Test
    void aJournalThatIsDamagedDuringTheRunGivesNoShortResult() throws IOException {
        Files.writeString(out, OLD);
        Invocation run = grid(
                new Disk() {
                    @Override
                    public FileChannel open(Path file, OpenOption... options) throws IOException {
                        if (!file.equals(journal)) {
                            Files.write(journal, Files.readAllLines(journal).subList(0, ROWS));
                        }
                        return Disk.super.open(file, options);
                    }
                },
                "");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("out.resume: is damaged: result " + ROWS);
        assertThat(out).hasContent(OLD);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cdf MODEL --at 1,2 --format json",
                "risk MODEL --level 0.9 --format csv",
                "bounds MODEL --at 1",
                "compare MODEL --at 1 --timeout 0.001 --format csv",
                "report MODEL --timeout 0.001",
                "info"
            })
    void everyOtherCommandKeepsTheOldFile(String command) throws IOException {
        for (String call : List.of("open draft", "write draft", "force draft", "rename draft")) {
            Files.writeString(out, OLD);
            FaultyDisk disk = new FaultyDisk(Fault.FILLS_UP_BRIEFLY, call, 1);
            Invocation run = run(disk, command);
            assertThat(run.status()).isEqualTo(1);
            assertThat(run.err())
                    .startsWith("aep: " + out + ": ")
                    .contains(FaultyDisk.REASON)
                    .hasLineCount(1);
            assertThat(directory.toFile().list()).containsExactly("out");
            assertThat(out).hasContent(OLD);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cdf MODEL --at 1 --format csv",
                "risk MODEL --level 0.9 --format json",
                "bounds MODEL --at 1",
                "grid MODEL ROWS --format csv",
                "compare MODEL --at 1 --timeout 0.001 --format csv",
                "info --format csv",
                "--version",
                "cdf --help"
            })
    void aFullStdoutFailsEveryCommand(String command) {
        OutputStream full = new OutputStream() {
            @Override
            public void write(int oneByte) throws IOException {
                throw new IOException(FaultyDisk.REASON);
            }
        };
        StringWriter err = new StringWriter();
        assertThat(Main.run(TextOutput.to("stdout", full), new PrintWriter(err), words(command)))
                .isEqualTo(1);
        assertThat(err.toString().lines()).containsExactly("aep: stdout: cannot be written: " + FaultyDisk.REASON);
    }
}
