package org.aep4j.internal.distribution.curve;

/** The probability at one threshold, with the absolute error of its smaller tail. */
public record CdfSample(double x, double cdf, double survival, double error) {
    static CdfSample ofLogOdds(double x, double logOdds, double error) {
        return new CdfSample(x, 1 / (1 + StrictMath.exp(-logOdds)), 1 / (1 + StrictMath.exp(logOdds)), error);
    }

    public double tail(boolean above) {
        return above ? survival : cdf;
    }

    public double smaller() {
        return Math.min(cdf, survival);
    }

    /** Infinite where a tail is 0. */
    public double logOdds() {
        return StrictMath.log(cdf) - StrictMath.log(survival);
    }

    /** The other's cdf less this one, from the tails that have the digits. */
    public double riseTo(CdfSample other) {
        return cdf + other.cdf < 1 ? other.cdf - cdf : survival - other.survival;
    }

    CdfSample withError(double replacement) {
        return new CdfSample(x, cdf, survival, Math.min(replacement, 1));
    }
}
