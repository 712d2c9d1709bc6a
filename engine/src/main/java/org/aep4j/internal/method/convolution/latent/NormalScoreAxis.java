package org.aep4j.internal.method.convolution.latent;

import org.aep4j.internal.model.copula.LatentComponent;
import org.aep4j.internal.numerics.kernel.TileFunction;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * A continuous component, whose coordinate is its normal score.
 *
 * @param leastWidth the density times the integrand is a mixture of normal densities of this standard deviation. It is
 *     0 if none is known
 * @param firstStep that of a new trapezoid rule
 * @param widestStep the greatest spacing of nodes that cannot miss a peak
 */
record NormalScoreAxis(TileFunction map, double leastWidth, double firstStep, double widestStep) implements LatentAxis {
    /** The greatest score of a node. The mass beyond it is 1e-268. */
    static final double REACH = 35;

    /**
     * By dimension, the greatest first step. Chosen: the first batch should fill a tile, and a coarse rule should show
     * where a fine one is needed. It affects only the cost.
     */
    private static final double[] GREATEST_FIRST_STEPS = {0.8, 1.5, 2};
    /** The first step without a least width, as a share of the greatest. Chosen; it affects only the cost. */
    private static final double PLAIN_SHARE = 0.75;
    /**
     * The widest step, in a factor's peak widths. At a node beside the peak, a sum's conditional mean is then within
     * about two standard deviations of its extreme. Chosen; a peak that no node sees is in no stated error.
     */
    private static final double PEAK_WIDTHS = 3;
    /**
     * A floor on that step, since the marginals are smooth where the dependence is all but perfect. Chosen, likewise.
     */
    private static final double LEAST_WIDEST_STEP = 0.2;
    /** The length of a new panel. Chosen; it affects only the cost. */
    private static final double PANEL = 2;

    private static final double PEAK = 1 / Math.sqrt(2 * Math.PI);

    /** An axis whose halved steps lead to the one that is sure to meet this relative tolerance. */
    static NormalScoreAxis of(LatentComponent.NormalFactor factor, int dimension, double tolerance) {
        double widest = Math.max(PEAK_WIDTHS * factor.peakWidth(), LEAST_WIDEST_STEP);
        double greatest = Math.min(greatestFirstStep(dimension), widest);
        double step = TrapezoidSpectrum.sufficientStep(factor.posteriorSd(), tolerance);
        double first = Math.scalb(step, Math.max(Math.getExponent(greatest / step), 0));
        return new NormalScoreAxis((math, scores, count) -> {}, factor.posteriorSd(), first, widest);
    }

    static NormalScoreAxis of(LatentComponent.Continuous component, int dimension) {
        double first = PLAIN_SHARE * greatestFirstStep(dimension);
        return new NormalScoreAxis(component.fromNormalScore(), 0, first, Double.POSITIVE_INFINITY);
    }

    private static double greatestFirstStep(int dimension) {
        return GREATEST_FIRST_STEPS[Math.min(dimension, GREATEST_FIRST_STEPS.length) - 1];
    }

    @Override
    public double density(double x) {
        return PEAK * StrictMath.exp(-x * x / 2);
    }

    @Override
    public double massBeyond(double x, int direction) {
        double z = direction * x;
        // Sampford's bound on the Mills ratio.
        return z < 0 ? 1 : 4 * density(z) / (3 * z + Math.sqrt(z * z + 8));
    }

    /** A bound on the mass between two coordinates. */
    double massBetween(double from, double to) {
        return (to - from) * density(Math.min(Math.max(from, 0), to));
    }

    @Override
    public void toValues(TileMath math, double[] x, int count) {
        map.apply(math, x, count);
    }

    @Override
    public PanelNodes panel(double from, double to) {
        return PanelNodes.uniform(from, to);
    }

    @Override
    public double middle(double from, double to) {
        return (from + to) / 2;
    }

    @Override
    public double nextEnd(double x, int direction) {
        return direction * Math.min(direction * x + PANEL, REACH);
    }

    @Override
    public AxisRule firstRule(RuleNode owner, double weight, ErrorBudget budget) {
        return TrapezoidRule.first(owner, this, weight, budget);
    }
}
