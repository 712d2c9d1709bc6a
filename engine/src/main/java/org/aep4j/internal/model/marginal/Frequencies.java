package org.aep4j.internal.model.marginal;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import org.aep4j.InvalidInputException;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.model.marginal.pgf.CountGeneratingFunction;
import org.aep4j.internal.numerics.kernel.FoldedProbability;

/** Checks that a marginal is a number of claims, and finds its generating function. */
final class Frequencies {
    private static final String FIELD = "frequency";

    /** The limit of the expected count. A transform's rounding is multiplied by it. */
    private static final double GREATEST_MEAN = 1e6;

    /** A mean that is a product, such as 1e7·0.1, may pass the limit by this factor. */
    private static final double ROUNDINGS_OF_MEAN = 1 + 1e-12;

    /** The limit of a count without a closed form. Chosen: each value of its function then takes milliseconds. */
    private static final int MOST_TABULATED = 1 << 21;

    private Frequencies() {}

    /** Refuses a marginal that is not on 0, 1, 2, …, or whose mean is too large. */
    static CountGeneratingFunction generatingFunction(TileMarginal frequency) {
        if (frequency.lowerEnd() < 0) {
            throw notCount("its values go down to " + Require.text(frequency.lowerEnd()));
        }
        CountGeneratingFunction function = of(frequency);
        if (!(function.mean() <= GREATEST_MEAN * ROUNDINGS_OF_MEAN)) {
            throw new InvalidInputException(
                    FIELD, "must have a mean of at most 1e6, but has " + Require.text(function.mean()));
        }
        return function;
    }

    private static CountGeneratingFunction of(TileMarginal count) {
        if (count instanceof CountMarginal family) {
            return family.generatingFunction();
        }
        if (count instanceof Mixture) {
            return ofMixture(Mixture.componentsOf(count));
        }
        if (count instanceof Compound compound && compound.isDiscrete() && isCount(compound.severity())) {
            return compound.generatingFunction().compose(of(compound.severity()));
        }
        if (count.mayHaveUnknownAtoms()) {
            return fromCdf(count);
        }
        if (!count.isDiscrete()) {
            throw notCount("it has a continuous part");
        }
        return fromAtoms(count);
    }

    private static boolean isCount(TileMarginal discrete) {
        return discrete instanceof CountMarginal
                || discrete.atoms().limit(MOST_TABULATED).allMatch(x -> x >= 0 && x == Math.rint(x));
    }

    private static CountGeneratingFunction ofMixture(List<MixtureComponent> components) {
        List<CountGeneratingFunction> functions = new ArrayList<>();
        components.forEach(component -> functions.add(of(component.marginal())));
        return CountGeneratingFunction.mixture(
                components.stream().mapToDouble(MixtureComponent::weight).toArray(), functions);
    }

    private static CountGeneratingFunction fromAtoms(TileMarginal count) {
        Table table = new Table();
        for (PrimitiveIterator.OfDouble atoms = count.atoms().iterator(); atoms.hasNext(); ) {
            double value = atoms.nextDouble();
            if (value != Math.rint(value)) {
                throw notCount("it takes the value " + Require.text(value));
            }
            table.add(value, count.massAt(value));
        }
        return table.function();
    }

    /** For a user's marginal, whose masses are the jumps of its cdf. */
    private static CountGeneratingFunction fromCdf(TileMarginal count) {
        Table table = new Table();
        double before = FoldedProbability.ZERO;
        for (double k = Math.ceil(count.lowerEnd()); FoldedProbability.complement(before) > 0; k++) {
            if (FoldedProbability.difference(before, count.foldedCdf(Math.nextDown(k))) != 0) {
                throw notCount("it has probability between " + Require.text(k - 1) + " and " + Require.text(k));
            }
            double folded = count.foldedCdf(k);
            table.add(k, FoldedProbability.difference(before, folded));
            before = folded;
        }
        return table.function();
    }

    private static InvalidInputException notCount(String reason) {
        return new InvalidInputException(FIELD, "must be a distribution on 0, 1, 2, ..., but " + reason);
    }

    /** Rising counts and their masses, as they are found. */
    private static final class Table {
        private final DoubleArrayList counts = new DoubleArrayList();
        private final DoubleArrayList masses = new DoubleArrayList();
        private int visited;

        void add(double count, double mass) {
            if (++visited > MOST_TABULATED || count > CountMarginal.LARGEST) {
                throw new InvalidInputException(
                        FIELD,
                        "must take at most " + MOST_TABULATED + " values, none above 1e12, unless it is a poisson,"
                                + " negativeBinomial, binomial or poissonInverseGaussian, or a mixture of those");
            }
            if (mass > 0) {
                counts.add(count);
                masses.add(mass);
            }
        }

        CountGeneratingFunction function() {
            return CountGeneratingFunction.table(counts.toDoubleArray(), masses.toDoubleArray());
        }
    }
}
