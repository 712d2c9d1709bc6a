package org.aep4j.internal.model.copula;

/** In which orders a copula has a Rosenblatt transform, and how that transform is inverted. */
public record Conditionals(ConditioningOrders orders, ConditionalQuantiles quantiles) {}
