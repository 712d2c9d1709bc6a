package org.aep4j;

/** Which kernels do the arithmetic. All give the same bits. */
public enum Backend {
    /** Scalar kernels at first, and vector kernels, where there are any, once a long job has had them compiled. */
    AUTO,

    /** Vector kernels from the first call, slow as they are until compiled. Refused where there are none. */
    VECTOR,

    /** Scalar kernels only. */
    SCALAR
}
