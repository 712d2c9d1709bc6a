package org.aep4j.internal.method.convolution.atoms;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.aep4j.internal.method.convolution.latent.ConditionalLaws;
import org.aep4j.internal.method.convolution.loss.Loss;
import org.aep4j.internal.method.convolution.loss.LossSum;
import org.aep4j.internal.method.convolution.loss.TailProfile;
import org.aep4j.internal.method.convolution.portfolio.Portfolio;
import org.aep4j.internal.model.marginal.AtomCensus;
import org.aep4j.internal.model.marginal.AtomSet;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;
import org.apache.commons.numbers.gamma.LogBeta;
import org.jspecify.annotations.Nullable;

/**
 * Where one call's total is not smooth. Each part is found on first use, and values include the portfolio's constant.
 * The constants are chosen, and affect only the cost.
 */
public final class Irregularities {
    /** With more terms, or more pairs of their breakpoints, no single kink is worth correcting. */
    private static final int MOST_KINKED_TERMS = 64;

    private static final int MOST_KINK_PAIRS = 1 << 13;

    /** Halves with up to this many atoms are enumerated even where there is a lattice. */
    private static final double FEW_IN_HALF = 1 << 10;

    /** With more outcomes in a half, or more terms, pruning leaves too little of an enumeration. */
    private static final double MOST_IN_HALF = 0x1p50;

    private static final int MOST_ENUMERATED_TERMS = 128;

    /** The most combinations of the atoms of large counts and tables that are listed from. */
    private static final double MOST_COMBINATIONS = 0x1p36;

    private final LossSum sum;
    private final Portfolio portfolio;
    private final PositionRange atomExtent;
    private final PositionRange breakpointExtent;
    private final boolean mayBeRough;
    private @Nullable AtomicPart atoms;
    private @Nullable AtomicPart breakpoints;
    private @Nullable EnumeratedSum enumerated;
    private boolean enumerationTried;

    public Irregularities(LossSum sum) {
        this.sum = sum;
        this.portfolio = sum.portfolio();
        this.atomExtent = extent(Irregularities::extremeAtoms);
        this.breakpointExtent = portfolio.terms().size() > MOST_KINKED_TERMS || isDiscrete()
                ? PositionRange.EMPTY
                : extent(marginal -> DoubleStream.concat(extremeAtoms(marginal), marginal.pieceEnds()));
        this.mayBeRough = Roughness.isPossible(sum);
    }

    public LossSum sum() {
        return sum;
    }

    /** Empty if the total has no atoms. */
    public Optional<AtomicPart> atoms() {
        if (atoms == null && !atomExtent.isEmpty()) {
            atoms = AtomicPart.of(portfolio);
        }
        return Optional.ofNullable(atoms);
    }

    /** Whether the sum without its constant may have an atom from low to high. It lists nothing. */
    public boolean mayHaveAtoms(double low, double high) {
        return atomExtent.meets(low, high);
    }

    /** The value of the atom at an end of the support, with its rounding. */
    public Optional<ValueWithError> endAtom(boolean upper) {
        double end = sum.end(upper);
        return !Double.isFinite(end) || !mayHaveAtoms(end, end)
                ? Optional.empty()
                : atoms().map(part -> {
                    double value = part.scale.amount(upper ? part.extent.high() : part.extent.low());
                    return new ValueWithError(value, part.valueError(value));
                });
    }

    /** Whether any term can make a staircase. */
    public boolean mayBeRough() {
        return mayBeRough;
    }

    /** From the least to the greatest sum of some points of each amount, which is empty if one has none. */
    private PositionRange extent(Function<TileMarginal, DoubleStream> extremes) {
        PositionRange total = PositionRange.ZERO;
        for (Loss loss : sum.losses()) {
            DoubleSummaryStatistics points =
                    extremes.apply(loss.amount().marginal()).summaryStatistics();
            PositionRange own = new PositionRange(points.getMin(), points.getMax());
            for (int k = loss.compounds().size() - 1; k >= 0; k--) {
                TailProfile count = loss.compounds().get(k).frequency();
                own = own.isEmpty()
                        ? (count.end(false) == 0 ? PositionRange.ZERO : own)
                        : own.times(count.end(false)).hull(own.times(count.end(true)));
            }
            if (own.isEmpty()) {
                return own;
            }
            total = total.plus(own.times(loss.term().count()));
        }
        return total;
    }

    private static DoubleStream extremeAtoms(TileMarginal marginal) {
        if (marginal.isDiscrete()) {
            return DoubleStream.of(marginal.lowerEnd(), marginal.upperEnd());
        }
        AtomSet atoms = marginal.atomSet();
        return DoubleStream.of(atoms.next(Double.NEGATIVE_INFINITY), atoms.previous(Double.POSITIVE_INFINITY))
                .filter(Double::isFinite);
    }

