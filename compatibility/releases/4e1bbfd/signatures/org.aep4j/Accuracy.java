package org.aep4j;

public final class Accuracy {
    public static final Accuracy DEFAULT = null;
    private Accuracy() {}
    public static Accuracy absolute(double p0) { throw null; }
    public double allowedError(double p0, double p1) { throw null; }
    public static Accuracy either(double p0, double p1) { throw null; }
    public static Accuracy relative(double p0) { throw null; }
}
