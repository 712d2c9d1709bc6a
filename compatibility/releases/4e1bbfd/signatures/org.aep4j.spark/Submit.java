package org.aep4j.spark;

public final class Submit {
    private Submit() {}
    public static void main(String[] p0) throws java.io.IOException { throw null; }
}
