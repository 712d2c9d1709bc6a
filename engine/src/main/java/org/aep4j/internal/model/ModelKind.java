package org.aep4j.internal.model;

/** The kinds of {@link ModelDefinition}, by which a method says what it takes. */
public enum ModelKind {
    /** A {@link RiskModel}. */
    RISKS,
    /** A {@link QuadraticModel}. */
    QUADRATIC
}
