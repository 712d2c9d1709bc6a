package org.aep4j.internal.model.copula;

/** How a Rosenblatt transform without latent variables finds a conditional quantile, from the cheapest way up. */
public enum ConditionalQuantiles {
    /** By a formula so short that starting from a latent variable would save no time. */
    SHORT_FORMULA,
    /** By a formula, which may call special functions. */
    FORMULA,
    /** By solving an equation for each value. */
    ROOT_FINDING
}
