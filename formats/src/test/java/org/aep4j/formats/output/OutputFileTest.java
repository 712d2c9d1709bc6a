package org.aep4j.formats.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
    @TempDir
    Path directory;

    @Test
    void aFailureHalfWayLeavesTheOldFileAndNoDraft() throws IOException {
        Path file = Files.writeString(directory.resolve("result.csv"), "old");
        assertThatThrownBy(() -> new OutputFile(file).write(out -> {
                    out.write("half".repeat(100_000));
                    throw new IOException("disk full");
                }))
                .hasMessage("disk full");
        assertThat(file).hasContent("old");
        assertThat(directory.toFile().list()).containsExactly("result.csv");
    }

    @Test
    void makesTheTargetOfADanglingChainOfLinks() throws IOException {
        Path runs = Files.createDirectory(directory.resolve("runs"));
        Path inner = Files.createSymbolicLink(runs.resolve("today.csv"), Path.of("1.csv"));
        Path outer = Files.createSymbolicLink(directory.resolve("latest.csv"), Path.of("runs/today.csv"));
        new OutputFile(outer).write(out -> out.write("new"));
        assertThat(outer).isSymbolicLink();
        assertThat(inner).isSymbolicLink();
        assertThat(runs.resolve("1.csv")).hasContent("new");
    }

    @Test
    void refusesALoopOfLinks() throws IOException {
        Path loop = Files.createSymbolicLink(directory.resolve("loop"), Path.of("loop"));
        assertThatThrownBy(new OutputFile(loop)::checkWritable).hasMessageContaining("form a loop");
    }

    @Test
    void writesWhereADirectoryCannotBeForced() throws IOException {
        for (IOException refusal : List.of(new AccessDeniedException("."), new IOException("Invalid argument"))) {
            Disk disk = new Disk() {
                @Override
                public FileChannel open(Path file, OpenOption... options) throws IOException {
                    if (Files.isDirectory(file)) {
                        throw refusal;
                    }
                    return Disk.super.open(file, options);
                }
            };
            Path file = directory.resolve("result.csv");
            new OutputFile(file, disk).write(out -> out.write(refusal.toString()));
            assertThat(file).hasContent(refusal.toString());
        }
    }

    @Test
    void keepsALinkAndThePermissionsOfItsTarget() throws IOException {
        Path file = Files.writeString(directory.resolve("result.csv"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(directory.resolve("latest.csv"), file);
        new OutputFile(link).write(out -> out.write("new"));
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }
}
