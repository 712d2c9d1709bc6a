package org.aep4j.internal.method.conditional.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.aep4j.internal.model.marginal.LogGammaQuantile;
import org.aep4j.internal.model.quadratic.ChiSquareTerm;
import org.aep4j.internal.model.quadratic.QuadraticForm;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.aep4j.internal.numerics.kernel.TileFunction;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.NormalTails;
import org.jspecify.annotations.Nullable;

/**
 * The integrand for a quadratic form, as a sum of independent scalar terms. They are in order of falling variance,
 * since Sobol points are best in their first coordinates. For {@code qmc}, a first term in a normal Z is integrated
 * exactly (conditional Monte Carlo): the value is the probability that Z lies between the roots of its quadratic.
 */
final class QuadraticIntegrand implements Integrand {
    /**
     * weight·Z² + linear·Z for a standard normal Z if the shape is 0, and otherwise weight·G for a gamma variable G.
     */
    private record ScalarTerm(double weight, double linear, double shape) {
        double standardDeviation() {
            return StrictMath.hypot(weight * Math.sqrt(shape > 0 ? shape : 2), linear);
        }
    }

    /**
     * The logarithm of the least gamma value that is not lost to underflow. All terms are below it with a probability
     * of about exp(−700·df/2).
     */
    private static final double LEAST_LOG = -700;

    /**
     * Within this of the form's constant, underflow decides the side of the threshold. Chosen; it affects the stated
     * error.
     */
    private static final double UNDERFLOW = 1e-290;

    /**
     * The size of the transform's arguments up to which the reduction's rounding is bounded. Chosen; it affects the
     * stated error.
     */
    private static final double ROUNDING_REACH = 8;

    /** The rounding of the sum of the terms, in ulps of their total size. Chosen; it affects the stated error. */
    private static final double ROUNDING_ULPS = 64;

    /**
     * The assumed bound on density/tail, in the form's unit, which turns the rounding radius into a relative error.
     * Chosen; it affects the stated error.
     */
    private static final double HAZARD_RATE = 16;

    /** Derived: the normal tail beyond 40 is 0 in doubles. */
    private static final double NORMAL_RANGE = 40;

    private final QuadraticForm form;
    private final boolean quasi;
    private final List<ScalarTerm> drawn = new ArrayList<>();
    private final List<TileFunction> quantiles;

    /** The term that is integrated exactly, or null if the integrand is an indicator. */
    private final @Nullable ScalarTerm integrated;

    /** The threshold less the form's constant, in the form's unit. */
    private final double remainderAtStart;

    private final double roundingRadius;
    private final double absoluteError;

    QuadraticIntegrand(QuadraticForm form, double threshold, boolean quasi) {
        this.form = form;
        this.quasi = quasi;
        double df = 0;
        double magnitude = 0;
        for (ChiSquareTerm term : form.terms()) {
            addScalarTerms(term);
            df += term.df();
            magnitude += Math.abs(term.weight()) * term.df() + term.linear();
        }
        if (form.normal().linear() > 0) {
            drawn.add(new ScalarTerm(0, form.normal().linear(), 0));
        }
        drawn.sort(Comparator.comparingDouble(scalar -> -scalar.standardDeviation()));
        integrated = quasi && drawn.size() > 1 && drawn.get(0).shape == 0 ? drawn.remove(0) : null;
        Map<Double, TileFunction> byShape = new HashMap<>(Map.<Double, TileFunction>of(0.0, NormalTails::quantile));
        quantiles = drawn.stream()
                .map(scalar -> byShape.computeIfAbsent(scalar.shape, LogGammaQuantile::new))
                .toList();
        remainderAtStart = -form.offset(0).subtract(form.scaled(threshold)).doubleValue();
        roundingRadius = form.reductionError(0, ROUNDING_REACH, 0) + ROUNDING_ULPS * Math.ulp(magnitude);
        boolean underflows =
                Math.abs(remainderAtStart) < UNDERFLOW && form.normal().linear() == 0;
        // The probability between two roots is a difference, which has only an absolute accuracy.
        boolean subtracts = integrated != null && integrated.weight * form.aboveMean(form.scaled(threshold)) < 0;
        absoluteError = (underflows ? StrictMath.exp(LEAST_LOG * df / 2) : 0) + (subtracts ? Math.ulp(1.0) : 0);
    }

