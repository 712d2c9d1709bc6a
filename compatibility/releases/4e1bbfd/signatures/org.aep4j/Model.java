package org.aep4j;

public final class Model implements java.io.Serializable {
    private Model() {}
    public static Model chiSquares(double[] p0, double[] p1, double[] p2, double p3, double p4) { throw null; }
    public static Model deltaGamma(double[] p0, double[][] p1, double[] p2, double[][] p3, double p4) { throw null; }
    public int dimension() { throw null; }
    public boolean isSumOfMarginals() { throw null; }
    public static Model of(Aggregate p0, Copula p1, java.util.List<? extends Marginal> p2) { throw null; }
    public static Model of(Aggregate p0, Copula p1, Marginal... p2) { throw null; }
    public static Model of(Aggregate p0, JointCdf p1, double... p2) { throw null; }
    public static Model quadratic(double[] p0, double[][] p1, double[][] p2, double[] p3, double p4) { throw null; }
    public static Model sum(Copula p0, java.util.List<? extends Marginal> p1) { throw null; }
    public static Model sum(Copula p0, Marginal... p1) { throw null; }
    public static Model sum(JointCdf p0, double... p1) { throw null; }
}
