package org.aep4j;

public final class Diversification {
    private Diversification() {}
    public boolean converged() { throw null; }
    public java.util.OptionalDouble esBenefit() { throw null; }
    public java.util.OptionalDouble esBenefitError() { throw null; }
    public java.util.List<TailRisk> standalone() { throw null; }
    public TailRisk total() { throw null; }
    public double varBenefit() { throw null; }
    public double varBenefitError() { throw null; }
}
