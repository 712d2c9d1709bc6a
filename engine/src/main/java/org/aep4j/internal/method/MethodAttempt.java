package org.aep4j.internal.method;

/**
 * One call among several that {@code auto} makes in turn, each for the results that have not yet converged.
 *
 * @param sufficient a relative error at which a result counts as converged although it has missed the call's own
 *     tolerance, or 0
 */
public record MethodAttempt(MethodCall call, double sufficient) {
    public static MethodAttempt of(MethodCall call) {
        return new MethodAttempt(call, 0);
    }
}
