package org.aep4j.internal.method.convolution.pass;

import org.aep4j.internal.numerics.ValueWithError;

/**
 * One value from a pass, with its error in parts, by what would lower them.
 *
 * @param smoothing that of the kernel, which a finer grid lowers
 * @param inversion wrap-round and rounding, which a narrower bucket or a lower tolerance lowers
 * @param integration that of the latent rule, the panels and the clamps, which a lower tolerance lowers
 * @param inherent that of the marginals, and the rounding of the amounts, which nothing lowers
 */
public record Reading(double value, double smoothing, double inversion, double integration, double inherent) {
    public double error() {
        return smoothing + inversion + integration + inherent;
    }

    public Reading times(double factor) {
        return new Reading(
                value * factor, smoothing * factor, inversion * factor, integration * factor, inherent * factor);
    }

    /** With a multiple of another. */
    public Reading plus(Reading other, double factor) {
        double size = Math.abs(factor);
        return new Reading(
                value + factor * other.value,
                smoothing + size * other.smoothing,
                inversion + size * other.inversion,
                integration + size * other.integration,
                inherent + size * other.inherent);
    }

    public Reading plusSmoothing(double more) {
        return new Reading(value, smoothing + more, inversion, integration, inherent);
    }

    public Reading plusInherent(double more) {
        return new Reading(value, smoothing, inversion, integration, inherent + more);
    }

    public Reading withValue(double replacement) {
        return new Reading(replacement, smoothing, inversion, integration, inherent);
    }

    public ValueWithError total() {
        return new ValueWithError(value, error());
    }
}
