package org.aep4j;

/** The side of a distribution on which the bad outcomes lie. */
public enum Tail {
    /** For losses. At the level 0.99, the value-at-risk is the quantile at 0.99. */
    UPPER,
    /**
     * For profits. At the level 0.99, the value-at-risk is the quantile at 0.01. Figures keep the sign of the profit.
     */
    LOWER
}
