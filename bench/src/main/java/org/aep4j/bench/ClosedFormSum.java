package org.aep4j.bench;

import static org.aep4j.bench.ReferenceCase.logUniform;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.aep4j.Copula;
import org.aep4j.Copulas;
import org.aep4j.Marginal;
import org.aep4j.Marginals;
import org.aep4j.Model;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** A random model and threshold whose probability has a closed form that shares nothing with AEP. */
record ClosedFormSum(Model model, double threshold, double cdf) {
    /** The kinds of model, each hard for AEP in its own way. */
    enum Kind {
        /** Independent gammas of one scale, with densities that vanish or blow up at the axes. */
        GAMMAS,
        /** The same with shapes up to 1e6: peaks that the first cubes miss. */
        NARROW_GAMMAS,
        /** Lomax risks under a survival Clayton copula, whose sum is beta prime: heavy, dependent tails. */
        HEAVY_TAILS,
        /** Independent uniforms of different widths and lower ends: kinks. */
        UNIFORMS,
        /** All the mass on one curve. */
        COMONOTONE,
        /** Independent gammas that are often 0 or another constant. */
        ATOMS,
        /** Whole-numbered risks and thresholds, so that atoms lie exactly on the boundary. */
        DISCRETE
    }

    static ClosedFormSum draw(Kind kind, int dimension, SplittableRandom random) {
        return switch (kind) {
            case GAMMAS -> gammas(dimension, 20, random);
            case NARROW_GAMMAS -> gammas(dimension, 1e6, random);
            case HEAVY_TAILS -> heavyTails(dimension, random);
            case UNIFORMS -> uniforms(dimension, random);
            case COMONOTONE -> comonotone(dimension, random);
            case ATOMS -> atoms(dimension, random);
            case DISCRETE -> discrete(dimension, random);
        };
    }

    private static ClosedFormSum of(Copula copula, List<Marginal> marginals, double threshold, double cdf) {
        return new ClosedFormSum(Model.sum(copula, marginals), threshold, cdf);
    }

    private static ClosedFormSum gammas(int dimension, double largestShape, SplittableRandom random) {
        double scale = logUniform(1e-3, 1e6, random);
        List<Marginal> marginals = new ArrayList<>();
        double total = 0;
        for (int k = 0; k < dimension; k++) {
            double shape = logUniform(0.2, largestShape, random);
            marginals.add(Marginals.gamma(shape, scale));
            total += shape;
        }
        double threshold = scale * total * StrictMath.exp(random.nextDouble(-3, 3) / Math.sqrt(total + 1));
        return of(Copulas.independence(), marginals, threshold, RegularizedGamma.P.value(total, threshold / scale));
    }

    private static ClosedFormSum heavyTails(int dimension, SplittableRandom random) {
        double shape = logUniform(0.3, 8, random);
        double threshold = logUniform(0.3, 1e4, random);
        List<Marginal> marginals = new ArrayList<>();
        for (int k = 0; k < dimension; k++) {
            marginals.add(Marginals.lomax(shape));
        }
        return of(
                Copulas.survival(Copulas.clayton(1 / shape)),
                marginals,
                threshold,
                RegularizedBeta.complement(1 / (1 + threshold), shape, dimension));
    }

    private static ClosedFormSum uniforms(int dimension, SplittableRandom random) {
        List<Marginal> marginals = new ArrayList<>();
        double lowest = 0;
        double highest = 0;
        BigDecimal volume = BigDecimal.ONE;
        for (int k = 0; k < dimension; k++) {
            double min = random.nextInt(-3, 4);
            double width = Math.ceil(logUniform(1, 1000, random)) / 64;
            marginals.add(Marginals.uniform(min, min + width));
            lowest += min;
            highest += min + width;
            volume = volume.multiply(new BigDecimal(width * (k + 1)));
        }
        double threshold = random.nextDouble(lowest, highest);
        BigDecimal below = BigDecimal.ZERO;
        for (int vertex = 0; vertex < 1 << dimension; vertex++) {
            BigDecimal excess = new BigDecimal(threshold);
            for (int k = 0; k < dimension; k++) {
                Marginal marginal = marginals.get(k);
                excess = excess.subtract(
                        new BigDecimal((vertex >> k & 1) == 0 ? marginal.lowerEnd() : marginal.upperEnd()));
            }
            BigDecimal term = excess.max(BigDecimal.ZERO).pow(dimension);
            below = Integer.bitCount(vertex) % 2 == 0 ? below.add(term) : below.subtract(term);
        }
        return of(
                Copulas.independence(),
                marginals,
                threshold,
                below.divide(volume, MathContext.DECIMAL128).doubleValue());
    }

