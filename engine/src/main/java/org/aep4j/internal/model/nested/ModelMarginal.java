package org.aep4j.internal.model.nested;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.aep4j.internal.model.ModelDefinition;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.aggregate.WeightedSum;
import org.aep4j.internal.model.envelope.DistributionEnvelope;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.model.marginal.ComputedMarginal;
import org.aep4j.internal.model.marginal.Constant;
import org.aep4j.internal.model.marginal.Finiteness;
import org.aep4j.internal.model.marginal.Lattice;
import org.aep4j.internal.model.marginal.SumBreakpoints;
import org.aep4j.internal.model.marginal.SumBreakpoints.Singularity;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.Decimals;
import org.aep4j.internal.numerics.ValueWithError;
import org.apache.commons.numbers.core.Sum;
import org.jspecify.annotations.Nullable;

/**
 * The aggregate of a whole model, as one risk. What is known of it without a method comes from its terms if it is a
 * weighted sum, and otherwise from the model's envelope.
 */
public final class ModelMarginal extends ComputedMarginal {
    /** The most breakpoints that are taken from an envelope. Chosen; a fit could not afford more. */
    private static final int MOST_BREAKPOINTS = 8192;

    /** So many risks of one law, each with this weight. */
    private record WeightedRisks(TileMarginal marginal, double weight, int count) {
        double end(boolean upper) {
            return upper == weight > 0 ? marginal.upperEnd() : marginal.lowerEnd();
        }
    }

    /** A constant plus some terms. */
    private record LinearTerms(double constant, List<WeightedRisks> terms) {
        static Optional<LinearTerms> of(AggregationProblem problem) {
            return problem.joint()
                    .copulaJoint()
                    .flatMap(joint ->
                            problem.weightedSum().filter(WeightedSum::isInRange).map(sum -> of(joint, sum)));
        }

        private static LinearTerms of(CopulaJoint joint, WeightedSum sum) {
            return new LinearTerms(
                    sum.constant(),
                    sum.entries()
                            .mapToObj(entry -> {
                                int risk = joint.entries().first(entry);
                                return new WeightedRisks(
                                        joint.marginal(risk),
                                        sum.weight(risk),
                                        joint.entries().count(entry));
                            })
                            .toList());
        }

        /** Added in decimals, as the atoms are. */
        double end(boolean upper) {
            if (terms.stream().anyMatch(term -> Double.isInfinite(term.end(upper)))) {
                return upper ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
            }
            return terms.stream()
                    .map(term -> Decimals.of(term.end(upper))
                            .multiply(Decimals.of(term.weight))
                            .multiply(Decimals.of(term.count)))
                    .reduce(Decimals.of(constant), (sum, term) -> sum.add(term))
                    .doubleValue();
        }
    }

    private final ModelDefinition model;
    private final @Nullable LinearTerms linear;

    /** The marginal of the only term, if there is just one. */
    private final @Nullable TileMarginal onlyTerm;

    private ModelMarginal(
            ModelDefinition model, @Nullable LinearTerms linear, @Nullable TileMarginal onlyTerm, LawSolver solver) {
        super(
                end(model, linear, onlyTerm, false),
                end(model, linear, onlyTerm, true),
                mayHaveAtoms(model, linear),
                solver);
        this.model = model;
        this.linear = linear;
        this.onlyTerm = onlyTerm;
    }

    /** The model's aggregate, or a constant if it has only one value. */
    public static TileMarginal of(ModelDefinition model, LawSolver solver) {
        LinearTerms linear = model.problem().flatMap(LinearTerms::of).orElse(null);
        TileMarginal onlyTerm = model.problem()
                .filter(problem -> linear != null && problem.activeRisks().length == 1)
                .flatMap(problem -> problem.summands().stream().findFirst())
                .map(summand -> summand.marginal())
                .orElse(null);
        ModelMarginal marginal = new ModelMarginal(model, linear, onlyTerm, solver);
        return marginal.lowerEnd() == marginal.upperEnd() ? new Constant(marginal.lowerEnd()) : marginal;
    }

    private static double end(
            ModelDefinition model, @Nullable LinearTerms linear, @Nullable TileMarginal onlyTerm, boolean upper) {
        if (onlyTerm != null) {
            return upper ? onlyTerm.upperEnd() : onlyTerm.lowerEnd();
        }
        return (linear != null ? linear.end(upper) : model.envelope().end(upper)) + 0.0;
    }

