package org.aep4j;

public final class TailRisk {
    private TailRisk() {}
    public boolean converged() { throw null; }
    public double es() { throw null; }
    public double esError() { throw null; }
    public double level() { throw null; }
    public Tail tail() { throw null; }
    public String toString() { throw null; }
    public double var() { throw null; }
    public double varError() { throw null; }
}
