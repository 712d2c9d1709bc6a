package org.aep4j;

public final class Cube {
    private Cube() {}
    public double from(int p0) { throw null; }
    public int level() { throw null; }
    public int sign() { throw null; }
    public double to(int p0) { throw null; }
}
