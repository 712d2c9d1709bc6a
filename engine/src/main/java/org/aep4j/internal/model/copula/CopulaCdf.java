package org.aep4j.internal.model.copula;

import java.util.Optional;
import org.aep4j.internal.check.Refusal;

/**
 * The dimensions in which a copula has a joint cdf, and what a value of it costs.
 *
 * @param cost the time of one value, in values of an Archimedean copula
 * @param mostRisks the largest dimension
 * @param families the families that share this limit, as a refusal names them
 */
public record CopulaCdf(double cost, int mostRisks, String families) {
    /** A cdf in every dimension, at the cost of an Archimedean one. */
    public static final CopulaCdf CHEAP = new CopulaCdf(1, Integer.MAX_VALUE, "");

    /** Why there is no joint cdf of this many risks, or empty if there is one. */
    public Optional<Refusal> refusal(int risks) {
        if (risks <= mostRisks) {
            return Optional.empty();
        }
        return Optional.of(new Refusal(
                "copula",
                "has a joint cdf for at most " + mostRisks + " risks if it is " + families + ", but there are " + risks
                        + "; the methods auto, quadrature, qmc and mc can take them"));
    }

    /** Throws the {@link #refusal}, if there is one. */
    public void require(int risks) {
        Optional<Refusal> refusal = refusal(risks);
        if (refusal.isPresent()) {
            throw refusal.get().exception();
        }
    }
}
