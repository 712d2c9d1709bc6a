package org.aep4j;

import org.aep4j.internal.numerics.ValueWithError;

/**
 * One term's part of a sum's value-at-risk and expected shortfall, with their absolute errors. The term is a risk times
 * its weight, or all the risks of a count. A part that is undefined or out of reach has an infinite error. Immutable.
 */
public final class Contribution {
    private final ValueWithError valueAtRisk;
    private final ValueWithError shortfall;

    Contribution(ValueWithError valueAtRisk, ValueWithError shortfall) {
        this.valueAtRisk = valueAtRisk;
        this.shortfall = shortfall;
    }

    /** The term's mean, given that the sum is at its value-at-risk. */
    public double var() {
        return valueAtRisk.value() + 0.0;
    }

    public double varError() {
        return valueAtRisk.error();
    }

    /** The term's mean over the outcomes that make up the shortfall, an atom's share included. It may be infinite. */
    public double es() {
        return shortfall.value() + 0.0;
    }

    /** It is 0 for a part that is proved to be infinite. */
    public double esError() {
        return shortfall.error();
    }

    @Override
    public String toString() {
        return var() + " +/- " + varError() + " of the VaR and " + es() + " +/- " + esError() + " of the ES";
    }
}
