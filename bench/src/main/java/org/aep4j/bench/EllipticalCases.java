package org.aep4j.bench;

import static org.aep4j.bench.ReferenceCase.logUniform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import org.aep4j.Aggregate;
import org.aep4j.Copula;
import org.aep4j.Copulas;
import org.aep4j.Marginal;
import org.aep4j.Marginals;
import org.aep4j.Model;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/** Functions of Gaussian and t vectors that are linear underneath, and so normal or t themselves. */
final class EllipticalCases {
    private EllipticalCases() {}

    /** Random unit vectors' inner products. One in six matrices is singular, and some are nearly so. */
    static double[][] correlation(int dimension, SplittableRandom random) {
        int factors = random.nextInt(6) == 0 ? random.nextInt(1, dimension) : dimension + random.nextInt(3);
        double pull = random.nextBoolean() ? 0 : logUniform(0.3, 30, random);
        double[][] vectors = new double[dimension][factors];
        for (double[] vector : vectors) {
            Arrays.setAll(vector, k -> random.nextGaussian() + (k == 0 ? pull : 0));
            double length = Math.sqrt(dot(vector, vector));
            Arrays.setAll(vector, k -> vector[k] / length);
        }
        return Arrays.stream(vectors)
                .map(row -> Arrays.stream(vectors)
                        .mapToDouble(column -> dot(row, column))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    private static double deviation(double[][] correlation, double[] weights) {
        return Math.sqrt(dot(
                weights,
                Arrays.stream(correlation).mapToDouble(row -> dot(row, weights)).toArray()));
    }

    private static double score(SplittableRandom random) {
        return random.nextDouble(-1, 1) * (random.nextBoolean() ? 3 : 9);
    }

    private static double normalTail(double score) {
        return 0.5 * Erfc.value(Math.abs(score) / Math.sqrt(2));
    }

    /** Cancelling weights leave the deviation, and so the closed form, fewer digits. */
    private static ReferenceCase known(Model model, double threshold, double tail, double score, double cancellation) {
        ReferenceCase plain = ReferenceCase.ofTail(model, threshold, tail, score > 0);
        return new ReferenceCase(
                model,
                threshold,
                plain.cdf(),
                plain.survival(),
                plain.uncertainty() * Math.max(1, cancellation * cancellation / 10));
    }

    /** Sums and differences of normal risks, of very different sizes. */
    static ReferenceCase normals(int dimension, SplittableRandom random) {
        return linear(dimension, Double.POSITIVE_INFINITY, random);
    }

    /** The same for t risks under the t copula of their df. */
    static ReferenceCase students(int dimension, SplittableRandom random) {
        return linear(dimension, logUniform(0.4, 60, random), random);
    }

    private static ReferenceCase linear(int dimension, double df, SplittableRandom random) {
        double[][] correlation = correlation(dimension, random);
        boolean normal = Double.isInfinite(df);
        boolean plainSum = random.nextInt(3) > 0;
        double unit = logUniform(1e-4, 1e7, random);
        double[] weights = new double[dimension];
        List<Marginal> marginals = new ArrayList<>();
        StringJoiner text = new StringJoiner(" ");
        double centre = 0;
        for (int k = 0; k < dimension; k++) {
            double scale = unit * logUniform(0.03, 1, random);
            double location = random.nextBoolean() ? 0 : unit * random.nextDouble(-5, 5);
            int sign = plainSum || random.nextBoolean() ? 1 : -1;
            marginals.add(normal ? Marginals.normal(location, scale) : Marginals.t(df, location, scale));
            text.add((sign < 0 ? "- x" : k == 0 ? "x" : "+ x") + (k + 1));
            weights[k] = sign * scale;
            centre += sign * location;
        }
        double score = normal ? score(random) : StrictMath.sinh(score(random));
        double deviation = deviation(correlation, weights);
        double tail = normal
                ? normalTail(score)
                : 0.5 * RegularizedBeta.complement(score * score / (df + score * score), 0.5, df / 2);
        if (!normal && score * score > df) {
            tail = 0.5 * RegularizedBeta.value(df / (df + score * score), df / 2, 0.5);
        }
        Copula copula = normal ? Copulas.gaussian(correlation) : Copulas.t(correlation, df);
        Model model = Model.of(Aggregate.expression(text.toString(), dimension), copula, marginals);
        return known(model, centre + deviation * score, tail, score, unit / deviation);
    }

    /** A product of powers of lognormal risks. */
    static ReferenceCase products(int dimension, SplittableRandom random) {
        double[][] correlation = correlation(dimension, random);
        double[] weights = new double[dimension];
        List<Marginal> marginals = new ArrayList<>();
        StringJoiner text = new StringJoiner(" * ");
        double centre = 0;
        for (int k = 0; k < dimension; k++) {
            double meanlog = random.nextDouble(-3, 3);
            double sdlog = logUniform(0.05, 2, random);
            double power = random.nextInt(1, 5) / 4.0;
            marginals.add(Marginals.lognormal(meanlog, sdlog));
            text.add("x" + (k + 1) + "^" + power);
            weights[k] = power * sdlog;
            centre += power * meanlog;
        }
        double score = score(random);
        double deviation = deviation(correlation, weights);
        Model model =
                Model.of(Aggregate.expression(text.toString(), dimension), Copulas.gaussian(correlation), marginals);
        return known(model, StrictMath.exp(centre + deviation * score), normalTail(score), score, 2 / deviation);
    }
}
