package org.aep4j.internal.model.marginal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.aep4j.Marginal;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.numerics.Horizons;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.recipe.RecipeHolder;
import org.jspecify.annotations.Nullable;

/**
 * The engine's view of a marginal, evaluated a tile at a time. Single values go through the same formula. Immutable.
 *
 * <p>A family must give only {@link #cdf(TileMath, double, double[], int)}. It may also override these, each of which
 * has a fallback on the cdf: {@link #invert}, {@link #closedForms}, {@link #finitenessInUnboundedTail},
 * {@link #endExponent} and {@link #isUnboundedAtAnUpperEnd}. It must override {@link #knownAtoms} if it has atoms, and
 * {@link #cdfError} if its cdf has more error than rounding. Whatever is derived is computed on first use; threads
 * that race to do so get equal results.
 */
public abstract class TileMarginal extends RecipeHolder implements Marginal {
    /** The roundings, in ulps, that an argument is taken to suffer in a cdf. Chosen; it enters the stated error. */
    static final int ARGUMENT_ULPS = 4;

    private final double lowerEnd;
    private final double upperEnd;
    private volatile @Nullable MarginalInterpolants interpolants;
    private volatile @Nullable ComponentLayout components;
    private volatile @Nullable Moments moments;
    private volatile @Nullable AtomCensus census;

    TileMarginal(double lowerEnd, double upperEnd) {
        this.lowerEnd = lowerEnd;
        this.upperEnd = upperEnd;
    }

    public static TileMarginal of(Marginal marginal) {
        return marginal instanceof TileMarginal builtIn ? builtIn : new UserMarginal(marginal);
    }

    @Override
    public final double lowerEnd() {
        return lowerEnd;
    }

    @Override
    public final double upperEnd() {
        return upperEnd;
    }

    /** The end of the support in one tail. */
    final double end(boolean upper) {
        return upper ? upperEnd : lowerEnd;
    }

    // The cdf and its error.

    /**
     * Replaces each offset x with the folded cdf at origin + x, which may lie outside the support. An offset is
     * negative only if there is no lower end. The sum is never formed where that would lose digits, so a support far
     * from 0 costs no accuracy.
     */
    public abstract void cdf(TileMath math, double origin, double[] x, int count);

    /** Turns offsets from the origin into distances above the lower end, which are 0 below it. */
    final void toExcess(TileMath math, double origin, double[] x, int count) {
        if (origin != lowerEnd) {
            math.affine(1, origin - lowerEnd, x, count);
            math.clamp(0, Double.MAX_VALUE, x, count);
        }
    }

    /** Replaces each x, which may be infinite or outside the support, with the folded cdf there. */
    public void cdfAt(TileMath math, double[] x, int count) {
        double origin = lowerEnd == Double.NEGATIVE_INFINITY ? 0 : lowerEnd;
        if (areAllInside(x, count)) {
            math.affine(1, -origin, x, count);
            cdf(math, origin, x, count);
            return;
        }
        double[] inside = math.borrow();
        for (int i = 0; i < count; i++) {
            inside[i] = x[i] > lowerEnd && x[i] < upperEnd ? x[i] - origin : 0;
        }
        cdf(math, origin, inside, count);
        for (int i = 0; i < count; i++) {
            x[i] = x[i] >= upperEnd
                    ? FoldedProbability.ONE
                    : x[i] < lowerEnd || x[i] == Double.NEGATIVE_INFINITY ? FoldedProbability.ZERO : inside[i];
        }
        math.release(inside);
    }

    private boolean areAllInside(double[] x, int count) {
        for (int i = 0; i < count; i++) {
            if (!(x[i] > lowerEnd && x[i] < upperEnd)) {
                return false;
            }
        }
        return true;
    }

    /** As {@link #cdfAt}, by a route that is quicker over many calls, and may differ from it by a few roundings. */
    public void quickCdfAt(TileMath math, double[] x, int count) {
        cdfAt(math, x, count);
    }

    /** The cdf as a {@link FoldedProbability}. */
    public final double foldedCdf(double x) {
        Require.that(!Double.isNaN(x), "x", "a number", x);
        if (x >= upperEnd) {
            return FoldedProbability.ONE;
        }
        if (x < lowerEnd || x == Double.NEGATIVE_INFINITY) {
            return FoldedProbability.ZERO;
        }
        TileMath math = TileMath.scalar(1);
        double[] offset = math.newArray();
        cdf(math, x, offset, 1);
        return offset[0];
    }

    /** The folded cdf at any number of points. */
    final double[] foldedCdfs(double[] points) {
        double[] x = Arrays.copyOf(points, TileMath.padded(points.length));
        cdfAt(TileMath.scalar(points.length), x, points.length);
        return Arrays.copyOf(x, points.length);
    }

    @Override
    public final double cdf(double x) {
        return FoldedProbability.probability(foldedCdf(x));
    }

    @Override
    public final double survival(double x) {
        return FoldedProbability.complement(foldedCdf(x));
    }

    /** The error of the cdf, apart from {@link #argumentRoundingError}. */
    public CdfError cdfError() {
        return CdfError.ROUNDING;
    }

