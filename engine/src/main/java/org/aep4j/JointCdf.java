package org.aep4j;

/**
 * A joint distribution that is known only by its cdf. It must be safe to call from several threads, and must neither
 * keep nor change the array. It is never called below the lower ends that its {@link Model} states.
 */
@FunctionalInterface
public interface JointCdf {
    /** P[X_1 ≤ x_1, …, X_d ≤ x_d]. */
    double cdf(double... x);
}
