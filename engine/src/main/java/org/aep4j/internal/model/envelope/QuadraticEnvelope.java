package org.aep4j.internal.model.envelope;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.aep4j.internal.model.quadratic.ChiSquareTerm;
import org.aep4j.internal.model.quadratic.QuadraticForm;
import org.apache.commons.numbers.core.DD;

/** The outline of a quadratic form. */
public final class QuadraticEnvelope {
    private QuadraticEnvelope() {}

    public static DistributionEnvelope of(QuadraticForm form) {
        boolean smooth = form.normal().linear() > 0;
        DoubleStream vertex = smooth
                ? DoubleStream.empty()
                : DoubleStream.of(form.unscaled(form.vertex().doubleValue()));
        return new DistributionEnvelope(side(form, false), side(form, true), vertex, true, form.isConstant());
    }

    /** A Gaussian quadratic is sub-gamma: its tail is below exp(−L) at sd·√(2L) + 2·weight·L from the mean. */
    private static DistributionEnvelope.Side side(QuadraticForm form, boolean above) {
        double sign = above ? 1 : -1;
        double sd = form.terms().stream()
                .mapToDouble(ChiSquareTerm::spread)
                .reduce(form.normal().linear(), StrictMath::hypot);
        double weight =
                form.terms().stream().mapToDouble(term -> sign * term.weight()).reduce(0, Math::max);
        double mean = -form.aboveMean(0);
        DD vertex = form.vertex().add(sign * form.vertexNoise());
        double end = form.isBounded(above) ? vertex.doubleValue() : sign * Double.POSITIVE_INFINITY;
        double[] quantiles = Arrays.stream(DistributionEnvelope.TAILS)
                .map(tail -> -StrictMath.log(tail))
                .map(depth -> sign * mean + sd * Math.sqrt(2 * depth) + 2 * weight * depth + 2 * Math.ulp(mean))
                .map(far -> form.unscaled(sign * Math.min(far, sign * end)))
                .toArray();
        return new DistributionEnvelope.Side(form.unscaled(end), quantiles, false);
    }
}
