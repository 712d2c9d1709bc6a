package org.aep4j.internal.model.marginal;

import static org.aep4j.internal.model.marginal.RunningError.difference;
import static org.aep4j.internal.model.marginal.RunningError.exact;
import static org.aep4j.internal.model.marginal.RunningError.negated;
import static org.aep4j.internal.model.marginal.RunningError.product;
import static org.aep4j.internal.model.marginal.RunningError.quotient;
import static org.aep4j.internal.model.marginal.RunningError.sum;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileFunction;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/**
 * A single family given low < X ≤ high. Each tail is the mass from a {@link WindowEdge}, over that of the window. A
 * marginal that is made of others passes the window on to them, so errors do not compound.
 */
final class Truncated extends TileMarginal {
    private final TileMarginal family;
    private final WindowEdge low;
    private final WindowEdge high;
    private final ValueWithError probability;
    private final CdfError cdfError;
    private final @Nullable AtomSet atoms;
    private volatile @Nullable CdfJumps jumps;

    private Truncated(
            TileMarginal family,
            WindowEdge low,
            WindowEdge high,
            ValueWithError probability,
            double lowerEnd,
            double upperEnd) {
        super(lowerEnd, upperEnd);
        this.family = family;
        this.low = low;
        this.high = high;
        this.probability = probability;
        double mass = probability.value();
        CdfError own = family.cdfError();
        CdfError edges = low.massError().max(high.massError());
        this.cdfError = new CdfError(
                Math.max(own.absolute(), edges.absolute()) / mass,
                (own.relativePartAt(mass) + probability.error()) / mass + edges.relative(),
                own.underflow() / mass);
        AtomSet all = family.atomSet();
        this.atoms = all.next(low.point) <= Math.min(high.point, Double.MAX_VALUE)
                ? new TruncatedAtoms(all, low.point, high.point, mass)
                : null;
    }

    /** See {@link TileMarginal#restrict}. */
    static Optional<Restriction> of(TileMarginal family, double from, double to) {
        WindowEdge low = new WindowEdge(family, from, to);
        WindowEdge high = new WindowEdge(family, to, from);
        double first = Math.max(from, family.lowerEnd());
        double last = Math.min(to, family.upperEnd());
        if (family.isDiscrete()) {
            first = Double.isFinite(from) ? family.atomSet().next(from) : first;
            last = Double.isFinite(to) ? family.atomSet().previous(Math.nextUp(to)) : last;
        }
        double mass = first > last ? 0 : low.massTo(0, to, high.cdf);
        double error = low.reaches(to) ? low.near.relativeError() * mass : low.error + high.error;
        ValueWithError probability = new ValueWithError(mass, error + Math.ulp(mass));
        double lowerEnd = first;
        double upperEnd = last;
        return Restriction.of(
                probability,
                () -> lowerEnd == upperEnd
                        ? new Constant(lowerEnd)
                        : new Truncated(family, low, high, probability, lowerEnd, upperEnd));
    }

    @Override
    Optional<Restriction> restrict(double from, double to) {
        return family.restrictedTo(Math.max(from, low.point), Math.min(to, high.point))
                .map(part -> new Restriction(part.marginal(), perWindow(part.probability())));
    }

