package org.aep4j;

@FunctionalInterface
public interface Aggregate {
    public abstract double apply(double... p0);
    public static Aggregate expression(String p0, int p1) { throw null; }
    public static Aggregate expression(String p0, java.util.List<String> p1) { throw null; }
}
