package org.aep4j.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.MapData;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The last argument of a SQL function: options and parameters by name, in a map or a struct. */
final class SqlSettings {
    private SqlSettings() {}

    /** The type in which an argument of the given type is taken: a struct as it is, and all else as a map of text. */
    static DataType type(DataType given) {
        if (!(given instanceof StructType struct)) {
            return DataTypes.createMapType(DataTypes.StringType, DataTypes.StringType);
        }
        for (StructField field : struct.fields()) {
            DataType type = field.dataType();
            if (!(type instanceof StringType || type instanceof NumericType || type instanceof NullType)) {
                throw new UnsupportedOperationException(
                        "the setting " + field.name() + " must be a number or a text, but is " + type.sql());
            }
        }
        return struct;
    }

    /** Whether settings of this type may hold a timeout. A struct's type shows its names, and a map's does not. */
    static boolean mayHaveTimeout(DataType type) {
        return !(type instanceof StructType) || showsTimeout(type);
    }

    static boolean showsTimeout(DataType type) {
        return type instanceof StructType struct
                && Arrays.stream(struct.fieldNames()).anyMatch(SqlSettings::isTimeout);
    }

    static boolean isTimeout(@Nullable Object name) {
        return Fields.text(name).equals("timeout");
    }

    /** The names and values as text, in which a null is empty. */
    static List<Map.Entry<String, String>> entries(InternalRow arguments, int position, DataType type) {
        List<Map.Entry<String, String>> entries = new ArrayList<>();
        if (arguments.isNullAt(position)) {
            return entries;
        }
        if (type instanceof StructType struct) {
            InternalRow values = arguments.getStruct(position, struct.size());
            for (int i = 0; i < struct.size(); i++) {
                StructField field = struct.fields()[i];
                entries.add(entry(field.name(), values.isNullAt(i) ? null : values.get(i, field.dataType())));
            }
        } else {
            MapData map = arguments.getMap(position);
            for (int i = 0; i < map.numElements(); i++) {
                entries.add(entry(
                        map.keyArray().getUTF8String(i),
                        map.valueArray().isNullAt(i) ? null : map.valueArray().getUTF8String(i)));
            }
        }
        return entries;
    }

    private static Map.Entry<String, String> entry(Object name, @Nullable Object value) {
        return Map.entry(Fields.text(name), Fields.text(value));
    }
}
