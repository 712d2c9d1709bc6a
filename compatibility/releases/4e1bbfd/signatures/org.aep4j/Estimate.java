package org.aep4j;

public final class Estimate {
    private Estimate() {}
    public double cdf() { throw null; }
    public boolean converged() { throw null; }
    public double error() { throw null; }
    public long evaluations() { throw null; }
    public Method method() { throw null; }
    public double survival() { throw null; }
    public double threshold() { throw null; }
    public String toString() { throw null; }
    public java.util.List<Level> trace() { throw null; }
}
