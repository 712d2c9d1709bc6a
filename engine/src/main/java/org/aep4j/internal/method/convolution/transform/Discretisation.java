package org.aep4j.internal.method.convolution.transform;

/**
 * How finely a pass reads the amounts' cdfs.
 *
 * @param mismatch how far a panel's polynomial may miss the panel's ends. Its Gauss rule then errs by far less
 * @param displacement in steps: how far an amount may be moved within a panel that is not resolved, given that the sum
 *     is in its tail
 * @param tail the probability of that tail, roughly
 * @param steepestTilt the greatest size of a tilt
 * @param hasCuts whether the tail of any amount is cut
 * @param negligibleMass a conditional mass up to which a whole segment of an amount is left out
 */
public record Discretisation(
        Grid grid,
        double mismatch,
        double displacement,
        double tail,
        double steepestTilt,
        boolean hasCuts,
        double negligibleMass) {}
