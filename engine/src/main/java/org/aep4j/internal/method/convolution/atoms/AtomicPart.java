package org.aep4j.internal.method.convolution.atoms;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.aep4j.internal.method.convolution.portfolio.Portfolio;
import org.aep4j.internal.method.convolution.portfolio.Term;

/** The part of a portfolio's law in which every term is at one of its atoms. Immutable. */
public final class AtomicPart {
    /**
     * The relative error that one risk adds to a mass: a cdf's own under dependence, and otherwise a few roundings.
     * Chosen; they enter the stated error.
     */
    private static final double CONDITIONAL_ROUNDING = 2e-14;

    private static final double MASS_ROUNDING = 1e-15;

    /** That of the sums of masses. Chosen; it enters the stated error. */
    private static final double SUM_ROUNDING = 2e-14;

    final Portfolio portfolio;
    final List<TermAtoms> terms;
    final AtomScale scale;

    /** From the least atom of the total to the greatest, listed or not. */
    final PositionRange extent;

    AtomicPart(Portfolio portfolio, Function<Term, TermAtoms> atomsOf) {
        this.portfolio = portfolio;
        this.terms = portfolio.terms().stream().map(atomsOf).toList();
        List<AtomScale.Amounts> amounts = new ArrayList<>();
        amounts.add(new AtomScale.Amounts(1, new double[] {portfolio.constant()}, 0));
        double largestSum = Math.abs(portfolio.constant());
        for (TermAtoms term : terms) {
            amounts.add(term.sizes().amounts(term.term().weight()));
            largestSum += term.extent(1).magnitude();
        }
        this.scale = AtomScale.of(amounts, largestSum);
        double constant = scale.position(portfolio.constant());
        PositionRange sum = terms.stream()
                .map(term -> term.extent(scale.perOne()))
                .reduce(new PositionRange(constant, constant), PositionRange::plus);
        this.extent = new PositionRange(scale.snap(sum.low()), scale.snap(sum.high()));
    }

    /** The positions of the values from low to high, and of any that count as equal to those. */
    PositionRange range(double low, double high) {
        return new PositionRange(Math.nextUp(scale.below(low)), scale.upTo(high));
    }

    /** Whether any atom may lie from low to high. */
    boolean reaches(double low, double high) {
        PositionRange range = range(low, high);
        return range.low() <= extent.high() && range.high() >= extent.low();
    }

    /** Lists the atoms of every marginal. Each term has some. */
    static AtomicPart of(Portfolio portfolio) {
        return new AtomicPart(portfolio, term -> TermAtoms.of(term, portfolio.law()));
    }

    /** What the marginals that are themselves computed leave unresolved of any probability, such as a table's tails. */
    double absoluteError() {
        double error = 0;
        for (TermAtoms term : terms) {
            MarginalAtoms counts = term.counts();
            double amounts =
                    counts == null ? 1 : counts.marginal.moments().mean().value();
            error += term.term().count()
                    * amounts
                    * term.sizes().marginal.cdfError().absoluteBeyondRounding();
        }
        return error;
    }

    /** A bound on the relative rounding of a sum of the atoms' masses. */
    double relativeError() {
        double risks = 0;
        for (TermAtoms term : terms) {
            MarginalAtoms counts = term.counts();
            risks += term.term().count() * (counts == null ? 1 : 1 + Math.sqrt(counts.extent.high()));
        }
        return SUM_ROUNDING + risks * (portfolio.law().dimension() == 0 ? MASS_ROUNDING : CONDITIONAL_ROUNDING);
    }

    /** A bound on the rounding of an atom's value, which is 0 for decimals. */
    public double valueError(double value) {
        if (scale.exact()) {
            return 0;
        }
        double size = Math.abs(value) + Math.abs(portfolio.constant());
        double operations = 0;
        for (TermAtoms term : terms) {
            size += 2
                    * Math.min(
                            Math.max(-term.extent(1).low(), 0),
                            Math.max(term.extent(1).high(), Math.abs(value)));
            operations += term.isComposite() ? Integer.SIZE : 1;
        }
        return scale.lastEqualTo(size) - size + operations * Math.ulp(size);
    }
}
