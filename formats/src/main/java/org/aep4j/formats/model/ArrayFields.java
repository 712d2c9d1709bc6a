package org.aep4j.formats.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.aep4j.formats.document.Field;
import org.aep4j.formats.document.MatrixFile;
import org.aep4j.formats.document.VectorFile;

/** Vectors and matrices, as lists or as the paths of CSV files. A labelled file is put into the order of the names. */
final class ArrayFields {
    private final List<Path> files = new ArrayList<>();
    private List<String> names;

    /** With no names, the labels of the first labelled file become the names. */
    ArrayFields(List<String> names) {
        this.names = names;
    }

    /** The files that have been read. */
    List<Path> files() {
        return List.copyOf(files);
    }

    double[] vector(Field field) {
        if (!field.isPath()) {
            return numbers(field);
        }
        VectorFile file = VectorFile.read(source(field));
        return file.entries(namesOr(file.labels()));
    }

    double[][] matrix(Field field) {
        if (!field.isPath()) {
            return field.items().stream().map(ArrayFields::numbers).toArray(double[][]::new);
        }
        MatrixFile file = MatrixFile.read(source(field));
        return file.entries(namesOr(file.labels()));
    }

    private static double[] numbers(Field list) {
        return list.items().stream().mapToDouble(Field::number).toArray();
    }

    private Path source(Field field) {
        Path file = field.existingFile();
        files.add(file);
        return file;
    }

    private List<String> namesOr(List<String> labels) {
        if (names.stream().allMatch(String::isEmpty)) {
            names = labels;
        }
        return names;
    }
}
