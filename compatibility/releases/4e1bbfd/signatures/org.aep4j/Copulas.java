package org.aep4j;

public final class Copulas {
    private Copulas() {}
    public static Copula amh(double p0) { throw null; }
    public static Copula amhWithTau(double p0) { throw null; }
    public static Copula clayton(double p0) { throw null; }
    public static Copula claytonWithTau(double p0) { throw null; }
    public static Copula comonotone() { throw null; }
    public static Copula frank(double p0) { throw null; }
    public static Copula frankWithTau(double p0) { throw null; }
    public static Copula gaussian(double p0) { throw null; }
    public static Copula gaussian(double[][] p0) { throw null; }
    public static Copula gumbel(double p0) { throw null; }
    public static Copula gumbelWithTau(double p0) { throw null; }
    public static Copula independence() { throw null; }
    public static Copula joe(double p0) { throw null; }
    public static Copula joeWithTau(double p0) { throw null; }
    public static Copula survival(Copula p0) { throw null; }
    public static Copula t(double p0, double p1) { throw null; }
    public static Copula t(double[][] p0, double p1) { throw null; }
}
