package org.aep4j.internal.model.marginal;

import static org.aep4j.internal.model.marginal.RunningError.rounded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aep4j.InvalidInputException;
import org.aep4j.Marginal;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.numerics.Horizons;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileFunction;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.apache.commons.numbers.core.Sum;
import org.jspecify.annotations.Nullable;

/**
 * A finite mixture: a weighted mean of cdfs. Each tail is summed for itself, from positive terms. Mixtures within it
 * are flattened. Its constants are kept apart from the other components, in a sorted array, since they may be many.
 */
public final class Mixture extends TileMarginal {
    /** How far from 1 the weights may add up. Chosen: thirds cannot be typed exactly, and more is likely a mistake. */
    private static final double WEIGHT_TOLERANCE = 1e-9;

    /** The most components that pairwise summation adds one after another. Chosen; it affects only the rounding. */
    private static final int PAIRWISE_BLOCK = 16;

    /**
     * The greatest error of a weight that is stated as a relative error of the cdf. A larger one belongs to a part that
     * the cdf's absolute error hides, and is stated as that. Chosen; either holds.
     */
    private static final double GREATEST_RELATIVE_ERROR = 1e-6;

    private final List<MixtureComponent> constants;
    private final List<MixtureComponent> others;
    private final FiniteAtoms constantAtoms;
    private final @Nullable AtomSet knownAtoms;
    private final boolean mayHaveUnknownAtoms;
    private final boolean discrete;
    private final boolean mayCancel;

    private volatile @Nullable TileFunction quantiles;

    private volatile @Nullable CdfError cdfError;

    /** Rising points, and the folded cdf at each, which bracket the quantiles. */
    private volatile double @Nullable [][] brackets;

    private Mixture(List<MixtureComponent> components) {
        super(
                components.stream()
                        .mapToDouble(component -> component.marginal().lowerEnd())
                        .min()
                        .orElseThrow(),
                components.stream()
                        .mapToDouble(component -> component.marginal().upperEnd())
                        .max()
                        .orElseThrow());
        this.constants = components.stream().filter(Mixture::isConstant).toList();
        this.others =
                components.stream().filter(component -> !isConstant(component)).toList();
        this.constantAtoms = FiniteAtoms.ofConstants(constants);
        List<MixtureComponent> withAtoms = new ArrayList<>();
        boolean unknown = false;
        for (MixtureComponent component : components) {
            unknown |= component.marginal().mayHaveUnknownAtoms();
            if (!isConstant(component)
                    && (component.marginal().knownAtoms() != null
                            || component.marginal().isDiscrete())) {
                withAtoms.add(component);
            }
        }
        this.mayHaveUnknownAtoms = unknown;
        this.knownAtoms = !withAtoms.isEmpty()
                ? new MixtureAtoms(constantAtoms, withAtoms)
                : constants.isEmpty() ? null : constantAtoms;
        this.discrete = others.stream().allMatch(other -> other.marginal().isDiscrete());
        this.mayCancel = others.stream().anyMatch(other -> other.marginal().mayCancel());
    }

    /** The components of a mixture, or any other marginal as its only one. */
    public static List<MixtureComponent> componentsOf(TileMarginal marginal) {
        return marginal instanceof Mixture mixture
                ? Stream.concat(mixture.constants.stream(), mixture.others.stream())
                        .toList()
                : List.of(new MixtureComponent(1, marginal));
    }

    /** A constant whose weight has an error stays with the other components, which carry theirs. */
    private static boolean isConstant(MixtureComponent component) {
        return component.marginal().lowerEnd() == component.marginal().upperEnd() && component.weightError() == 0;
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
        if (Math.abs(total - 1) > WEIGHT_TOLERANCE) {
            throw new InvalidInputException("weights", "must add up to 1, but add up to " + Require.text(total));
        }
        return flattened(IntStream.range(0, weights.length)
                .mapToObj(i -> new MixtureComponent(weights[i] / total, TileMarginal.of(components.get(i))))
                .toList());
    }

    /** The mixture with weights in these proportions, or the only component itself. */
    static TileMarginal inProportion(List<MixtureComponent> components) {
        if (components.size() == 1) {
            return components.get(0).marginal();
        }
        double total = MixtureComponent.totalWeight(components);
        double totalError = totalWeightError(components) / total;
        List<MixtureComponent> shares = new ArrayList<>();
        for (MixtureComponent component : components) {
            double share = component.weight() / total;
            // A weight is a part of the total too, so that share of its error cancels.
            double own = component.weightError();
            double error = (1 - share) * own + Math.max(totalError - share * own, 0);
            shares.add(new MixtureComponent(share, component.marginal(), error));
        }
        return flattened(shares);
    }

