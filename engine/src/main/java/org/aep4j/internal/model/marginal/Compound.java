package org.aep4j.internal.model.marginal;

import static org.aep4j.internal.model.marginal.RunningError.product;
import static org.aep4j.internal.model.marginal.RunningError.sum;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.aep4j.Marginal;
import org.aep4j.internal.model.marginal.pgf.CountGeneratingFunction;
import org.aep4j.internal.numerics.Probability;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.jspecify.annotations.Nullable;

/** The sum of a random number of independent claims. Making one costs little, and computes nothing of its cdf. */
public final class Compound extends ComputedMarginal {
    /**
     * All but the far tails lie within about this many standard deviations, and the next many largest claims. Chosen;
     * they decide only whether a discrete compound is kept as a table.
     */
    private static final double WIDTH_IN_SD = 40;

    private static final double WIDTH_IN_CLAIMS = 8;

    private final TileMarginal frequency;
    private final TileMarginal severity;
    private final CountGeneratingFunction generatingFunction;

    private Compound(
            TileMarginal frequency, TileMarginal severity, CountGeneratingFunction function, LawSolver solver) {
        super(
                end(frequency, severity, false),
                end(frequency, severity, true),
                severity.mayHaveAtoms() || StrictMath.exp(function.cumulant(Double.NEGATIVE_INFINITY)) > 0,
                solver);
        this.frequency = frequency;
        this.severity = severity;
        this.generatingFunction = function;
    }

    /** The compound, or a constant if it has only one value. */
    public static TileMarginal of(Marginal frequency, Marginal severity, LawSolver solver) {
        TileMarginal count = TileMarginal.of(frequency);
        Compound compound =
                new Compound(count, TileMarginal.of(severity), Frequencies.generatingFunction(count), solver);
        return compound.lowerEnd() == compound.upperEnd() ? new Constant(compound.lowerEnd()) : compound;
    }

    /**
     * An end of the support. The product is taken in decimals, so that three claims of 0.1 are 0.3, unless the law is
     * a multiple of the count's.
     */
    private static double end(TileMarginal frequency, TileMarginal severity, boolean upper) {
        double claim = severity.end(upper);
        double count = frequency.end(upper == claim > 0);
        if (claim == 0 || count == 0) {
            return 0;
        }
        return count == 1 || Double.isInfinite(claim * count) || (isConstant(severity) && !isConstant(frequency))
                ? claim * count
                : BigDecimal.valueOf(claim).multiply(new BigDecimal(count)).doubleValue();
    }

    private static boolean isConstant(TileMarginal marginal) {
        return marginal.lowerEnd() == marginal.upperEnd();
    }

    /** The number of claims. Its {@link #cdfError} bounds that of the {@link #generatingFunction}'s masses. */
    public TileMarginal frequency() {
        return frequency;
    }

    /** The size of one claim. */
    public TileMarginal severity() {
        return severity;
    }

    /** That of the {@link #frequency}. */
    public CountGeneratingFunction generatingFunction() {
        return generatingFunction;
    }

    /** A multiple of the count if all claims are equal, and a mixture if there is at most one claim. */
    @Override
    protected @Nullable TileMarginal findExactLaw() {
        if (isConstant(severity)) {
            return Transformed.of(frequency, PiecewiseLinear.affine(0, severity.lowerEnd()));
        }
        if (frequency.upperEnd() > 1 || frequency.cdfError().relativeBeyondRounding() > 0) {
            return null;
        }
        double some = generatingFunction.mean();
        double none = some <= 0.5 ? 1 - some : frequency.massAt(0);
        return isConstant(frequency)
                ? severity
                : Mixture.inProportion(
                        List.of(new MixtureComponent(none, new Constant(0)), new MixtureComponent(some, severity)));
    }

    @Override
    protected Optional<Lattice> findLattice() {
        return Lattice.of(severity).flatMap(claims -> {
            double largest = claims.width() + Math.abs(severity.moments().mean().value());
            double width = WIDTH_IN_SD * Math.sqrt(variance().value()) + WIDTH_IN_CLAIMS * largest;
            return claims.withWidth(Math.min(width, upperEnd() - lowerEnd())).ifCoarse();
        });
    }

    @Override
    public SumBreakpoints singularities() {
        return SumBreakpoints.of(severity).repeatedUpTo(frequency.upperEnd());
    }

    /** Claims that are never negative add up to 0 only if each is 0. */
    @Override
    public Optional<Probability> closedCdfAtLowerEnd() {
        if (lowerEnd() != 0 || severity.lowerEnd() < 0) {
            return Optional.empty();
        }
        double folded = severity.foldedCdf(0);
        double t = FoldedProbability.base(folded) == 1 ? StrictMath.log1p(folded) : StrictMath.log(folded);
        double log = generatingFunction.cumulant(t);
        double cdf = StrictMath.exp(log);
        double survival = -StrictMath.expm1(log);
        double smaller = Math.min(cdf, survival);
        double ofClaims = folded == 0 ? 0 : severity.cdfError().at(folded) / FoldedProbability.probability(folded);
        double error = frequency.cdfError().at(smaller) + cdf * generatingFunction.tiltedMean(t) * ofClaims;
        return Optional.of(new Probability(cdf, survival, Math.min(error, 1)));
    }

    /** With half of the probability the count is extreme, and with the other half some claim is. */
    @Override
    public double quantileBound(double tail, boolean upper) {
        double claim = quantileBound(severity, tail / 2 / Math.max(generatingFunction.mean(), 1), upper);
        return claim * quantileBound(frequency, tail / 2, upper == claim > 0);
    }

    @Override
    protected Finiteness tailFiniteness(double order, boolean upper) {
        return severity.momentFiniteness(order, upper).plus(frequency.momentFiniteness(order, true));
    }

    @Override
    protected Optional<ValueWithError> closedMean() {
        return Optional.of(
                product(frequency.moments().mean(), severity.moments().mean()));
    }

    @Override
    protected Optional<ValueWithError> closedVariance() {
        return Optional.of(variance());
    }

    private ValueWithError variance() {
        ValueWithError claim = severity.moments().mean();
        return sum(
                product(frequency.moments().mean(), severity.moments().variance()),
                product(frequency.moments().variance(), product(claim, claim)));
    }
}
