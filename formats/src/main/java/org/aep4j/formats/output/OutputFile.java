package org.aep4j.formats.output;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.aep4j.formats.document.BadFileException;

/**
 * A file that is replaced by a whole result or not at all. A symbolic link is followed, and a descriptor, a pipe or a
 * device is appended to.
 */
public final class OutputFile {
    /** How a file system says that it does not force directories, as some network shares do. */
    private static final Pattern UNSUPPORTED = Pattern.compile("Invalid argument|not supported");

    /** Whatever is to be written. */
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private final Path file;
    private final Disk disk;

    public OutputFile(Path file) {
        this(file, Disk.REAL);
    }

    public OutputFile(Path file, Disk disk) {
        this.file = file;
        this.disk = disk;
    }

    /** Refuses a path that cannot be written, before any work is spent on the result. */
    public void checkWritable() throws IOException {
        writableTarget();
    }

    private OutputTarget writableTarget() throws IOException {
        OutputTarget target = OutputTarget.of(file);
        if (target.isDescriptor()) {
            if (!target.isOpenForWriting()) {
                throw new BadFileException(file, "cannot be written: it is not open for writing");
            }
        } else if ((Files.exists(target.path()) && !Files.isWritable(target.path()))
                || (!target.isStream() && !Files.isWritable(target.directory()))) {
            throw new BadFileException(file, "cannot be written: permission denied");
        }
        return target;
    }

    /** Whether it is a descriptor, a pipe or a device. */
    public boolean isStream() throws IOException {
        return OutputTarget.of(file).isStream();
    }

    /** Writes the content. A regular file is replaced atomically, and is on the disk once this returns. */
    public void write(Content content) throws IOException {
        OutputTarget target = writableTarget();
        if (target.isStream()) {
            append(target, content);
        } else {
            replace(target, content);
        }
    }

    private void append(OutputTarget target, Content content) throws IOException {
        Optional<FileDescriptor> standard = target.standardStream();
        if (standard.isPresent()) {
            writeAll(content, TextOutput.to(file.toString(), new FileOutputStream(standard.get())));
            return;
        }
        try (FileChannel channel = open(target.path(), StandardOpenOption.APPEND)) {
            writeAll(content, TextOutput.to(file.toString(), channel));
        }
    }

    private void replace(OutputTarget target, Content content) throws IOException {
        Path temporary = target.directory().resolve(".aep-" + UUID.randomUUID() + ".tmp");
        // A long run may be ended by Ctrl-C, which skips the finally below.
        temporary.toFile().deleteOnExit();
        try {
            try (FileChannel channel = open(temporary, StandardOpenOption.CREATE_NEW)) {
                WriteException.naming(file.toString(), () -> copyPermissions(target.path(), temporary));
                writeAll(content, TextOutput.to(file.toString(), channel));
                WriteException.naming(file.toString(), () -> channel.force(true));
            }
            WriteException.naming(file.toString(), () -> disk.rename(temporary, target.path()));
        } finally {
            Files.deleteIfExists(temporary);
        }
        force(target.directory());
    }

    private FileChannel open(Path path, StandardOpenOption mode) throws WriteException {
        try {
            return disk.open(path, StandardOpenOption.WRITE, mode);
        } catch (IOException e) {
            throw new WriteException(file.toString(), e);
        }
    }

    private static void writeAll(Content content, Writer out) throws IOException {
        try {
            content.writeTo(out);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        out.flush();
    }

    private static void copyPermissions(Path from, Path to) throws IOException {
        if (Files.exists(from) && Files.getFileAttributeView(from, PosixFileAttributeView.class) != null) {
            Files.setPosixFilePermissions(to, Files.getPosixFilePermissions(from));
        }
    }

    /** Syncs the directory, so that the rename is durable. Windows opens no directory, nor Linux an unreadable one. */
    private void force(Path directory) throws WriteException {
        try (FileChannel channel = disk.open(directory, StandardOpenOption.READ)) {
            channel.force(true);
        } catch (IOException e) {
            if (!(e instanceof AccessDeniedException
                    || UNSUPPORTED.matcher(String.valueOf(e.getMessage())).find())) {
                throw new WriteException(file.toString(), "is written, but may not be on the disk yet", e);
            }
        }
    }
}
