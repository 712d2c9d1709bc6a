package org.aep4j.formats.document;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aep4j.formats.document.MatrixLayout.Entry;
import org.aep4j.formats.document.Names.Gaps;
import org.jspecify.annotations.Nullable;

/** A matrix in a CSV file or a workbook: a square, a triangle or a list of pairs. Safe to share between threads. */
public final class MatrixFile {
    private final Table table;
    private final Optional<MatrixLayout> pairs;

    private MatrixFile(Table table) {
        this.table = table;
        this.pairs = PairList.of(table);
    }

    public static MatrixFile read(Path file) {
        return new MatrixFile(Table.read(file, TableLimits.ofMatrix()));
    }

    /** The whole matrix, in the order of the names. */
    public double[][] entries(MatrixKind kind, Names names) {
        MatrixLayout layout = pairs.orElseGet(() -> new SquareLayout(table, kind, names));
        Gaps gaps = kind.isSparse() ? Gaps.ZERO : pairs.isPresent() ? Gaps.ZERO_WITH_WARNING : Gaps.REFUSED;
        int[] places = names.places(table.file(), layout.labels(), layout.size(), gaps);
        if (pairs.isPresent() && layout.size() > places.length) {
            // A label that is misspelt in one row looks like a further line.
            List<String> unused = new Labels(layout.labels(), names.texts()).unmatchedLabels();
            names.warn(table.file(), "the pairs with these labels play no part: " + Spelling.quoteSome(unused));
        }
        Reading reading = new Reading(layout, kind);
        double[][] entries = new double[places.length][];
        for (int row = 0; row < places.length; row++) {
            // Row by row, so that a long file that is no matrix is refused before it takes the memory of one.
            entries[row] = new double[places.length];
            for (int column = 0; column < places.length; column++) {
                entries[row][column] = places[row] == Labels.NONE || places[column] == Labels.NONE
                        ? (kind == MatrixKind.CORRELATION && row == column ? 1 : 0)
                        : reading.value(places[row], places[column]);
            }
        }
        checkHalfOfZeros(entries, places, kind, names);
        return entries;
    }

    /** Zeros on one side of the diagonal may stand for blanks, or be meant. */
    private void checkHalfOfZeros(double[][] entries, int[] places, MatrixKind kind, Names names) {
        boolean above = false;
        boolean below = false;
        for (int row = 0; row < places.length; row++) {
            for (int column = 0; column < places.length; column++) {
                above |= places[row] < places[column] && entries[row][column] != 0;
                below |= places[row] > places[column] && entries[row][column] != 0;
            }
        }
        if (above == below || kind == MatrixKind.FORM) {
            return;
        }
        String problem = "has only zeros " + (above ? "below" : "above") + " its diagonal, which is ambiguous: ";
        String advice = "; leave that half blank to mirror the other, or fill it in";
        if (kind == MatrixKind.GAMMA) {
            names.warn(table.file(), problem + "they are taken as meant, which halves the cross gammas" + advice);
        } else {
            throw new BadFileException(
                    table.file(), problem + "they may stand for blanks, or be those of a Cholesky factor" + advice);
        }
    }

    /** The layout's entries, with the missing ones filled in as the kind of matrix allows. */
    private final class Reading {
        private final MatrixLayout layout;
        private final MatrixKind kind;
        private final boolean mirrors;

        Reading(MatrixLayout layout, MatrixKind kind) {
            this.layout = layout;
            this.kind = kind;
            // In a full square, a lone blank may be a value that was lost, or that moved the rest of its row.
            this.mirrors = kind == MatrixKind.GAMMA || pairs.isPresent() || isBlank(true) || isBlank(false);
        }

        private boolean isBlank(boolean above) {
            return IntStream.range(0, layout.size())
                    .allMatch(i -> IntStream.range(0, i)
                            .allMatch(j -> isMissing(above ? layout.entry(j, i) : layout.entry(i, j))));
        }

        double value(int row, int column) {
            Entry own = layout.entry(row, column);
            if (own != null && !isMissing(own)) {
                return table.number(own.line(), own.column());
            }
            Entry mirror = layout.entry(column, row);
            if (mirrors && mirror != null && !isMissing(mirror)) {
                return table.number(mirror.line(), mirror.column());
            }
            if (row == column && kind == MatrixKind.CORRELATION) {
                return 1;
            }
            if (row == column && own == null && kind == MatrixKind.COVARIANCE) {
                throw new BadFileException(
                        table.file(),
                        "has no variance for " + Spelling.quote(layout.labels().get(row)));
            }
            Entry named = own == null ? mirror : own;
            boolean zero = kind.isSparse() && isMissing(mirror) && (isZero(own) && (mirrors || isZero(mirror)));
            return named == null || zero ? 0 : table.number(named.line(), named.column());
        }

        private static boolean isMissing(@Nullable Entry entry) {
            return entry == null || Cells.isMissing(entry.text());
        }

        /** An accountant's dash is 0 too, but NaN is not. */
        private static boolean isZero(@Nullable Entry entry) {
            return entry == null || entry.text().matches("[-–—]?");
        }
    }
}
