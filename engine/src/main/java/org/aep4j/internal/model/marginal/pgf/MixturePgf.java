package org.aep4j.internal.model.marginal.pgf;

import java.util.List;

/** A weighted mean of generating functions, as of a zero-inflated count. */
final class MixturePgf extends CountGeneratingFunction {
    private final LogWeights weights;
    private final List<CountGeneratingFunction> components;

    MixturePgf(LogWeights weights, List<CountGeneratingFunction> components) {
        this.weights = weights;
        this.components = components;
    }

    private double[] cumulants(double t) {
        return components.stream().mapToDouble(one -> one.cumulant(t)).toArray();
    }

    @Override
    public double cumulant(double t) {
        return weights.logMeanExp(cumulants(t));
    }

    @Override
    public double mean() {
        return weights.mean(
                components.stream().mapToDouble(CountGeneratingFunction::mean).toArray());
    }

    @Override
    CountGeneratingFunction tiltBy(double t) {
        return new MixturePgf(
                weights.tilted(cumulants(t)),
                components.stream().map(one -> one.tilt(t)).toList());
    }

    @Override
    void transform(ComplexTile value, ComplexTile slope, int count) {
        ComplexTile argument = value.borrowCopy(count);
        ComplexTile own = value.borrowCopy(count);
        ComplexTile ownSlope = value.borrowCopy(count);
        value.fill(0, count);
        slope.fill(0, count);
        for (int i = 0; i < components.size(); i++) {
            own.set(argument, count);
            components.get(i).transform(own, ownSlope, count);
            value.addScaled(weights.weight(i), own, count);
            slope.addScaled(weights.weight(i), ownSlope, count);
        }
        ownSlope.release();
        own.release();
        argument.release();
    }
}
