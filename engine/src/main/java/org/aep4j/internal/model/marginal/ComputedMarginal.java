package org.aep4j.internal.model.marginal;

import static org.aep4j.internal.model.marginal.RunningError.better;
import static org.aep4j.internal.model.marginal.RunningError.difference;
import static org.aep4j.internal.model.marginal.RunningError.exact;
import static org.aep4j.internal.model.marginal.RunningError.negated;
import static org.aep4j.internal.model.marginal.RunningError.sum;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.aep4j.internal.execution.SharedResult;
import org.aep4j.internal.numerics.Probability;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/**
 * A marginal whose cdf a method has to compute. Its ends, its mean and variance, which moments are finite, and whether
 * it is discrete or has atoms are known without that. All else is read from its <em>law</em>, which is computed once,
 * on first use, under the deadline of the call that needs it.
 */
public abstract class ComputedMarginal extends TileMarginal {
    /** Computes a law. The methods lie in a higher layer, so the factory hands this in. */
    public interface LawSolver {
        /** The same law in any call: a table if the marginal has a {@link #lattice}, and otherwise a curve. */
        TileMarginal solve(ComputedMarginal marginal);
    }

    private final LawSolver solver;
    private final @Nullable AtomSet atoms;
    private final SharedResult<TileMarginal> law = new SharedResult<>();
    private volatile @Nullable TileMarginal exactLaw;
    private volatile boolean knowsExactLaw;
    private volatile @Nullable Lattice lattice;
    private volatile boolean knowsLattice;

    protected ComputedMarginal(double lowerEnd, double upperEnd, boolean mayHaveAtoms, LawSolver solver) {
        super(lowerEnd, upperEnd);
        this.solver = solver;
        this.atoms = mayHaveAtoms ? new DeferredAtoms(() -> law().atomSet()) : null;
    }

    /** A marginal with the same law and ends that needs no method, if there is one. */
    protected abstract @Nullable TileMarginal findExactLaw();

    /** The lattice of its atoms, if it is discrete and they are few enough for a table. */
    protected abstract Optional<Lattice> findLattice();

    /** Where its cdf may jump or have a kink. */
    public abstract SumBreakpoints singularities();

    /** A value with at most this probability beyond it, in the upper or lower tail. It needs no law. */
    public abstract double quantileBound(double tail, boolean upper);

    /** The same for any marginal. */
    protected static double quantileBound(TileMarginal marginal, double tail, boolean upper) {
        return marginal instanceof ComputedMarginal computed && computed.exactLaw() == null
                ? computed.quantileBound(tail, upper)
                : marginal.quantileAt(upper ? -tail : tail);
    }

    /** The cdf at the lower end by a formula, if there is one. */
    public Optional<Probability> closedCdfAtLowerEnd() {
        return Optional.empty();
    }

    /** The mean by a formula, if there is one. It is not asked for one that is known to be infinite. */
    protected abstract Optional<ValueWithError> closedMean();

    /** The same for the variance. */
    protected abstract Optional<ValueWithError> closedVariance();

    /** See {@link #finitenessInUnboundedTail}. */
    protected abstract Finiteness tailFiniteness(double order, boolean upper);

    /** See {@link #findExactLaw}. */
    public final @Nullable TileMarginal exactLaw() {
        if (!knowsExactLaw) {
            exactLaw = findExactLaw();
            knowsExactLaw = true;
        }
        return exactLaw;
    }

    /** See {@link #findLattice}. */
    public final Optional<Lattice> lattice() {
        if (!knowsLattice) {
            lattice = findLattice().orElse(null);
            knowsLattice = true;
        }
        return Optional.ofNullable(lattice);
    }

    /** Whether a method has computed the law. */
    public final boolean isSolved() {
        return law.isKnown();
    }

    private TileMarginal law() {
        TileMarginal exact = exactLaw();
        return exact != null ? exact : law.get(() -> solver.solve(this));
    }

    // What needs no law from a method.

