package org.aep4j.formats.grid;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.aep4j.Engine;
import org.aep4j.InvalidInputException;
import org.aep4j.Options;
import org.aep4j.Tail;
import org.aep4j.formats.document.BadFileException;
import org.aep4j.formats.document.Sheet;
import org.aep4j.formats.model.ModelFile;
import org.jspecify.annotations.Nullable;

/** A file of scenarios, matched to a model. One thread reads its rows, and any thread may answer them. */
public final class Scenarios implements Closeable {
    /** A row, and its place among the rows from 1. */
    public record Scenario(long number, Sheet.Row row) {}

    private final Sheet sheet;
    private final Grid grid;
    private long read;
    private Sheet.@Nullable Row upcoming;

    private Scenarios(Path file, Sheet sheet, ModelFile model) throws IOException {
        this.sheet = sheet;
        this.upcoming = sheet.next();
        try {
            this.grid = new Grid(model, sheet.header().cells(), sheet.decimals());
        } catch (InvalidInputException e) {
            throw new BadFileException(file, Math.max(sheet.header().line(), 1), "the column " + e.getMessage());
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

    /** The titles of the columns that play no part. */
    public List<String> ignored() {
        return grid.ignored();
    }

    public Columns columns() {
        return grid.columns();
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
        return grid.answer(scenario.row, scenario.number, engine, options, tail);
    }

    @Override
    public void close() throws IOException {
        sheet.close();
    }
}
