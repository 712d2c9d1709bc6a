package org.aep4j.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.aep4j.formats.document.Sheet;
import org.aep4j.formats.grid.Columns;
import org.aep4j.spark.GridJob.Header;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.connector.catalog.functions.BoundFunction;
import org.apache.spark.sql.connector.catalog.functions.ScalarFunction;
import org.apache.spark.sql.connector.catalog.functions.UnboundFunction;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** One row of a grid as a SQL function. Bad input gives a message, and does not fail the query. */
final class RowFunction implements UnboundFunction, ScalarFunction<InternalRow> {
    private static final long serialVersionUID = 1;

    private final String name;
    private final String input;

    /** The type of the last argument, if the call has one. */
    private final @Nullable DataType settings;

    private final boolean deterministic;

    /** A cache of one entry, since a row nearly always has the model and the keys of the row before. */
    private transient @Nullable Latest latest;

    private record Latest(List<Object> key, GridJob job, Header header) {}

    RowFunction(String name, String input) {
        this(name, input, null, true);
    }

    private RowFunction(String name, String input, @Nullable DataType settings, boolean deterministic) {
        this.name = name;
        this.input = input;
        this.settings = settings;
        this.deterministic = deterministic;
    }

    RowFunction withDeterministic(boolean deterministic) {
        return new RowFunction(name, input, settings, deterministic);
    }

    /** False if the settings are a struct with a timeout. A map's keys are seen only by {@link CallRules}. */
    @Override
    public boolean isDeterministic() {
        return deterministic;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String canonicalName() {
        return "org.aep4j." + name;
    }

    @Override
    public String description() {
        return name + "(model, " + input
                + " [, settings]): the model is YAML or JSON, and the settings are a map or a struct of options and parameters' paths";
    }

    @Override
    public BoundFunction bind(StructType given) {
        if (given.size() < 2 || given.size() > 3) {
            throw new UnsupportedOperationException(description());
        }
        if (given.size() == 2) {
            return new RowFunction(name, input);
        }
        DataType type = SqlSettings.type(given.fields()[2].dataType());
        return new RowFunction(name, input, type, !SqlSettings.showsTimeout(type));
    }

    @Override
    public DataType[] inputTypes() {
        return settings == null
                ? new DataType[] {DataTypes.StringType, DataTypes.StringType}
                : new DataType[] {DataTypes.StringType, DataTypes.StringType, settings};
    }

    private List<String> names() {
        List<String> withId = new Columns(input.equals("threshold"), input.equals("level")).names();
        return withId.subList(1, withId.size());
    }

    @Override
    public DataType resultType() {
        return Fields.schema(names());
    }

    @Override
    public InternalRow produceResult(InternalRow row) {
        List<String> titles = new ArrayList<>(List.of(input));
        List<String> cells = new ArrayList<>(List.of(Fields.text(row.isNullAt(1) ? null : row.getUTF8String(1))));
        Map<String, String> options = new HashMap<>();
        List<Map.Entry<String, String>> entries = settings == null ? List.of() : SqlSettings.entries(row, 2, settings);
        for (Map.Entry<String, String> entry : entries) {
            String key = entry.getKey();
            String value = entry.getValue();
            if (key.contains(".") || key.equals("aggregate")) {
                titles.add(key);
                cells.add(value);
            } else if (!value.isEmpty()) {
                options.put(key, value);
            }
        }
        String model = row.isNullAt(0) ? "" : row.getUTF8String(0).toString();
        Supplier<List<String>> work = () -> answer(model, titles, options, cells);
        // Without the planning rules a timed call may have been copied, and the copies must agree.
        List<String> texts = deterministic && options.keySet().stream().anyMatch(SqlSettings::isTimeout)
                ? TaskResults.reuse(List.of(name, model, titles, options, cells), work)
                : work.get();
        @Nullable Object[] values = Fields.values(names(), texts);
        Arrays.setAll(values, i -> values[i] instanceof String text ? UTF8String.fromString(text) : values[i]);
        return new GenericInternalRow(values);
    }

    private List<String> answer(String model, List<String> titles, Map<String, String> options, List<String> cells) {
        List<Object> key = List.of(model, titles, options);
        Latest known = latest;
        if (known == null || !known.key.equals(key)) {
            try {
                known = new Latest(key, new GridJob(model, options), Header.plain(titles));
                known.job.grid(known.header);
            } catch (IllegalArgumentException e) {
                Map<String, String> failure = Map.of("converged", "false", "message", String.valueOf(e.getMessage()));
                return names().stream()
                        .map(field -> failure.getOrDefault(field, ""))
                        .toList();
            }
            latest = known;
        }
        List<String> withId = known.job.answer(known.header, new Sheet.Row(0, cells), 0);
        return withId.subList(1, withId.size());
    }

    /** Spark finds a cached result, or a repeated call, by comparing plans. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RowFunction that
                && name.equals(that.name)
                && Objects.equals(settings, that.settings)
                && deterministic == that.deterministic;
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, settings, deterministic);
    }
}