    /** A discrete law with too many values for a table is kept as a curve with its heavy atoms, and this is false. */
    @Override
    public final boolean isDiscrete() {
        TileMarginal exact = exactLaw();
        return exact != null ? exact.isDiscrete() : lattice().isPresent();
    }

    @Override
    public final boolean hasEstimatedError() {
        TileMarginal exact = exactLaw();
        return exact == null || exact.hasEstimatedError();
    }

    @Override
    public final boolean mayHaveUnknownAtoms() {
        TileMarginal exact = exactLaw();
        return exact != null && exact.mayHaveUnknownAtoms();
    }

    @Override
    public final double cancelledInAtoms() {
        TileMarginal exact = exactLaw();
        return exact == null ? 0 : exact.cancelledInAtoms();
    }

    @Override
    public final boolean mayCancel() {
        TileMarginal exact = exactLaw();
        return exact != null && exact.mayCancel();
    }

    @Override
    public final double cancellationError(double x) {
        TileMarginal exact = exactLaw();
        return exact == null ? 0 : exact.cancellationError(x);
    }

    @Override
    final @Nullable AtomSet knownAtoms() {
        return atoms;
    }

    @Override
    final Finiteness finitenessInUnboundedTail(double order, boolean upper) {
        return tailFiniteness(order, upper);
    }

    // What the law gives.

    @Override
    public final void cdf(TileMath math, double origin, double[] x, int count) {
        law().cdf(math, origin, x, count);
    }

    @Override
    public final void cdfAt(TileMath math, double[] x, int count) {
        law().cdfAt(math, x, count);
    }

    @Override
    public final void quickCdfAt(TileMath math, double[] x, int count) {
        law().quickCdfAt(math, x, count);
    }

    @Override
    public final CdfError cdfError() {
        return law().cdfError();
    }

    @Override
    public final double argumentRoundingError(double x) {
        return law().argumentRoundingError(x);
    }

    @Override
    final Optional<Restriction> restrict(double low, double high) {
        return law().restrict(low, high);
    }

    @Override
    final void invert(TileMath math, double[] u, int count) {
        law().invert(math, u, count);
    }

    @Override
    public final ValueWithError density(double x) {
        return law().density(x);
    }

    @Override
    final ValueWithError densityNear(double x, double radius) {
        return law().densityNear(x, radius);
    }

    @Override
    public final DoubleStream pieceEnds() {
        return law().pieceEnds();
    }

    @Override
    final List<MixtureComponent> nonConstantComponents() {
        return law().nonConstantComponents();
    }

    @Override
    public final boolean hasSeveralComponents() {
        return law().hasSeveralComponents();
    }

    @Override
    public final double endExponent() {
        return law().endExponent();
    }

    @Override
    public final boolean isUnboundedAtAnUpperEnd() {
        return law().isUnboundedAtAnUpperEnd();
    }

    @Override
    final Moments newMoments() {
        return new Moments(this) {
            @Override
            ValueWithError finiteMean() {
                return closedMean()
                        .filter(mean -> Double.isFinite(mean.error()))
                        .orElseGet(() -> law().moments().mean());
            }

            @Override
            ValueWithError finiteVariance() {
                return closedVariance()
                        .filter(variance -> Double.isFinite(variance.error()))
                        .orElseGet(() -> law().moments().variance());
            }

            /** Much of a heavy tail's integral lies beyond the fit. Put-call parity has it from the other tail. */
            @Override
            ValueWithError finiteStopLoss(double x, boolean upper) {
                Moments own = law().moments();
                return better(
                        own.stopLoss(x, upper),
                        () -> {
                            ValueWithError gap = difference(mean(), exact(x));
                            return sum(own.stopLoss(x, !upper), upper ? gap : negated(gap));
                        },
                        cdfError());
            }

            @Override
            ValueWithError finiteLimitedExpectedValue(double x) {
                return law().moments().limitedExpectedValue(x);
            }

            @Override
            ValueWithError finiteTailIntegral(double from, double to, boolean upper) {
                return law().moments().tailIntegral(from, to, upper);
            }
        };
    }
}
