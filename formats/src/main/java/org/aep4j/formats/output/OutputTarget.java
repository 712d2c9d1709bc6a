package org.aep4j.formats.output;

import java.io.FileDescriptor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.aep4j.formats.document.BadFileException;

/**
 * Where an output's path leads through its symbolic links. It need not exist yet.
 *
 * @param isDescriptor whether it is an open descriptor, such as /dev/stdout, which may stand for a regular file too
 */
record OutputTarget(Path path, boolean isDescriptor) {
    /** Linux's own limit. */
    private static final int MOST_LINKS = 40;

    private static final Pattern DESCRIPTOR_DIRECTORY = Pattern.compile("/dev/fd|/proc/\\d+(/task/\\d+)?/fd");

    static OutputTarget of(Path file) throws IOException {
        Path path = file.toAbsolutePath();
        for (int links = 0; links <= MOST_LINKS; links++) {
            if (Files.isDirectory(path)) {
                throw new BadFileException(file, "cannot be written: it is a directory");
            }
            Path directory = Objects.requireNonNull(path.getParent());
            if (!Files.isDirectory(directory)) {
                throw new BadFileException(file, "cannot be written: there is no directory " + directory);
            }
            directory = directory.toRealPath();
            path = directory.resolve(path.getFileName());
            boolean isDescriptor =
                    DESCRIPTOR_DIRECTORY.matcher(directory.toString()).matches();
            if (isDescriptor || !Files.isSymbolicLink(path)) {
                return new OutputTarget(path, isDescriptor);
            }
            path = directory.resolve(Files.readSymbolicLink(path));
        }
        throw new BadFileException(file, "cannot be written: its symbolic links form a loop");
    }

    Path directory() {
        return Objects.requireNonNull(path.getParent());
    }

    /** Whether it is a descriptor, a pipe or a device, which must not be replaced by a file. */
    boolean isStream() {
        return isDescriptor || (Files.exists(path) && !Files.isRegularFile(path));
    }

    /** A descriptor that the caller did not open may be one of the JVM's own files, which are open for reading. */
    boolean isOpenForWriting() throws IOException {
        return Files.exists(path, LinkOption.NOFOLLOW_LINKS)
                && Files.getPosixFilePermissions(path, LinkOption.NOFOLLOW_LINKS)
                        .contains(PosixFilePermission.OWNER_WRITE);
    }

    /**
     * This process's stdout or stderr, if it is one. Opening it again would fail on a socket, and lose a file's offset.
     */
    Optional<FileDescriptor> standardStream() throws IOException {
        Path self = Path.of("/proc/self");
        if (!isDescriptor || !(path.startsWith("/dev/fd") || path.startsWith(self.toRealPath()))) {
            return Optional.empty();
        }
        return switch (String.valueOf(path.getFileName())) {
            case "1" -> Optional.of(FileDescriptor.out);
            case "2" -> Optional.of(FileDescriptor.err);
            default -> Optional.empty();
        };
    }
}
