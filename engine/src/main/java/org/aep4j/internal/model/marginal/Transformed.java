package org.aep4j.internal.model.marginal;

import static org.aep4j.internal.model.marginal.RunningError.quotient;
import static org.aep4j.internal.model.marginal.RunningError.rounded;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.aep4j.InvalidInputException;
import org.aep4j.Marginal;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.model.marginal.PiecewiseLinear.LinearSegment;
import org.aep4j.internal.numerics.FunctionPiece;
import org.aep4j.internal.numerics.Horizons;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileFunction;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/**
 * Y = g(X) for a {@link PiecewiseLinear} g: a shifted and scaled marginal, a layer, or what is left net of a layer.
 * Each lane of a tile goes to X's marginal once, so the cost is linear in the depth of nesting.
 */
public final class Transformed extends TileMarginal {
    /**
     * Within this share of a lower end of X that is not 0, values are handled as distances from it. Chosen; beyond it,
     * at most four bits cancel.
     */
    private static final double NEAR_LOWER_END = 0.0625;

    /** Cancellation counts once X's rounding is this many times Y's. Chosen; every method allows for less. */
    private static final double LEAST_CANCELLATION = 4;

    /** The least double above ½ that a difference of folded probabilities tells from ½. */
    private static final double ABOVE_HALF = -(0.5 - 0x1p-53);

    final TileMarginal source;
    final PiecewiseLinear map;
    private final @Nullable TransformedAtoms atoms;
    private final boolean discrete;
    private final double cancelledInAtoms;
    private final boolean mayHaveUnknownAtoms;

    /** The distance above Y's lower end within which {@link #NEAR_LOWER_END} applies, or 0. */
    private final double nearLowerEnd;

    /** X less its lower end, if Y's quantiles near its own would otherwise cancel. Made on first use. */
    private volatile @Nullable TileMarginal excess;

    private Transformed(TileMarginal source, PiecewiseLinear map) {
        super(map.least(), map.greatest());
        this.source = source;
        this.map = map;
        this.discrete = source.isDiscrete();
        this.cancelledInAtoms = source.knownAtoms() == null
                ? 0
                : map.segments().stream()
                        .filter(segment -> !segment.isFlat())
                        .mapToDouble(segment -> Math.abs(segment.y0())
                                + Math.abs(segment.slope()) * (Math.abs(segment.x0()) + source.cancelledInAtoms()))
                        .max()
                        .orElse(0);
        this.mayHaveUnknownAtoms = source.mayHaveUnknownAtoms();
        this.atoms = TransformedAtoms.of(source, map);
        LinearSegment first = map.first();
        this.nearLowerEnd = map.rises() && Double.isFinite(first.from()) && !source.mayHaveAtoms()
                ? Math.min(NEAR_LOWER_END * Math.abs(first.from()) * first.slope(), first.atTo() - first.atFrom())
                : 0;
    }

    /** shift + scale·X. */
    public static TileMarginal affine(Marginal of, double shift, double scale) {
        Require.finite("shift", shift);
        Require.finite("scale", scale);
        TileMarginal source = TileMarginal.of(of);
        if (scale == 0 || (scale == 1 && shift == 0)) {
            return scale == 0 ? new Constant(shift) : source;
        }
        PiecewiseLinear map = PiecewiseLinear.affine(shift, scale);
        for (double end : new double[] {source.lowerEnd(), source.upperEnd()}) {
            if (Double.isFinite(end) && Math.abs(map.apply(end)) > Math.max(Require.LARGEST, Math.abs(end))) {
                throw new InvalidInputException(
                        "scale",
                        "must keep the values from -1e100 to 1e100, but takes " + Require.text(end) + " to "
                                + Require.text(map.apply(end)));
            }
        }
        return imageOf(source, map);
    }

    /** share·min(max(X − attachment, 0), limit), or X less that. */
    public static TileMarginal layer(Marginal of, double attachment, double limit, double share, boolean net) {
        Require.finite("attachment", attachment);
        if (limit != Double.POSITIVE_INFINITY) {
            Require.between("limit", limit, 0, Require.LARGEST);
        }
        Require.between("share", share, 0, 1);
        TileMarginal source = TileMarginal.of(of);
        if (share == 0 || limit == 0) {
            return net ? source : new Constant(0);
        }
        return imageOf(source, PiecewiseLinear.layer(attachment, limit, share, net));
    }

