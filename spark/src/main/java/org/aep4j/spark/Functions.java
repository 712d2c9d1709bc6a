package org.aep4j.spark;

import java.util.Map;
import org.aep4j.formats.document.Spelling;
import org.apache.spark.sql.catalyst.analysis.NoSuchFunctionException;
import org.apache.spark.sql.connector.catalog.FunctionCatalog;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.connector.catalog.functions.UnboundFunction;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * The SQL functions {@code cdf} and {@code risk}, as a catalog. With {@code spark.sql.catalog.aep} set to this class's
 * name, they are {@code aep.cdf(model, threshold [, settings])} and {@code aep.risk(model, level [, settings])}.
 */
public final class Functions implements FunctionCatalog {
    private static final Map<String, String> INPUTS = Map.of("cdf", "threshold", "risk", "level");

    private String name = "aep";

    /** Spark calls this. */
    public Functions() {}

    @Override
    public void initialize(String catalog, CaseInsensitiveStringMap options) {
        name = catalog;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Identifier[] listFunctions(String[] namespace) {
        return INPUTS.keySet().stream()
                .sorted()
                .map(function -> Identifier.of(namespace, function))
                .toArray(Identifier[]::new);
    }

    @Override
    public UnboundFunction loadFunction(Identifier identifier) throws NoSuchFunctionException {
        String function = Spelling.normal(identifier.name());
        String input = INPUTS.get(function);
        if (input == null) {
            throw new NoSuchFunctionException(identifier);
        }
        return new RowFunction(function, input);
    }
}
