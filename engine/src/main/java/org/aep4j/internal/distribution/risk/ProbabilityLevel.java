package org.aep4j.internal.distribution.risk;

import java.math.BigDecimal;
import java.math.MathContext;
import org.aep4j.internal.distribution.curve.CdfSample;

/** A probability whose quantile is wanted, with both its tails. */
public record ProbabilityLevel(double cdf, double survival) {
    /** Sums of weights, and their products, are within this share of a tail of what was meant. */
    static final double TIE = 1e-13;

    /** A level near 1 has been rounded as such a double. That counts for no more than this share of its tail. */
    private static final double MOST_ROUNDING = 1e-6;

    /** A sample with a larger relative error, beyond the level's rounding, is too rough to show a tie. */
    private static final double ROUGHEST = 1e-11;

    /** A level such as 0.9999 stands for that decimal, whose complement has digits that the double's lacks. */
    public static ProbabilityLevel of(double level) {
        BigDecimal decimal = new BigDecimal(level, new MathContext(15));
        return new ProbabilityLevel(
                level,
                decimal.doubleValue() == level
                        ? BigDecimal.ONE.subtract(decimal).doubleValue()
                        : 1 - level);
    }

    public ProbabilityLevel mirrored() {
        return new ProbabilityLevel(/* cdf= */ survival, /* survival= */ cdf);
    }

    public double logOdds() {
        return StrictMath.log(cdf) - StrictMath.log(survival);
    }

    double tail(boolean above) {
        return above ? survival : cdf;
    }

    double smaller() {
        return Math.min(cdf, survival);
    }

    /** How far a cdf may be from the level and still be meant to equal it. */
    private double tie() {
        return TIE * smaller() + Math.min(Math.ulp(1.0), MOST_ROUNDING * smaller());
    }

    public double tieInLogOdds() {
        return tie() / (cdf * survival);
    }

    /** Whether the sample is at the level up to rounding, as weights of 0.7 and 0.2 are at 0.9. */
    boolean isTiedWith(CdfSample sample) {
        return Math.abs(excessOf(sample)) <= tie() + sample.error()
                && sample.error() <= ROUGHEST * smaller() + 8 * tie();
    }

    /** The sample's cdf less this one. */
    double excessOf(CdfSample sample) {
        return cdf < survival ? sample.cdf() - cdf : survival - sample.survival();
    }
}
