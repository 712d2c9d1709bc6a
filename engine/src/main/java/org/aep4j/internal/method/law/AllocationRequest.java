package org.aep4j.internal.method.law;

import org.aep4j.internal.numerics.ValueWithError;

/**
 * The figures whose Euler contributions are wanted.
 *
 * @param p the probability of the value-at-risk
 * @param upper whether the shortfall is that of the upper tail
 * @param varTolerance the error allowed in the contribution to the value-at-risk of any group of like risks
 * @param esTolerance the same for the shortfall
 */
public record AllocationRequest(
        TargetProbability p, boolean upper, ValueWithError valueAtRisk, double varTolerance, double esTolerance) {}