    /**
     * Whether a method has to compute its cdf, or that of a part. That takes long the first time, and the {@link
     * #cdfError} is then an estimate and no guarantee. This question itself computes nothing.
     */
    public boolean hasEstimatedError() {
        return false;
    }

    /** Whether the cdf has an absolute error, so that small probabilities may lack relative accuracy. */
    public final boolean hasAbsoluteCdfError() {
        return cdfError().absolute() > 0;
    }

    /** How far a few ulps of x, or of its distance from the lower end, can move the cdf. */
    public double argumentRoundingError(double x) {
        double nudge = argumentRounding(x);
        return x <= lowerEnd || x >= upperEnd
                ? 0
                : Math.abs(FoldedProbability.difference(foldedCdf(x - nudge), foldedCdf(x + nudge)));
    }

    /** A few roundings of x, or of its distance from the lower end if that is larger. */
    final double argumentRounding(double x) {
        return ARGUMENT_ULPS * Math.ulp(Math.max(Math.abs(x), Double.isFinite(lowerEnd) ? x - lowerEnd : 0));
    }

    /** The size of the numbers that cancel in an atom's value, such as an attachment. The atom has their rounding. */
    public double cancelledInAtoms() {
        return 0;
    }

    /** Whether {@link #cancellationError} may be above 0. */
    public boolean mayCancel() {
        return false;
    }

    /**
     * The probability that rounding can move across x because x is a difference of larger values, as a small loss to a
     * high layer is. The methods allow only for roundings of x itself.
     */
    public double cancellationError(double x) {
        return 0;
    }

    /** P[X > x], or for the lower tail P[X ≤ x], with all of its error. */
    public final ValueWithError tailProbability(double x, boolean upper) {
        double folded = foldedCdf(x);
        double probability = FoldedProbability.probability(upper ? -folded : folded);
        return new ValueWithError(
                probability, cdfError().at(folded) + argumentRoundingError(x) + Math.ulp(probability));
    }

    // Conditioning.

    /** X given low < X ≤ high. Empty if that has no probability, or one that underflows. */
    final Optional<Restriction> restrictedTo(double low, double high) {
        if (low >= Math.min(high, upperEnd) || high < lowerEnd) {
            return Optional.empty();
        }
        boolean cutsBelow = low > lowerEnd || (low == lowerEnd && Double.isFinite(low) && cdf(low) > 0);
        if (!cutsBelow && high >= upperEnd) {
            return Optional.of(new Restriction(this, RunningError.ONE));
        }
        return restrict(
                cutsBelow ? low + 0.0 : Double.NEGATIVE_INFINITY,
                high < upperEnd ? high + 0.0 : Double.POSITIVE_INFINITY);
    }

    /** {@link #restrictedTo} for a window whose finite edges cut the support. It has at least one. */
    Optional<Restriction> restrict(double low, double high) {
        return Truncated.of(this, low, high);
    }

    // Quantiles.

    /** Replaces each folded probability with its quantile, within the support and ±{@link Horizons#FARTHEST}. */
    public final void quantile(TileMath math, double[] u, int count) {
        invert(math, u, count);
        math.clamp(leastQuantile(), Math.min(upperEnd, Horizons.FARTHEST), u, count);
    }

    /** The quantile at one folded probability. */
    public final double quantileAt(double folded) {
        TileMath math = TileMath.scalar(1);
        double[] u = math.newArray();
        u[0] = folded;
        quantile(math, u, 1);
        return u[0];
    }

    /** The lower limit of quantiles. One that underflows stays above 0, so that it is not taken for an atom there. */
    private double leastQuantile() {
        return lowerEnd == 0 && upperEnd > Double.MIN_NORMAL && !mayHaveAtoms()
                ? Double.MIN_NORMAL
                : Math.max(lowerEnd, -Horizons.FARTHEST);
    }

    /** {@link #quantile} before clamping. The fallback interpolates, unless there are atoms to be met exactly. */
    void invert(TileMath math, double[] u, int count) {
        if (knownAtoms() == null) {
            interpolants().quantile(math, u, count);
        } else {
            invertByRootFinding(math, u, count);
        }
    }

    /** The slow quantiles that the interpolants are fitted to, and fall back on. */
    void invertByRootFinding(TileMath math, double[] u, int count) {
        CdfInverter.solve(this, math, u, count);
    }

    final MarginalInterpolants interpolants() {
        MarginalInterpolants known = interpolants;
        if (known == null) {
            known = new MarginalInterpolants(this);
            interpolants = known;
        }
        return known;
    }

    // Density and moments.

    /** The formulas that the family has for its density and moments. */
    ClosedForms closedForms() {
        return ClosedForms.NONE;
    }

    /** The density of the continuous part, as the derivative from the right. It integrates to that part's mass. */
    public ValueWithError density(double x) {
        return Density.of(this, x);
    }

