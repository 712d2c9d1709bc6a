package org.aep4j.formats.document;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Turns text into paths. Java encodes file names as the locale says, so under the C locale it takes only ASCII. */
public final class PathNames {
    /** What Java puts for a byte of an argument that the locale does not know. */
    private static final char UNDECODED = '\uFFFD';

    private PathNames() {}

    /** Refuses a name by an {@link InvalidPathException}, whose reason names the locale if that is at fault. */
    public static Path parse(String text) {
        Path path;
        try {
            path = Path.of(text);
        } catch (InvalidPathException e) {
            throw text.chars().allMatch(letter -> letter < 0x80) ? e : outsideLocale(text);
        }
        if (text.indexOf(UNDECODED) >= 0 && !Files.exists(path)) {
            throw outsideLocale(text);
        }
        return path;
    }

    private static InvalidPathException outsideLocale(String text) {
        String encoding = System.getProperty("sun.jnu.encoding");
        return new InvalidPathException(
                text,
                "its name is not in the locale's encoding, " + encoding
                        + ("UTF-8".equals(encoding)
                                ? "; rename it, or set LC_ALL to the locale that it was named in"
                                : "; set LC_ALL to a UTF-8 locale, such as C.UTF-8"));
    }
}
