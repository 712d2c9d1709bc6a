package org.aep4j;

public interface Marginal {
    public abstract double cdf(double p0);
    public abstract double lowerEnd();
    public abstract double survival(double p0);
    public default double upperEnd() { throw null; }
}
