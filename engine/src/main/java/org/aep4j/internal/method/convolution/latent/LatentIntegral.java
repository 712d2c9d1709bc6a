package org.aep4j.internal.method.convolution.latent;

import java.util.List;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * An integral over the latent variable, with the rule that gave it. The arrays are only read.
 *
 * @param weights of every node that was evaluated, in that order. One that the rule has dropped has 0
 * @param integrals by component, with the errors of the rule and of the values of W that it leaves out
 * @param nullRules weights that give 0 for an integrand that is resolved. The root of the sum of squares of their
 *     results estimates the rule's error for another integrand, which is about as smooth
 */
@SuppressWarnings("ArrayRecordComponent")
public record LatentIntegral(double[] weights, List<ValueWithError> integrals, List<double[]> nullRules) {}
