package org.aep4j.internal.method.convolution.transform;

/** Thrown where a pass would need more points than the method allows. It never leaves the method. */
public final class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public TooLargeException() {
        super(null, null, false, false);
    }
}
