package org.aep4j.bench;

import static org.aep4j.bench.ReferenceCase.logUniform;

import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.aep4j.Accuracy;
import org.aep4j.Aggregate;
import org.aep4j.Copula;
import org.aep4j.Copulas;
import org.aep4j.Engine;
import org.aep4j.Estimate;
import org.aep4j.Marginal;
import org.aep4j.Marginals;
import org.aep4j.Method;
import org.aep4j.Model;
import org.aep4j.Options;

/** Any marginals with lower ends under any copula. */
final class RandomModel {
    private RandomModel() {}

    private static Marginal marginal(SplittableRandom random) {
        double scale = logUniform(0.05, 20, random);
        return switch (random.nextInt(10)) {
            case 0 -> Marginals.lomax(logUniform(0.5, 5, random), scale);
            case 1 -> Marginals.pareto1(logUniform(0.8, 20, random), scale);
            case 2 -> Marginals.gpd(random.nextDouble(-1.5, 1), scale, 0);
            case 3 -> Marginals.gamma(logUniform(0.3, 200, random), scale / 5);
            case 4 -> Marginals.lognormal(StrictMath.log(scale), logUniform(0.02, 2.5, random));
            case 5 -> Marginals.weibull(logUniform(0.4, 8, random), scale);
            case 6 -> Marginals.burr(logUniform(0.7, 8, random), logUniform(0.4, 4, random), scale);
            case 7 -> Marginals.uniform(0, scale);
            case 8 -> Marginals.beta(logUniform(0.4, 30, random), logUniform(0.4, 30, random));
            default -> mixture(random.nextBoolean() ? Marginals.constant(random.nextInt(3)) : marginal(random), random);
        };
    }

    private static Marginal mixture(Marginal first, SplittableRandom random) {
        double weight = random.nextDouble(0.02, 0.98);
        return Marginals.mixture(new double[] {weight, 1 - weight}, List.of(first, marginal(random)));
    }

    private static Copula copula(int dimension, boolean elliptical, SplittableRandom random) {
        double tau = random.nextInt(5) == 0 ? 1 - logUniform(0.005, 0.2, random) : random.nextDouble(0.01, 0.8);
        double signed = dimension == 2 && random.nextInt(3) == 0 ? -tau : tau;
        Copula copula = switch (random.nextInt(elliptical ? 8 : 6)) {
            case 0 -> Copulas.claytonWithTau(signed);
            case 1 -> Copulas.gumbelWithTau(tau);
            case 2 -> Copulas.frankWithTau(signed);
            case 3 -> Copulas.joeWithTau(tau);
            case 4 -> Copulas.amh(signed);
            case 5 -> Copulas.independence();
            case 6 -> Copulas.gaussian(EllipticalCases.correlation(dimension, random));
            default -> Copulas.t(EllipticalCases.correlation(dimension, random), logUniform(0.3, 30, random));
        };
        return random.nextInt(3) == 0 ? Copulas.survival(copula) : copula;
    }

    /** A value of the risk, in the body or in a tail. */
    private static double typical(Marginal marginal, double survival) {
        double low = marginal.lowerEnd();
        double high = low + 1;
        while (marginal.survival(high) > survival) {
            high = low + 2 * (high - low);
        }
        for (int step = 0; step < 30; step++) {
            double middle = 0.5 * (low + high);
            low = marginal.survival(middle) > survival ? middle : low;
            high = marginal.survival(middle) > survival ? high : middle;
        }
        return high;
    }

    /** The greatest of some scaled risks is within the threshold with a probability that is one value of the copula. */
    static ReferenceCase maxima(int dimension, SplittableRandom random) {
        Copula copula = copula(dimension, dimension <= 3, random);
        if (dimension > 10) {
            copula = Copulas.gumbel(1 + logUniform(0.05, 4, random));
        }
        List<Marginal> marginals =
                Stream.generate(() -> marginal(random)).limit(dimension).toList();
        double[] u = new double[dimension];
        String text = "0";
        for (int k = 0; k < dimension; k++) {
            double limit = 1.0001 * typical(marginals.get(k), logUniform(1e-4, 0.9, random)) + 1e-9;
            u[k] = marginals.get(k).cdf(limit);
            text = k == 0 ? "x1/" + limit : "max(" + text + ", x" + (k + 1) + "/" + limit + ")";
        }
        double cdf = copula.cdf(u);
        return new ReferenceCase(
                Model.of(Aggregate.expression(text, dimension), copula, marginals), 1, cdf, 1 - cdf, 1e-12);
    }

    /** A sum, or a function with kinks, whose answer comes from a method unrelated to the one on trial. */
    static ReferenceCase agreed(int dimension, Engine engine, Method reference, SplittableRandom random) {
        List<Marginal> marginals =
                Stream.generate(() -> marginal(random)).limit(dimension).toList();
        double survival = random.nextBoolean() ? random.nextDouble(0.05, 0.95) : logUniform(1e-6, 0.05, random);
        double[] point = marginals.stream()
                .mapToDouble(marginal -> typical(marginal, survival))
                .toArray();
        StringJoiner rest = new StringJoiner("");
        for (int k = 3; k <= dimension; k++) {
            rest.add(" + x" + k);
        }
        String text = switch (random.nextInt(8)) {
            case 0 -> "min(x1, " + typical(marginals.get(0), 0.2) + ") + x2";
            case 1 -> "max(x1, x2) + 0.3*x1";
            case 2 -> "x1 + x2 + sqrt(x1*x2)";
            case 3 -> "min(x1 + x2, 2*x2)";
            default -> "x1 + x2";
        };
        Aggregate aggregate = Aggregate.expression(text + rest, dimension);
        Model model = Model.of(aggregate, copula(dimension, dimension == 2, random), marginals);
        double threshold = aggregate.apply(point) * random.nextDouble(0.8, 1.05);
        Options options = Options.defaults()
                .withMethod(reference)
                .withAccuracy(Accuracy.either(1e-13, 1e-9))
                .withMaxEvaluations(dimension == 2 ? 300_000 : 10_000_000);
        Estimate estimate = engine.cdf(model, threshold, options);
        return new ReferenceCase(model, threshold, estimate.cdf(), estimate.survival(), estimate.error());
    }
}
