package org.aep4j.internal.method.convolution;

import java.util.Optional;
import org.aep4j.internal.method.convolution.atoms.Irregularities;
import org.aep4j.internal.method.law.CdfSample;
import org.aep4j.internal.method.law.QuantileEstimate;
import org.aep4j.internal.method.law.TargetProbability;
import org.aep4j.internal.numerics.Probability;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * The atom at an end of the support, such as a year without claims. Buckets shrink towards an end, so no pass serves
 * it; but its mass is the cdf there, and is a product given the latent variable.
 */
record EndAtom(Irregularities irregularities, ValueWithError value, boolean upper) {
    /** The relative tolerances of its mass against a level: at first, and if that leaves doubt. Chosen. */
    private static final double[] TOLERANCES = {1e-4, 1e-13};

    /** The cdf at the lower end, or just below the upper one. The tolerance is of its smaller tail. */
    Probability probability(Tolerance tolerance) {
        ValueWithError mass = irregularities.massAt(value.value(), tolerance);
        double allowed = tolerance.allowedError(Math.min(mass.value(), 1 - mass.value()));
        if (mass.error() > allowed && mass.value() > 0.5) {
            mass = irregularities.massAt(value.value(), new Tolerance(allowed, 0));
        }
        return Probability.ofTail(mass.value(), upper, mass.error());
    }

    /** The quantile, if it is surely this atom. */
    Optional<QuantileEstimate> quantile(TargetProbability p) {
        for (double tolerance : TOLERANCES) {
            CdfSample sample = CdfSample.of(value.value(), probability(new Tolerance(tolerance * p.smallerTail(), 0)));
            if (p.isReachedBy(sample) || p.isSurelyAbove(sample)) {
                return p.isReachedBy(sample) == upper
                        ? Optional.empty()
                        : Optional.of(new QuantileEstimate(value.value(), value.error(), p.smallerTail()));
            }
        }
        return Optional.empty();
    }
}
