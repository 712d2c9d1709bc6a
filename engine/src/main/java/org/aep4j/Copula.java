package org.aep4j;

/**
 * The dependence between risks. {@link Copulas} has the built-in families. An implementation of your own must be safe
 * to call from several threads, and must neither keep nor change the array.
 */
@FunctionalInterface
public interface Copula {
    /** P[U_1 ≤ u_1, …, U_d ≤ u_d], for arguments from 0 to 1. */
    double cdf(double... u);
}
