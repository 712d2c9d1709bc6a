package org.aep4j.formats.document;

import java.util.List;
import java.util.stream.IntStream;

/** A row of a CSV file or a sheet, and the line on which it starts. Its cells are stripped. */
record Line(int number, List<String> cells, Quotes quotes) {
    enum Quotes {
        /** The row does not start with a quotation mark. */
        NONE,
        /** Its first cell is quoted, or is a workbook's, and so is surely one cell. */
        FIRST_CELL,
        /** Its last cell opens a quotation that nothing closes. */
        UNCLOSED
    }

    String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    Line withCells(List<String> others) {
        return new Line(number, others, quotes);
    }

    Line withoutEmptyEnd() {
        int size = cells.size();
        while (size > 0 && cells.get(size - 1).isEmpty()) {
            size--;
        }
        return size == cells.size() ? this : withCells(List.copyOf(cells.subList(0, size)));
    }

    Line withoutEmptyCells() {
        return cells.contains("")
                ? withCells(cells.stream().filter(cell -> !cell.isEmpty()).toList())
                : this;
    }

    long numbers() {
        return cells.stream().filter(Cells::isNumber).count();
    }

    /** Whether all the numbers among the cells are in brackets. */
    static boolean areBracketed(List<String> cells) {
        return cells.stream().filter(Cells::isNumber).allMatch(cell -> cell.startsWith("("));
    }

    /** Whether the numbers among the cells only count this many things, from 0 or from 1, as in 1, 01 or (1). */
    static boolean countUpTo(List<String> cells, int count) {
        List<String> numbers = cells.stream().filter(Cells::isNumber).toList();
        return count > 0
                && numbers.size() == count
                && IntStream.rangeClosed(0, 1)
                        .anyMatch(from -> IntStream.range(0, count)
                                .allMatch(i -> numbers.get(i).matches("\\(?0*" + (from + i) + "\\)?")));
    }
}
