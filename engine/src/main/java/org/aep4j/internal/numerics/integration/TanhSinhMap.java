package org.aep4j.internal.numerics.integration;

/**
 * The tanh-sinh (double exponential) substitution of Takahasi and Mori (1974), v = 1/(1 + exp(−π·sinh t)) from the line
 * onto (0, 1), tabulated at equal steps of t. Under it the trapezoidal rule converges exponentially, whatever
 * integrable power law the integrand has at the ends.
 *
 * <p>Node k is at t = k/{@link #NODES_PER_UNIT}, and k may be negative.
 */
public final class TanhSinhMap {
    /**
     * Nodes in a unit of t, which sets the finest step that a rule can take. Chosen, not fitted; it affects only the
     * cost.
     */
    public static final int NODES_PER_UNIT = 128;
    /** The last node, at t = 6, where 1 − v is about 1e-275. By t = 6.2 that would underflow. */
    public static final int LAST_NODE = 6 * NODES_PER_UNIT;

    private static final double[] LOGITS = new double[LAST_NODE + 1];
    private static final double[] TAILS = new double[LAST_NODE + 1];
    private static final double[] JACOBIANS = new double[LAST_NODE + 1];

    static {
        for (int node = 0; node <= LAST_NODE; node++) {
            double expT = StrictMath.exp((double) node / NODES_PER_UNIT);
            LOGITS[node] = Math.PI / 2 * (expT - 1 / expT);
            TAILS[node] = 1 / (1 + StrictMath.exp(LOGITS[node]));
            JACOBIANS[node] = Math.PI / 2 * (expT + 1 / expT) * TAILS[node] * (1 - TAILS[node]);
        }
    }

    private TanhSinhMap() {}

    /** |logit v| = |π·sinh t|. */
    public static double logit(int node) {
        return LOGITS[Math.abs(node)];
    }

    /** min(v, 1 − v). */
    public static double tail(int node) {
        return TAILS[Math.abs(node)];
    }

    /** v as a folded probability. */
    public static double uniform(int node) {
        return node > 0 ? -TAILS[node] : TAILS[-node];
    }

    /** dv/dt. */
    public static double jacobian(int node) {
        return JACOBIANS[Math.abs(node)];
    }
}
