package org.aep4j.internal.marginal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import org.aep4j.InvalidInputException;
import org.aep4j.Marginal;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.kernel.Folded;
import org.aep4j.internal.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/** A weighted mean of cdfs. Each tail is summed for itself, from positive terms. */
public final class Mixture extends TileMarginal {
    /** Weights such as thirds cannot be typed exactly; a larger gap is more likely a mistake. */
    private static final double WEIGHT_SLACK = 1e-9;

    private record Part(double weight, TileMarginal marginal) {}

    private final List<Part> parts;
    private final List<Part> continuous;
    private volatile @Nullable Atoms atoms;

    private Mixture(List<Part> parts) {
        super(
                parts.stream()
                        .mapToDouble(part -> part.marginal().lowerEnd())
                        .min()
                        .orElseThrow(),
                parts.stream()
                        .mapToDouble(part -> part.marginal().upperEnd())
                        .max()
                        .orElseThrow());
        this.parts = List.copyOf(parts);
        this.continuous = parts.stream()
                .filter(part -> !(part.marginal() instanceof Constant))
                .toList();
    }

    public static TileMarginal of(double[] weights, List<? extends Marginal> components) {
        if (weights.length != components.size()) {
            throw new InvalidInputException(
                    "weights",
                    "must be as many as the components (" + components.size() + "), but are " + weights.length);
        }
        double total = 0;
        for (int i = 0; i < weights.length; i++) {
            total += Require.between("weights." + (i + 1), weights[i], 0, 1);
        }
        if (Math.abs(total - 1) > WEIGHT_SLACK) {
            throw new InvalidInputException("weights", "must add up to 1, but add up to " + Require.text(total));
        }
        List<Part> parts = new ArrayList<>();
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] > 0) {
                parts.add(new Part(weights[i] / total, TileMarginal.of(components.get(i))));
            }
        }
        return new Mixture(parts);
    }

    @Override
    public boolean hasAbsoluteRounding() {
        return parts.stream().anyMatch(part -> part.marginal().hasAbsoluteRounding());
    }

    @Override
    public double sensitivityAt(double x) {
        return parts.stream()
                .mapToDouble(part -> part.weight() * part.marginal().sensitivityAt(x))
                .sum();
    }

    @Override
    public DoubleStream atoms() {
        return parts.stream().flatMapToDouble(part -> part.marginal().atoms());
    }

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        mix(math, x, count, (marginal, values) -> marginal.cdf(math, origin, values, count));
    }

    @Override
    public void cdfAt(TileMath math, double[] x, int count) {
        mix(math, x, count, (marginal, values) -> marginal.cdfAt(math, values, count));
    }

    @Override
    public void quickCdfAt(TileMath math, double[] x, int count) {
        mix(math, x, count, (marginal, values) -> marginal.quickCdfAt(math, values, count));
    }

    @Override
    public DoubleStream breaks() {
        return parts.stream().flatMapToDouble(part -> part.marginal().breaks());
    }

    @Override
    void invert(TileMath math, double[] u, int count) {
        Atoms known = atoms;
        if (known == null) {
            known = new Atoms(this, this::weightAt);
            atoms = known;
        }
        double[] levels = math.borrowCopy(u, count);
        if (continuous.size() == 1 && !(continuous.get(0).marginal() instanceof Mixture)) {
            known.remove(continuous.get(0).weight(), u, count);
            continuous.get(0).marginal().quantile(math, u, count);
        } else if (!continuous.isEmpty()) {
            super.invert(math, u, count);
        }
        known.settle(levels, u, count);
        math.release(levels);
    }

    /** The weight of the constant parts at a value. */
    private double weightAt(double value) {
        return parts.stream()
                .filter(part -> part.marginal() instanceof Constant constant && constant.lowerEnd() == value)
                .mapToDouble(Part::weight)
                .sum();
    }

    private void mix(TileMath math, double[] x, int count, BiConsumer<TileMarginal, double[]> cdf) {
        double[] lower = math.borrow();
        double[] upper = math.borrow();
        Arrays.fill(lower, 0, count, 0);
        Arrays.fill(upper, 0, count, 0);
        for (int index = 0; index < parts.size(); index++) {
            Part part = parts.get(index);
            double[] folded = math.borrowCopy(x, count);
            cdf.accept(part.marginal(), folded);
            for (int i = 0; i < count; i++) {
                lower[i] += part.weight() * Folded.probability(folded[i]);
                upper[i] += part.weight() * Folded.complement(folded[i]);
            }
            math.release(folded);
        }
        for (int i = 0; i < count; i++) {
            x[i] = Folded.of(lower[i], upper[i]);
        }
        math.release(upper);
        math.release(lower);
    }
}
