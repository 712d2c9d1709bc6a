package org.aep4j;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * A random sum whose Euler contributions have a closed form.
 *
 * @param error a bound on the closed form's own rounding, relative to the sizes of the contributions
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record KnownAllocation(
        String description, Model model, double level, Tail tail, double[] var, double[] es, double error) {
    private static final double[] LEVELS = {0.1, 0.5, 0.9, 0.99, 0.995, 0.9999};

    /** A level that is no sum of round weights, and a tail. */
    private record Question(double level, boolean upper) {
        static Question of(SplittableRandom random) {
            return new Question(
                    1 - (1 - LEVELS[random.nextInt(LEVELS.length)]) * random.nextDouble(0.9, 1.1),
                    random.nextInt(3) > 0);
        }

        Tail tail() {
            return upper ? Tail.UPPER : Tail.LOWER;
        }
    }

    /** The least x at which a rising function reaches 0. */
    private static double root(DoubleUnaryOperator rising) {
        double low = -1e6;
        double high = 1e6;
        for (int step = 0; step < 200; step++) {
            double middle = low / 2 + high / 2;
            if (rising.applyAsDouble(middle) >= 0) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    private static Aggregate weighted(double[] weights) {
        return Aggregate.expression(
                IntStream.range(0, weights.length)
                        .mapToObj(k -> "(" + weights[k] + ")*x" + (k + 1))
                        .collect(Collectors.joining(" + ")),
                Collections.nCopies(weights.length, ""));
    }

    /**
     * A normal or t vector with a full matrix, singular now and then, and weights of either sign. Each term's mean is
     * linear in the sum.
     */
    static KnownAllocation elliptical(SplittableRandom random, int risks) {
        double df = random.nextBoolean() ? Double.POSITIVE_INFINITY : 1.5 + 6 * random.nextDouble();
        boolean normal = Double.isInfinite(df);
        int rank = normal && random.nextInt(4) == 0 ? risks - 1 : risks + 1;
        double[][] loadings = new double[risks][];
        for (int k = 0; k < risks; k++) {
            double[] row = IntStream.range(0, rank)
                    .mapToDouble(j -> random.nextGaussian())
                    .toArray();
            double norm = Math.sqrt(dot(row, row));
            loadings[k] = Arrays.stream(row).map(x -> x / norm).toArray();
        }
        double[][] correlation = new double[risks][risks];
        double[] means = random.doubles(risks, -1, 5).toArray();
        double[] scales = random.doubles(risks, 0.3, 3).toArray();
        double[] weights = random.doubles(risks, 0.2, 2)
                .map(w -> w < 0.8 ? -w : w < 1.4 ? 1 : w)
                .toArray();
        double[] covariances = new double[risks];
        List<Marginal> marginals = new ArrayList<>();
        for (int k = 0; k < risks; k++) {
            marginals.add(normal ? Marginals.normal(means[k], scales[k]) : Marginals.t(df, means[k], scales[k]));
            for (int j = 0; j < risks; j++) {
                correlation[k][j] = j == k ? 1 : dot(loadings[k], loadings[j]);
                covariances[k] += weights[k] * scales[k] * correlation[k][j] * scales[j] * weights[j];
            }
        }
        double scale = Math.sqrt(Arrays.stream(covariances).sum());
        Question question = Question.of(random);
        double tail = 1 - question.level;
        double z = root(x -> tail - survival(x, df));
        double beyond = (normal
                        ? Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI)
                        : Math.exp(-(df + 1) / 2 * Math.log1p(z * z / df) - LogBeta.value(df / 2, 0.5))
                                / Math.sqrt(df)
                                * (df + z * z)
                                / (df - 1))
                / tail;
        double sign = question.upper ? 1 : -1;
        double[] var = new double[risks];
        double[] es = new double[risks];
        Arrays.setAll(var, k -> weights[k] * means[k] + sign * z * covariances[k] / scale);
        Arrays.setAll(es, k -> weights[k] * means[k] + sign * beyond * covariances[k] / scale);
        return new KnownAllocation(
                "df " + df + ", " + Arrays.deepToString(correlation) + ", weights " + Arrays.toString(weights),
                Model.of(
                        weighted(weights),
                        normal ? Copulas.gaussian(correlation) : Copulas.t(correlation, df),
                        marginals),
                question.level,
                question.tail(),
                var,
                es,
                1e-11);
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    private static double survival(double x, double df) {
        if (Double.isInfinite(df)) {
            return Erfc.value(x / Math.sqrt(2)) / 2;
        }
        double half = RegularizedBeta.complement(x * x / (df + x * x), 0.5, df / 2) / 2;
        return x > 0 ? half : 1 - half;
    }

    /** One outcome of the risks' components: each risk is its shift plus a gamma of its shape, which may be 0. */
    private record Combination(double mass, double[] shifts, double[] shapes) {
        double shift() {
            return Arrays.stream(shifts).sum();
        }

        double shape() {
            return Arrays.stream(shapes).sum();
        }

        double tail(double extraShape, double x, boolean upper) {
            if (shape() == 0 || x <= shift()) {
                return (shape() == 0 ? shift() > x : x <= shift()) == upper ? 1 : 0;
            }
            return upper
                    ? RegularizedGamma.Q.value(shape() + extraShape, x - shift())
                    : RegularizedGamma.P.value(shape() + extraShape, x - shift());
        }
    }

    /**
     * Independent risks that are gammas of one scale, tables, or mixtures of an atom and a shifted gamma. Given the
     * components and their sum, the gammas share it in proportion to their shapes.
     *
     * @param rows of the first risk, if it is a table
     */
    static KnownAllocation gammaMixtures(SplittableRandom random, int risks, int rows) {
        List<Marginal> marginals = new ArrayList<>();
        List<Combination> all = List.of(new Combination(1, new double[0], new double[0]));
        StringBuilder description = new StringBuilder();
        int style = random.nextInt(3);
        for (int k = 0; k < risks; k++) {
            double shape = random.nextInt(3) == 0 ? 1 : random.nextDouble(0.4, 5);
            List<double[]> components = new ArrayList<>();
            if (k == 0 && rows > 0) {
                double[] values = IntStream.range(0, rows)
                        .mapToDouble(row -> Math.rint(1024 * Math.exp(random.nextGaussian())) / 1024)
                        .toArray();
                marginals.add(Marginals.discrete(values));
                Arrays.stream(values).forEach(x -> components.add(new double[] {1.0 / rows, x, 0}));
            } else if (style == 0 || (style == 1 && random.nextBoolean())) {
                marginals.add(Marginals.gamma(shape, 1));
                components.add(new double[] {1, 0, shape});
            } else {
                double weight = random.nextDouble(0.05, 0.9);
                double atom = random.nextInt(8) / 2.0;
                double shift = random.nextInt(3);
                marginals.add(Marginals.mixture(
                        new double[] {weight, 1 - weight},
                        List.of(Marginals.constant(atom), Marginals.affine(Marginals.gamma(shape, 1), shift, 1))));
                components.addAll(List.of(new double[] {weight, atom, 0}, new double[] {1 - weight, shift, shape}));
            }
            description.append(components.size() > 2 ? rows + " rows" : Arrays.deepToString(components.toArray()));
            all = extended(all, components);
        }
        return ofCombinations(
                description.toString(), Model.sum(Copulas.independence(), marginals), all, Question.of(random), 1e-11);
    }

    /** @param components each a weight, a shift and a shape */
    private static List<Combination> extended(List<Combination> earlier, List<double[]> components) {
        List<Combination> longer = new ArrayList<>();
        for (Combination before : earlier) {
            for (double[] component : components) {
                longer.add(new Combination(
                        before.mass * component[0],
                        with(before.shifts, component[1]),
                        with(before.shapes, component[2])));
            }
        }
        return longer;
    }

    private static double[] with(double[] values, double last) {
        double[] longer = Arrays.copyOf(values, values.length + 1);
        longer[values.length] = last;
        return longer;
    }

    /** Tables on a lattice under an Archimedean copula, with weights. Each cell's mass is a difference of the cdf. */
    static KnownAllocation lattice(SplittableRandom random, int risks, int atoms) {
        List<Copula> copulas = List.of(
                Copulas.independence(),
                Copulas.clayton(2),
                Copulas.gumbel(1.5),
                Copulas.frank(risks == 2 ? -4 : 4),
                Copulas.survival(Copulas.joe(2)),
                Copulas.comonotone());
        int choice = random.nextInt(copulas.size());
        Copula copula = copulas.get(choice);
        double[] weights = random.ints(risks, 0, 5)
                .mapToDouble(i -> i == 0 ? -0.5 : i == 1 ? 2 : 1)
                .toArray();
        List<Marginal> marginals = new ArrayList<>();
        List<Combination> cells = List.of(new Combination(1, new double[0], new double[0]));
        for (int k = 0; k < risks; k++) {
            double[] values =
                    random.ints(atoms, 0, 2 * atoms).distinct().asDoubleStream().toArray();
            marginals.add(Marginals.discrete(
                    values, random.doubles(values.length, 0.1, 1).toArray()));
            cells = extended(
                    cells,
                    Arrays.stream(values).mapToObj(x -> new double[] {1, x, 0}).toList());
        }
        List<Combination> all = new ArrayList<>();
        for (Combination cell : cells) {
            double mass = 0;
            for (int corner = 0; corner < 1 << risks; corner++) {
                double[] u = new double[risks];
                for (int k = 0; k < risks; k++) {
                    u[k] = marginals.get(k).cdf(cell.shifts[k] - (corner >> k & 1));
                }
                mass += (Integer.bitCount(corner) % 2 == 0 ? 1 : -1) * copula.cdf(u);
            }
            double[] terms = new double[risks];
            Arrays.setAll(terms, k -> weights[k] * cell.shifts[k]);
            all.add(new Combination(mass, terms, cell.shapes));
        }
        return ofCombinations(
                "copula " + choice + ", weights " + Arrays.toString(weights),
                Model.of(weighted(weights), copula, marginals),
                all,
                Question.of(random),
                1e-10);
    }

    private static KnownAllocation ofCombinations(
            String description, Model model, List<Combination> all, Question question, double error) {
        double tail = 1 - question.level;
        boolean upper = question.upper;
        DoubleUnaryOperator beyond = x -> all.stream()
                .mapToDouble(one -> one.mass * one.tail(0, x, upper))
                .sum();
        double found = root(x -> (upper ? 1 : -1) * (tail - beyond.applyAsDouble(x)));
        double valueAtRisk = Math.abs(found) < 1e-40 ? 0 : found;
        boolean atom = all.stream().anyMatch(one -> one.shape() == 0 && one.shift() == valueAtRisk);
        double[] var = new double[model.dimension()];
        double[] es = new double[var.length];
        double density = 0;
        for (Combination one : all) {
            double excess = valueAtRisk - one.shift();
            double weight = one.mass
                    * (atom
                            ? one.shape() == 0 && excess == 0 ? 1 : 0
                            : one.shape() > 0 && excess > 0 ? RegularizedGamma.P.derivative(one.shape(), excess) : 0);
            density += weight;
            for (int k = 0; k < var.length; k++) {
                var[k] += weight * (one.shifts[k] + (one.shape() > 0 ? excess * one.shapes[k] / one.shape() : 0));
                es[k] += one.mass
                        * (one.shifts[k] * one.tail(0, valueAtRisk, upper)
                                + one.shapes[k] * one.tail(1, valueAtRisk, upper));
            }
        }
        double share = tail - beyond.applyAsDouble(valueAtRisk);
        for (int k = 0; k < var.length; k++) {
            var[k] /= density;
            es[k] = (es[k] + share * var[k]) / tail;
        }
        return new KnownAllocation(description, model, question.level, question.tail(), var, es, error);
    }

    /** The greatest ratio of a true error to the stated one, with the closed form's own error allowed for. */
    double worstRatio(Allocation found) {
        double worst = 0;
        for (int k = 0; k < var.length; k++) {
            Contribution part = found.contributions().get(k);
            worst = Math.max(worst, Math.abs(part.var() - var[k]) / (part.varError() + error * size(var)));
            worst = Math.max(worst, Math.abs(part.es() - es[k]) / (part.esError() + error * size(es)));
        }
        return worst;
    }

    private static double size(double[] values) {
        return 1 + Arrays.stream(values).map(Math::abs).sum();
    }
}