    /** g(X), for a continuous g that never falls, and whose pieces cover the support of X from left to right. */
    public static TileMarginal rising(TileMarginal source, List<FunctionPiece> pieces) {
        return imageOf(source, PiecewiseLinear.of(pieces));
    }

    /** A constant has no atom tolerance, so its image is the decimal that a user would type as a threshold. */
    private static TileMarginal imageOf(TileMarginal source, PiecewiseLinear map) {
        return source.lowerEnd() == source.upperEnd()
                ? new Constant(map.applyToDecimal(source.lowerEnd()))
                : of(source, map);
    }

    /** g(X), for a map that is defined on all of the support. */
    static TileMarginal of(TileMarginal source, PiecewiseLinear map) {
        double first = map.apply(source.lowerEnd());
        return first == map.apply(source.upperEnd())
                ? new Constant(first)
                : new Transformed(source, map.on(source.lowerEnd(), source.upperEnd()));
    }

    /** Passes the window on to X. Where it cuts a continuous part, its edge is exactly the new end. */
    @Override
    Optional<Restriction> restrict(double from, double to) {
        double atFrom = argument(source, map, 0, from);
        double atTo = argument(source, map, 0, to);
        return source.restrictedTo(map.rises() ? atFrom : atTo, map.rises() ? atTo : atFrom)
                .map(part -> {
                    TileMarginal inner = part.marginal();
                    if (!(of(inner, map) instanceof Transformed image)) {
                        return new Restriction(of(inner, map), part.probability());
                    }
                    PiecewiseLinear cut = image.map;
                    cut = isCutAt(inner, !map.rises(), atFrom) ? cut.withExtreme(false, from) : cut;
                    cut = isCutAt(inner, map.rises(), atTo) ? cut.withExtreme(true, to) : cut;
                    return new Restriction(new Transformed(inner, cut), part.probability());
                });
    }

    /** Whether a part of X ends at x without an atom there. */
    private static boolean isCutAt(TileMarginal part, boolean upper, double x) {
        return Double.isFinite(x)
                && part.end(upper) == x
                && part.massAt(x) == 0
                && !(upper && part.mayHaveUnknownAtoms());
    }

    /** X given that it lies in the segment of this index. */
    Optional<Restriction> sourceOn(int index) {
        return source.restrictedTo(boundary(index, source), boundary(index + 1, source));
    }

    /** The greatest x before a segment, for X or a part of it. An atom at a knot goes with a flat segment. */
    private double boundary(int index, TileMarginal part) {
        List<LinearSegment> segments = map.segments();
        if (index == 0 || index == segments.size()) {
            return index == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        LinearSegment segment = segments.get(index);
        return segment.isFlat() && part.mayHaveAtoms() ? Math.nextDown(segment.from()) : segment.from();
    }

    // The cdf and its error.

    /**
     * The x at which X's cdf gives Y's at origin + offset. It is as near the true one as it can be, with each atom on
     * the side that its image is on.
     */
    static double argument(TileMarginal source, PiecewiseLinear map, double origin, double offset) {
        AtomSet known = source.knownAtoms();
        boolean mayHaveUnknownAtoms = source.mayHaveUnknownAtoms();
        if (known == null && !mayHaveUnknownAtoms) {
            return map.inverse(origin, offset);
        }
        double exact = map.exactInverse(origin, offset);
        if (known == null || source.isDiscrete() || mayHaveUnknownAtoms) {
            return exact;
        }
        double nearest = map.inverse(origin, offset);
        if (!(Math.abs(exact - nearest) > 2 * Math.ulp(nearest))) {
            return exact;
        }
        return exact > nearest
                ? Math.max(nearest, known.previous(Math.nextUp(exact)))
                : Math.min(nearest, Math.nextDown(known.next(exact)));
    }

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        pullBack(math, origin, x, count, source::cdfAt);
    }

    @Override
    public void cdfAt(TileMath math, double[] x, int count) {
        pullBack(math, 0, x, count, source::cdfAt);
    }

    @Override
    public void quickCdfAt(TileMath math, double[] x, int count) {
        pullBack(math, 0, x, count, source::quickCdfAt);
    }

