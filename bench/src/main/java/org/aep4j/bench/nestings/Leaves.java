package org.aep4j.bench.nestings;

import static org.aep4j.bench.nestings.Nesting.named;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.aep4j.bench.checking.Draws;
import org.aep4j.bench.nestings.PlainLaw.Atom;

/** Random marginals with nothing nested in them: fitted laws, counts and tables. */
final class Leaves {
    /** A count's masses are listed down to this, far below any probability that a nesting is conditioned on. */
    private static final double LEAST_MASS = 1e-70;

    private Leaves() {}

    static Nesting draw(double unit, Draws draws) {
        return switch (draws.below(10)) {
            case 0, 1 -> table(unit, draws);
            case 2, 3 -> unit <= 10 ? count(draws) : count(draws).affine(0, draws.between(0.02 * unit, unit));
            default -> fitted(draws.between(0.3 * unit, 3 * unit), draws);
        };
    }

    private static PlainLaw law(PlainFamily family, double location, double scale) {
        return PlainLaw.of(family).mapped(location, scale);
    }

    /** A tail index. None is just above 1, where the mean lies beyond the reference's range. */
    private static double index(Draws draws) {
        return draws.oneOf(0.9, 1.4, 1.5, 1.8, 2, 2.2, 2.5, 3, 4, 6);
    }

    private static double xi(Draws draws) {
        return draws.oneOf(-0.4, -0.2, -0.05, 0, 0.01, 0.1, 0.2, 0.25, 0.35, 0.5, 0.7);
    }

    private static Nesting fitted(double size, Draws draws) {
        double cv = draws.between(0.1, 1.5);
        double sd = Draws.rounded(cv * size, 2);
        double index = index(draws);
        double xi = xi(draws);
        double shape = draws.between(0.5, 4);
        return switch (draws.below(16)) {
            case 0 -> named(law(PlainFamily.lognormal(2 * cv), 0, size), "lognormal", "mean", size, "cv", 2 * cv);
            case 1 -> named(law(PlainFamily.lognormal(sd / size), 0, size), "lognormal", "mean", size, "sd", sd);
            case 2 -> named(gamma(size, cv), "gamma", "mean", size, "cv", cv);
            case 3 -> named(gamma(size, sd / size), "gamma", "mean", size, "sd", sd);
            case 4 -> named(law(PlainFamily.weibull(shape), 0, size), "weibull", "shape", shape, "scale", size);
            case 5 -> named(law(PlainFamily.burr(1, index), 0, size), "lomax", "shape", index, "scale", size);
            case 6 -> named(law(PlainFamily.burr(index, 2), 0, size), "burr", "c", index, "k", 2, "scale", size);
            case 7 -> tailFrom(size, draws);
            case 8, 9 -> named(law(PlainFamily.gev(xi), size, sd), "gev", "xi", xi, "scale", sd, "location", size);
            case 10, 11 -> {
                double lambda = Draws.rounded(size / (cv * cv), 2);
                PlainLaw law = law(PlainFamily.inverseGaussian(lambda / size), 0, size);
                yield named(law, "inverseGaussian", "mean", size, "shape", lambda);
            }
            case 12 -> named(law(PlainFamily.normal(), size, sd), "normal", "mean", size, "sd", sd);
            default -> bounded(size, draws);
        };
    }

    private static PlainLaw gamma(double mean, double cv) {
        return law(PlainFamily.gamma(1 / (cv * cv)), 0, mean * cv * cv);
    }

    private static Nesting bounded(double size, Draws draws) {
        double min = Draws.rounded(draws.oneOf(0, 0, 0.2, 0.5, -0.5) * size, 3);
        double max = Draws.rounded(draws.oneOf(1.5, 2, 5, 10) * size, 3);
        double mode = draws.oneOf(min, size, size, size, size, max);
        double width = max - min;
        double rise = (mode - min) / width;
        double fall = (max - mode) / width;
        PlainLaw triangle = law(PlainFamily.power(2), min, mode - min)
                .weighted(rise)
                .plus(law(PlainFamily.power(2), max, mode - max).weighted(fall));
        PlainLaw pert = law(PlainFamily.beta(1 + 4 * rise, 1 + 4 * fall), min, width);
        return switch (draws.below(5)) {
            case 0 -> named(law(PlainFamily.power(1), min, width), "uniform", "min", min, "max", max);
            case 1, 2 -> named(triangle, "triangular", "min", min, "mode", mode, "max", max);
            default -> named(pert, "pert", "min", min, "mode", mode, "max", max);
        };
    }

