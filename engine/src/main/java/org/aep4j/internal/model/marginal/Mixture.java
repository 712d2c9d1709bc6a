package org.aep4j.internal.model.marginal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.aep4j.InvalidInputException;
import org.aep4j.Marginal;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.numerics.Horizons;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.apache.commons.numbers.core.Sum;
import org.jspecify.annotations.Nullable;

/**
 * A weighted mean of cdfs. Each tail is summed for itself, from positive terms. Mixtures within it are flattened, and its
 * constants are found by search.
 */
public final class Mixture extends TileMarginal {
    /** Weights such as thirds cannot be typed exactly; a larger gap is more likely a mistake. */
    private static final double WEIGHT_SLACK = 1e-9;

    /** The most parts that are added one after another. */
    private static final int SUMMED_IN_TURN = 16;

    private final List<MixtureComponent> constants;
    private final List<MixtureComponent> continuous;
    private final Atoms atoms;
    private final boolean absoluteRounding;
    private final double continuousWeight;

    /** The law given that the value is no atom, if there are both atoms and other parts. */
    private final @Nullable TileMarginal withoutAtoms;

    private volatile @Nullable AtomLevels atomLevels;

    /** Rising points, and the cdf at each. */
    private volatile double @Nullable [][] brackets;

    private Mixture(List<MixtureComponent> parts) {
        super(
                parts.stream()
                        .mapToDouble(part -> part.marginal().lowerEnd())
                        .min()
                        .orElseThrow(),
                parts.stream()
                        .mapToDouble(part -> part.marginal().upperEnd())
                        .max()
                        .orElseThrow());
        this.constants = parts.stream().filter(Mixture::isConstant).toList();
        this.continuous = parts.stream().filter(part -> !isConstant(part)).toList();
        this.atoms = new Atoms(constants);
        this.absoluteRounding = parts.stream().anyMatch(part -> part.marginal().hasAbsoluteRounding());
        this.continuousWeight = Sum.of(continuous.stream()
                        .mapToDouble(MixtureComponent::weight)
                        .toArray())
                .getAsDouble();
        this.withoutAtoms = constants.isEmpty() || continuous.isEmpty()
                ? null
                : continuous.size() == 1
                        ? continuous.get(0).marginal()
                        : new Mixture(continuous.stream()
                                .map(part -> new MixtureComponent(part.weight() / continuousWeight, part.marginal()))
                                .toList());
    }

    private static boolean isConstant(MixtureComponent part) {
        return part.marginal().lowerEnd() == part.marginal().upperEnd();
    }

