package org.aep4j.internal.model.marginal;

import static org.aep4j.internal.model.marginal.RunningError.product;
import static org.aep4j.internal.model.marginal.RunningError.sum;

import java.math.BigDecimal;
import org.aep4j.Marginal;
import org.aep4j.internal.model.marginal.pgf.CountGeneratingFunction;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/** The sum of a random number of independent claims. Making one costs little, and computes nothing of its cdf. */
public final class Compound extends TileMarginal {
    private final TileMarginal frequency;
    private final TileMarginal severity;
    private final CountGeneratingFunction generatingFunction;
    private final @Nullable AtomSet atoms;

    private Compound(TileMarginal frequency, TileMarginal severity, CountGeneratingFunction generatingFunction) {
        super(end(frequency, severity, false), end(frequency, severity, true));
        this.frequency = frequency;
        this.severity = severity;
        this.generatingFunction = generatingFunction;
        double atZero = StrictMath.exp(generatingFunction.cumulant(Double.NEGATIVE_INFINITY));
        this.atoms =
                atZero > 0 || severity.mayHaveAtoms() ? new FiniteAtoms(new double[] {0}, new double[] {atZero}) : null;
    }

    /** The compound, or a constant if it has only one value. */
    public static TileMarginal of(Marginal frequency, Marginal severity) {
        TileMarginal count = TileMarginal.of(frequency);
        Compound compound = new Compound(count, TileMarginal.of(severity), Frequencies.generatingFunction(count));
        return compound.lowerEnd() == compound.upperEnd() ? new Constant(compound.lowerEnd()) : compound;
    }

    /** An end of the support. The product is taken in decimals, so that three claims of 0.1 are 0.3. */
    private static double end(TileMarginal frequency, TileMarginal severity, boolean upper) {
        double claim = severity.end(upper);
        double count = frequency.end(upper == claim > 0);
        if (claim == 0 || count == 0) {
            return 0;
        }
        return count == 1 || Double.isInfinite(claim * count)
                ? claim * count
                : BigDecimal.valueOf(claim).multiply(new BigDecimal(count)).doubleValue();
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

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        throw new UnsupportedOperationException("a compound has no cdf yet");
    }

    @Override
    public boolean isDiscrete() {
        return severity.isDiscrete();
    }

    @Override
    @Nullable
    AtomSet knownAtoms() {
        return atoms;
    }

    @Override
    Finiteness finitenessInUnboundedTail(double order, boolean upper) {
        return severity.momentFiniteness(order, upper).plus(frequency.momentFiniteness(order, true));
    }

    @Override
    ClosedForms closedForms() {
        return new ClosedForms() {
            @Override
            public ValueWithError mean() {
                return product(frequency.moments().mean(), severity.moments().mean());
            }

            @Override
            public ValueWithError variance() {
                ValueWithError claim = severity.moments().mean();
                return sum(
                        product(frequency.moments().mean(), severity.moments().variance()),
                        product(frequency.moments().variance(), product(claim, claim)));
            }
        };
    }
}
