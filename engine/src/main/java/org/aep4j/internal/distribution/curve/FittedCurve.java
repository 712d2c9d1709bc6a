package org.aep4j.internal.distribution.curve;

import org.aep4j.Accuracy;
import org.aep4j.Method;
import org.aep4j.internal.method.result.CdfResult;

/** A fitted cdf with the accuracy that was asked of it and the work that it took. The public {@code Curve} wraps it. */
public record FittedCurve(FittedCdf fit, Accuracy accuracy, Method method, long evaluations) {
    /** The probability at a threshold, charged with this many evaluations. */
    public CdfResult at(double threshold, long charged) {
        return fit.at(threshold).asResult(method, accuracy, charged);
    }
}
