package org.aep4j.formats.document;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The lines of a text file of any size, in the encodings that {@link TextFile} takes. A pipe is copied to a file first. */
final class TextLines implements Closeable {
    private static final int LONGEST_LINE = 1 << 20;

    private final Path file;
    private final @Nullable Path copy;
    private final Reader reader;
    private final char[] buffer = new char[1 << 15];
    private final StringBuilder line = new StringBuilder();
    private int position;
    private int filled;
    private boolean afterReturn;
    private int number;
    private long lineEnds;
    private final String digest;

    TextLines(Path file) throws IOException {
        this.file = file;
        try (InputStream in = TextFile.open(file)) {
            copy = Files.isRegularFile(file) ? null : Files.createTempFile("aep", ".csv");
            if (copy != null) {
                try (OutputStream out = Files.newOutputStream(copy)) {
                    in.transferTo(out);
                }
            }
        }
        Path source = copy == null ? file : copy;
        digest = Digests.ofFile(source);
        reader = new InputStreamReader(Files.newInputStream(source), survey(source));
    }

    /** One byte that is not UTF-8, anywhere, decides the encoding of the whole file. */
    private Charset survey(Path source) throws IOException {
        Charset charset;
        try (InputStream in = Files.newInputStream(source)) {
            charset = TextFile.wideCharset(in.readNBytes(4)).orElse(StandardCharsets.UTF_8);
        }
        try {
            countLines(source, charset.newDecoder());
            return charset;
        } catch (CharacterCodingException e) {
            countLines(source, TextFile.WINDOWS.newDecoder().onUnmappableCharacter(CodingErrorAction.REPLACE));
            return TextFile.WINDOWS;
        }
    }

    private void countLines(Path source, CharsetDecoder decoder) throws IOException {
        long feeds = 0;
        long returns = 0;
        try (Reader in = new InputStreamReader(Files.newInputStream(source), decoder)) {
            for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
                for (int i = 0; i < count; i++) {
                    feeds += buffer[i] == '\n' ? 1 : 0;
                    returns += buffer[i] == '\r' ? 1 : 0;
                    if (buffer[i] == 0) {
                        throw new BadFileException(file, "is not a text file");
                    }
                }
            }
        }
        lineEnds = Math.max(feeds, returns);
    }

    String digest() {
        return digest;
    }

    long lineEnds() {
        return lineEnds;
    }

    /** That of the line that was read last, from 1. */
    int number() {
        return number;
    }

    /** There is none at the end of the file. */
    @Nullable
    String next() throws IOException {
        line.setLength(0);
        number++;
        while (fill()) {
            char next = buffer[position++];
            boolean secondHalf = afterReturn && next == '\n';
            afterReturn = next == '\r';
            if ((next == '\n' && !secondHalf) || afterReturn) {
                return line.toString();
            }
            if (!secondHalf && next != '\uFEFF') {
                line.append(next == '\u00A0' ? ' ' : next);
            }
            if (line.length() > LONGEST_LINE) {
                throw new BadFileException(file, number, "is longer than the limit of " + LONGEST_LINE + " characters");
            }
        }
        return line.isEmpty() ? null : line.toString();
    }

    private boolean fill() throws IOException {
        if (position == filled) {
            position = 0;
            filled = Math.max(reader.read(buffer), 0);
        }
        return position < filled;
    }

    @Override
    public void close() throws IOException {
        reader.close();
        if (copy != null) {
            Files.deleteIfExists(copy);
        }
    }
}
