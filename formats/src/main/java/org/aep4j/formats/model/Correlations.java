package org.aep4j.formats.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.aep4j.Copula;
import org.aep4j.formats.document.Field;
import org.aep4j.formats.document.MatrixFile;

/** The three ways to give a copula's correlation: one number, a list of rows, or the path of a CSV file. */
final class Correlations {
    private final List<String> names;
    private final List<Path> files = new ArrayList<>();

    /** The names are those of the marginals, which a file's labels may have in another order. */
    Correlations(List<String> names) {
        this.names = names;
    }

    /** The files that have been read. */
    List<Path> files() {
        return List.copyOf(files);
    }

    Copula read(Field field, DoubleFunction<Copula> withNumber, Function<double[][], Copula> withMatrix) {
        if (field.isList()) {
            return withMatrix.apply(field.items().stream()
                    .map(row -> row.items().stream().mapToDouble(Field::number).toArray())
                    .toArray(double[][]::new));
        }
        if (!field.isPath()) {
            return withNumber.apply(field.number());
        }
        Path file = field.existingFile();
        files.add(file);
        return withMatrix.apply(MatrixFile.read(file, names));
    }
}
