package org.aep4j;

/**
 * The distribution of one risk. {@link Marginals} has the built-in families. An implementation of your own must be
 * safe to call from several threads, and must give the same value for the same argument.
 */
public interface Marginal {
    /** P[X ≤ x]. */
    double cdf(double x);

    /** P[X > x]. */
    double survival(double x);

    /** The least value that X can take, or −∞. */
    double lowerEnd();

    /** The greatest value that X can take, or ∞. */
    default double upperEnd() {
        return Double.POSITIVE_INFINITY;
    }
}
