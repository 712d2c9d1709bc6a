package org.aep4j.internal.method.convolution.latent;

import java.util.List;
import org.aep4j.internal.numerics.special.Sine;

/**
 * Estimates a trapezoid rule's error, which is twice the integrand's Fourier transform at the frequency 2π/h. The nodes
 * show the transform only up to π/h, and a small sharp part may lie under the smooth parts there. So the estimate takes
 * the amplitudes near π/h, and assumes no decay beyond but what is proved: that of a normal density of the axis's least
 * width.
 */
final class TrapezoidSpectrum {
    /** The frequencies beside π, for a step of 1. Several do not vanish together by an accident of phase. Chosen. */
    private static final double[] FREQUENCIES = {0.925 * Math.PI, 0.85 * Math.PI};
    /** From the amplitudes to the error: 2, and half as much again for safety. Chosen; it scales the stated error. */
    private static final double FACTOR = 3;
    /** The share of a tolerance that a sufficient step leaves to the rule, with the estimate's factors. Derived. */
    private static final double SUFFICIENT_SHARE = 0.6 / (FACTOR * Math.sqrt(FREQUENCIES.length + 1));
    /** The greatest decay between ½ and all of the observed frequencies that counts as a step's. Chosen. */
    private static final double DECAY_OF_STEP = 12;

    private TrapezoidSpectrum() {}

    /** A step whose estimate meets a relative tolerance for any positive integrand with this least width. */
    static double sufficientStep(double leastWidth, double tolerance) {
        return Math.PI * leastWidth * Math.sqrt(-2 / StrictMath.log(SUFFICIENT_SHARE * tolerance));
    }

    /** @param masses as for {@link NullRules#hiddenStep} */
    static NullRules estimate(List<RuleNode> nodes, double step, double leastWidth, double[] masses) {
        double[][] weights = new double[NullRules.MOST][];
        double[] decays = new double[weights.length];
        for (int k = 0; k < weights.length; k++) {
            double frequency = k == 0 ? Math.PI : FREQUENCIES[(k - 1) / 2];
            double width = leastWidth / step;
            weights[k] = wave(nodes, step, frequency, k > 0 && k % 2 == 0);
            decays[k] = StrictMath.exp(width * width * (frequency * frequency - 4 * Math.PI * Math.PI) / 2);
        }
        double[] errors = new double[nodes.get(0).values.length];
        double[] amplitudes = new double[weights.length];
        for (int c = 0; c < errors.length; c++) {
            for (int k = 0; k < weights.length; k++) {
                amplitudes[k] = decays[k] * NullRules.apply(weights[k], nodes, c);
            }
            double amplitude = NullRules.length(amplitudes);
            errors[c] = Math.max(FACTOR * amplitude, NullRules.hiddenStep(nodes, masses, c, amplitude));
        }
        for (int k = 0; k < weights.length; k++) {
            for (int i = 0; i < nodes.size(); i++) {
                weights[k][i] *= FACTOR * decays[k];
            }
        }
        return new NullRules(nodes, weights, errors);
    }

    /** Whether the transform falls about as slowly as a step's, in the component that is the least resolved. */
    static boolean isLikeStep(List<RuleNode> nodes, double step, ErrorBudget budget) {
        double frequency = FREQUENCIES[0];
        return DECAY_OF_STEP * budget.share(amplitudes(nodes, step, frequency))
                > budget.share(amplitudes(nodes, step, frequency / 2));
    }

    private static double[] amplitudes(List<RuleNode> nodes, double step, double frequency) {
        double[] cosines = wave(nodes, step, frequency, false);
        double[] sines = wave(nodes, step, frequency, true);
        double[] amplitudes = new double[nodes.get(0).values.length];
        for (int c = 0; c < amplitudes.length; c++) {
            amplitudes[c] = NullRules.length(NullRules.apply(cosines, nodes, c), NullRules.apply(sines, nodes, c));
        }
        return amplitudes;
    }

    private static double[] wave(List<RuleNode> nodes, double step, double frequency, boolean sine) {
        double[] weights = new double[nodes.size()];
        for (int i = 0; i < weights.length; i++) {
            double angle = frequency * Math.rint(nodes.get(i).coordinate / step);
            weights[i] = step * Sine.of(angle, !sine);
        }
        return weights;
    }
}
