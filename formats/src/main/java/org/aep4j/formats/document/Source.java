package org.aep4j.formats.document;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The bytes of an input, where they can be read more than once: a pipe or a stream is copied to a temporary file. Its
 * name may end in a workbook's sheet, as in {@code book.xlsx#Sheet name}.
 */
public final class Source implements Closeable {
    private static final Pattern WITH_SHEET = Pattern.compile("(?is)(.*?\\.xls[xmb]?)#([^/\\\\]*)");

    /** The longest line's bytes in the widest encoding, UTF-32. */
    private static final long MOST_BYTES_IN_A_LINE = 4L * CsvFile.LONGEST_LINE;

    private final Path name;
    private final Path bytes;
    private final String sheet;
    private final boolean temporary;

    private Source(Path name, Path bytes, String sheet, boolean temporary) {
        this.name = name;
        this.bytes = bytes;
        this.sheet = sheet;
        this.temporary = temporary;
    }

    static Source open(Path name) throws IOException {
        return open(name, Integer.MAX_VALUE);
    }

    /** Refuses more than this many mebibytes. */
    static Source open(Path name, int mebibytes) throws IOException {
        Path file = fileOf(name);
        String sheet = file.equals(name) ? "" : sheetOf(name.toString());
        try (InputStream in = stream(file)) {
            if (!Files.isRegularFile(file)) {
                return new Source(name, copy(name, in, mebibytes), sheet, true);
            }
            checkSize(name, Files.size(file), mebibytes);
            return new Source(name, file, sheet, false);
        }
    }

    static Source open(Path name, InputStream in) throws IOException {
        return new Source(name, copy(name, in, Integer.MAX_VALUE), sheetOf(name.toString()), true);
    }

    private static void checkSize(Path name, long size, int mebibytes) {
        if (size > (long) mebibytes << 20) {
            throw new BadFileException(name, "is larger than the limit of " + mebibytes + " MiB");
        }
    }

    /** An endless stream without line ends is refused before it fills the disk. */
    private static Path copy(Path name, InputStream in, int mebibytes) throws IOException {
        Path copy = Files.createTempFile("aep", null);
        try (OutputStream out = Files.newOutputStream(copy)) {
            byte[] buffer = new byte[1 << 16];
            long size = 0;
            long lineStart = 0;
            boolean zip = false;
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                zip |= size == 0 && count > 1 && buffer[0] == 'P' && buffer[1] == 'K';
                size += count;
                for (int i = 0; i < count && lineStart < size; i++) {
                    lineStart = zip || buffer[i] == '\n' || buffer[i] == '\r' ? size : lineStart;
                }
                checkSize(name, size, mebibytes);
                if (size - lineStart > MOST_BYTES_IN_A_LINE) {
                    throw new BadFileException(
                            name,
                            "has a line that is longer than the limit of " + CsvFile.LONGEST_LINE + " characters");
                }
                out.write(buffer, 0, count);
            }
        } catch (IOException | RuntimeException e) {
            Files.delete(copy);
            throw e;
        }
        return copy;
    }

    /** The name without a sheet, unless a file has the whole name. */
    public static Path fileOf(Path name) {
        String file = withoutSheet(name.toString());
        return file.equals(name.toString()) || Files.exists(name)
                ? name
                : name.getFileSystem().getPath(file);
    }

    public static String withoutSheet(String name) {
        Matcher parts = WITH_SHEET.matcher(name);
        return parts.matches() ? parts.group(1) : name;
    }

    private static String sheetOf(String name) {
        Matcher parts = WITH_SHEET.matcher(name);
        return parts.matches() ? parts.group(2) : "";
    }

    /** Opens a file, or says why it cannot. */
    static InputStream stream(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new BadFileException(file, "is a directory, not a file");
        }
        try {
            return Files.newInputStream(file);
        } catch (NoSuchFileException e) {
            throw new BadFileException(file, "no such file");
        } catch (AccessDeniedException e) {
            throw new BadFileException(file, "cannot be read: permission denied");
        }
    }

    /** What messages call the input. */
    Path name() {
        return name;
    }

    /** A regular file. */
    Path bytes() {
        return bytes;
    }

    /** The sheet that the name ends in, or an empty text. */
    String sheet() {
        return sheet;
    }

    /** The SHA-256 digest of the file's bytes, and of the sheet's name if one was given. */
    String digest() throws IOException {
        String digest = Digests.ofFile(bytes);
        return sheet.isEmpty() ? digest : Digests.ofText(digest + "#" + sheet);
    }

    @Override
    public void close() throws IOException {
        if (temporary) {
            Files.deleteIfExists(bytes);
        }
    }
}
