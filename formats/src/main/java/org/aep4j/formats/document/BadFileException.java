package org.aep4j.formats.document;

import java.nio.file.Path;

/** A file that cannot be used. The message names the file, the line if there is one, and the cause. */
public final class BadFileException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadFileException(Path file, String problem) {
        super(file + ": " + oneLine(problem));
    }

    public BadFileException(Path file, int line, String problem) {
        super(file + ", line " + line + ": " + oneLine(problem));
    }

    /** A parser's message may quote a control character from the file. */
    private static String oneLine(String problem) {
        return problem.replaceAll("\\p{Cc}", " ");
    }
}
