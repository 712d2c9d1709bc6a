package org.aep4j.formats.document;

import java.nio.file.Path;

/**
 * Bounds the time and memory that a matrix's or a vector's file takes.
 *
 * @param expectedRows a CSV file with no more rows than this is bounded by its bytes alone
 */
record TableLimits(int mostColumns, long expectedRows) {
    /** The most cells: those of a full matrix of 2,200 rows, with its labels. */
    private static final int MOST_CELLS = 5_000_000;

    /** The most rows: enough for all pairs of 1,000 factors. */
    private static final int MOST_ROWS = 600_000;

    /** The extra rows or columns that are allowed for a title, a header and labels. */
    private static final int MARGIN = 50;

    static TableLimits ofMatrix() {
        return new TableLimits(SquareLayout.MOST_FACTORS + MARGIN, SquareLayout.MOST_FACTORS + MARGIN);
    }

    /** The limits for a vector of this size, which is 0 if the vector itself decides it. */
    static TableLimits ofVector(int size) {
        return new TableLimits(Integer.MAX_VALUE, size == 0 ? Long.MAX_VALUE : (long) size + MARGIN);
    }

    /** A workbook is compressed, so its bytes bound too little. */
    TableLimits in(TableFile content) {
        return content instanceof CsvFile ? this : new TableLimits(mostColumns, 0);
    }

    void checkSize(Path file, TableFile.Size size) {
        if (size.rows() <= expectedRows) {
            return;
        }
        if (size.rows() > MOST_ROWS) {
            throw new BadFileException(file, "has more than the limit of " + MOST_ROWS + " rows");
        }
        if (size.cells() > MOST_CELLS) {
            throw new BadFileException(
                    file,
                    "has more than the limit of " + MOST_CELLS + " cells"
                            + (expectedRows == 0 ? "; save the sheet as CSV" : ", and too many rows"));
        }
    }

    void checkWidth(Path file, Line line) {
        if (line.cells().size() > mostColumns) {
            throw new BadFileException(file, line.number(), "has more than the limit of " + mostColumns + " columns");
        }
    }
}
