package org.aep4j.formats.grid;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.aep4j.Engine;
import org.aep4j.InvalidInputException;
import org.aep4j.Model;
import org.aep4j.Options;
import org.aep4j.Tail;
import org.aep4j.formats.document.BadFileException;
import org.aep4j.formats.document.Numbers;
import org.aep4j.formats.document.Sheet;
import org.aep4j.formats.document.Spelling;
import org.aep4j.formats.model.ModelFile;
import org.aep4j.formats.model.Variants;
import org.aep4j.formats.output.Cell;
import org.aep4j.formats.output.Row;
import org.jspecify.annotations.Nullable;

/** A file of scenarios, matched to a model. One thread reads its rows, and any thread may answer them. */
public final class Scenarios implements Closeable {
    private static final List<String> OWN = List.of("id", "threshold", "level");

    /** A row, and its place among the rows from 1. */
    public record Scenario(long number, Sheet.Row row) {}

    private final Sheet sheet;
    private final List<String> names;
    private final List<Integer> parameters = new ArrayList<>();
    private final List<String> ignored = new ArrayList<>();
    private final Variants variants;
    private final Columns columns;
    private long read;
    private Sheet.@Nullable Row upcoming;

    private Scenarios(Path file, Sheet sheet, ModelFile model) throws IOException {
        this.sheet = sheet;
        this.upcoming = sheet.next();
        this.names = sheet.header().cells().stream().map(Spelling::normal).toList();
        this.columns = new Columns(names.contains("threshold"), names.contains("level"));
        if (names.isEmpty()) {
            throw new BadFileException(
                    file, "must have a header with the column threshold or level, such as id,threshold,copula.theta");
        }
        try {
            for (int column = 0; column < names.size(); column++) {
                sort(column, model);
            }
            variants = new Variants(model, parameters.stream().map(this::title).toList());
        } catch (InvalidInputException e) {
            throw new BadFileException(file, sheet.header().line(), "the column " + e.getMessage());
        }
    }

    public static Scenarios open(Path file, ModelFile model) throws IOException {
        Sheet sheet = Sheet.open(file, List.of("threshold", "level"));
        try {
            return new Scenarios(file, sheet, model);
        } catch (IOException | RuntimeException e) {
            sheet.close();
            throw e;
        }
    }

    private String title(int column) {
        return sheet.header().cell(column);
    }

    /** A column of notes does no harm, but a parameter that was passed over would. */
    private void sort(int column, ModelFile model) {
        String name = names.get(column);
        if (!name.isEmpty() && names.indexOf(name) < column) {
            throw new InvalidInputException(title(column), "is given twice");
        }
        if (name.matches("\\w+\\..+") || name.equals("aggregate")) {
            parameters.add(column);
        } else if (Variants.isKey(model, name) || name.matches("(copula|marginals?|quadratic|chisquares)\\W?_?.*")) {
            throw new InvalidInputException(
                    title(column), "must be a whole path with dots, such as copula.theta or marginals.1.shape");
        } else if (!name.isEmpty() && !OWN.contains(name)) {
            ignored.add(title(column));
        }
    }

    /** The titles of the columns that play no part. */
    public List<String> ignored() {
        return List.copyOf(ignored);
    }

    public Columns columns() {
        return columns;
    }

    /** Of the file's bytes. */
    public String digest() {
        return sheet.digest();
    }

    /** About how many rows there are. */
    public long length() {
        return sheet.length();
    }

    /** Up to this many further rows, and none at the end. */
    public List<Scenario> next(int most) throws IOException {
        List<Scenario> scenarios = new ArrayList<>();
        while (upcoming != null && scenarios.size() < most) {
            scenarios.add(new Scenario(++read, upcoming));
            upcoming = sheet.next();
        }
        return scenarios;
    }

    public boolean isFinished() {
        return upcoming == null;
    }

    public void skip(long rows) throws IOException {
        for (long row = 0; row < rows; row++) {
            next(1);
        }
    }

    /** The texts of the {@link #columns}. A bad row gets a message instead of figures. */
    public List<String> answer(Scenario scenario, Engine engine, Options options, Tail tail) {
        Sheet.Row row = scenario.row;
        List<Cell> cells = new ArrayList<>();
        cells.add(Cell.of("id", names.contains("id") ? row.cell(names.indexOf("id")) : Long.toString(scenario.number)));
        try {
            cells.addAll(result(row, engine, options, tail).cells());
        } catch (InvalidInputException | BadFileException | ArithmeticException e) {
            String problem = e instanceof BadFileException inModel ? inModel.problem() : e.getMessage();
            cells.add(Cell.of("converged", false));
            cells.add(Cell.of("message", "line " + row.line() + ": " + problem));
        }
        return columns.texts(cells);
    }

    private Row result(Sheet.Row row, Engine engine, Options options, Tail tail) {
        if (row.cells().size() > names.size()) {
            throw new InvalidInputException(
                    "the row", "has more cells than the header; decimal commas need semicolons between the cells");
        }
        String threshold = row.cell(names.indexOf("threshold"));
        String level = row.cell(names.indexOf("level"));
        if (columns.thresholds() && columns.levels() && threshold.isEmpty() == level.isEmpty()) {
            throw new InvalidInputException("the row", "must have a threshold or a level, and not both");
        }
        List<String> values = new ArrayList<>();
        for (int column : parameters) {
            String cell = row.cell(column);
            boolean number = !cell.isEmpty() && variants.takesNumber(values.size());
            values.add(number ? Numbers.format(sheet.number(title(column), cell)) : cell);
        }
        Model model = variants.with(values);
        return level.isEmpty() && columns.thresholds()
                ? Row.of(engine.cdf(model, sheet.number("threshold", threshold), options), false)
                : Row.of(engine.risk(model, new double[] {sheet.number("level", level)}, tail, options)
                        .get(0));
    }

    @Override
    public void close() throws IOException {
        sheet.close();
    }
}