    /** Replaces each offset from the origin with the folded cdf, given how to evaluate X's. */
    private void pullBack(TileMath math, double origin, double[] x, int count, TileFunction sourceCdf) {
        if (nearLowerEnd == 0) {
            byValues(math, origin, x, count, sourceCdf);
            return;
        }
        double end = lowerEnd() - origin;
        LaneSubset near = new LaneSubset(count, i -> isNearLowerEnd(x[i] - end));
        LaneSubset far = new LaneSubset(count, i -> !isNearLowerEnd(x[i] - end));
        far.apply((tile, offsets, lanes) -> byValues(tile, origin, offsets, lanes, sourceCdf), math, x, x);
        near.apply((tile, offsets, lanes) -> byDistances(tile, end, offsets, lanes), math, x, x);
    }

    private boolean isNearLowerEnd(double distance) {
        return distance >= 0 && distance < nearLowerEnd;
    }

    private void byValues(TileMath math, double origin, double[] x, int count, TileFunction sourceCdf) {
        for (int i = 0; i < count; i++) {
            x[i] = argument(source, map, origin, x[i]);
        }
        sourceCdf.apply(math, x, count);
        if (!map.rises()) {
            math.scale(-1, x, count);
        }
    }

    private void byDistances(TileMath math, double end, double[] x, int count) {
        for (int i = 0; i < count; i++) {
            x[i] = (x[i] - end) / map.first().slope();
        }
        source.cdf(math, source.lowerEnd(), x, count);
    }

    @Override
    public CdfError cdfError() {
        return source.cdfError();
    }

    @Override
    public double argumentRoundingError(double y) {
        if (discrete || y < lowerEnd() || y > upperEnd() || Double.isInfinite(y)) {
            return 0;
        }
        boolean atEnd = y == lowerEnd() || y == upperEnd();
        double inherited = isNearLowerEnd(y - lowerEnd()) ? 0 : source.argumentRoundingError(inside(y));
        return inherited + (atEnd ? 0 : continuousMassNear(y, ARGUMENT_ULPS * Math.ulp(y) + hiddenRounding(y)));
    }

    @Override
    public double cancelledInAtoms() {
        return cancelledInAtoms;
    }

    @Override
    public boolean mayCancel() {
        return !discrete;
    }

    @Override
    public double cancellationError(double y) {
        if (discrete || y < lowerEnd() || y > upperEnd() || Double.isInfinite(y)) {
            return 0;
        }
        double hidden = hiddenRounding(y);
        double own = hidden > LEAST_CANCELLATION * ARGUMENT_ULPS * Math.ulp(y) ? continuousMassNear(y, hidden) : 0;
        return own + (isNearLowerEnd(y - lowerEnd()) ? 0 : source.cancellationError(inside(y)));
    }

    /** The x for a y in the support, which is finite at the ends too. */
    private double inside(double y) {
        double x = map.inverse(0, Math.min(y, Math.nextDown(upperEnd())));
        return Math.min(Math.max(x, -Double.MAX_VALUE), Double.MAX_VALUE);
    }

    /** How far the roundings of X's value move y. */
    private double hiddenRounding(double y) {
        return isNearLowerEnd(y - lowerEnd())
                ? map.startError()
                : ARGUMENT_ULPS
                        * Math.ulp(inside(y))
                        * Math.abs(map.segmentAbove(0, y).slope());
    }

    private double continuousMassNear(double y, double radius) {
        double mass = FoldedProbability.difference(foldedCdf(y - radius), foldedCdf(y + radius));
        return Math.abs(mass - (atoms == null ? 0 : atoms.massBetween(y - radius, y + radius)));
    }

    // Quantiles.

    @Override
    void invert(TileMath math, double[] u, int count) {
        double[] y = math.borrowCopy(u, count);
        if (!map.rises()) {
            for (int i = 0; i < count; i++) {
                // Y's lower quantile is the image of X's upper one.
                y[i] = y[i] == 0 ? -y[i] : Math.abs(y[i]) == 0.5 ? ABOVE_HALF : Math.nextUp(-y[i]);
            }
        }
        source.quantile(math, y, count);
        LaneSubset cutShort = new LaneSubset(count, i -> Math.abs(y[i]) == Horizons.FARTHEST && u[i] != 0);
        for (int i = 0; i < count; i++) {
            y[i] = map.apply(y[i]);
        }
        cutShort.apply(this::invertByRootFinding, math, u, y);
        if (Math.abs(lowerEnd()) < nearLowerEnd / NEAR_LOWER_END / 2) {
            new LaneSubset(count, i -> isNearLowerEnd(y[i] - lowerEnd())).apply(this::invertNearLowerEnd, math, u, y);
        }
        if (atoms != null && !discrete) {
            atoms.placeQuantiles(u, y, count);
        }
        System.arraycopy(y, 0, u, 0, count);
        math.release(y);
    }