    public static TileMarginal of(double[] weights, List<? extends Marginal> components) {
        if (weights.length != components.size()) {
            throw new InvalidInputException(
                    "weights",
                    "must be as many as the components (" + components.size() + "), but are " + weights.length);
        }
        Sum sum = Sum.create();
        for (int i = 0; i < weights.length; i++) {
            sum.add(Require.between("weights." + (i + 1), weights[i], 0, 1));
        }
        double total = sum.getAsDouble();
        if (Math.abs(total - 1) > WEIGHT_SLACK) {
            throw new InvalidInputException("weights", "must add up to 1, but add up to " + Require.text(total));
        }
        // A component that comes again only gains weight, so nesting cannot multiply the parts.
        Map<TileMarginal, Sum> leaves = new LinkedHashMap<>();
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] > 0) {
                double weight = weights[i] / total;
                leaves(TileMarginal.of(components.get(i)))
                        .forEach(leaf -> leaves.computeIfAbsent(leaf.marginal(), key -> Sum.create())
                                .addProduct(weight, leaf.weight()));
            }
        }
        List<MixtureComponent> parts = new ArrayList<>();
        leaves.forEach((marginal, weight) -> parts.add(new MixtureComponent(weight.getAsDouble(), marginal)));
        return new Mixture(parts);
    }

    private static Stream<MixtureComponent> leaves(TileMarginal marginal) {
        return marginal instanceof Mixture mixture
                ? Stream.concat(mixture.constants.stream(), mixture.continuous.stream())
                : Stream.of(new MixtureComponent(1, marginal));
    }

    @Override
    public boolean hasAbsoluteRounding() {
        return absoluteRounding;
    }

    @Override
    public boolean mayHaveAtoms() {
        return absoluteRounding || atoms.size() > 0;
    }

    @Override
    public boolean isMixed() {
        return atoms.size() + continuous.size() > 1;
    }

    @Override
    public double sensitivityAt(double x) {
        return continuous.stream()
                .mapToDouble(part -> part.weight() * part.marginal().sensitivityAt(x))
                .sum();
    }

    @Override
    public double endExponent() {
        return continuous.stream()
                .mapToDouble(part -> part.marginal().endExponent())
                .min()
                .orElse(1);
    }

    @Override
    public boolean isUnboundedAtAnUpperEnd() {
        return continuous.stream().anyMatch(part -> part.marginal().isUnboundedAtAnUpperEnd());
    }

    @Override
    public DoubleStream atoms() {
        return atoms.values();
    }

    @Override
    public double massAt(double x) {
        return atoms.massAt(x);
    }

    @Override
    List<MixtureComponent> continuousParts() {
        return continuous;
    }

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        mix(math, origin, x, count, (marginal, values) -> marginal.cdf(math, origin, values, count));
    }

    @Override
    public void cdfAt(TileMath math, double[] x, int count) {
        mix(math, 0, x, count, (marginal, values) -> marginal.cdfAt(math, values, count));
    }

    @Override
    public void quickCdfAt(TileMath math, double[] x, int count) {
        mix(math, 0, x, count, (marginal, values) -> marginal.quickCdfAt(math, values, count));
    }

    @Override
    public DoubleStream breaks() {
        return DoubleStream.concat(
                atoms.values(),
                continuous.stream().flatMapToDouble(part -> part.marginal().breaks()));
    }

    @Override
    void invert(TileMath math, double[] u, int count) {
        if (atoms.size() == 0) {
            invertContinuous(math, u, count);
            return;
        }
        AtomLevels known = atomLevels;
        if (known == null) {
            known = new AtomLevels(this, atoms);
            atomLevels = known;
        }
        double[] levels = math.borrowCopy(u, count);
        if (withoutAtoms != null) {
            known.remove(continuousWeight, u, count);
            withoutAtoms.quantile(math, u, count);
        }
        known.settle(levels, u, count);
        math.release(levels);
    }

    private void invertContinuous(TileMath math, double[] u, int count) {
        if (continuous.size() == 1) {
            continuous.get(0).marginal().quantile(math, u, count);
        } else {
            super.invert(math, u, count);
        }
    }

    @Override
    void solve(TileMath math, double[] levels, int count) {
        if (mayHaveAtoms()) {
            super.solve(math, levels, count);
            return;
        }
        double[][] known = brackets;
        if (known == null) {
            double first = Math.max(lowerEnd(), -Horizons.FARTHEST);
            double last = Math.min(upperEnd(), Horizons.FARTHEST);
            double[] points = Stream.of(
                            DoubleStream.of(first),
                            components().grid().filter(x -> x > first && x < last),
                            DoubleStream.of(last))
                    .flatMapToDouble(some -> some)
                    .toArray();
            known = new double[][] {points, foldedCdfs(points)};
            brackets = known;
        }
        CdfInverter.solveBetween(this, known[0], known[1], math, levels, count);
    }

    private void mix(TileMath math, double origin, double[] x, int count, BiConsumer<TileMarginal, double[]> cdf) {
        double[] lower = math.borrow();
        double[] upper = math.borrow();
        for (int i = 0; i < count; i++) {
            int below = atoms.countUpTo(origin, x[i]);
            lower[i] = atoms.weightBelow(below);
            upper[i] = atoms.weightFrom(below);
        }
        addParts(math, 0, continuous.size(), x, lower, upper, count, cdf);
        for (int i = 0; i < count; i++) {
            x[i] = FoldedProbability.of(lower[i], upper[i]);
        }
        math.release(upper);
        math.release(lower);
    }

    /** Pairwise summation, whose rounding hardly grows with the number of parts. */
    private void addParts(
            TileMath math,
            int from,
            int to,
            double[] x,
            double[] lower,
            double[] upper,
            int count,
            BiConsumer<TileMarginal, double[]> cdf) {
        if (to - from <= SUMMED_IN_TURN) {
            for (int index = from; index < to; index++) {
                MixtureComponent part = continuous.get(index);
                double[] folded = math.borrowCopy(x, count);
                cdf.accept(part.marginal(), folded);
                for (int i = 0; i < count; i++) {
                    lower[i] += part.weight() * FoldedProbability.probability(folded[i]);
                    upper[i] += part.weight() * FoldedProbability.complement(folded[i]);
                }
                math.release(folded);
            }
            return;
        }
        int middle = (from + to) >>> 1;
        addParts(math, from, middle, x, lower, upper, count, cdf);
        double[] otherLower = math.borrow();
        double[] otherUpper = math.borrow();
        Arrays.fill(otherLower, 0, count, 0);
        Arrays.fill(otherUpper, 0, count, 0);
        addParts(math, middle, to, x, otherLower, otherUpper, count, cdf);
        for (int i = 0; i < count; i++) {
            lower[i] += otherLower[i];
            upper[i] += otherUpper[i];
        }
        math.release(otherUpper);
        math.release(otherLower);
    }

    @Override
    Finiteness finitenessInUnboundedTail(double order, boolean upper) {
        return continuous.stream()
                .map(part -> part.marginal().momentFiniteness(order, upper))
                .reduce(Finiteness.FINITE, Finiteness::plus);
    }
}
