package org.aep4j.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.aep4j.formats.grid.Columns;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.MapData;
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
    private final int arguments;

    /** Rows nearly always have the model and the keys of the row before. */
    private transient @Nullable Latest latest;

    private record Latest(List<Object> key, GridJob job) {}

    RowFunction(String name, String input, int arguments) {
        this.name = name;
        this.input = input;
        this.arguments = arguments;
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
                + " [, settings]): the model is YAML or JSON, and the settings map options and parameters' paths to values";
    }

    @Override
    public BoundFunction bind(StructType given) {
        if (given.size() < 2 || given.size() > 3) {
            throw new UnsupportedOperationException(description());
        }
        return new RowFunction(name, input, given.size());
    }

    @Override
    public DataType[] inputTypes() {
        DataType[] all = {
            DataTypes.StringType,
            DataTypes.StringType,
            DataTypes.createMapType(DataTypes.StringType, DataTypes.StringType)
        };
        return Arrays.copyOf(all, arguments);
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
        MapData settings = arguments < 3 || row.isNullAt(2) ? null : row.getMap(2);
        for (int i = 0; settings != null && i < settings.numElements(); i++) {
            String key = Fields.text(settings.keyArray().getUTF8String(i));
            String value = Fields.text(
                    settings.valueArray().isNullAt(i)
                            ? null
                            : settings.valueArray().getUTF8String(i));
            if (key.contains(".") || key.equals("aggregate")) {
                titles.add(key);
                cells.add(value);
            } else if (!value.isEmpty()) {
                options.put(key, value);
            }
        }
        @Nullable
        Object[] values = Fields.values(
                names(), answer(row.isNullAt(0) ? "" : row.getUTF8String(0).toString(), titles, options, cells));
        Arrays.setAll(values, i -> values[i] instanceof String text ? UTF8String.fromString(text) : values[i]);
        return new GenericInternalRow(values);
    }

    private List<String> answer(String model, List<String> titles, Map<String, String> options, List<String> cells) {
        List<Object> key = List.of(model, titles, options);
        Latest known = latest;
        if (known == null || !known.key.equals(key)) {
            try {
                known = new Latest(key, new GridJob(model, titles, options));
            } catch (IllegalArgumentException e) {
                Map<String, String> failure = Map.of("converged", "false", "message", String.valueOf(e.getMessage()));
                return names().stream()
                        .map(field -> failure.getOrDefault(field, ""))
                        .toList();
            }
            latest = known;
        }
        List<String> withId = known.job.answer(cells, 0);
        return withId.subList(1, withId.size());
    }
}