    private static double totalWeightError(List<MixtureComponent> components) {
        return components.stream()
                .mapToDouble(component -> component.weight() * component.weightError())
                .reduce(0, Double::sum);
    }

    private static Mixture flattened(List<MixtureComponent> components) {
        // A component that comes again only gains weight, so nesting cannot multiply their number.
        Map<TileMarginal, Sum> weights = new LinkedHashMap<>();
        Map<TileMarginal, Double> errors = new HashMap<>();
        for (MixtureComponent component : components) {
            leaves(component.marginal())
                    .filter(leaf -> component.weight() * leaf.weight() > 0)
                    .forEach(leaf -> {
                        weights.computeIfAbsent(leaf.marginal(), key -> Sum.create())
                                .addProduct(component.weight(), leaf.weight());
                        errors.merge(leaf.marginal(), component.weightError() + leaf.weightError(), Math::max);
                    });
        }
        List<MixtureComponent> flattened = new ArrayList<>();
        weights.forEach((marginal, weight) -> flattened.add(
                new MixtureComponent(weight.getAsDouble(), marginal, errors.getOrDefault(marginal, 0.0))));
        return new Mixture(flattened);
    }

    /** The components of a mixture, or else the marginal itself. */
    private static Stream<MixtureComponent> leaves(TileMarginal marginal) {
        return marginal instanceof Mixture mixture
                ? Stream.concat(mixture.constants.stream(), mixture.others.stream())
                : Stream.of(new MixtureComponent(1, marginal));
    }

    /** Passes the window on to each component, so a window between two of them keeps its digits. */
    @Override
    Optional<Restriction> restrict(double low, double high) {
        List<MixtureComponent> parts = new ArrayList<>();
        constantAtoms.restrictedTo(low, high).ifPresent(part -> parts.add(part.within(new MixtureComponent(1, this))));
        for (MixtureComponent other : others) {
            other.marginal().restrictedTo(low, high).ifPresent(part -> parts.add(part.within(other)));
        }
        parts.removeIf(part -> part.weight() < Restriction.LEAST_PROBABILITY);
        ValueWithError probability =
                rounded(MixtureComponent.totalWeight(parts)).plus(new ValueWithError(0, totalWeightError(parts)));
        return Restriction.of(probability, () -> inProportion(parts));
    }

    /** The weighted sum of the absolute errors, and the largest relative one, with the errors of the weights. */
    @Override
    public CdfError cdfError() {
        CdfError known = cdfError;
        if (known == null) {
            double absolute = 0;
            double relative = 0;
            double underflow = Double.MIN_NORMAL;
            for (List<MixtureComponent> components : List.of(constants, others)) {
                for (MixtureComponent component : components) {
                    CdfError own = component.marginal().cdfError();
                    // An absolute error must not vanish by underflow.
                    absolute +=
                            own.absolute() > 0 ? Math.max(component.weight() * own.absolute(), Double.MIN_VALUE) : 0;
                    boolean hidden = component.weightError() > GREATEST_RELATIVE_ERROR;
                    absolute += hidden ? component.weight() * component.weightError() : 0;
                    relative = Math.max(relative, own.relative() + (hidden ? 0 : component.weightError()));
                    underflow += component.weight() * (own.underflow() - Double.MIN_NORMAL);
                }
            }
            known = new CdfError(absolute, relative, underflow);
            cdfError = known;
        }
        return known;
    }

    @Override
    public boolean mayHaveUnknownAtoms() {
        return mayHaveUnknownAtoms;
    }

    @Override
    public boolean hasSeveralComponents() {
        return constantAtoms.size() + others.size() > 1
                || others.stream().anyMatch(other -> other.marginal().hasSeveralComponents());
    }

    @Override
    public boolean hasEstimatedError() {
        return others.stream().anyMatch(other -> other.marginal().hasEstimatedError());
    }

    @Override
    public boolean isDiscrete() {
        return discrete;
    }

    @Override
    public double cancelledInAtoms() {
        return others.stream()
                .mapToDouble(component -> component.marginal().cancelledInAtoms())
                .max()
                .orElse(0);
    }

    @Override
    public boolean mayCancel() {
        return mayCancel;
    }

    @Override
    public double cancellationError(double x) {
        return others.stream()
                .mapToDouble(other -> other.weight() * other.marginal().cancellationError(x))
                .reduce(0, Double::sum);
    }

