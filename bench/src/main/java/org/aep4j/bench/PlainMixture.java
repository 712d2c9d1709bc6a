package org.aep4j.bench;

import static org.aep4j.bench.ReferenceCase.logUniform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aep4j.Marginal;
import org.aep4j.Marginals;
import org.apache.commons.numbers.gamma.Erfc;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A random mixture of loss distributions in plain scalar code, with expectations by brute force. Each component is a
 * rising function of a standard variable z, over which a dense composite Gauss rule runs. It shares no code with the
 * engine.
 */
record PlainMixture(List<Component> components) {
    /** The width of a panel in z. */
    private static final double STEP = 0.25;

    /** The law of z. Less than 1e-28 lies outside its range. */
    private enum Standard {
        NORMAL(-11, 11),
        /** The logarithm of an exponential variable. */
        LOG_HAZARD(-65, 4.25);

        final double low;
        final double high;

        Standard(double low, double high) {
            this.low = low;
            this.high = high;
        }

        double density(double z) {
            return this == NORMAL ? Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) : Math.exp(z - Math.exp(z));
        }

        double tail(double z, boolean upper) {
            if (this == NORMAL) {
                return Erfc.value((upper ? z : -z) / Math.sqrt(2)) / 2;
            }
            return upper ? Math.exp(-Math.exp(z)) : -Math.expm1(-Math.exp(z));
        }

        DoubleStream grid() {
            // Below −6 the density of a log hazard is a plain exponential, and wider panels do.
            return IntStream.rangeClosed((int) (low / STEP), (int) (high / STEP))
                    .filter(i -> this == NORMAL || i * STEP > -6 || i % 4 == 0)
                    .mapToDouble(i -> i * STEP);
        }
    }

    /** The score is z as a function of the value, and −∞ below the support. */
    private record Component(
            double weight,
            Marginal marginal,
            Standard standard,
            DoubleUnaryOperator value,
            DoubleUnaryOperator score) {}

    /** A bulk, and rarer components that are mostly larger, on scales from the unit to the ratio times that. */
    static PlainMixture draw(double unit, double ratio, SplittableRandom random) {
        double[] weights = MixtureCases.weights(2, random);
        double bulk = logUniform(1, Math.sqrt(ratio), random);
        List<Component> components = new ArrayList<>();
        for (double weight : weights) {
            double scale = components.isEmpty() ? bulk : logUniform(random.nextInt(5) == 0 ? 1 : bulk, ratio, random);
            components.add(component(weight, unit * scale, random));
        }
        return new PlainMixture(components);
    }

    private static Component component(double weight, double scale, SplittableRandom random) {
        double sdlog = logUniform(0.02, 2, random);
        double shape = logUniform(0.7, 6, random);
        return switch (random.nextInt(5)) {
            case 0 ->
                new Component(
                        weight,
                        Marginals.lomax(shape, scale),
                        Standard.LOG_HAZARD,
                        z -> scale * Math.expm1(Math.exp(z) / shape),
                        x -> Math.log(shape * Math.log1p(Math.max(x, 0) / scale)));
            case 1 ->
                new Component(
                        weight,
                        Marginals.pareto1(shape, scale),
                        Standard.LOG_HAZARD,
                        z -> scale * Math.exp(Math.exp(z) / shape),
                        x -> Math.log(shape * Math.log1p(Math.max(x - scale, 0) / scale)));
            case 2 ->
                new Component(
                        weight,
                        Marginals.weibull(shape, scale),
                        Standard.LOG_HAZARD,
                        z -> scale * Math.exp(z / shape),
                        x -> shape * Math.log(Math.max(x, 0) / scale));
            default ->
                new Component(
                        weight,
                        Marginals.lognormal(Math.log(scale), sdlog),
                        Standard.NORMAL,
                        z -> scale * Math.exp(sdlog * z),
                        x -> Math.log(Math.max(x, 0) / scale) / sdlog);
        };
    }

    Marginal marginal() {
        return Marginals.mixture(
                components.stream().mapToDouble(Component::weight).toArray(),
                components.stream().map(Component::marginal).toList());
    }

    /** P[X > x], or its complement. */
    double tail(double x, boolean upper) {
        double tail = 0;
        for (Component part : components) {
            tail += part.weight * part.standard.tail(part.score.applyAsDouble(x), upper);
        }
        return tail;
    }

    /** A value of the bulk, or of any component, in its body or its upper tail. */
    double typical(boolean ofBulk, SplittableRandom random) {
        Component part = components.get(ofBulk ? 0 : random.nextInt(components.size()));
        return part.value.applyAsDouble(random.nextDouble(-2, part.standard == Standard.NORMAL ? 4.5 : 2.5));
    }

    /** Values between which every component's cdf is smooth and changes little. */
    DoubleStream grid() {
        return components.stream().flatMapToDouble(part -> part.standard.grid().map(part.value));
    }

    /** E[g(X)], for a g that is smooth between the breakpoints, with this many nodes in a panel. */
    double expect(DoubleUnaryOperator g, double[] breakpoints, int nodes) {
        GaussIntegrator rule = new GaussIntegratorFactory().legendre(nodes);
        double total = 0;
        for (Component part : components) {
            double[] ends = DoubleStream.concat(
                            part.standard.grid(),
                            DoubleStream.concat(grid(), Arrays.stream(breakpoints))
                                    .map(part.score))
                    .filter(z -> z >= part.standard.low && z <= part.standard.high)
                    .sorted()
                    .distinct()
                    .toArray();
            for (int i = 1; i < ends.length; i++) {
                double from = ends[i - 1];
                double half = (ends[i] - from) / 2;
                total += part.weight
                        * half
                        * rule.integrate(t -> {
                            double z = from + half * (t + 1);
                            return part.standard.density(z) * g.applyAsDouble(part.value.applyAsDouble(z));
                        });
            }
        }
        return total;
    }
}