    /** A Pareto or generalised Pareto tail from a positive threshold. */
    static Nesting tailFrom(double threshold, Draws draws) {
        double index = index(draws);
        double xi = xi(draws);
        double scale = draws.between(0.2 * threshold, 2 * threshold);
        return draws.chance(0.4)
                ? named(
                        law(PlainFamily.burr(1, index), threshold, threshold),
                        "pareto1",
                        "shape",
                        index,
                        "min",
                        threshold)
                : named(
                        law(PlainFamily.gpd(xi), threshold, scale),
                        "gpd",
                        "xi",
                        xi,
                        "scale",
                        scale,
                        "location",
                        threshold);
    }

    private static Nesting count(Draws draws) {
        double mean = draws.between(0.2, 200);
        double variance = Draws.rounded(mean * draws.oneOf(1.2, 1.5, 2, 4, 8), 3);
        double p = draws.between(0.002, 0.3);
        int n = (int) draws.between(2, 1000);
        double size = draws.between(Math.max(mean / 8, 0.5), 100);
        return switch (draws.below(7)) {
            case 0 -> named(binomial(1, p), "bernoulli", "p", p);
            case 1 -> named(binomial(n, p), "binomial", "n", n, "p", p);
            case 2, 3 -> named(byRatios(k -> mean / k), "poisson", "mean", mean);
            case 4 -> named(negativeBinomial(mean, size), "negativeBinomial", "mean", mean, "size", size);
            case 5 -> {
                PlainLaw law = negativeBinomial(mean, mean * mean / (variance - mean));
                yield named(law, "negativeBinomial", "mean", mean, "variance", variance);
            }
            default -> {
                PlainLaw law = poissonInverseGaussian(mean, (variance - mean) / mean);
                yield named(law, "poissonInverseGaussian", "mean", mean, "variance", variance);
            }
        };
    }

    private static PlainLaw binomial(int n, double p) {
        return byRatios(k -> (n - k + 1.0) / k * p / (1 - p));
    }

    private static PlainLaw negativeBinomial(double mean, double size) {
        return byRatios(k -> (size + k - 1) / k * mean / (mean + size));
    }

    /** Willmot's recurrence, for the variance mean·(1 + beta). */
    private static PlainLaw poissonInverseGaussian(double mean, double beta) {
        double[] ratio = {0};
        return byRatios(k -> ratio[0] = k == 1
                ? mean / Math.sqrt(1 + 2 * beta)
                : (beta * (2 - 3.0 / k) + mean * mean / (k * (k - 1.0) * ratio[0])) / (1 + 2 * beta));
    }

    /** The count with these ratios P[k]/P[k − 1], which are asked for in turn from k = 1. */
    private static PlainLaw byRatios(IntToDoubleFunction ratio) {
        List<Atom> atoms = new ArrayList<>();
        double total = 0;
        for (double mass = 1; mass > LEAST_MASS * total; mass *= ratio.applyAsDouble(atoms.size())) {
            atoms.add(new Atom(atoms.size(), mass));
            total += mass;
        }
        return PlainLaw.of(atoms);
    }

    /** Years of losses in whole amounts or in cents, in no order. Some have many years of 0, and some have weights. */
    private static Nesting table(double unit, Draws draws) {
        int rows = (int) draws.oneOf(3, 10, 20, 50, 100, 200, 1000, 2000);
        double sdlog = draws.between(0.3, 2);
        double zeros = draws.oneOf(0, 0, 0.3, 0.8);
        double perUnit = unit < 1000 ? 100 : 1;
        double[] values = IntStream.range(0, rows)
                .mapToDouble(row -> draws.chance(zeros)
                        ? 0
                        : StrictMath.exp(sdlog * draws.random().nextGaussian()))
                .map(loss -> Math.rint(loss * unit * perUnit) / perUnit)
                .toArray();
        boolean weighted = draws.chance(0.3);
        double[] weights = IntStream.range(0, rows)
                .mapToDouble(row -> weighted ? draws.between(1e-3, 1) : 1)
                .toArray();
        PlainLaw law = PlainLaw.of(IntStream.range(0, rows)
                .mapToObj(row -> new Atom(values[row], weights[row]))
                .toList());
        return weighted
                ? named(law, "discrete", "values", Draws.text(values), "weights", Draws.text(weights))
                : named(law, "discrete", "values", Draws.text(values));
    }
}
