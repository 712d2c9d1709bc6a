package org.aep4j.spark;

import java.util.List;
import org.aep4j.formats.document.Numbers;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A result's texts as Spark's types. */
final class Fields {
    private Fields() {}

    static StructType schema(List<String> names) {
        return new StructType(names.stream()
                .map(name -> DataTypes.createStructField(name, type(name), true))
                .toArray(StructField[]::new));
    }

    private static DataType type(String name) {
        return switch (name) {
            case "id", "method", "message" -> DataTypes.StringType;
            case "converged" -> DataTypes.BooleanType;
            case "evaluations" -> DataTypes.LongType;
            default -> DataTypes.DoubleType;
        };
    }

    /** A result's texts as the values of a row. An empty text becomes null. */
    static @Nullable Object[] values(List<String> names, List<String> texts) {
        @Nullable Object[] values = new Object[names.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = texts.get(i).isEmpty() ? null : value(type(names.get(i)), texts.get(i));
        }
        return values;
    }

    private static Object value(DataType type, String text) {
        if (type.equals(DataTypes.DoubleType)) {
            return Double.valueOf(text);
        }
        if (type.equals(DataTypes.LongType)) {
            return Long.valueOf(text);
        }
        return type.equals(DataTypes.BooleanType) ? Boolean.valueOf(text) : text;
    }

    static String text(@Nullable Object value) {
        if (value instanceof Double number) {
            return Numbers.format(number);
        }
        return value == null ? "" : value.toString().strip();
    }
}
