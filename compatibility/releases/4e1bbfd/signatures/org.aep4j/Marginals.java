package org.aep4j;

public final class Marginals {
    private Marginals() {}
    public static Marginal beta(double p0, double p1) { throw null; }
    public static Marginal burr(double p0, double p1, double p2) { throw null; }
    public static Marginal constant(double p0) { throw null; }
    public static Marginal exponential(double p0) { throw null; }
    public static Marginal gamma(double p0, double p1) { throw null; }
    public static Marginal gammaWithRate(double p0, double p1) { throw null; }
    public static Marginal gpd(double p0, double p1, double p2) { throw null; }
    public static Marginal loglogistic(double p0, double p1) { throw null; }
    public static Marginal lognormal(double p0, double p1) { throw null; }
    public static Marginal lognormalWithMoments(double p0, double p1) { throw null; }
    public static Marginal lomax(double p0) { throw null; }
    public static Marginal lomax(double p0, double p1) { throw null; }
    public static Marginal mixture(double[] p0, java.util.List<? extends Marginal> p1) { throw null; }
    public static Marginal normal(double p0, double p1) { throw null; }
    public static Marginal pareto1(double p0, double p1) { throw null; }
    public static Marginal t(double p0, double p1, double p2) { throw null; }
    public static Marginal uniform(double p0, double p1) { throw null; }
    public static Marginal weibull(double p0, double p1) { throw null; }
}
