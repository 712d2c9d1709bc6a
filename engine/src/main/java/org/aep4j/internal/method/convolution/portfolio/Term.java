package org.aep4j.internal.method.convolution.portfolio;

import org.aep4j.internal.model.marginal.TileMarginal;

/**
 * Like risks of a linear aggregate: they have one marginal, one weight and one conditional law.
 *
 * @param risk the first of them
 * @param marginal of the risk itself, without the weight
 * @param drivesFrequency whether it is a compound whose count, and not whose total, the copula joins
 */
public record Term(int risk, int count, TileMarginal marginal, double weight, boolean drivesFrequency) {}
