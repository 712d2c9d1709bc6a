package org.aep4j.bench;

import static org.aep4j.bench.ReferenceCase.logUniform;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.aep4j.Copulas;
import org.aep4j.Marginal;
import org.aep4j.Marginals;
import org.aep4j.Model;
import org.apache.commons.numbers.core.Sum;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * Sums of independent mixtures with rare components on other scales. Each family is closed under addition, so the
 * answer is a sum of closed forms over the choices of one component for each risk.
 */
final class MixtureCases {
    static final double LEAST_WEIGHT = 1e-8;
    static final double WIDEST_RATIO = 1e6;

    private MixtureCases() {}

    /** A location, and a size in the family's own sense. With the size 0 it is a constant. */
    private record Component(double weight, double location, double size) {}

    /** One tail of a sum of components, and the sizes of the terms that it was added up from. */
    private record Tail(double value, double magnitude) {
        Tail(double value) {
            this(value, value);
        }
    }

    private interface Family {
        Marginal marginal(Component component);

        /** P[sum of the sizes' variables > x], or its complement. There is at least one size. */
        Tail tail(double[] sizes, double x, boolean upper);

        /** A value of that sum, in its body or in a tail. */
        double typical(double[] sizes, SplittableRandom random);
    }

    /** The bulk first, then up to two rarer components. A single risk always has one. */
    static double[] weights(int dimension, SplittableRandom random) {
        int rare = random.nextInt(6) == 0 && dimension > 1 ? 0 : random.nextInt(4) == 0 ? 2 : 1;
        double[] weights = new double[rare + 1];
        for (int i = 1; i <= rare; i++) {
            weights[i] = logUniform(random.nextBoolean() ? LEAST_WEIGHT : 1e-4, 0.3, random);
        }
        weights[0] = 1 - Arrays.stream(weights).sum();
        return weights;
    }

    /** The ratio of a model's largest scale to its smallest. Modest ones, where components overlap, are as hard. */
    static double ratio(SplittableRandom random) {
        return random.nextInt(3) == 0 ? WIDEST_RATIO : logUniform(3, WIDEST_RATIO, random);
    }

    static ReferenceCase normals(int dimension, SplittableRandom random) {
        return symmetric(dimension, random, new Family() {
            @Override
            public Marginal marginal(Component component) {
                return Marginals.normal(component.location, component.size);
            }

            private double sd(double[] sizes) {
                return Math.sqrt(Arrays.stream(sizes).map(sd -> sd * sd).sum());
            }

            @Override
            public Tail tail(double[] sizes, double x, boolean upper) {
                return new Tail(Erfc.value((upper ? x : -x) / sd(sizes) / Math.sqrt(2)) / 2);
            }

            @Override
            public double typical(double[] sizes, SplittableRandom source) {
                return sd(sizes) * source.nextDouble(-5, 5);
            }
        });
    }

    static ReferenceCase cauchys(int dimension, SplittableRandom random) {
        return symmetric(dimension, random, new Family() {
            @Override
            public Marginal marginal(Component component) {
                return Marginals.t(1, component.location, component.size);
            }

            @Override
            public Tail tail(double[] sizes, double x, boolean upper) {
                return new Tail(StrictMath.atan2(Arrays.stream(sizes).sum(), upper ? x : -x) / Math.PI);
            }

            @Override
            public double typical(double[] sizes, SplittableRandom source) {
                return Arrays.stream(sizes).sum() * StrictMath.sinh(source.nextDouble(-8, 8));
            }
        });
    }

    private static ReferenceCase symmetric(int dimension, SplittableRandom random, Family family) {
        double unit = logUniform(1e-3, 1e6, random);
        double ratio = ratio(random);
        return draw(dimension, family, random, weight -> {
            double size = unit * logUniform(1, ratio, random);
            double distance =
                    random.nextBoolean() ? size * logUniform(1, 30, random) : unit * logUniform(1, ratio, random);
            return new Component(
                    weight, random.nextInt(4) == 0 ? -distance : distance, random.nextInt(12) == 0 ? 0 : size);
        });
    }

    /** Gammas of one scale. The size is the shape, so a far component is a narrow one. */
    static ReferenceCase gammas(int dimension, SplittableRandom random) {
        double scale = logUniform(1e-3, 1e6, random);
        double ratio = ratio(random);
        Family family = new Family() {
            @Override
            public Marginal marginal(Component component) {
                return Marginals.gamma(component.size, scale);
            }

            @Override
            public Tail tail(double[] sizes, double x, boolean upper) {
                double shape = Arrays.stream(sizes).sum();
                double z = Math.max(x, 0) / scale;
                double tail = upper ? RegularizedGamma.Q.value(shape, z) : RegularizedGamma.P.value(shape, z);
                return new Tail(tail, tail * (1 + Math.sqrt(shape) / 10));
            }

            @Override
            public double typical(double[] sizes, SplittableRandom source) {
                double shape = Arrays.stream(sizes).sum();
                return scale * shape * StrictMath.exp(source.nextDouble(-4, 4) / Math.sqrt(shape + 1));
            }
        };
        return draw(
                dimension,
                family,
                random,
                weight -> new Component(weight, 0, random.nextInt(8) == 0 ? 0 : 0.3 * logUniform(1, ratio, random)));
    }

