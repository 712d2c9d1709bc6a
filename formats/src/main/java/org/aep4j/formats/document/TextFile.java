package org.aep4j.formats.document;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;

/** Reads text however an editor saved it: UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends. */
final class TextFile {
    /** The largest JSON or data file: enough for a matrix of 1,000 rows with all its digits. */
    static final int DATA_MEBIBYTES = 32;

    static final Charset WINDOWS = Charset.forName("windows-1252");

    private TextFile() {}

    static String read(Path file) {
        String text = decode(bytes(file));
        if (text.indexOf('\0') >= 0) {
            throw new BadFileException(file, "is not a text file");
        }
        return withPlainSpaces(text).replace("\r\n", "\n").replace('\r', '\n');
    }

    /** Drops byte-order marks. Text pasted from a web page or a word processor brings no-break spaces. */
    static String withPlainSpaces(String text) {
        return text.replace("\uFEFF", "").replace('\u00A0', ' ');
    }

    private static byte[] bytes(Path file) {
        try (InputStream in = Source.stream(file)) {
            byte[] bytes = in.readNBytes((DATA_MEBIBYTES << 20) + 1);
            if (bytes.length > DATA_MEBIBYTES << 20) {
                throw new BadFileException(file, "is larger than the limit of " + DATA_MEBIBYTES + " MiB");
            }
            return bytes;
        } catch (IOException e) {
            throw new BadFileException(file, "cannot be read: " + e.getMessage());
        }
    }

    /** UTF-16 or UTF-32, if the first four bytes show one. */
    static Optional<Charset> wideCharset(byte[] bytes) {
        if (bytes.length < 4) {
            return Optional.empty();
        }
        if (bytes[0] == 0 && bytes[1] == 0) {
            return Optional.of(Charset.forName("UTF-32BE"));
        }
        if (bytes[2] == 0 && bytes[3] == 0) {
            return Optional.of(Charset.forName("UTF-32LE"));
        }
        if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        boolean little = bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE);
        return little ? Optional.of(StandardCharsets.UTF_16LE) : Optional.empty();
    }

    private static String decode(byte[] bytes) {
        Optional<Charset> wide = wideCharset(bytes);
        if (wide.isPresent()) {
            return new String(bytes, wide.get());
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, WINDOWS);
        }
    }
}
