package org.aep4j.internal.method.law;

import java.util.function.IntFunction;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * The Euler contributions of each risk's term w·X, by the risk's index. Those of constant risks are left to the caller.
 *
 * @param valueAtRisk E[w·X | S = VaR]
 * @param shortfall E[w·X] over the shortfall's tail, in which an atom at the value-at-risk has its share
 */
public record Contributions(IntFunction<ValueWithError> valueAtRisk, IntFunction<ValueWithError> shortfall) {}
