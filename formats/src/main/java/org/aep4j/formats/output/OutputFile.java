package org.aep4j.formats.output;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.UUID;
import org.aep4j.formats.document.BadFileException;

/** A file that is replaced by a whole result or not at all. */
public final class OutputFile {
    /** Whatever is to be written. */
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private final Path file;

    public OutputFile(Path file) {
        this.file = file;
    }

    /** Refuses a path that cannot be written, before any work is spent on the result. */
    public void checkWritable() {
        if (Files.isDirectory(file)) {
            throw new BadFileException(file, "cannot be written: it is a directory");
        }
        Path directory = Objects.requireNonNull(file.toAbsolutePath().getParent());
        if (!Files.isDirectory(directory)) {
            throw new BadFileException(file, "cannot be written: there is no directory " + directory);
        }
        if ((Files.exists(file) && !Files.isWritable(file)) || (!isStream() && !Files.isWritable(directory))) {
            throw new BadFileException(file, "cannot be written: permission denied");
        }
    }

    /** A pipe or a device has no old contents to protect, and must not be replaced by a file. */
    private boolean isStream() {
        return Files.exists(file) && !Files.isRegularFile(file);
    }

    public void write(Content content) throws IOException {
        if (isStream()) {
            try (Writer out = Files.newBufferedWriter(file)) {
                content.writeTo(out);
            }
            return;
        }
        Path target = Files.exists(file) ? file.toRealPath() : file;
        Path draft = target.resolveSibling(".aep-" + UUID.randomUUID() + ".tmp");
        // A long run may be ended by Ctrl-C, which skips the finally below.
        draft.toFile().deleteOnExit();
        try {
            try (FileChannel channel =
                    FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                copyPermissions(target, draft);
                Writer out = new BufferedWriter(Channels.newWriter(channel, StandardCharsets.UTF_8));
                content.writeTo(out);
                out.flush();
                channel.force(false);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void copyPermissions(Path from, Path to) throws IOException {
        if (Files.exists(from) && Files.getFileAttributeView(from, PosixFileAttributeView.class) != null) {
            Files.setPosixFilePermissions(to, Files.getPosixFilePermissions(from));
        }
    }
}