    /** P[S = x]. */
    public ValueWithError massAt(double x, Tolerance tolerance) {
        return atoms().filter(part -> part.reaches(x, x))
                .map(part -> EnumeratedSum.massAt(part, x, tolerance))
                .orElse(ValueWithError.ZERO);
    }

    private boolean isDiscrete() {
        return sum.losses().stream().allMatch(loss -> loss.amount().marginal().isDiscrete());
    }

    /**
     * The outcomes of a discrete total, if they are few, or if a lattice would have more points. Where they are too
     * many it has the most likely ones, and the rest as its error.
     */
    public Optional<EnumeratedSum> enumerated() {
        if (!enumerationTried && portfolio.terms().size() <= MOST_ENUMERATED_TERMS && isDiscrete()) {
            double inHalf = StrictMath.exp(sum.total(Irregularities::logOutcomes) / 2);
            double points = sum.unit()
                    .map(unit -> sum.standardDeviation() / unit.step())
                    .orElse(Double.POSITIVE_INFINITY);
            boolean cheaper = Math.min(inHalf, EnumeratedSum.mostInHalf(portfolio.law())) <= points;
            enumerated = inHalf <= FEW_IN_HALF || (cheaper && inHalf <= MOST_IN_HALF)
                    ? atoms().flatMap(EnumeratedSum::of).orElse(null)
                    : null;
        }
        enumerationTried = true;
        return Optional.ofNullable(enumerated);
    }

    /** About the logarithm of the number of a loss's outcomes, if no two sums are equal. Far tails are left out. */
    private static double logOutcomes(Loss loss) {
        double kinds = loss.amount().marginal().census().bulkCount()
                + (loss.compounds().isEmpty() ? 0 : 1);
        double taken = loss.term().count();
        for (Loss.Claims claims : loss.compounds()) {
            taken *= claims.frequency().bound(AtomCensus.OUTSIDE_BULK, true);
        }
        // The ways to take so many of some kinds.
        return kinds <= 1
                ? 0
                : -StrictMath.log(kinds - 1) - LogBeta.value(kinds - 1, Math.min(taken, MOST_IN_HALF) + 1);
    }

    /** Whether a list could hold a notable part of the atoms. It cannot for several large counts or tables. */
    public boolean areAtomsWorthListing() {
        double logCombinations = sum.total(loss -> {
            AtomCensus census = loss.amount().marginal().census();
            return census.isMany() && census.bulkCount() > FEW_IN_HALF ? StrictMath.log(census.bulkCount()) : 0;
        });
        return logCombinations <= StrictMath.log(MOST_COMBINATIONS);
    }

    /** Those of the enumeration so far. */
    public long evaluations() {
        return enumerated == null ? 0 : enumerated.evaluations();
    }

    /**
     * Every value of the sum without its constant, from low to high, at which the density may jump, in rising order.
     * There are none if they are too many, or if a term has a component narrower than this, which would blur them.
     */
    public double[] kinks(double low, double high, double narrowest) {
        if (!breakpointExtent.meets(low, high) || sum.losses().stream().anyMatch(loss -> isNarrow(loss, narrowest))) {
            return new double[0];
        }
        if (breakpoints == null) {
            breakpoints = new AtomicPart(
                    new Portfolio(portfolio.terms(), 0, ConditionalLaws.independence(), portfolio.termOfRisk()),
                    TermAtoms::ofBreakpoints);
        }
        AtomicPart part = breakpoints;
        PositionRange range = part.range(low, high);
        AtomHalves halves = new AtomHalves(part, range, AtomPlan.ONE_NODE, MOST_KINK_PAIRS);
        SumStep whole = halves.whole(range, MOST_KINK_PAIRS);
        double[] masses = whole.masses(halves.plan.masses(AtomPlan.ONE_NODE), AtomPlan.ONE_NODE);
        return AtomStep.pruned(masses, 1, 0) > Roughness.LEAST_MASS
                ? new double[0]
                : Arrays.stream(whole.positions).map(part.scale::amount).toArray();
    }

    private static boolean isNarrow(Loss loss, double width) {
        TileMarginal amount = loss.amount().marginal();
        if (!amount.hasSeveralComponents()) {
            return !amount.isDiscrete() && loss.amount().scale() < width;
        }
        return amount.components().quartiles().stream()
                .anyMatch(component -> component.upperQuartile() - component.lowerQuartile() < width);
    }
}
