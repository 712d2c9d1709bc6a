package org.aep4j;

@FunctionalInterface
public interface Copula {
    public abstract double cdf(double... p0);
}
