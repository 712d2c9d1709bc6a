package org.aep4j.internal.method.convolution.portfolio;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.aep4j.internal.method.convolution.latent.ConditionalLaw;

/**
 * S = constant + the sum of the terms, which are independent given the latent variable.
 *
 * @param termOfRisk the index of a risk's term, or −1 if it is constant or unused
 */
public record Portfolio(List<Term> terms, double constant, ConditionalLaw law, IntUnaryOperator termOfRisk) {}