    @Override
    public double argumentRoundingError(double x) {
        return others.stream()
                .mapToDouble(
                        component -> component.weight() * component.marginal().argumentRoundingError(x))
                .sum();
    }

    @Override
    public double endExponent() {
        return others.stream()
                .mapToDouble(component -> component.marginal().endExponent())
                .min()
                .orElse(1);
    }

    @Override
    public boolean isUnboundedAtAnUpperEnd() {
        return others.stream().anyMatch(component -> component.marginal().isUnboundedAtAnUpperEnd());
    }

    @Override
    @Nullable
    AtomSet knownAtoms() {
        return knownAtoms;
    }

    @Override
    public ValueWithError density(double x) {
        Require.that(!Double.isNaN(x), "x", "a number", x);
        return MixtureComponent.weightedSum(others, other -> other.density(x));
    }

    @Override
    ValueWithError densityNear(double x, double radius) {
        return MixtureComponent.weightedSum(
                others,
                other -> x + radius < other.lowerEnd() || x - radius >= other.upperEnd()
                        ? ValueWithError.ZERO
                        : other.densityNear(x, radius));
    }

    @Override
    Moments newMoments() {
        return MixtureMoments.of(this, constantAtoms, others);
    }

    @Override
    List<MixtureComponent> nonConstantComponents() {
        return others.stream()
                .flatMap(other ->
                        other.marginal().nonConstantComponents().stream().map(other::times))
                .filter(component -> component.weight() > 0)
                .toList();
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
    public DoubleStream pieceEnds() {
        return DoubleStream.concat(
                super.pieceEnds(),
                others.stream()
                        .flatMapToDouble(component -> component.marginal().pieceEnds()));
    }

    @Override
    void invert(TileMath math, double[] u, int count) {
        TileFunction known = quantiles;
        if (known == null) {
            known = MixtureQuantiles.of(this, constants, others);
            quantiles = known;
        }
        known.apply(math, u, count);
    }

    @Override
    void invertByRootFinding(TileMath math, double[] u, int count) {
        if (mayHaveAtoms()) {
            super.invertByRootFinding(math, u, count);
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
        CdfInverter.solveBetween(this, known[0], known[1], math, u, count);
    }

    /** Replaces each offset from the origin with the folded cdf, given how to evaluate a component. */
    private void mix(TileMath math, double origin, double[] x, int count, BiConsumer<TileMarginal, double[]> cdf) {
        double[] lower = math.borrow();
        double[] upper = math.borrow();
        for (int i = 0; i < count; i++) {
            int below = constantAtoms.countUpTo(origin, x[i]);
            lower[i] = constantAtoms.massBefore(below);
            upper[i] = constantAtoms.massFrom(below);
        }
        addComponents(math, 0, others.size(), x, lower, upper, count, cdf);
        for (int i = 0; i < count; i++) {
            x[i] = FoldedProbability.of(lower[i], upper[i]);
        }
        math.release(upper);
        math.release(lower);
    }

    /** Adds the weighted tails of a range of components, by pairwise summation, whose rounding grows as log n. */
    private void addComponents(
            TileMath math,
            int from,
            int to,
            double[] x,
            double[] lower,
            double[] upper,
            int count,
            BiConsumer<TileMarginal, double[]> cdf) {
        if (to - from <= PAIRWISE_BLOCK) {
            for (int index = from; index < to; index++) {
                MixtureComponent component = others.get(index);
                double[] folded = math.borrowCopy(x, count);
                cdf.accept(component.marginal(), folded);
                for (int i = 0; i < count; i++) {
                    lower[i] += component.weight() * FoldedProbability.probability(folded[i]);
                    upper[i] += component.weight() * FoldedProbability.complement(folded[i]);
                }
                math.release(folded);
            }
            return;
        }
        int middle = (from + to) >>> 1;
        addComponents(math, from, middle, x, lower, upper, count, cdf);
        double[] otherLower = math.borrow();
        double[] otherUpper = math.borrow();
        Arrays.fill(otherLower, 0, count, 0);
        Arrays.fill(otherUpper, 0, count, 0);
        addComponents(math, middle, to, x, otherLower, otherUpper, count, cdf);
        for (int i = 0; i < count; i++) {
            lower[i] += otherLower[i];
            upper[i] += otherUpper[i];
        }
        math.release(otherUpper);
        math.release(otherLower);
    }

    @Override
    Finiteness finitenessInUnboundedTail(double order, boolean upper) {
        return others.stream()
                .map(component -> component.marginal().momentFiniteness(order, upper))
                .reduce(Finiteness.FINITE, Finiteness::plus);
    }
}