    /** An expression may also be flat somewhere, as a cap is. */
    private static boolean mayHaveAtoms(ModelDefinition model, @Nullable LinearTerms linear) {
        if (linear != null) {
            return linear.terms.stream().allMatch(term -> term.marginal.mayHaveAtoms());
        }
        return model.problem()
                .filter(problem -> !problem.aggregate().isSymbolic()
                        || !problem.aggregate().switchingFunctions().isEmpty()
                        || Arrays.stream(problem.activeRisks()).anyMatch(problem.joint()::mayHaveAtoms))
                .isPresent();
    }

    public ModelDefinition model() {
        return model;
    }

    @Override
    protected @Nullable TileMarginal findExactLaw() {
        return onlyTerm;
    }

    @Override
    protected Optional<Lattice> findLattice() {
        if (linear == null || !mayHaveAtoms()) {
            return Optional.empty();
        }
        Optional<Lattice> sum = Optional.of(Lattice.ofValue(linear.constant));
        for (WeightedRisks term : linear.terms) {
            sum = sum.flatMap(before -> Lattice.of(term.marginal)
                    .map(one -> before.plus(one.times(term.weight).withWidth(width(term, one)))));
        }
        return sum.flatMap(Lattice::ifCoarse);
    }

    private static double width(WeightedRisks term, Lattice one) {
        return one.width() * Math.abs(term.weight) * term.count;
    }

    @Override
    public SumBreakpoints singularities() {
        if (linear == null) {
            return ofEnvelope(model.envelope());
        }
        SumBreakpoints sum = SumBreakpoints.ofConstant(linear.constant);
        for (WeightedRisks term : linear.terms) {
            if (sum.isEmpty()) {
                break;
            }
            sum = sum.plus(SumBreakpoints.of(term.marginal).times(term.weight).repeated(term.count));
        }
        return sum;
    }

    private static SumBreakpoints ofEnvelope(DistributionEnvelope envelope) {
        List<Singularity> points = new ArrayList<>();
        for (double x = envelope.breakpointAbove(Double.NEGATIVE_INFINITY);
                x < Double.POSITIVE_INFINITY && points.size() < MOST_BREAKPOINTS;
                x = envelope.breakpointAbove(x)) {
            points.add(new Singularity(x, envelope.mayHaveAtomAt(x) ? 0 : 1, 1));
        }
        return SumBreakpoints.ofPoints(points);
    }

    /** By Bonferroni's inequality. */
    @Override
    public double quantileBound(double tail, boolean upper) {
        if (linear == null) {
            return model.envelope().quantileBound(tail, upper);
        }
        double share = tail / model.dimension();
        return linear.terms.stream()
                .mapToDouble(term ->
                        term.count * term.weight * quantileBound(term.marginal, share, upper == term.weight > 0))
                .reduce(linear.constant, Double::sum);
    }

    /** Whether it is a weighted sum, of which nothing is asked of the model's envelope. */
    public boolean isLinear() {
        return linear != null;
    }

    @Override
    protected Optional<ValueWithError> closedMean() {
        if (linear == null) {
            return Optional.empty();
        }
        Sum mean = Sum.of(linear.constant);
        double error = Math.ulp(linear.constant);
        for (WeightedRisks term : linear.terms) {
            ValueWithError own = term.marginal.moments().mean();
            double factor = term.weight * term.count;
            mean.addProduct(factor, own.value());
            error += Math.abs(factor) * own.error() + 2 * Math.ulp(factor * own.value());
        }
        return Double.isFinite(mean.getAsDouble())
                ? Optional.of(new ValueWithError(mean.getAsDouble(), error))
                : Optional.empty();
    }

    @Override
    protected Optional<ValueWithError> closedVariance() {
        return Optional.empty();
    }

    /** A moment is finite if each term's is, and infinite if one term's is and no other can cancel that. */
    @Override
    protected Finiteness tailFiniteness(double order, boolean upper) {
        if (linear == null) {
            return model.quadraticForm().isPresent() ? Finiteness.FINITE : Finiteness.UNKNOWN;
        }
        Finiteness own = finiteness(linear, order, upper);
        if (own != Finiteness.INFINITE || onlyTerm != null || finiteness(linear, order, !upper) == Finiteness.FINITE) {
            return own;
        }
        return order >= 1 && model.envelope().meanFiniteness(upper) == Finiteness.INFINITE ? own : Finiteness.UNKNOWN;
    }

    private static Finiteness finiteness(LinearTerms linear, double order, boolean upper) {
        return linear.terms.stream()
                .map(term -> term.marginal.momentFiniteness(order, upper == term.weight > 0))
                .reduce(Finiteness.FINITE, Finiteness::plus);
    }
}
