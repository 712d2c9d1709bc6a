package org.aep4j.formats.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.aep4j.formats.document.Field;
import org.aep4j.formats.document.MatrixFile;
import org.aep4j.formats.document.Node;
import org.aep4j.formats.document.Spelling;
import org.aep4j.formats.document.VectorFile;

/** Vectors and matrices, as lists or as the paths of CSV files. A labelled file is put into the order of the names. */
final class ArrayFields {
    /** Labels that a tool makes up, and that say nothing of the order. */
    private static final Pattern MADE_UP = Pattern.compile("(?i)([vx]|var|col(umn)?)?\\s*\\d*");

    private final List<Path> files = new ArrayList<>();
    private final IdentityHashMap<Node, Supplier<Node>> contents = new IdentityHashMap<>();
    private final Memo parsed;
    private final boolean fromFiles;
    private List<String> names;

    /** With no names, the labels of the first labelled file become the names. */
    ArrayFields(List<String> names, Memo parsed) {
        this.names = names;
        this.parsed = parsed;
        this.fromFiles = names.isEmpty();
    }

    /** The files that have been read. */
    List<Path> files() {
        return List.copyOf(files);
    }

    /** For each path in the document, what its file holds. */
    IdentityHashMap<Node, Node> contents() {
        IdentityHashMap<Node, Node> lists = new IdentityHashMap<>();
        contents.forEach((path, list) -> lists.put(path, list.get()));
        return lists;
    }

    /** The size is the one that is expected, or 0 if any will do. */
    double[] vector(Field field, int size) {
        if (!field.isPath()) {
            return numbers(field);
        }
        VectorFile file = VectorFile.read(source(field), names, size);
        double[] entries = file.entries(namesOr(field, file.labels()));
        contents.put(field.node(), () -> ModelText.of(entries));
        return entries;
    }

    double[][] matrix(Field field) {
        if (!field.isPath()) {
            return field.items().stream().map(ArrayFields::numbers).toArray(double[][]::new);
        }
        Path path = source(field);
        MatrixFile file = parsed.get(path, MatrixFile.class, () -> MatrixFile.read(path));
        double[][] entries = file.entries(namesOr(field, file.labels()));
        contents.put(field.node(), () -> ModelText.of(entries));
        return entries;
    }

    private static double[] numbers(Field list) {
        return list.items().stream().mapToDouble(Field::number).toArray();
    }

    private Path source(Field field) {
        Path file = field.existingFile();
        files.add(file);
        return file;
    }

    private static boolean areMadeUp(List<String> labels) {
        return labels.stream().allMatch(label -> MADE_UP.matcher(label).matches());
    }

    /** Files with different labels may well have different orders. */
    private List<String> namesOr(Field field, List<String> labels) {
        if (names.stream().allMatch(String::isEmpty)) {
            names = labels;
        }
        if (fromFiles
                && labels.size() > 1
                && labels.size() == names.size()
                && !areMadeUp(labels)
                && !areMadeUp(names)) {
            Set<String> known = names.stream().map(Spelling::normal).collect(Collectors.toSet());
            labels.stream()
                    .filter(label -> !known.contains(Spelling.normal(label)))
                    .findFirst()
                    .ifPresent(label -> {
                        throw field.refuse(
                                "has the label " + Spelling.quote(label)
                                        + ", which the model's first labelled file lacks; use the same labels in all files, or none");
                    });
        }
        return names;
    }
}
