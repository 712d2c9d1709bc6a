package org.aep4j.bench;

import static org.aep4j.bench.ReferenceCase.logUniform;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.aep4j.Aggregate;
import org.aep4j.Copula;
import org.aep4j.Copulas;
import org.aep4j.Marginal;
import org.aep4j.Marginals;
import org.aep4j.Model;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Densities with small shapes, at thresholds where much of their mass lies within a rounding, or close by. */
final class SingularityCases {
    private static final double LEAST_SHAPE = 0.02;

    private SingularityCases() {}

    private static double shape(SplittableRandom random) {
        return logUniform(LEAST_SHAPE, 0.6, random);
    }

    /** The point itself, or from a few roundings to a millionth above it. */
    private static double near(double point, SplittableRandom random) {
        return random.nextInt(3) > 0 ? point : point * (1 + logUniform(1e-15, 1e-6, random));
    }

    private static Marginal orConstant(double value, double weight, Marginal marginal) {
        return Marginals.mixture(new double[] {weight, 1 - weight}, List.of(Marginals.constant(value), marginal));
    }

    /** Total losses of whole or decimal amounts, beside partial ones that are gammas of one scale. */
    static ReferenceCase besideAtoms(int dimension, SplittableRandom random) {
        double perUnit = random.nextBoolean() ? 1 : 10;
        double scale = logUniform(0.01, 10, random);
        double[] weights = new double[dimension];
        double[] shapes = new double[dimension];
        int[] amounts = new int[dimension];
        List<Marginal> marginals = new ArrayList<>();
        int total = 0;
        for (int k = 0; k < dimension; k++) {
            weights[k] = k == 0 && random.nextBoolean() ? 0 : logUniform(1e-5, 0.9, random);
            shapes[k] = k == 0 || random.nextBoolean() ? shape(random) : 0;
            amounts[k] = random.nextInt(k == 0 ? 0 : 1, 8);
            Marginal otherwise = shapes[k] > 0 ? Marginals.gamma(shapes[k], scale) : Marginals.constant(0);
            marginals.add(orConstant(amounts[k] / perUnit, weights[k], otherwise));
            total += k == 1 || (weights[k] > 0 && random.nextInt(3) == 0) ? amounts[k] : 0;
        }
        double threshold = perUnit == 1 ? near(total, random) : total / perUnit;
        double above = threshold - total / perUnit;
        double cdf = 0;
        double survival = 0;
        for (int atAmount = 0; atAmount < 1 << dimension; atAmount++) {
            double weight = 1;
            int left = total;
            double shape = 0;
            for (int k = 0; k < dimension; k++) {
                boolean constant = (atAmount >> k & 1) == 1;
                weight *= constant ? weights[k] : 1 - weights[k];
                left -= constant ? amounts[k] : 0;
                shape += constant ? 0 : shapes[k];
            }
            double z = (left / perUnit + above) / scale;
            cdf += weight * (left < 0 ? 0 : shape == 0 ? 1 : RegularizedGamma.P.value(shape, z));
            survival += weight * (left < 0 ? 1 : shape == 0 ? 0 : RegularizedGamma.Q.value(shape, z));
        }
        Model model = Model.sum(Copulas.independence(), marginals);
        return new ReferenceCase(model, threshold, cdf, survival, 1e-13 * Math.min(cdf, survival));
    }

    /** A capped exponential and a gamma, at the cap. Any further risks are gammas too, and their shapes add up. */
    static ReferenceCase besideCap(int dimension, SplittableRandom random) {
        double cap = Math.rint(logUniform(1, 1e7, random) * 10) / 10;
        double rate = logUniform(0.1, 12, random) / cap;
        double scale = logUniform(1e-3, 0.9, random) / rate;
        List<Marginal> marginals = new ArrayList<>(List.of(Marginals.exponential(rate)));
        StringBuilder text = new StringBuilder("min(x1, " + cap + ")");
        double shape = 0;
        for (int k = 2; k <= dimension; k++) {
            double own = shape(random);
            marginals.add(Marginals.gamma(own, scale));
            text.append(" + x").append(k);
            shape += own;
        }
        double threshold = near(cap, random);
        double tilted = 1 / scale - rate;
        double survival = RegularizedGamma.Q.value(shape, threshold / scale)
                + StrictMath.exp(-rate * threshold - shape * StrictMath.log1p(-rate * scale))
                        * (RegularizedGamma.Q.value(shape, (threshold - cap) * tilted)
                                - RegularizedGamma.Q.value(shape, threshold * tilted));
        Model model = Model.of(Aggregate.expression(text.toString(), dimension), Copulas.independence(), marginals);
        return ReferenceCase.ofTail(model, threshold, survival, true);
    }

    /**
     * One beta piles up above 0 and the other below 1, so that their sum does on both sides of 1. With U^(1/a) and
     * 1 − V^(1/b), it is above 1 with the chance a/(a + b). The second is often 0 instead, as further risks always are.
     */
    static ReferenceCase onBothSides(int dimension, SplittableRandom random) {
        double a = shape(random);
        double b = shape(random);
        double chance = random.nextBoolean() ? 1 : logUniform(1e-6, 1, random);
        List<Marginal> marginals =
                new ArrayList<>(List.of(Marginals.beta(a, 1), orConstant(0, 1 - chance, Marginals.beta(1, b))));
        double none = 1;
        for (int k = 2; k < dimension; k++) {
            double weight = logUniform(1e-6, 0.1, random);
            marginals.add(orConstant(2, weight, Marginals.constant(0)));
            none *= 1 - weight;
        }
        double survival = 1 - none + none * chance * a / (a + b);
        return new ReferenceCase(Model.sum(Copulas.independence(), marginals), 1, 1 - survival, survival, 1e-15);
    }

    /** A total loss of 1 and a share of it under any copula. The sum is at most 1 just if there is no total loss. */
    static ReferenceCase dependent(int dimension, SplittableRandom random) {
        double tau = random.nextDouble(0.1, 0.7);
        Copula copula = switch (random.nextInt(3)) {
            case 0 -> Copulas.claytonWithTau(tau);
            case 1 -> Copulas.gumbelWithTau(tau);
            default -> Copulas.frankWithTau(tau);
        };
        List<Marginal> marginals =
                new ArrayList<>(List.of(Marginals.beta(shape(random), logUniform(LEAST_SHAPE, 5, random))));
        double[] levels = new double[dimension];
        levels[0] = 1;
        for (int k = 1; k < dimension; k++) {
            levels[k] = 1 - logUniform(1e-4, 0.5, random);
            marginals.add(orConstant(0, levels[k], Marginals.constant(1)));
        }
        double cdf = copula.cdf(levels);
        return new ReferenceCase(Model.sum(copula, marginals), 1, cdf, 1 - cdf, 1e-14);
    }
}
