package org.aep4j.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;

/** Warns when an output's extension promises another kind of file than the one that is written. */
final class FileExtensions {
    /**
     * Kinds that a program would choose by the extension. Any other, such as .txt, .log or a date, promises nothing.
     */
    private static final Set<String> KINDS = Set.of(
            "csv", "tsv", "json", "xml", "yaml", "yml", "html", "md", "tex", "pdf", "doc", "docx", "pptx", "xls",
            "xlsx", "xlsm", "ods", "parquet", "png", "jpg", "jpeg", "svg", "gz", "zip");

    private FileExtensions() {}

    /** @param written the extension of the kind that is written, or its name if it has none */
    static void warnOfMismatch(Path out, String written, String advice, PrintWriter err) {
        String name = String.valueOf(out.getFileName()).toLowerCase(Locale.ROOT);
        int dot = name.lastIndexOf('.');
        String extension = dot < 0 ? "" : name.substring(dot + 1);
        String kind = extension.equals("htm") ? "html" : extension;
        if (KINDS.contains(kind) && !kind.equals(written)) {
            err.println("aep: " + out + " is written in the format " + written + ", not " + kind + "; " + advice);
        }
    }
}
