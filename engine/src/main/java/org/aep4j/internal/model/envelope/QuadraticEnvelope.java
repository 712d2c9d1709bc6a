package org.aep4j.internal.model.envelope;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.aep4j.internal.model.marginal.Finiteness;
import org.aep4j.internal.model.quadratic.ChiSquareTerm;
import org.aep4j.internal.model.quadratic.QuadraticForm;
import org.apache.commons.numbers.core.DD;

/**
 * Builds the envelope of a quadratic form of normal variables. Its only breakpoint is the value at the form's vertex,
 * and a purely normal term smooths even that away.
 */
public final class QuadraticEnvelope {
    private QuadraticEnvelope() {}

    public static DistributionEnvelope of(QuadraticForm form) {
        return new DistributionEnvelope(
                tailBounds(form, false),
                tailBounds(form, true),
                () -> new DistributionEnvelope.KnownBreakpoints(vertex(form), true),
                form.isConstant(),
                x -> 0);
    }

    private static DoubleStream vertex(QuadraticForm form) {
        boolean smooth = form.normal().linear() > 0;
        return smooth
                ? DoubleStream.empty()
                : DoubleStream.of(form.unscaled(form.vertex().doubleValue()));
    }

    /**
     * The form is sub-gamma: at most exp(−L) lies further than sd·√(2L) + 2·w·L from the mean, where w is the largest
     * weight of a square towards that tail, or 0.
     */
    private static DistributionEnvelope.TailBounds tailBounds(QuadraticForm form, boolean upper) {
        double sign = upper ? 1 : -1;
        double sd = form.terms().stream()
                .mapToDouble(ChiSquareTerm::sd)
                .reduce(form.normal().linear(), StrictMath::hypot);
        double weight =
                form.terms().stream().mapToDouble(term -> sign * term.weight()).reduce(0, Math::max);
        double mean = -form.aboveMean(0);
        DD vertex = form.vertex().add(sign * form.vertexError());
        double end = form.isBounded(upper) ? vertex.doubleValue() : sign * Double.POSITIVE_INFINITY;
        double[] quantiles = Arrays.stream(DistributionEnvelope.TAIL_PROBABILITIES)
                .map(tail -> -StrictMath.log(tail))
                .map(exponent ->
                        sign * mean + sd * Math.sqrt(2 * exponent) + 2 * weight * exponent + 2 * Math.ulp(mean))
                .map(bound -> form.unscaled(sign * Math.min(bound, sign * end)))
                .toArray();
        return new DistributionEnvelope.TailBounds(
                form.unscaled(end), QuantileTable.of(quantiles), () -> Finiteness.FINITE);
    }
}
