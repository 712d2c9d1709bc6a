package org.aep4j.internal.distribution;

import java.util.List;
import org.aep4j.Accuracy;
import org.aep4j.Method;
import org.aep4j.internal.distribution.curve.CdfSample;
import org.aep4j.internal.distribution.curve.FittedCdf;
import org.aep4j.internal.method.result.CdfResult;
import org.aep4j.internal.method.result.Outcome;
import org.aep4j.internal.numerics.Probability;

/** A fitted cdf with the accuracy that was asked of it and the work that it took. The public {@code Curve} wraps it. */
public record FittedCurve(FittedCdf fit, Accuracy accuracy, Method method, long evaluations) {
    /** The probability at a threshold, charged with this many evaluations. */
    public CdfResult at(double threshold, long spent) {
        CdfSample sample = fit.at(threshold);
        Probability value = new Probability(sample.cdf(), sample.survival(), sample.error());
        return new CdfResult(threshold, method, new Outcome(value, value.meets(accuracy), spent, List.of()));
    }
}