    /** The sum's quantile is the sum of the quantiles, which are functions of the cumulative hazard. */
    private static ClosedFormSum comonotone(int dimension, SplittableRandom random) {
        double hazard = logUniform(0.01, 10, random);
        List<Marginal> marginals = new ArrayList<>();
        double threshold = 0;
        for (int k = 0; k < dimension; k++) {
            double shape = logUniform(0.7, 5, random);
            double scale = logUniform(0.1, 10, random);
            boolean heavy = random.nextBoolean();
            DoubleUnaryOperator quantile = heavy ? h -> StrictMath.expm1(h / shape) : h -> StrictMath.pow(h, 1 / shape);
            marginals.add(heavy ? Marginals.lomax(shape, scale) : Marginals.weibull(shape, scale));
            threshold += scale * quantile.applyAsDouble(hazard);
        }
        return of(Copulas.comonotone(), marginals, threshold, -StrictMath.expm1(-hazard));
    }

    private static ClosedFormSum atoms(int dimension, SplittableRandom random) {
        double[] weights = new double[dimension];
        double[] values = new double[dimension];
        double[] shapes = new double[dimension];
        List<Marginal> marginals = new ArrayList<>();
        for (int k = 0; k < dimension; k++) {
            weights[k] = logUniform(1e-3, 0.95, random);
            values[k] = random.nextBoolean() ? 0 : random.nextInt(1, 5);
            shapes[k] = logUniform(0.5, 5, random);
            marginals.add(Marginals.mixture(
                    new double[] {weights[k], 1 - weights[k]},
                    List.of(Marginals.constant(values[k]), Marginals.gamma(shapes[k], 1))));
        }
        double threshold =
                random.nextBoolean() ? random.nextInt(1, 3 * dimension) : random.nextDouble(0.5, 4 * dimension);
        double cdf = 0;
        for (int atAtom = 0; atAtom < 1 << dimension; atAtom++) {
            double weight = 1;
            double rest = threshold;
            double shape = 0;
            for (int k = 0; k < dimension; k++) {
                boolean constant = (atAtom >> k & 1) == 1;
                weight *= constant ? weights[k] : 1 - weights[k];
                rest -= constant ? values[k] : 0;
                shape += constant ? 0 : shapes[k];
            }
            cdf += weight * (rest < 0 ? 0 : shape == 0 ? 1 : RegularizedGamma.P.value(shape, rest));
        }
        return of(Copulas.independence(), marginals, threshold, cdf);
    }

    private static ClosedFormSum discrete(int dimension, SplittableRandom random) {
        int largest = 6;
        double[] sum = new double[dimension * largest + 1];
        sum[0] = 1;
        List<Marginal> marginals = new ArrayList<>();
        for (int k = 0; k < dimension; k++) {
            double weight = random.nextDouble(0.05, 0.95);
            int loss = random.nextInt(1, largest + 1);
            marginals.add(Marginals.mixture(
                    new double[] {1 - weight, weight}, List.of(Marginals.constant(0), Marginals.constant(loss))));
            for (int total = sum.length - 1; total >= 0; total--) {
                sum[total] = (1 - weight) * sum[total] + (total >= loss ? weight * sum[total - loss] : 0);
            }
        }
        double threshold = random.nextInt(2, 6 * dimension) / 2.0;
        double cdf = 0;
        for (int total = 0; total <= threshold; total++) {
            cdf += sum[total];
        }
        return of(Copulas.independence(), marginals, threshold, cdf);
    }
}
