package org.aep4j.bench;

import static org.aep4j.bench.ReferenceCase.logUniform;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.aep4j.Copula;
import org.aep4j.Copulas;
import org.aep4j.Marginal;
import org.aep4j.Marginals;
import org.aep4j.Model;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/**
 * Dependent sums of losses with rare catastrophes, as users write them. The answer is one integral over the first risk,
 * by {@link PlainMixture}.
 */
final class CatastropheCases {
    private static final int MOST_NODES = 144;

    private CatastropheCases() {}

    /** A probability and its complement, each with its own digits. */
    private record Tails(double lower, double upper) {
        static Tails of(PlainMixture risk, double x) {
            return new Tails(risk.tail(x, false), risk.tail(x, true));
        }

        static Tails ofScore(double z) {
            return new Tails(Erfc.value(-z / Math.sqrt(2)) / 2, Erfc.value(z / Math.sqrt(2)) / 2);
        }

        static Tails ofExponent(double exponent) {
            return new Tails(Math.exp(-exponent), -Math.expm1(-exponent));
        }

        Tails mirrored(boolean mirror) {
            return mirror ? new Tails(/* lower= */ upper, /* upper= */ lower) : this;
        }

        /** −log of the lower one. */
        double exponent() {
            return lower < 0.5 ? -Math.log(Math.max(lower, 1e-300)) : Math.max(-Math.log1p(-upper), 1e-300);
        }

        double score() {
            double smaller = Math.max(Math.min(lower, upper), 1e-300);
            return Math.copySign(Math.sqrt(2) * InverseErfc.value(Math.min(2 * smaller, 1)), lower - upper);
        }
    }

    /** A copula's distribution of v given u. */
    private interface Conditional {
        Tails at(Tails u, Tails v);
    }

    static ReferenceCase draw(int dimension, SplittableRandom random) {
        double unit = logUniform(1e-3, 1e6, random);
        double ratio = MixtureCases.ratio(random);
        PlainMixture first = PlainMixture.draw(unit, ratio, random);
        if (dimension == 1) {
            double threshold = first.typical(false, random);
            Tails tails = Tails.of(first, threshold);
            Model model = Model.sum(Copulas.independence(), first.marginal());
            return new ReferenceCase(
                    model, threshold, tails.lower, tails.upper, 1e-12 * Math.min(tails.lower, tails.upper));
        }
        return dimension == 2
                ? pair(first, PlainMixture.draw(unit, ratio, random), random)
                : besideNormals(first, dimension, () -> unit * logUniform(1, ratio, random), random);
    }

    private static ReferenceCase pair(PlainMixture first, PlainMixture second, SplittableRandom random) {
        double tau = random.nextDouble(0.05, 0.75);
        return switch (random.nextInt(4)) {
            case 0 -> pair(first, second, Copulas.independence(), (u, v) -> v, random);
            case 1 -> pair(first, second, Copulas.claytonWithTau(tau), clayton(2 * tau / (1 - tau)), random);
            case 2 -> pair(first, second, Copulas.gumbelWithTau(tau), gumbel(1 / (1 - tau)), random);
            default -> {
                double rho = Math.sin(Math.PI / 2 * (random.nextInt(4) == 0 ? -tau : tau));
                Conditional normal = (u, v) -> Tails.ofScore((v.score() - rho * u.score()) / Math.sqrt(1 - rho * rho));
                yield pair(first, second, Copulas.gaussian(rho), normal, random);
            }
        };
    }

    private static Conditional clayton(double theta) {
        return (u, v) -> {
            double growth = Math.exp(theta * (v.exponent() - u.exponent())) * -Math.expm1(-theta * v.exponent());
            return Tails.ofExponent((1 + 1 / theta) * Math.log1p(growth));
        };
    }

    private static Conditional gumbel(double theta) {
        return (u, v) -> {
            double power = theta * (Math.log(v.exponent()) - Math.log(u.exponent()));
            double growth = (power > 40 ? power : Math.log1p(Math.exp(power))) / theta;
            return Tails.ofExponent(u.exponent() * Math.expm1(growth) + (theta - 1) * growth);
        };
    }

    private static ReferenceCase pair(
            PlainMixture first, PlainMixture second, Copula copula, Conditional conditional, SplittableRandom random) {
        boolean survival = random.nextInt(3) == 0;
        double threshold = first.typical(random.nextBoolean(), random) + second.typical(random.nextBoolean(), random);
        return integrate(
                Model.sum(survival ? Copulas.survival(copula) : copula, first.marginal(), second.marginal()),
                threshold,
                first,
                second.grid().map(y -> threshold - y).toArray(),
                x -> conditional
                        .at(
                                Tails.of(first, x).mirrored(survival),
                                Tails.of(second, threshold - x).mirrored(survival))
                        .mirrored(survival));
    }

    /** Under a Gaussian copula, the sum of the other risks is normal given the first. */
    private static ReferenceCase besideNormals(
            PlainMixture first, int dimension, DoubleSupplier scales, SplittableRandom random) {
        double[] loadings = random.doubles(dimension, -0.5, 0.9).toArray();
        double[][] correlation = new double[dimension][dimension];
        double[] sds = new double[dimension];
        List<Marginal> marginals = new ArrayList<>(List.of(first.marginal()));
        for (int k = 1; k < dimension; k++) {
            sds[k] = scales.getAsDouble();
            marginals.add(Marginals.normal(0, sds[k]));
        }
        double variance = 0;
        double covariance = 0;
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j < dimension; j++) {
                correlation[i][j] = i == j ? 1 : loadings[i] * loadings[j];
                variance += sds[i] * sds[j] * correlation[i][j];
            }
            covariance += sds[i] * correlation[0][i];
        }
        double slope = covariance;
        double sd = Math.sqrt(variance - slope * slope);
        double threshold = first.typical(random.nextBoolean(), random) + Math.sqrt(variance) * random.nextDouble(-2, 4);
        return integrate(
                Model.sum(Copulas.gaussian(correlation), marginals),
                threshold,
                first,
                IntStream.rangeClosed(-120, 120)
                        .mapToDouble(i -> threshold + sd * i / 4)
                        .toArray(),
                x -> Tails.ofScore((threshold - x - slope * Tails.of(first, x).score()) / sd));
    }

    /** The uncertainty is the gap between two orders of the rule, with its rounding and the mass that it leaves out. */
    private static ReferenceCase integrate(
            Model model, double threshold, PlainMixture first, double[] breakpoints, DoubleFunction<Tails> givenFirst) {
        double roughUpper = first.expect(x -> givenFirst.apply(x).upper, breakpoints, 4);
        boolean upper = roughUpper < 0.5;
        DoubleUnaryOperator integrand = x -> givenFirst.apply(x).mirrored(upper).lower;
        double rough = first.expect(integrand, breakpoints, 6);
        double tail = first.expect(integrand, breakpoints, 9);
        // Strong dependence makes a step within a panel.
        for (int nodes = 18; nodes <= MOST_NODES && Math.abs(tail - rough) > 1e-12 * tail; nodes *= 2) {
            rough = tail;
            tail = first.expect(integrand, breakpoints, nodes);
        }
        return new ReferenceCase(
                model,
                threshold,
                upper ? 1 - tail : tail,
                upper ? tail : 1 - tail,
                Math.abs(tail - rough) + 1e-12 * tail + 1e-27);
    }
}
