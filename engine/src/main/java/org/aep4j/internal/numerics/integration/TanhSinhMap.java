package org.aep4j.internal.numerics.integration;

/**
 * The map v = 1/(1 + exp(−π·sinh t)) from the line onto (0, 1), at equal steps of t. Under it the trapezoidal rule
 * converges exponentially, whatever power law the integrand has at the ends.
 */
public final class TanhSinhMap {
    /** Nodes in a unit of t. */
    public static final int FINEST = 128;
    /** The last node, 1e-275 from its end. */
    public static final int LAST = 6 * FINEST;

    private static final double[] LOGITS = new double[LAST + 1];
    private static final double[] TAILS = new double[LAST + 1];
    private static final double[] DENSITIES = new double[LAST + 1];

    static {
        for (int node = 0; node <= LAST; node++) {
            double growth = StrictMath.exp((double) node / FINEST);
            LOGITS[node] = Math.PI / 2 * (growth - 1 / growth);
            TAILS[node] = 1 / (1 + StrictMath.exp(LOGITS[node]));
            DENSITIES[node] = Math.PI / 2 * (growth + 1 / growth) * TAILS[node] * (1 - TAILS[node]);
        }
    }

    private TanhSinhMap() {}

    /** |π·sinh t|. Nodes count from the middle, in both directions. */
    public static double logit(int node) {
        return LOGITS[Math.abs(node)];
    }

    /** The distance from v to the nearer end. */
    public static double tail(int node) {
        return TAILS[Math.abs(node)];
    }

    /** v as a folded probability. */
    public static double level(int node) {
        return node > 0 ? -TAILS[node] : TAILS[-node];
    }

    /** dv/dt. */
    public static double density(int node) {
        return DENSITIES[Math.abs(node)];
    }
}
