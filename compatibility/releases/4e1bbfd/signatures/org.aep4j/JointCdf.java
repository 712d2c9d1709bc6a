package org.aep4j;

@FunctionalInterface
public interface JointCdf {
    public abstract double cdf(double... p0);
}