    /** The {@link #density} at a point that is known only to within a radius. */
    ValueWithError densityNear(double x, double radius) {
        ValueWithError middle = density(x);
        double error = middle.error();
        for (int side = -1; side <= 1 && radius > 0; side += 2) {
            ValueWithError beside = density(Math.min(Math.max(x + side * radius, lowerEnd), Math.nextDown(upperEnd)));
            double change = beside.value() == middle.value() ? 0 : Math.abs(beside.value() - middle.value());
            error = Math.max(error, change + beside.error());
        }
        return new ValueWithError(middle.value(), error);
    }

    /** The mean, variance, stop-loss transforms and limited expected value. */
    public final Moments moments() {
        Moments known = moments;
        if (known == null) {
            known = newMoments();
            moments = known;
        }
        return known;
    }

    /** To be overridden by a marginal whose moments follow from those of others. */
    Moments newMoments() {
        return FamilyMoments.of(this);
    }

    /** Whether E[|X|^order; X > 1] is finite or, for the lower tail, E[|X|^order; X < −1]. For any real order. */
    public final Finiteness momentFiniteness(double order, boolean upper) {
        return order <= 0 || Double.isFinite(end(upper)) ? Finiteness.FINITE : finitenessInUnboundedTail(order, upper);
    }

    /** {@link #momentFiniteness} for a positive order, in a tail that has no end. */
    Finiteness finitenessInUnboundedTail(double order, boolean upper) {
        return Finiteness.UNKNOWN;
    }

    // Atoms.

    /** The family's atoms, or null if it knows of none. It is asked for each tile, so it must cost nothing. */
    @Nullable
    AtomSet knownAtoms() {
        return null;
    }

    /** Whether all of its mass is in the {@link #atomSet}. */
    public boolean isDiscrete() {
        return lowerEnd == upperEnd;
    }

    /** Whether it may have atoms beyond {@link #atomSet}, as a user's marginal may. {@link AtomSearch} finds them. */
    public boolean mayHaveUnknownAtoms() {
        return false;
    }

    /** Whether it has known atoms, or may have unknown ones. */
    public final boolean mayHaveAtoms() {
        return lowerEnd == upperEnd || knownAtoms() != null || mayHaveUnknownAtoms();
    }

    /** The known atoms. */
    public final AtomSet atomSet() {
        AtomSet known = knownAtoms();
        return known != null ? known : FiniteAtoms.ofPointSupport(this);
    }

    /** All the known atoms, in rising order and lazily. A caller that cannot take very many must set a limit. */
    public final DoubleStream atoms() {
        AtomSet known = knownAtoms();
        if (known != null) {
            return known.between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        return lowerEnd == upperEnd ? DoubleStream.of(lowerEnd) : DoubleStream.empty();
    }

    /** How many the known atoms are, and which of them to list. */
    public final AtomCensus census() {
        AtomCensus known = census;
        if (known == null) {
            known = new AtomCensus(this);
            census = known;
        }
        return known;
    }

    /** Whether it has a continuous part, and few atoms or none. */
    public final boolean isMostlySmooth() {
        return !isDiscrete() && !census().isMany();
    }

    /** The mass of the known atom at x, or 0. */
    public final double massAt(double x) {
        AtomSet known = knownAtoms();
        return known != null ? known.massAt(x) : lowerEnd == upperEnd && x == lowerEnd ? 1 : 0;
    }

    // Smoothness and scales, for the methods that integrate over the marginal.

    /**
     * The values at which the cdf is known not to be smooth, apart from its atoms: the finite ends of the support and
     * of each continuous piece. They are finitely many, and in no order.
     */
    public DoubleStream pieceEnds() {
        return DoubleStream.of(lowerEnd, upperEnd).filter(Double::isFinite);
    }

    /** The {@link #pieceEnds}, and the atoms that are {@link AtomCensus#listed} under this limit. In no order. */
    public final DoubleStream breakpoints(int mostAtoms) {
        return knownAtoms() == null ? pieceEnds() : DoubleStream.concat(pieceEnds(), census().listed(mostAtoms));
    }

    /** Where the mass of each component that is not a constant lies. */
    public final ComponentLayout components() {
        ComponentLayout known = components;
        if (known == null) {
            known = new ComponentLayout(nonConstantComponents());
            components = known;
        }
        return known;
    }

    /** The continuous part, as components without known atoms. Only a single family may keep its atoms in one. */
    List<MixtureComponent> nonConstantComponents() {
        return lowerEnd == upperEnd ? List.of() : List.of(new MixtureComponent(1, this));
    }

    /** Whether it is made of several atoms and components, whose scales its own quartiles do not show. */
    public boolean hasSeveralComponents() {
        return false;
    }

    /**
     * The least a, up to 1, for which the mass within δ of an end of a component falls as δ^a. Below 1 the density is
     * unbounded there, and a rounding of that end holds far more than a rounding of probability.
     */
    public double endExponent() {
        return Math.min(
                Double.isFinite(lowerEnd) ? EndExponent.measure(this, false) : 1,
                Double.isFinite(upperEnd) ? EndExponent.measure(this, true) : 1);
    }

    /** Whether the density is known to be unbounded at the upper end of a component. */
    public boolean isUnboundedAtAnUpperEnd() {
        return Double.isFinite(upperEnd) && EndExponent.measure(this, true) < EndExponent.CLEARLY_BELOW_ONE;
    }
}
