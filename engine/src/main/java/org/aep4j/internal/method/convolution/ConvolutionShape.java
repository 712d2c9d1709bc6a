package org.aep4j.internal.method.convolution;

import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.aep4j.internal.model.envelope.DistributionShape;

/** A sum's ends and scale from its terms, and the rest from the model's envelope, which may take long to make. */
record ConvolutionShape(ConvolvedSum law, Supplier<DistributionShape> envelope) implements DistributionShape {
    @Override
    public double end(boolean upper) {
        return law.end(upper);
    }

    @Override
    public double centre() {
        return law.sum().centre() + law.sum().portfolio().constant();
    }

    @Override
    public double spread() {
        return law.sum().standardDeviation();
    }

    @Override
    public double quantileBound(double tailProbability, boolean upper) {
        return envelope.get().quantileBound(tailProbability, upper);
    }

    @Override
    public double breakpointAtOrBelow(double x) {
        return envelope.get().breakpointAtOrBelow(x);
    }

    @Override
    public double breakpointAbove(double x) {
        return envelope.get().breakpointAbove(x);
    }

    @Override
    public OptionalDouble breakpointBetween(double from, double to) {
        return envelope.get().breakpointBetween(from, to);
    }

    @Override
    public boolean mayHaveAtomAt(double x) {
        return envelope.get().mayHaveAtomAt(x);
    }

    @Override
    public double justBelow(double x) {
        return envelope.get().justBelow(x);
    }
}