    /**
     * A noncentral χ² is a shifted normal's square plus a central χ² with one degree of freedom less, which is a gamma.
     * {@link SimulationMethod} refuses one with df below 1.
     */
    private void addScalarTerms(ChiSquareTerm term) {
        boolean hasNormal = term.df() == 1 || term.linear() > 0;

        if (hasNormal) {
            drawn.add(new ScalarTerm(term.weight(), term.linear(), 0));
        }
        double gammaDf = term.df() - (hasNormal ? 1 : 0);
        if (gammaDf > 0) {
            drawn.add(new ScalarTerm(2 * term.weight(), 0, gammaDf / 2));
        }
    }

    @Override
    public int dimension() {
        return drawn.size();
    }

    @Override
    public boolean mayJump() {
        return integrated == null;
    }

    @Override
    public int variables() {
        return drawn.size() + 1;
    }

    @Override
    public double irreducibleError(double tail) {
        return HAZARD_RATE * roundingRadius * tail + absoluteError;
    }

    @Override
    public Sampler newSampler(Kernels kernels) {
        return new TermSampler(kernels);
    }

    /**
     * Crude Monte Carlo draws each term's uniforms as it reaches the term, so it holds one column for any number of
     * terms.
     */
    private final class TermSampler extends Sampler {
        private final TileMath math;
        private final double[] remainder = new double[TILE];

        /** The generator of crude Monte Carlo's points, and null for Sobol points. */
        private @Nullable SplittableRandom random;

        TermSampler(Kernels kernels) {
            super(quasi ? drawn.size() : 1);
            math = new TileMath(kernels, TILE);
        }

        @Override
        TileMath math() {
            return math;
        }

        @Override
        void load(SplittableRandom generator, int count) {
            if (quasi) {
                super.load(generator, count);
            } else {
                random = generator;
            }
        }

        @Override
        void sample(double shift, int count) {
            Arrays.fill(remainder, remainderAtStart + form.scaled(shift));
            for (int k = 0; k < drawn.size(); k++) {
                double[] x = uniforms[quasi ? k : 0];
                if (random != null) {
                    fill(x, random, count);
                }
                quantiles.get(k).apply(math, x, count);
                subtract(drawn.get(k), x, count);
            }
            if (integrated != null) {
                integrateExactly(integrated, count);
                return;
            }
            for (int i = 0; i < count; i++) {
                lowerTail[i] = remainder[i] >= 0 ? 1 : 0;
                upperTail[i] = 1 - lowerTail[i];
            }
        }

        private void subtract(ScalarTerm scalar, double[] x, int count) {
            double weight = scalar.weight;
            double linear = scalar.linear;
            if (scalar.shape > 0) {
                math.exp(1, x, count);
                math.addScaled(-weight, x, remainder, count);
                return;
            }
            for (int i = 0; i < count; i++) {
                remainder[i] -= (weight * x[i] + linear) * x[i];
            }
        }

        /**
         * P[weight·Z² + linear·Z ≤ remainder], by the quadratic formula without cancellation. A negative weight
         * exchanges the tails.
         */
        private void integrateExactly(ScalarTerm scalar, int count) {
            double sign = scalar.weight < 0 ? -1 : 1;
            double weight = Math.max(Math.abs(scalar.weight), Double.MIN_NORMAL);
            double linear = scalar.linear;
            double[] low = scalar.weight < 0 ? lowerTail : upperTail;
            double[] high = scalar.weight < 0 ? upperTail : lowerTail;
            for (int i = 0; i < count; i++) {
                double q = (linear + Math.sqrt(Math.max(linear * linear + 4 * weight * sign * remainder[i], 0))) / 2;
                low[i] = -q / weight;
                high[i] = Math.max(sign * remainder[i] / (q + Double.MIN_NORMAL), low[i]);
            }
            math.clamp(-NORMAL_RANGE, NORMAL_RANGE, low, count);
            math.clamp(-NORMAL_RANGE, NORMAL_RANGE, high, count);
            NormalTails.cdf(math, low, count);
            NormalTails.cdf(math, high, count);
            for (int i = 0; i < count; i++) {
                double between = Math.max(FoldedProbability.difference(low[i], high[i]), 0);
                low[i] = FoldedProbability.probability(low[i]) + FoldedProbability.complement(high[i]);
                high[i] = between;
            }
        }
    }
}
