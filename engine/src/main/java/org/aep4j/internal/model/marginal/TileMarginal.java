package org.aep4j.internal.model.marginal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.aep4j.Marginal;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.numerics.Horizons;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.recipe.RecipeHolder;
import org.jspecify.annotations.Nullable;

/** A marginal that is evaluated an array at a time. Single values go through the same formula. */
public abstract class TileMarginal extends RecipeHolder implements Marginal {
    private static final int NUDGE_ULPS = 4;

    private final double lowerEnd;
    private final double upperEnd;
    private volatile @Nullable MarginalInterpolants interpolants;
    private volatile @Nullable ComponentScales components;

    TileMarginal(double lowerEnd, double upperEnd) {
        this.lowerEnd = lowerEnd;
        this.upperEnd = upperEnd;
    }

    public static TileMarginal of(Marginal marginal) {
        return marginal instanceof TileMarginal builtIn ? builtIn : new UserMarginal(marginal);
    }

    /**
     * Replaces each x ≥ 0 with the {@link FoldedProbability} value of the cdf at origin + x. The sum is never formed where that
     * would lose digits, so a support far from 0 costs no accuracy.
     */
    public abstract void cdf(TileMath math, double origin, double[] x, int count);

    /** Replaces each x, which may be infinite or outside the support, with the {@link FoldedProbability} value of the cdf there. */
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

    /** Replaces each {@link FoldedProbability} level with its quantile, which lies in the support and within {@link Horizons#FARTHEST}. */
    public final void quantile(TileMath math, double[] u, int count) {
        invert(math, u, count);
        math.clamp(leastQuantile(), Math.min(upperEnd, Horizons.FARTHEST), u, count);
    }

    /** A loss that underflows stays above 0, so that it is not taken for an atom there. */
    private double leastQuantile() {
        return lowerEnd == 0 && upperEnd > Double.MIN_NORMAL && !mayHaveAtoms()
                ? Double.MIN_NORMAL
                : Math.max(lowerEnd, -Horizons.FARTHEST);
    }

    /** The quantiles, but for their limits. A family without a closed form gets them from tables of its cdf. */
    void invert(TileMath math, double[] u, int count) {
        interpolants().quantile(math, u, count);
    }

    /** The quantiles that the tables are fitted to, and fall back on. */
    void solve(TileMath math, double[] levels, int count) {
        CdfInverter.solve(this, math, levels, count);
    }

    /** The {@link FoldedProbability} cdf at any number of points. */
    final double[] foldedCdfs(double[] points) {
        double[] x = Arrays.copyOf(points, TileMath.padded(points.length));
        cdfAt(TileMath.scalar(points.length), x, points.length);
        return Arrays.copyOf(x, points.length);
    }

    /** Threads that race here make equal tables. */
    final MarginalInterpolants interpolants() {
        MarginalInterpolants known = interpolants;
        if (known == null) {
            known = new MarginalInterpolants(this);
            interpolants = known;
        }
        return known;
    }

    /** The values at which the cdf is known not to be smooth: finite ends and atoms, in no order. */
    public DoubleStream breaks() {
        return DoubleStream.of(lowerEnd, upperEnd).filter(Double::isFinite);
    }

    /** How far a few roundings of x, or of its distance from the lower end, can move the cdf. */
    public double sensitivityAt(double x) {
        double nudge = NUDGE_ULPS * Math.ulp(Math.max(Math.abs(x), Double.isFinite(lowerEnd) ? x - lowerEnd : 0));
        return x <= lowerEnd || x >= upperEnd
                ? 0
                : Math.abs(FoldedProbability.difference(foldedCdf(x - nudge), foldedCdf(x + nudge)));
    }

    /** The values that are known to have mass of their own. */
    public DoubleStream atoms() {
        return lowerEnd == upperEnd ? DoubleStream.of(lowerEnd) : DoubleStream.empty();
    }

    /** The mass that is known to lie at one value. */
    public double massAt(double x) {
        return lowerEnd == upperEnd && x == lowerEnd ? 1 : 0;
    }

    /** Where the mass apart from the known atoms lies, component by component. */
    public ComponentScales components() {
        ComponentScales known = components;
        if (known == null) {
            known = new ComponentScales(continuousParts());
            components = known;
        }
        return known;
    }

    /** The components that are not constants, with their weights. */
    List<MixtureComponent> continuousParts() {
        return lowerEnd == upperEnd ? List.of() : List.of(new MixtureComponent(1, this));
    }

    /** Whether it is made of several atoms and components, whose scales its own quartiles do not show. */
    public boolean isMixed() {
        return false;
    }

    /**
     * The least a, up to 1, for which the mass within δ of an end of a component falls as δ^a. Below 1 the density is
     * unbounded there, and a rounding of that end holds far more than a rounding of probability.
     */
    public double endExponent() {
        return 1;
    }

    /** Whether the density is known to be unbounded at the upper end of a component. */
    public boolean isUnboundedAtAnUpperEnd() {
        return false;
    }

    /** Whether small probabilities may be accurate only to a rounding of 1, rather than to a rounding of themselves. */
    public boolean hasAbsoluteRounding() {
        return false;
    }

    /** Turns offsets from the origin into distances above the lower end, which are 0 below it. */
    final void toExcess(TileMath math, double origin, double[] x, int count) {
        if (origin != lowerEnd) {
            math.affine(1, origin - lowerEnd, x, count);
            math.clamp(0, Double.MAX_VALUE, x, count);
        }
    }

    @Override
    public final double cdf(double x) {
        return FoldedProbability.probability(foldedCdf(x));
    }

    @Override
    public final double survival(double x) {
        return FoldedProbability.complement(foldedCdf(x));
    }

    /** The {@link FoldedProbability} value of the cdf. */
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

    @Override
    public final double lowerEnd() {
        return lowerEnd;
    }

    @Override
    public final double upperEnd() {
        return upperEnd;
    }

    /** Whether it has atoms, or is the user's own and may have some that are not known. */
    public boolean mayHaveAtoms() {
        return hasAbsoluteRounding() || lowerEnd == upperEnd;
    }

    /**
     * Whether E[|X|^order; X > 1] is finite or, for the lower tail, E[|X|^order; X < −1]. The order is any real number.
     */
    public final Finiteness momentFiniteness(double order, boolean upper) {
        return order <= 0 || Double.isFinite(upper ? upperEnd : lowerEnd)
                ? Finiteness.FINITE
                : finitenessInUnboundedTail(order, upper);
    }

    /** {@link #momentFiniteness} for a positive order, in a tail that has no end. */
    Finiteness finitenessInUnboundedTail(double order, boolean upper) {
        return Finiteness.UNKNOWN;
    }
}
