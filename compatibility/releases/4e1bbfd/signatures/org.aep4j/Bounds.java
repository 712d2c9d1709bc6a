package org.aep4j;

public final class Bounds {
    private Bounds() {}
    public boolean converged() { throw null; }
    public double estimate() { throw null; }
    public long evaluations() { throw null; }
    public double lower() { throw null; }
    public Method method() { throw null; }
    public double threshold() { throw null; }
    public String toString() { throw null; }
    public double upper() { throw null; }
}
