package org.aep4j.internal.method.convolution.latent;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.stream.DoubleStream;
import org.aep4j.internal.model.copula.LatentComponent;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * A component that is the logarithm of a whole number n, and is its own coordinate. The density n·P[V = n] is taken
 * against the measure with the mass 1/n at each log n, which is nearly uniform. A short panel is summed, and a long one
 * has that measure's own Lobatto rule. So no sum is replaced by an integral. Panels end halfway between whole numbers.
 */
record WholeNumberAxis(LatentComponent.LogWholeNumber law) implements LatentAxis {
    /** The most terms of a panel that is summed: what its halves would cost. */
    private static final int MOST_SUMMED = 2 * PanelNodes.COUNT;
    /** From this log n on the measure is uniform. Derived: a panel's sum then differs by a relative 1e-16 or so. */
    private static final double UNIFORM_FROM = 21;
    /** The terms that the measure lists before Gregory's formula takes over, whose error is then below a rounding. */
    private static final int LISTED = 256;
    /** Σ F(n) from m on, less the integral from m − ½, in the values F(m − 2) to F(m + 1). */
    private static final double[] END_CORRECTION = {17.0 / 5760, -291.0 / 5760, 291.0 / 5760, -17.0 / 5760};
    /**
     * The least factor by which the tail falls across a new panel, as a logarithm. Chosen; it affects only the cost.
     */
    private static final double LEAST_FALL = 8;

    private static final double START = StrictMath.log(0.5);

    @Override
    public double density(double x) {
        return StrictMath.exp(x + law.logMass(x));
    }

    @Override
    public double massBeyond(double x, int direction) {
        return direction < 0 ? 0 : StrictMath.exp(logTail(x));
    }

    private double logTail(double end) {
        return end < 0 ? 0 : Math.min(law.logTailBound(end < UNIFORM_FROM ? StrictMath.log(last(end)) : end), 0);
    }

    /** The last whole number below the end of a panel. */
    private static double last(double end) {
        return Math.rint(StrictMath.exp(end) - 0.5);
    }

    @Override
    public void toValues(TileMath math, double[] x, int count) {}

    @Override
    public PanelNodes panel(double from, double to) {
        if (from >= UNIFORM_FROM) {
            return PanelNodes.uniform(from, to);
        }
        double first = last(from) + 1;
        double last = to < UNIFORM_FROM ? last(to) : Double.POSITIVE_INFINITY;
        DoubleArrayList points = new DoubleArrayList();
        DoubleArrayList masses = new DoubleArrayList();
        double listedEnd = last - first < 2 * LISTED ? last + 1 : first + LISTED;
        for (double n = first; n < listedEnd; n++) {
            points.add(StrictMath.log(n));
            masses.add(1 / n);
        }
        if (points.size() <= MOST_SUMMED) {
            return new PanelNodes(points.toDoubleArray(), masses.toDoubleArray(), new double[0][]);
        }
        if (listedEnd <= last) {
            PanelNodes integral = PanelNodes.uniform(StrictMath.log(listedEnd - 0.5), to);
            points.addElements(points.size(), integral.points());
            masses.addElements(masses.size(), integral.weights());
            for (int k = 0; k < END_CORRECTION.length; k++) {
                double offset = k - 2;
                points.add(StrictMath.log(listedEnd + offset));
                masses.add(END_CORRECTION[k] / (listedEnd + offset));
                if (to < UNIFORM_FROM) {
                    points.add(StrictMath.log(last - offset));
                    masses.add(END_CORRECTION[k] / (last - offset));
                }
            }
        }
        double end = to < UNIFORM_FROM ? StrictMath.log(last) : to;
        return PanelNodes.ofMeasure(points.toDoubleArray(), masses.toDoubleArray(), StrictMath.log(first), end);
    }

    @Override
    public double middle(double from, double to) {
        return endNear((from + to) / 2);
    }

    private static double endNear(double x) {
        return x < UNIFORM_FROM ? StrictMath.log(Math.floor(StrictMath.exp(x)) + 0.5) : x;
    }

    /** A panel doubles the coordinate, or less if the tail would be more than squared. The first is summed. */
    @Override
    public double nextEnd(double x, int direction) {
        if (x < 0) {
            return endNear(StrictMath.log(PanelNodes.COUNT + 0.5));
        }
        double least = logTail(x) + Math.min(logTail(x), -LEAST_FALL);
        double shortest = x < UNIFORM_FROM ? StrictMath.log(last(x) + PanelNodes.COUNT + 0.5) : x + 1;
        return DoubleStream.iterate(x, length -> x + length > shortest, length -> 0.75 * length)
                .map(length -> endNear(x + length))
                .filter(end -> logTail(end) >= least)
                .findFirst()
                .orElse(endNear(shortest));
    }

    @Override
    public AxisRule firstRule(RuleNode owner, double weight, ErrorBudget budget) {
        return LatentPanelRule.first(owner, this, START, weight, budget);
    }
}
