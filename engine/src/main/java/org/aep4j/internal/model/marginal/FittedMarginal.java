package org.aep4j.internal.model.marginal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aep4j.internal.model.marginal.fitted.LogOddsCurve;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/** The law of a {@link ComputedMarginal} as a curve that was fitted to its probabilities. */
public final class FittedMarginal extends TileMarginal {
    private final ComputedMarginal source;
    private final LogOddsCurve curve;
    private final double[] kinks;
    private final CdfError cdfError;
    private final @Nullable FiniteAtoms atoms;

    /** @param kinks the knots at which the true cdf is not smooth. It keeps the array */
    public FittedMarginal(ComputedMarginal source, LogOddsCurve curve, double[] kinks, CdfError cdfError) {
        super(source.lowerEnd(), source.upperEnd());
        this.source = source;
        this.curve = curve;
        this.kinks = kinks;
        this.cdfError = cdfError;
        int[] jumps = IntStream.range(0, curve.knotCount())
                .filter(knot -> curve.jump(knot) > 0)
                .toArray();
        this.atoms = jumps.length == 0
                ? null
                : new FiniteAtoms(
                        Arrays.stream(jumps).mapToDouble(curve::knot).toArray(),
                        Arrays.stream(jumps).mapToDouble(curve::jump).toArray());
    }

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        double[] offsets = math.borrowCopy(x, count);
        curve.cdf(math, origin, x, count);
        double low = lowerEnd() - origin;
        double high = upperEnd() - origin;
        double atLow = massAt(lowerEnd()) > 0 ? Math.nextDown(low) : low;
        for (int i = 0; i < count; i++) {
            x[i] = offsets[i] >= high ? FoldedProbability.ONE : offsets[i] <= atLow ? FoldedProbability.ZERO : x[i];
        }
        math.release(offsets);
    }

    @Override
    public void cdfAt(TileMath math, double[] x, int count) {
        cdf(math, 0, x, count);
    }

    @Override
    void invert(TileMath math, double[] u, int count) {
        curve.quantile(math, u, count);
    }

    @Override
    public CdfError cdfError() {
        return cdfError;
    }

    @Override
    public boolean hasEstimatedError() {
        return true;
    }

    @Override
    public double argumentRoundingError(double x) {
        double nudge = argumentRounding(x);
        double ofAtoms = atoms == null ? 0 : atoms.massBetween(x - nudge, x + nudge);
        return Math.max(super.argumentRoundingError(x) - ofAtoms, 0);
    }

    @Override
    @Nullable
    AtomSet knownAtoms() {
        return atoms;
    }

    @Override
    public DoubleStream pieceEnds() {
        return DoubleStream.concat(super.pieceEnds(), Arrays.stream(kinks)).distinct();
    }

    @Override
    public boolean hasSeveralComponents() {
        return atoms != null;
    }

    /** The stretches between its atoms, if those are few. */
    @Override
    List<MixtureComponent> nonConstantComponents() {
        if (atoms == null || atoms.size() > AtomCensus.FEW) {
            return super.nonConstantComponents();
        }
        List<MixtureComponent> parts = new ArrayList<>();
        for (int gap = 0; gap <= atoms.size(); gap++) {
            double low = gap > 0 ? atoms.value(gap - 1) : Double.NEGATIVE_INFINITY;
            double high = gap < atoms.size() ? Math.nextDown(atoms.value(gap)) : Double.POSITIVE_INFINITY;
            restrictedTo(low, high).ifPresent(part -> parts.add(part.within(new MixtureComponent(1, this))));
        }
        return parts;
    }

    @Override
    Finiteness finitenessInUnboundedTail(double order, boolean upper) {
        return source.momentFiniteness(order, upper);
    }
}
