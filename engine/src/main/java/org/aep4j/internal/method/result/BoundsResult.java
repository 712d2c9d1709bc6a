package org.aep4j.internal.method.result;

import org.aep4j.Method;

/** Guaranteed bounds at one threshold, and the method that gave them. The public {@code Bounds} wraps it. */
public record BoundsResult(ProbabilityBounds bounds, boolean converged, Method method, long evaluations) {}
