package org.aep4j.spark;

public final class AepSpark {
    private AepSpark() {}
    public static org.aep4j.Cluster cluster(org.apache.spark.sql.SparkSession p0) { throw null; }
    public static org.aep4j.Cluster cluster(org.apache.spark.sql.SparkSession p0, int p1, double p2) { throw null; }
    public static org.apache.spark.sql.Dataset<org.apache.spark.sql.Row> grid(org.apache.spark.sql.Dataset<org.apache.spark.sql.Row> p0, String p1, java.util.Map<String, String> p2) { throw null; }
    public static String modelText(java.nio.file.Path p0) { throw null; }
}
