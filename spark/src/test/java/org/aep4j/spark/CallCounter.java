package org.aep4j.spark;

import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.catalog.FunctionCatalog;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.connector.catalog.functions.BoundFunction;
import org.apache.spark.sql.connector.catalog.functions.ScalarFunction;
import org.apache.spark.sql.connector.catalog.functions.UnboundFunction;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * SQL functions that count their calls: {@code same(x)} gives x, and {@code next(x)} gives the count. A registered UDF
 * would not do, since the optimiser never copies an expression that has one.
 */
public final class CallCounter implements FunctionCatalog {
    static final AtomicInteger CALLS = new AtomicInteger();

    @Override
    public void initialize(String name, CaseInsensitiveStringMap options) {}

    @Override
    public String name() {
        return "counter";
    }

    @Override
    public Identifier[] listFunctions(String[] namespace) {
        return new Identifier[0];
    }

    @Override
    public UnboundFunction loadFunction(Identifier identifier) {
        return new Counted(identifier.name());
    }

    private record Counted(String name) implements UnboundFunction, ScalarFunction<Double> {
        @Override
        public BoundFunction bind(StructType given) {
            return this;
        }

        @Override
        public String description() {
            return name;
        }

        @Override
        public DataType[] inputTypes() {
            return new DataType[] {DataTypes.DoubleType};
        }

        @Override
        public DataType resultType() {
            return DataTypes.DoubleType;
        }

        @Override
        public Double produceResult(InternalRow arguments) {
            int count = CALLS.incrementAndGet();
            return name.equals("next") ? count : arguments.getDouble(0);
        }
    }
}
