package org.aep4j.internal.method.conditional.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.aep4j.InvalidInputException;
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
 * The independent terms of a quadratic form, the widest first, where Sobol points are best. Conditioning leaves out the
 * widest normal variable, and takes the chance that it falls between the roots of its own quadratic.
 */
final class QuadraticIntegrand implements Integrand {
    /** weight·Z² + linear·Z of a normal variable, or weight·G of a gamma variable with a shape above 0. */
    private record Part(double weight, double linear, double shape) {
        double spread() {
            return StrictMath.hypot(weight * Math.sqrt(shape > 0 ? shape : 2), linear);
        }
    }

    /** The logarithm of the least gamma value that is not lost to underflow. */
    private static final double LEAST_LOG = -700;

    private final QuadraticForm form;
    private final List<Part> drawn = new ArrayList<>();
    private final List<TileFunction> quantiles;
    private final @Nullable Part conditioned;
    private final double room;
    private final double blur;
    private final double floor;

    QuadraticIntegrand(QuadraticForm form, double threshold, boolean quasi) {
        this.form = form;
        double df = 0;
        double size = 0;
        for (ChiSquareTerm term : form.terms()) {
            split(term);
            df += term.df();
            size += Math.abs(term.weight()) * term.df() + term.linear();
        }
        if (form.normal().linear() > 0) {
            drawn.add(new Part(0, form.normal().linear(), 0));
        }
        drawn.sort(Comparator.comparingDouble(part -> -part.spread()));
        conditioned = quasi && drawn.size() > 1 && drawn.get(0).shape == 0 ? drawn.remove(0) : null;
        Map<Double, TileFunction> byShape = new HashMap<>(Map.<Double, TileFunction>of(0.0, NormalTails::quantile));
        quantiles = drawn.stream()
                .map(part -> byShape.computeIfAbsent(part.shape, LogGammaQuantile::new))
                .toList();
        room = -form.offset(0).subtract(form.scaled(threshold)).doubleValue();
        blur = form.slack(0, 8, 0) + 64 * Math.ulp(size);
        boolean underflows = Math.abs(room) < 1e-290 && form.normal().linear() == 0;
        // The chance between two roots is a difference, which has only an absolute accuracy.
        boolean subtracts = conditioned != null && conditioned.weight * form.aboveMean(form.scaled(threshold)) < 0;
        floor = (underflows ? StrictMath.exp(LEAST_LOG * df / 2) : 0) + (subtracts ? Math.ulp(1.0) : 0);
    }

    private void split(ChiSquareTerm term) {
        boolean hasNormal = term.df() == 1 || term.linear() > 0;
        if (hasNormal && term.df() < 1) {
            throw new InvalidInputException(
                    "chiSquares.df",
                    "must be at least 1 for qmc and mc where there is noncentrality; inversion takes any");
        }
        if (hasNormal) {
            drawn.add(new Part(term.weight(), term.linear(), 0));
        }
        double rest = term.df() - (hasNormal ? 1 : 0);
        if (rest > 0) {
            drawn.add(new Part(2 * term.weight(), 0, rest / 2));
        }
    }

    @Override
    public int dimension() {
        return drawn.size();
    }

    @Override
    public boolean mayJump() {
        return conditioned == null;
    }

    @Override
    public int variables() {
        return drawn.size() + 1;
    }

    @Override
    public double fixedError(double tail) {
        return 16 * blur * tail + floor;
    }

    @Override
    public Sampler newSampler(Kernels kernels) {
        return new TermSampler(kernels);
    }

    private final class TermSampler extends Sampler {
        private final TileMath math;
        private final double[] left = new double[TILE];

        TermSampler(Kernels kernels) {
            super(drawn.size());
            math = new TileMath(kernels, TILE);
        }

        @Override
        TileMath math() {
            return math;
        }

        @Override
        void sample(double shift, int count) {
            Arrays.fill(left, room + form.scaled(shift));
            for (int k = 0; k < levels.length; k++) {
                quantiles.get(k).apply(math, levels[k], count);
                subtract(drawn.get(k), levels[k], count);
            }
            if (conditioned != null) {
                condition(conditioned, count);
                return;
            }
            for (int i = 0; i < count; i++) {
                inside[i] = left[i] >= 0 ? 1 : 0;
                outside[i] = 1 - inside[i];
            }
        }

        private void subtract(Part part, double[] x, int count) {
            double weight = part.weight;
            double linear = part.linear;
            if (part.shape > 0) {
                math.exp(1, x, count);
                math.addScaled(-weight, x, left, count);
                return;
            }
            for (int i = 0; i < count; i++) {
                left[i] -= (weight * x[i] + linear) * x[i];
            }
        }

        /** A negative weight is the mirror image of a positive one. */
        private void condition(Part part, int count) {
            double sign = part.weight < 0 ? -1 : 1;
            double weight = Math.max(Math.abs(part.weight), Double.MIN_NORMAL);
            double linear = part.linear;
            double[] low = part.weight < 0 ? inside : outside;
            double[] high = part.weight < 0 ? outside : inside;
            for (int i = 0; i < count; i++) {
                double half = (linear + Math.sqrt(Math.max(linear * linear + 4 * weight * sign * left[i], 0))) / 2;
                low[i] = -half / weight;
                high[i] = Math.max(sign * left[i] / (half + Double.MIN_NORMAL), low[i]);
            }
            math.clamp(-40, 40, low, count);
            math.clamp(-40, 40, high, count);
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
