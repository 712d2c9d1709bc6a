package org.aep4j.formats.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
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