    /** A mass of the family, as a share of the window's. */
    private ValueWithError perWindow(ValueWithError mass) {
        return Double.isInfinite(mass.value()) ? mass : quotient(mass, probability);
    }

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        condition(math, origin, x, count, (tile, values, lanes) -> family.cdf(tile, origin, values, lanes));
    }

    @Override
    public void cdfAt(TileMath math, double[] x, int count) {
        condition(math, 0, x, count, family::cdfAt);
    }

    @Override
    public void quickCdfAt(TileMath math, double[] x, int count) {
        condition(math, 0, x, count, family::quickCdfAt);
    }

    /** Replaces each offset from the origin with the folded cdf, given how to evaluate the family's. */
    private void condition(TileMath math, double origin, double[] x, int count, TileFunction familyCdf) {
        double[] folded = math.borrowCopy(x, count);
        familyCdf.apply(math, folded, count);
        for (int i = 0; i < count; i++) {
            x[i] = x[i] >= high.point - origin
                    ? FoldedProbability.ONE
                    : x[i] <= low.point - origin
                            ? FoldedProbability.ZERO
                            : FoldedProbability.of(
                                            low.massTo(origin, x[i], folded[i]), high.massTo(origin, x[i], folded[i]))
                                    / probability.value();
        }
        math.release(folded);
    }

    @Override
    public CdfError cdfError() {
        return cdfError;
    }

    @Override
    public double argumentRoundingError(double x) {
        if (isDiscrete() || x <= lowerEnd() || x >= upperEnd()) {
            return 0;
        }
        return low.reaches(x) || high.reaches(x)
                ? super.argumentRoundingError(x)
                : family.argumentRoundingError(x) / probability.value();
    }

    @Override
    void invert(TileMath math, double[] u, int count) {
        if (isDiscrete()) {
            CdfJumps known = jumps;
            if (known == null) {
                known = CdfJumps.ofMany(this, null);
                jumps = known;
            }
            known.quantile(math, u, count);
        } else if (atoms != null) {
            invertByRootFinding(math, u, count);
        } else {
            invertWithoutAtoms(math, u, count);
        }
    }

    private void invertWithoutAtoms(TileMath math, double[] u, int count) {
        double[] x = math.borrow();
        for (int i = 0; i < count; i++) {
            // The signed mass from the nearer edge. If it underflows, it still must not stand for an infinite end.
            u[i] = Math.copySign(Math.max(Math.abs(u[i]) * probability.value(), Double.MIN_NORMAL), u[i]);
            double edge = u[i] > 0 ? low.cdf : high.cdf;
            x[i] = FoldedProbability.of(
                    FoldedProbability.probability(edge) + u[i], FoldedProbability.complement(edge) - u[i]);
        }
        family.quantile(math, x, count);
        for (int i = 0; i < count; i++) {
            WindowEdge edge = u[i] > 0 ? low : high;
            u[i] = Math.abs(u[i]) < edge.near.mass()
                    ? edge.point + Math.copySign(edge.near.distanceHolding(Math.abs(u[i])), u[i])
                    : x[i];
        }
        math.release(x);
    }

    @Override
    public ValueWithError density(double x) {
        Require.that(!Double.isNaN(x), "x", "a number", x);
        return isDiscrete() || x < lowerEnd() || x >= upperEnd() ? ValueWithError.ZERO : perWindow(family.density(x));
    }

    @Override
    ClosedForms closedForms() {
        return new ClosedForms() {
            @Override
            public ValueWithError mean() {
                double pivot = Math.min(Math.max(0, lowerEnd()), upperEnd());
                return sum(exact(pivot), difference(stopLoss(pivot, true), stopLoss(pivot, false)));
            }

            /** The integral of the mass out to the edge, in terms of the family's smaller tail there. */
            @Override
            public ValueWithError stopLoss(double x, boolean upper) {
                WindowEdge edge = upper ? high : low;
                if (Double.isInfinite(edge.point)) {
                    return perWindow(family.moments().stopLoss(x, upper));
                }
                boolean side = FoldedProbability.base(edge.cdf) == 1;
                double from = Math.min(x, edge.point);
                double to = Math.max(x, edge.point);
                ValueWithError excess = difference(
                        family.moments().tailIntegral(from, to, side),
                        product(difference(to, from), new ValueWithError(Math.abs(edge.cdf), edge.error)));
                return from == to ? ValueWithError.ZERO : perWindow(side == upper ? excess : negated(excess));
            }
        };
    }

    @Override
    Finiteness finitenessInUnboundedTail(double order, boolean upper) {
        return family.momentFiniteness(order, upper);
    }

    @Override
    @Nullable
    AtomSet knownAtoms() {
        return atoms;
    }

    @Override
    public boolean hasEstimatedError() {
        return family.hasEstimatedError();
    }

    @Override
    public boolean isDiscrete() {
        return family.isDiscrete();
    }

    @Override
    public boolean mayHaveUnknownAtoms() {
        return family.mayHaveUnknownAtoms();
    }

    @Override
    public DoubleStream pieceEnds() {
        return DoubleStream.concat(super.pieceEnds(), family.pieceEnds().filter(x -> x > lowerEnd() && x < upperEnd()));
    }

    @Override
    List<MixtureComponent> nonConstantComponents() {
        return isDiscrete() ? List.of() : super.nonConstantComponents();
    }

    @Override
    public boolean hasSeveralComponents() {
        return family.hasSeveralComponents();
    }

    /** The family's, since an edge may lie within a few roundings of a singular end. */
    @Override
    public double endExponent() {
        return family.endExponent();
    }

    @Override
    public boolean isUnboundedAtAnUpperEnd() {
        return family.isUnboundedAtAnUpperEnd();
    }
}
