package org.aep4j.formats.document;

import java.nio.file.Path;
import java.util.Locale;

/** Reads a YAML or JSON file, within limits that keep a hostile or mistaken file from taking long. */
public final class Document {
    static final int DEEPEST_NESTING = 32;

    /** Room for 100,000 compound marginals with their names and loadings. */
    static final int MOST_VALUES = 4_000_000;

    private Document() {}

    public static Node read(Path file) {
        String text = TextFile.read(file);
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".json")
                ? JsonReader.read(file, text)
                : yamlOrJson(file, text);
    }

    /** A document that is in no file, and that messages call by this name. */
    static Node parse(Path name, String text) {
        if (text.length() > TextFile.DATA_MEBIBYTES << 20) {
            return JsonReader.read(name, text);
        }
        try {
            // The text of a model with tables is JSON with long values, which YAML's parser is slow to read.
            return text.startsWith("{\"") ? JsonReader.read(name, text) : yamlOrJson(name, text);
        } catch (BadFileException notJson) {
            return yamlOrJson(name, text);
        }
    }

    private static Node yamlOrJson(Path file, String text) {
        // Parsing millions of values only to refuse them would take seconds.
        checkLimits(file, 1, 0, text.chars().filter(letter -> letter == ',').count());
        try {
            return YamlReader.read(file, text);
        } catch (BadFileException notYaml) {
            // JSON is YAML, unless it is indented with tabs.
            try {
                return JsonReader.read(file, text);
            } catch (BadFileException notJson) {
                throw notYaml;
            }
        }
    }

    static void checkLimits(Path file, int line, int depth, long values) {
        if (depth > DEEPEST_NESTING) {
            throw new BadFileException(file, line, "is nested more than " + DEEPEST_NESTING + " deep");
        }
        if (values > MOST_VALUES) {
            throw new BadFileException(
                    file, line, "holds more than " + MOST_VALUES + " values, counting each use of an alias");
        }
    }

    static BadFileException empty(Path file) {
        return new BadFileException(file, "is empty");
    }
}
