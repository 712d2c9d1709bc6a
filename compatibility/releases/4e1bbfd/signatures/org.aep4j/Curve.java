package org.aep4j;

public final class Curve {
    private Curve() {}
    public Estimate at(double p0) { throw null; }
    public double cdf(double p0) { throw null; }
    public boolean converged() { throw null; }
    public double density(double p0) { throw null; }
    public long evaluations() { throw null; }
    public double from() { throw null; }
    public Method method() { throw null; }
    public double quantile(double p0) { throw null; }
    public double survival(double p0) { throw null; }
    public double to() { throw null; }
}
