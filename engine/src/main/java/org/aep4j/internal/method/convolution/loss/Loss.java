package org.aep4j.internal.method.convolution.loss;

import java.util.ArrayList;
import java.util.List;
import org.aep4j.internal.method.convolution.portfolio.Term;
import org.aep4j.internal.model.marginal.Compound;
import org.aep4j.internal.model.marginal.Finiteness;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * A {@link Term} as the sum of a number of amounts. Each compound around the amount multiplies that number.
 *
 * @param amount the law of one amount, with the term's weight
 * @param compounds the outermost first
 * @param driver what the copula joins
 */
public record Loss(Term term, TailProfile amount, List<Claims> compounds, Driver driver) {
    /** The part of a loss whose law depends on the latent variable. */
    public enum Driver {
        NONE,
        AMOUNT,
        /** The count of the outermost compound. */
        FREQUENCY
    }

    /** The number of claims of a compound. */
    public record Claims(TailProfile frequency, Compound compound) {}

    /** @param profiles gives the profile of a marginal under a weight, for an expected number of copies */
    static Loss of(Term term, boolean dependent, Profiles profiles) {
        Driver driver = !dependent ? Driver.NONE : term.drivesFrequency() ? Driver.FREQUENCY : Driver.AMOUNT;
        List<Claims> compounds = new ArrayList<>();
        TileMarginal amount = term.marginal();
        double copies = term.count();
        while (driver != Driver.AMOUNT && amount instanceof Compound compound) {
            TailProfile frequency = profiles.of(compound.frequency(), 1, copies);
            compounds.add(new Claims(frequency, compound));
            copies *= frequency.centre();
            amount = compound.severity();
        }
        return new Loss(term, profiles.of(amount, term.weight(), copies), List.copyOf(compounds), driver);
    }

    /** Makes profiles, and may share them. */
    interface Profiles {
        TailProfile of(TileMarginal marginal, double weight, double copies);
    }

    /** The expected number of amounts, over all of the term's risks. */
    public double expectedAmounts() {
        double expected = term.count();
        for (Claims claims : compounds) {
            expected *= claims.frequency().centre();
        }
        return expected;
    }

    /** An end of the support of one of the term's risks. */
    public double end(boolean upper) {
        double end = amount.end(upper);
        for (int k = compounds.size() - 1; k >= 0; k--) {
            double claims = compounds.get(k).frequency().end(upper == end > 0);
            end = end == 0 || claims == 0 ? 0 : end * claims;
        }
        return end;
    }

    public boolean mayHaveAtomAtLowerEnd() {
        return !compounds.isEmpty() || amount.marginal().massAt(amount.end(false)) > 0;
    }

    /** Whether the mean of one tail is finite. */
    public Finiteness meanFiniteness(boolean upper) {
        return amount.marginal().momentFiniteness(1, upper);
    }

    /** The variance of one of the term's risks, or what stands for it. */
    double variance() {
        double mean = amount.centre();
        double variance = amount.scale() * amount.scale();
        for (int k = compounds.size() - 1; k >= 0; k--) {
            TailProfile frequency = compounds.get(k).frequency();
            variance = frequency.centre() * variance + frequency.scale() * frequency.scale() * mean * mean;
            mean *= frequency.centre();
        }
        return variance;
    }

    /** The standard deviation of the part of one risk that the copula moves. */
    double drivenScale() {
        return driver == Driver.FREQUENCY
                ? compounds.get(0).frequency().scale()
                        * Math.abs(amount.centre() * expectedAmounts())
                        / (term.count() * compounds.get(0).frequency().centre())
                : Math.sqrt(variance());
    }

    /** The expected sum of all of the term's amounts beyond a value: Σ E[(X − x)⁺], or Σ E[(x − X)⁺]. */
    public ValueWithError excess(double x, boolean upper) {
        return overAllAmounts(amount.marginal().moments().stopLoss(x, upper));
    }

    /** The mean of all of the term's risks together. */
    public ValueWithError mean() {
        return overAllAmounts(amount.marginal().moments().mean());
    }

    private ValueWithError overAllAmounts(ValueWithError ofOne) {
        double value = ofOne.value() * term.count();
        double error = ofOne.error() * term.count();
        for (Claims claims : compounds) {
            ValueWithError mean = claims.frequency().marginal().moments().mean();
            error = error * mean.value() + (Double.isFinite(value) ? Math.abs(value) * mean.error() : 0);
            value *= mean.value();
        }
        return new ValueWithError(value, value == 0 || Double.isInfinite(value) ? error : error + 2 * Math.ulp(value));
    }
}
