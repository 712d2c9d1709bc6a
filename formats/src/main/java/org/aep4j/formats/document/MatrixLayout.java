package org.aep4j.formats.document;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a file has each entry of a matrix. Rows and columns count in the order of the labels. */
interface MatrixLayout {
    record Entry(Line line, int column) {
        String text() {
            return line.cell(column);
        }
    }

    int size();

    /** The labels, or an empty list if the file has none. */
    List<String> labels();

    /** The entry, or null if the file has no cell for it. */
    @Nullable
    Entry entry(int row, int column);
}
