package org.aep4j.internal.model.marginal;

import java.util.ArrayList;
import java.util.List;
import org.aep4j.internal.model.marginal.PiecewiseLinear.LinearSegment;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.jspecify.annotations.Nullable;

/** The atoms of g(X): the images of X's atoms, which may coincide, and one for each flat segment with probability. */
final class TransformedAtoms implements AtomSet {
    /**
     * The atom of a flat segment.
     *
     * @param before the folded cdf just below it
     * @param after the folded cdf at it
     * @param continuousMass the part of its mass that is in no atom of X
     */
    private record FlatAtom(double value, double before, double after, double continuousMass) {}

    private final TileMarginal marginal;
    private final AtomSet source;
    private final PiecewiseLinear map;
    private volatile FlatAtom @Nullable [] flats;

    private TransformedAtoms(TileMarginal marginal, PiecewiseLinear map) {
        this.marginal = marginal;
        this.source = marginal.atomSet();
        this.map = map;
    }

    /** Null if there are none. A cdf that a method has to compute is not asked before it is needed. */
    static @Nullable TransformedAtoms of(TileMarginal source, PiecewiseLinear map) {
        if (source.knownAtoms() == null && map.segments().stream().noneMatch(LinearSegment::isFlat)) {
            return null;
        }
        TransformedAtoms atoms = new TransformedAtoms(source, map);
        return source.knownAtoms() != null || source.hasEstimatedError() || atoms.flats().length > 0 ? atoms : null;
    }

    private FlatAtom[] flats() {
        FlatAtom[] known = flats;
        if (known == null) {
            known = flatsOf(marginal, map);
            flats = known;
        }
        return known;
    }

    private static FlatAtom[] flatsOf(TileMarginal source, PiecewiseLinear map) {
        AtomSet atoms = source.atomSet();
        List<FlatAtom> flats = new ArrayList<>();
        for (LinearSegment segment : map.segments()) {
            double value = segment.atFrom() + 0.0;
            boolean repeats = !flats.isEmpty() && flats.get(flats.size() - 1).value == value;
            if (segment.isFlat() && !repeats && !source.isDiscrete()) {
                double low = Transformed.argument(source, map, 0, Math.nextDown(value));
                double high = Transformed.argument(source, map, 0, value);
                double before = source.foldedCdf(low);
                double after = source.foldedCdf(high);
                double mass = FoldedProbability.difference(before, after);
                if (mass > 0) {
                    flats.add(new FlatAtom(value, before, after, Math.max(mass - atoms.massBetween(low, high), 0)));
                }
            }
        }
        return flats.toArray(FlatAtom[]::new);
    }

    /** Puts each quantile y on the flat segment whose jump holds u, and off any other. */
    void placeQuantiles(double[] u, double[] y, int count) {
        for (FlatAtom flat : flats()) {
            double above = Math.nextUp(flat.value);
            double below = Math.nextDown(flat.value);
            for (int i = 0; i < count; i++) {
                if (FoldedProbability.difference(flat.after, u[i]) > 0) {
                    y[i] = Math.max(y[i], above);
                } else {
                    y[i] = FoldedProbability.difference(flat.before, u[i]) > 0 ? flat.value : Math.min(y[i], below);
                }
            }
        }
    }

    @Override
    public double massAt(double y) {
        double one = map.exactInverse(0, Math.nextDown(y));
        double other = map.exactInverse(0, y);
        double high = Math.max(one, other);
        double first = source.next(Math.min(one, other));
        double mass = first > high || Double.isInfinite(first)
                ? 0
                : source.next(first) > high ? source.massAt(first) : source.massBetween(Math.nextDown(first), high);
        return mass + continuousMassBetween(Math.nextDown(y), y);
    }

    @Override
    public double massBetween(double low, double high) {
        if (!(low < high)) {
            return 0;
        }
        double one = map.exactInverse(0, low);
        double other = map.exactInverse(0, high);
        double mass = one == other ? 0 : source.massBetween(Math.min(one, other), Math.max(one, other));
        return mass + continuousMassBetween(low, high);
    }

    private double continuousMassBetween(double low, double high) {
        double mass = 0;
        for (FlatAtom flat : flats()) {
            mass += flat.value > low && flat.value <= high ? flat.continuousMass : 0;
        }
        return mass;
    }

    @Override
    public double next(double y) {
        double atom = imageBeside(y, true);
        for (FlatAtom flat : flats()) {
            atom = flat.value > y ? Math.min(atom, flat.value) : atom;
        }
        return atom;
    }

    @Override
    public double previous(double y) {
        double atom = imageBeside(Math.nextDown(y), false);
        for (FlatAtom flat : flats()) {
            atom = flat.value < y ? Math.max(atom, flat.value) : atom;
        }
        return atom;
    }

    /** The least image of an atom above y, or else the greatest one up to y. It is infinite if there is none. */
    private double imageBeside(double y, boolean above) {
        double x = map.exactInverse(0, y);
        double atom = above == map.rises()
                ? source.next(x)
                : x == Double.NEGATIVE_INFINITY ? x : source.previous(Math.nextUp(x));
        return Double.isFinite(atom) ? map.apply(atom) : above ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
}
