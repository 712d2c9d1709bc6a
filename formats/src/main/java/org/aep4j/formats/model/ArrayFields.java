package org.aep4j.formats.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;
import org.aep4j.formats.document.Field;
import org.aep4j.formats.document.LoadingsFile;
import org.aep4j.formats.document.MatrixFile;
import org.aep4j.formats.document.MatrixKind;
import org.aep4j.formats.document.Names;
import org.aep4j.formats.document.Node;
import org.aep4j.formats.document.Source;
import org.aep4j.formats.document.VectorFile;

/** Vectors and matrices, as lists or as the paths of files. A labelled file is put into the order of the names. */
final class ArrayFields {
    private final List<Path> files = new ArrayList<>();
    private final IdentityHashMap<Node, Supplier<Node>> contents = new IdentityHashMap<>();
    private final LruCache parsed;
    private final Names names;

    /** The number of risks that the names stand for. */
    private final long risks;

    ArrayFields(Names names, LruCache parsed) {
        this(names, names.size(), parsed);
    }

    ArrayFields(Names names, long risks, LruCache parsed) {
        this.risks = risks;
        this.names = names;
        this.parsed = parsed;
    }

    /** The files that have been read. */
    List<Path> files() {
        return List.copyOf(files);
    }

    Names names() {
        return names;
    }

    MatrixRepairs repairs() {
        return new MatrixRepairs(names, risks, parsed);
    }

    List<String> warnings() {
        return names.warnings();
    }

    /** For each path in the document, what its file holds. */
    IdentityHashMap<Node, Node> contents() {
        IdentityHashMap<Node, Node> lists = new IdentityHashMap<>();
        contents.forEach((path, list) -> lists.put(path, list.get()));
        return lists;
    }

    double[] vector(Field field, Names.Gaps gaps) {
        if (!field.isPath()) {
            names.seeList(field.items().size());
            return field.numbers();
        }
        double[] entries = VectorFile.read(source(field), names, gaps);
        contents.put(field.node(), () -> ModelText.of(entries));
        return entries;
    }

    double[][] matrix(Field field, MatrixKind kind) {
        if (!field.isPath()) {
            names.seeList(field.items().size());
            return field.items().stream().map(Field::numbers).toArray(double[][]::new);
        }
        Path path = source(field);
        double[][] entries =
                parsed.get(path, MatrixFile.class, () -> MatrixFile.read(path)).entries(kind, names);
        contents.put(field.node(), () -> ModelText.of(entries));
        return entries;
    }

    /** By marginal and then by factor, from a file, a list of numbers or of lists, or one number for all. */
    double[][] loadings(Field field) {
        if (field.isList()) {
            return field.items().stream()
                    .map(item -> item.isList() ? item.numbers() : new double[] {item.number()})
                    .toArray(double[][]::new);
        }
        if (field.node() instanceof Node.Mapping) {
            throw field.refuse("must be a list in the order of the marginals, or a file, but is a map");
        }
        if (!field.isPath()) {
            return Collections.nCopies(names.size(), new double[] {field.number()})
                    .toArray(double[][]::new);
        }
        Path path = source(field);
        double[][] entries = parsed.get(path, LoadingsFile.class, () -> LoadingsFile.read(path, names.size()))
                .entries(names);
        contents.put(field.node(), () -> ModelText.of(entries));
        return entries;
    }

    private Path source(Field field) {
        Path file = field.existingFile();
        files.add(Source.fileOf(file));
        return file;
    }
}
