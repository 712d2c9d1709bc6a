package org.aep4j;

public final class Level {
    private Level() {}
    public long cubes() { throw null; }
    public java.time.Duration elapsed() { throw null; }
    public double error() { throw null; }
    public long evaluations() { throw null; }
    public int number() { throw null; }
    public java.util.OptionalDouble relativeResidual() { throw null; }
    public java.util.OptionalDouble residual() { throw null; }
    public double value() { throw null; }
}