    /** Exponentials, some of them above a floor as a catastrophe is. Their sums have partial fractions. */
    static ReferenceCase exponentials(int dimension, SplittableRandom random) {
        double unit = logUniform(1e-3, 1e6, random);
        double ratio = ratio(random);
        Family family = new Family() {
            @Override
            public Marginal marginal(Component component) {
                return Marginals.gpd(0, component.size, component.location);
            }

            @Override
            public Tail tail(double[] sizes, double x, boolean upper) {
                Sum sum = Sum.create();
                double magnitude = 0;
                for (int i = 0; i < sizes.length; i++) {
                    double exponent = -Math.max(x, 0) / sizes[i];
                    double term = upper ? StrictMath.exp(exponent) : -StrictMath.expm1(exponent);
                    for (int j = 0; j < sizes.length; j++) {
                        term *= j == i ? 1 : sizes[i] / (sizes[i] - sizes[j]);
                    }
                    sum.add(term);
                    magnitude += Math.abs(term);
                }
                return new Tail(sum.getAsDouble(), Math.abs(sum.getAsDouble()) + magnitude / 100);
            }

            @Override
            public double typical(double[] sizes, SplittableRandom source) {
                return Arrays.stream(sizes).sum() * logUniform(0.05, 15, source);
            }
        };
        return draw(dimension, family, random, weight -> {
            double size = unit * logUniform(1, ratio, random);
            double floor = weight < 0.35 && random.nextBoolean() ? unit * logUniform(1, ratio, random) : 0;
            return new Component(weight, floor, random.nextInt(10) == 0 ? 0 : size);
        });
    }

    private static ReferenceCase draw(
            int dimension, Family family, SplittableRandom random, Function<Double, Component> byWeight) {
        List<List<Component>> risks = new ArrayList<>();
        List<Marginal> marginals = new ArrayList<>();
        List<Component> aim = new ArrayList<>();
        for (int k = 0; k < dimension; k++) {
            double[] weights = weights(dimension, random);
            List<Component> components =
                    Arrays.stream(weights).boxed().map(byWeight).toList();
            risks.add(components);
            marginals.add(Marginals.mixture(
                    weights,
                    components.stream()
                            .map(part -> part.size == 0 ? Marginals.constant(part.location) : family.marginal(part))
                            .toList()));
            aim.add(components.get(random.nextInt(dimension + 1) == 0 ? random.nextInt(components.size()) : 0));
        }
        if (sizes(aim).length == 0) {
            return draw(dimension, family, random, byWeight);
        }
        double threshold = family.typical(sizes(aim), random)
                + aim.stream().mapToDouble(Component::location).sum();
        if (random.nextBoolean()) {
            threshold = quantile(family, risks, logUniform(1e-10, 0.5, random), random.nextInt(4) > 0);
        }
        Tail below = tail(family, risks, List.of(), threshold, false);
        Tail above = tail(family, risks, List.of(), threshold, true);
        return new ReferenceCase(
                Model.sum(Copulas.independence(), marginals),
                threshold,
                below.value,
                above.value,
                1e-13 * (below.value < above.value ? below : above).magnitude);
    }

    /** A threshold that leaves about this much in one tail. It has six digits, so that it is clear of any atom. */
    private static double quantile(Family family, List<List<Component>> risks, double tail, boolean upper) {
        double low = -60;
        double high = 60;
        while (high - low > 1e-7) {
            double middle = (low + high) / 2;
            boolean heavier = tail(family, risks, List.of(), StrictMath.sinh(middle), upper).value > tail;
            low = heavier == upper ? middle : low;
            high = heavier == upper ? high : middle;
        }
        return new BigDecimal(StrictMath.sinh(high), new MathContext(6)).doubleValue();
    }

    private static double[] sizes(List<Component> chosen) {
        return chosen.stream().mapToDouble(Component::size).filter(x -> x > 0).toArray();
    }

    /** The weighted tail, over every way to choose components for the risks that have none yet. */
    private static Tail tail(
            Family family, List<List<Component>> risks, List<Component> chosen, double threshold, boolean upper) {
        if (chosen.size() == risks.size()) {
            Sum left = Sum.of(threshold);
            chosen.forEach(component -> left.add(-component.location));
            double x = left.getAsDouble();
            return sizes(chosen).length == 0
                    ? new Tail((x < 0) == upper ? 1 : 0)
                    : family.tail(sizes(chosen), x, upper);
        }
        double value = 0;
        double magnitude = 0;
        for (Component component : risks.get(chosen.size())) {
            List<Component> longer = new ArrayList<>(chosen);
            longer.add(component);
            Tail part = tail(family, risks, longer, threshold, upper);
            value += component.weight * part.value;
            magnitude += component.weight * part.magnitude;
        }
        return new Tail(value, magnitude);
    }
}
