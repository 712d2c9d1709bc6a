package org.aep4j.spark;

public final class Functions implements org.apache.spark.sql.connector.catalog.FunctionCatalog {
    public Functions() { throw null; }
    public void initialize(String p0, org.apache.spark.sql.util.CaseInsensitiveStringMap p1) { throw null; }
    public org.apache.spark.sql.connector.catalog.Identifier[] listFunctions(String[] p0) { throw null; }
    public org.apache.spark.sql.connector.catalog.functions.UnboundFunction loadFunction(org.apache.spark.sql.connector.catalog.Identifier p0) throws org.apache.spark.sql.catalyst.analysis.NoSuchFunctionException { throw null; }
    public String name() { throw null; }
}
