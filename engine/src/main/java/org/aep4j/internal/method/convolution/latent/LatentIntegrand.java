package org.aep4j.internal.method.convolution.latent;

/**
 * A function of the latent variable with several components, such as conditional tails at some thresholds. Each must be
 * the conditional expectation of a function of the law's risks, since the stated error relies on that smoothness.
 */
public interface LatentIntegrand {
    /** A bound on the size of one component, for the values of W that a rule leaves out. */
    double bound(int component);

    /**
     * The values by component and then by node. A batch may be shared among threads, so large ones are best. No node's
     * weight in the final rule is above the one that it has here. The values may have noise of a tenth of the
     * tolerance in all.
     */
    double[][] evaluate(LatentNodes batch);
}
