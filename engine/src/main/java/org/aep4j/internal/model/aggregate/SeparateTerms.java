package org.aep4j.internal.model.aggregate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.model.expression.SeparableForm;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.model.marginal.Transformed;
import org.aep4j.internal.numerics.FunctionPiece;

/**
 * The aggregate as a constant plus Σ weight·Y, where each Y is one risk or a rising function of it. So the Y have the
 * risks' copula. Immutable.
 */
public final class SeparateTerms {
    private record Image(TileMarginal source, List<FunctionPiece> function) {}

    private final double constant;
    private final int[] entries;
    private final IntToDoubleFunction weights;
    private final IntFunction<TileMarginal> marginals;

    private SeparateTerms(
            double constant, IntStream entries, IntToDoubleFunction weights, IntFunction<TileMarginal> marginals) {
        this.constant = constant;
        this.entries = entries.toArray();
        this.weights = weights;
        this.marginals = marginals;
    }

    /** Those of a linear aggregate, or of a sum of monotone piecewise-linear functions, whose numbers are in range. */
    static Optional<SeparateTerms> of(AggregationProblem problem, CopulaJoint joint) {
        Optional<WeightedSum> linear = problem.weightedSum();
        if (linear.isPresent()) {
            return linear.filter(WeightedSum::isInRange)
                    .map(sum -> new SeparateTerms(sum.constant(), sum.entries(), sum::weight, joint::marginal));
        }
        return problem.aggregate()
                .separableForm(joint::lowerEnd, joint::upperEnd)
                .filter(SeparateTerms::isInRange)
                .flatMap(form -> of(form, joint));
    }

    private static boolean isInRange(SeparableForm form) {
        return Math.abs(form.constant()) <= Require.LARGEST
                && form.functions().values().stream()
                        .flatMap(List::stream)
                        .flatMapToDouble(piece -> DoubleStream.of(piece.slope(), piece.intercept()))
                        .map(Math::abs)
                        .allMatch(size -> size == 0 || (size >= Require.SMALLEST && size <= Require.LARGEST));
    }

    /** A model with an expression has no counts, so its entries are its risks. */
    private static Optional<SeparateTerms> of(SeparableForm form, CopulaJoint joint) {
        double[] weights = new double[joint.dimension()];
        TileMarginal[] marginals = new TileMarginal[joint.dimension()];
        Map<Image, TileMarginal> images = new HashMap<>();
        for (int risk = 0; risk < weights.length; risk++) {
            List<FunctionPiece> function = form.functions().getOrDefault(risk, List.of());
            boolean falls = function.stream().anyMatch(piece -> piece.slope() < 0);
            marginals[risk] = joint.marginal(risk);
            if (function.size() <= 1) {
                weights[risk] = function.isEmpty() ? 0 : function.get(0).slope();
            } else if (joint.drivesFrequency(risk)
                    || (falls && function.stream().anyMatch(piece -> piece.slope() > 0))) {
                return Optional.empty();
            } else {
                List<FunctionPiece> rising =
                        falls ? function.stream().map(FunctionPiece::negated).toList() : function;
                weights[risk] = falls ? -1 : 1;
                marginals[risk] = images.computeIfAbsent(
                        new Image(marginals[risk], rising), image -> Transformed.rising(image.source, image.function));
            }
        }
        return Optional.of(new SeparateTerms(
                form.constant(),
                IntStream.range(0, weights.length).filter(risk -> weights[risk] != 0),
                risk -> weights[risk],
                risk -> marginals[risk]));
    }

    public double constant() {
        return constant;
    }

    /** The entries that have a term, in order. */
    public IntStream entries() {
        return IntStream.of(entries);
    }

    public double weight(int risk) {
        return weights.applyAsDouble(risk);
    }

    /** The law of a risk's Y. Equal ones are one object. */
    public TileMarginal marginal(int risk) {
        return marginals.apply(risk);
    }
}
