package org.aep4j.internal.model.copula.archimedean;

/**
 * The Eulerian polynomial A_n(z) = Σ_k E(n, k)·z^k, whose sign decides how negative Frank's and Ali-Mikhail-Haq's θ may
 * be.
 */
public final class EulerianPolynomial {
    /** From here on the root is −2^−n to 13 digits, and the coefficients soon overflow. */
    private static final int ASYMPTOTIC_ORDER = 100;

    private EulerianPolynomial() {}

    /** The root nearest to 0, for an order of at least 2. All the roots are negative. */
    public static double largestRoot(int order) {
        if (order > ASYMPTOTIC_ORDER) {
            return -Math.scalb(1.0, -order);
        }
        double[] coefficients = new double[order];
        coefficients[0] = 1;
        for (int n = 2; n <= order; n++) {
            for (int k = n - 1; k >= 1; k--) {
                coefficients[k] = (k + 1) * coefficients[k] + (n - k) * coefficients[k - 1];
            }
        }
        // Right of all the roots, Newton's steps fall monotonically until rounding stops them.
        double z = 0;
        while (true) {
            double value = 0;
            double slope = 0;
            for (int k = order - 1; k >= 0; k--) {
                slope = slope * z + value;
                value = value * z + coefficients[k];
            }
            double next = z - value / slope;
            if (next >= z) {
                return z;
            }
            z = next;
        }
    }
}
