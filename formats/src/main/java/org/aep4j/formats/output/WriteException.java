package org.aep4j.formats.output;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** A write that failed. The message names the place, what went wrong, and the system's reason. */
public final class WriteException extends IOException {
    private static final long serialVersionUID = 1;

    /** A step of a write. */
    public interface Step {
        void run() throws IOException;
    }

    public WriteException(String place, IOException cause) {
        this(place, "cannot be written", cause);
    }

    public WriteException(String place, String problem, IOException cause) {
        super(place + ": " + problem + ": " + reason(cause), cause);
    }

    private WriteException(String message, WriteException cause) {
        super(message, cause);
    }

    /** Runs the step, and names the place if it fails. */
    public static void naming(String place, Step step) throws WriteException {
        try {
            step.run();
        } catch (IOException e) {
            throw new WriteException(place, e);
        }
    }

    /** The same failure, with one more sentence. */
    public WriteException advise(String advice) {
        return new WriteException(getMessage() + ". " + advice, this);
    }

    private static String reason(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof NoSuchFileException) {
            return "no such file or directory";
        }
        String reason = cause instanceof FileSystemException named ? named.getReason() : cause.getMessage();
        return Objects.requireNonNullElse(reason, cause.toString());
    }
}
