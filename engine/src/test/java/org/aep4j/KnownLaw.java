package org.aep4j;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.aep4j.internal.numerics.roots.BatchRootFinder;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** A seeded model whose sum has a closed form: its survival function, and the integral of that from x on. */
record KnownLaw(String name, Model model, DoubleUnaryOperator survival, DoubleUnaryOperator excess) {
    static final int KINDS = 7;

    static KnownLaw of(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double unit = Math.pow(10, random.nextInt(-6, 9));
        double a = random.nextDouble();
        double b = random.nextDouble();
        KnownLaw law = switch (seed % KINDS) {
            case 0 -> gammas(Math.pow(10, 4 * a - 1), Math.pow(10, 3 * b - 1), unit);
            case 1 -> lomaxes(1.05 + 3 * a * a, unit);
            case 2 -> normals(1.9 * a - 0.95, (20 * b - 10) * unit, unit);
            case 3 -> claims(0.02 + 0.9 * a, unit);
            case 4 -> layer(0.1 + 3 * a, 0.2 + b, unit);
            case 5 -> hiddenSpike(Math.pow(10, -1 - 6 * a), 0.1 + 5 * b, unit);
            default -> laplace(0.05 + 3 * a, unit);
        };
        return new KnownLaw(law.name + " " + seed, law.model, law.survival, law.excess);
    }

    private static double gammaTail(double shape, double x) {
        return x <= 0 ? 1 : RegularizedGamma.Q.value(shape, x);
    }

    private static double gammaExcess(double shape, double x) {
        return shape * gammaTail(shape + 1, x) - x * gammaTail(shape, x);
    }

    private static double normalTail(double z) {
        return Erfc.value(z / Math.sqrt(2)) / 2;
    }

    private static double normalExcess(double z) {
        return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) - z * normalTail(z);
    }

    private static KnownLaw inUnit(
            String name, Model model, double unit, DoubleUnaryOperator survival, DoubleUnaryOperator excess) {
        return new KnownLaw(
                name, model, x -> survival.applyAsDouble(x / unit), x -> unit * excess.applyAsDouble(x / unit));
    }

    private static KnownLaw gammas(double one, double other, double unit) {
        Model model = Model.sum(Copulas.independence(), Marginals.gamma(one, unit), Marginals.gamma(other, unit));
        return inUnit("gammas", model, unit, x -> gammaTail(one + other, x), x -> gammaExcess(one + other, x));
    }

    private static KnownLaw lomaxes(double shape, double unit) {
        Marginal lomax = Marginals.lomax(shape, unit);
        return inUnit(
                "lomaxes",
                Model.sum(Copulas.survival(Copulas.clayton(1 / shape)), lomax, lomax),
                unit,
                x -> x <= 0 ? 1 : (1 + shape) * Math.pow(1 + x, -shape) - shape * Math.pow(1 + x, -shape - 1),
                x -> (1 + shape) / (shape - 1) * Math.pow(1 + x, 1 - shape) - Math.pow(1 + x, -shape));
    }

    private static KnownLaw normals(double correlation, double mean, double unit) {
        Model model = Model.sum(Copulas.gaussian(correlation), Marginals.normal(mean, unit), Marginals.normal(0, unit));
        double sd = unit * Math.sqrt(2 + 2 * correlation);
        return new KnownLaw(
                "normals", model, x -> normalTail((x - mean) / sd), x -> sd * normalExcess((x - mean) / sd));
    }

    /** Each of two risks is 0, or else exponential. */
    private static KnownLaw claims(double chance, double unit) {
        Marginal claim = Marginals.mixture(
                new double[] {1 - chance, chance}, List.of(Marginals.constant(0), Marginals.gamma(1, unit)));
        double one = 2 * chance * (1 - chance);
        double both = chance * chance;
        return inUnit(
                "claims",
                Model.sum(Copulas.independence(), claim, claim),
                unit,
                x -> x < 0 ? 1 : one * gammaTail(1, x) + both * gammaTail(2, x),
                x -> one * gammaExcess(1, x) + both * gammaExcess(2, x));
    }

    /** What is kept of an exponential risk outside a layer. Its atom is at no value that the marginal marks. */
    private static KnownLaw layer(double retention, double width, double unit) {
        String kept = "min(x1, " + retention * unit + ") + max(x1 - " + (retention + width) * unit + ", 0)";
        Model model = Model.of(Aggregate.expression(kept, 1), Copulas.independence(), Marginals.gamma(1, unit));
        return inUnit(
                "layer",
                model,
                unit,
                x -> x < 0 ? 1 : Math.exp(x < retention ? -x : -x - width),
                x -> x < retention
                        ? Math.exp(-x) - Math.exp(-retention) + Math.exp(-retention - width)
                        : Math.exp(-x - width));
    }

    /** A narrow bump of little mass, which no node is likely to meet. */
    private static KnownLaw hiddenSpike(double mass, double place, double unit) {
        Marginal mixture = Marginals.mixture(
                new double[] {1 - mass, mass},
                List.of(Marginals.gamma(2, unit), Marginals.normal(place * unit, 1e-4 * unit)));
        return inUnit(
                "spike",
                Model.sum(Copulas.independence(), mixture),
                unit,
                x -> (1 - mass) * gammaTail(2, x) + mass * normalTail((x - place) / 1e-4),
                x -> (1 - mass) * gammaExcess(2, x) + mass * 1e-4 * normalExcess((x - place) / 1e-4));
    }

    /** A quadratic model: one exponential less another, with a kink at 0. */
    private static KnownLaw laplace(double down, double unit) {
        Model model =
                Model.chiSquares(new double[] {unit / 2, -down * unit / 2}, new double[] {2, 2}, new double[2], 0, 0);
        double up = 1 / (1 + down);
        return inUnit(
                "laplace",
                model,
                unit,
                x -> x >= 0 ? up * Math.exp(-x) : 1 - (1 - up) * Math.exp(x / down),
                x -> x >= 0 ? up * Math.exp(-x) : up - x + (1 - up) * down * Math.expm1(x / down));
    }

    /** The least value with at most this much mass above it. */
    double quantile(double tail) {
        double low = -1e100;
        double high = 1e100;
        while (Math.nextUp(low) < high) {
            double middle = BatchRootFinder.bitwiseMidpoint(low, high);
            if (survival.applyAsDouble(middle) > tail) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Math.abs(high) < 1e-300 ? 0 : high;
    }

    @Override
    public String toString() {
        return name;
    }
}