    private void invertNearLowerEnd(TileMath math, double[] u, int count) {
        TileMarginal known = excess;
        if (known == null) {
            known = of(source, PiecewiseLinear.affine(-source.lowerEnd(), 1));
            excess = known;
        }
        known.interpolants().quantile(math, u, count);
        math.affine(map.first().slope(), lowerEnd(), u, count);
    }

    // Density and moments.

    @Override
    public ValueWithError density(double y) {
        Require.that(!Double.isNaN(y), "x", "a number", y);
        return densityNear(y, 0);
    }

    @Override
    ValueWithError densityNear(double y, double radius) {
        if (discrete || y < lowerEnd() || y >= upperEnd() || Double.isInfinite(y)) {
            return ValueWithError.ZERO;
        }
        LinearSegment segment = map.segmentAbove(0, y);
        double slope = Math.abs(segment.slope());
        double x = inside(y);
        boolean atKnot = y == segment.atFrom();
        ValueWithError density = source.densityNear(
                map.rises() ? x : Math.nextDown(x), radius / slope + (atKnot ? 0 : roundingOfInverse(segment, x)));
        return Double.isInfinite(density.value()) ? density : quotient(density, rounded(slope));
    }

    /** The error of an x that a segment was solved for. */
    static double roundingOfInverse(LinearSegment segment, double x) {
        return 2 * Math.ulp(Math.max(Math.abs(x), Math.abs(segment.x0())));
    }

    @Override
    Moments newMoments() {
        return new TransformedMoments(this);
    }

    @Override
    Finiteness finitenessInUnboundedTail(double order, boolean upper) {
        return source.momentFiniteness(order, upper == map.rises());
    }

    // Atoms and smoothness.

    @Override
    @Nullable
    AtomSet knownAtoms() {
        return atoms;
    }

    @Override
    public boolean hasEstimatedError() {
        return source.hasEstimatedError();
    }

    @Override
    public boolean isDiscrete() {
        return discrete;
    }

    @Override
    public boolean mayHaveUnknownAtoms() {
        return mayHaveUnknownAtoms;
    }

    @Override
    public DoubleStream pieceEnds() {
        DoubleStream knots = map.segments().stream().skip(1).mapToDouble(LinearSegment::atFrom);
        DoubleStream inner = DoubleStream.concat(source.pieceEnds().map(map::apply), knots);
        return DoubleStream.concat(super.pieceEnds(), discrete ? DoubleStream.empty() : inner)
                .filter(Double::isFinite)
                .distinct();
    }

    /** The image of each of X's components on each segment that is not flat. */
    @Override
    List<MixtureComponent> nonConstantComponents() {
        if (!hasSeveralComponents()) {
            return super.nonConstantComponents();
        }
        List<MixtureComponent> images = new ArrayList<>();
        List<LinearSegment> segments = map.segments();
        for (MixtureComponent component : source.nonConstantComponents()) {
            TileMarginal inner = component.marginal();
            for (int i = 0; i < segments.size(); i++) {
                if (!segments.get(i).isFlat()) {
                    inner.restrictedTo(boundary(i, inner), boundary(i + 1, inner))
                            .map(part -> new Restriction(of(part.marginal(), map), part.probability()))
                            .ifPresent(part -> images.add(part.within(component)));
                }
            }
        }
        images.removeIf(image -> image.weight() == 0);
        return images;
    }

    @Override
    public boolean hasSeveralComponents() {
        return map.segments().size() > 1 || source.hasSeveralComponents();
    }

    @Override
    public double endExponent() {
        return source.endExponent();
    }

    /** A falling map turns lower ends into upper ones. The exponent does not say which end is singular. */
    @Override
    public boolean isUnboundedAtAnUpperEnd() {
        return map.rises() ? source.isUnboundedAtAnUpperEnd() : endExponent() < EndExponent.CLEARLY_BELOW_ONE;
    }
}
