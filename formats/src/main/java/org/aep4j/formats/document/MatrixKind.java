package org.aep4j.formats.document;

/** What a matrix stands for, which tells what a missing entry means. */
public enum MatrixKind {
    /** Symmetric, with ones on its diagonal. */
    CORRELATION,
    /** Symmetric. */
    COVARIANCE,
    /** Symmetric, and often sparse. */
    GAMMA,
    /** The matrix of a quadratic form, which need not be symmetric. */
    FORM;

    boolean isSparse() {
        return this == GAMMA || this == FORM;
    }
}
