package org.aep4j.formats.document;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The labels of a file's entries, and the line of each. There are no texts if the file has no labels.
 */
record Labels(Path file, List<String> texts, List<Integer> lines) {
    static List<String> normal(List<String> names) {
        return names.stream().map(Spelling::normal).toList();
    }

    static boolean isOrderOf(List<String> labels, List<String> names) {
        Set<String> distinct = new HashSet<>(normal(names));
        return labels.size() == names.size()
                && distinct.size() == names.size()
                && distinct.equals(new HashSet<>(normal(labels)));
    }

    /** For each name, its place in the file. That is the file's own order, unless the labels are the names. */
    int[] order(List<String> names) {
        List<String> labels = normal(texts);
        List<String> wanted = normal(names);
        if (!names.isEmpty() && isOrderOf(texts, names)) {
            return wanted.stream().mapToInt(labels::indexOf).toArray();
        }
        // A label that is a name at another place means that the file's order is not the model's.
        for (int i = 0; i < labels.size() && labels.size() == wanted.size(); i++) {
            int place = wanted.indexOf(labels.get(i));
            if (place >= 0 && !labels.get(i).isEmpty() && !wanted.get(i).equals(labels.get(i))) {
                throw new BadFileException(
                        file,
                        lines.get(i),
                        "has " + Spelling.quote(texts.get(i)) + " in place " + (i + 1)
                                + ", but the model has it in place " + (place + 1)
                                + "; use the model's order, or its names throughout");
            }
        }
        return IntStream.range(0, lines.size()).toArray();
    }
}
