package org.aep4j.internal.risk;

import java.math.BigDecimal;
import java.math.MathContext;
import org.aep4j.internal.curve.Sample;

/** A probability whose quantile is wanted, with both its tails. */
public record Target(double cdf, double survival) {
    /** A level such as 0.9999 stands for that decimal, whose complement has digits that the double's lacks. */
    public static Target of(double level) {
        BigDecimal decimal = new BigDecimal(level, new MathContext(15));
        return new Target(
                level,
                decimal.doubleValue() == level
                        ? BigDecimal.ONE.subtract(decimal).doubleValue()
                        : 1 - level);
    }

    public Target mirrored() {
        return new Target(/* cdf= */ survival, /* survival= */ cdf);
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

    /** The sample's cdf less this one. */
    double excessOf(Sample sample) {
        return cdf < survival ? sample.cdf() - cdf : survival - sample.survival();
    }
}
