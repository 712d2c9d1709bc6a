package org.aep4j.cli.compare;

import org.aep4j.Estimate;

/** The value that errors are measured from, with its own error. */
public record Reference(double cdf, double survival, double error) {
    /** A difference below this many of the reference's errors may be the reference's own. */
    private static final double MARGIN = 2;

    private static final double SHARPER = 20;

    public static Reference of(Estimate estimate) {
        return new Reference(estimate.cdf(), estimate.survival(), estimate.error());
    }

    /** It is taken in the smaller tail, which has the digits. */
    public double distanceTo(Estimate estimate) {
        return Math.abs(cdf <= survival ? estimate.cdf() - cdf : estimate.survival() - survival);
    }

    /** Whether the distance to an estimate tells how wrong that estimate is. */
    public boolean resolves(Estimate estimate) {
        return distanceTo(estimate) > MARGIN * error;
    }

    boolean isFarSharperThan(Estimate estimate) {
        return SHARPER * error < estimate.error();
    }
}
