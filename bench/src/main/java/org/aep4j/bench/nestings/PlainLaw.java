package org.aep4j.bench.nestings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.aep4j.bench.checking.Tails;
import org.jspecify.annotations.Nullable;

/**
 * A distribution as a list of atoms and a list of continuous pieces. Every nesting is piecewise linear, so it flattens
 * to this form, where the engine keeps a tree. The mass need not be 1 while a law is being built.
 */
final class PlainLaw {
    record Atom(double value, double mass) {}

    /** In rising order. A value may repeat. */
    final List<Atom> atoms;

    final List<PlainPiece> pieces;

    /** The size of the amounts that were added to its values or compared with them, which sets their rounding. */
    final double magnitude;

    /** The masses of the first i atoms and of the others. */
    private final Tails[] atomTails;

    private PlainLaw(Stream<Atom> atoms, Stream<PlainPiece> pieces, double magnitude) {
        this.atoms = atoms.filter(atom -> atom.mass > 0)
                .sorted(Comparator.comparingDouble(Atom::value))
                .toList();
        this.pieces = pieces.filter(piece -> piece.mass() > 0).toList();
        this.magnitude = magnitude;
        int count = this.atoms.size();
        double[] above = new double[count + 1];
        for (int i = count - 1; i >= 0; i--) {
            above[i] = above[i + 1] + this.atoms.get(i).mass;
        }
        this.atomTails = new Tails[count + 1];
        atomTails[0] = new Tails(0, above[0]);
        for (int i = 0; i < count; i++) {
            atomTails[i + 1] = new Tails(atomTails[i].lower() + this.atoms.get(i).mass, above[i + 1]);
        }
    }

    static PlainLaw of(PlainFamily family) {
        return new PlainLaw(Stream.of(), Stream.of(PlainPiece.of(family)), family.low() < 0 ? 1 : 0);
    }

    static PlainLaw of(List<Atom> atoms) {
        return new PlainLaw(atoms.stream(), Stream.of(), 0).normalised();
    }

    static PlainLaw point(double value, double mass) {
        return new PlainLaw(Stream.of(new Atom(value, mass)), Stream.of(), 0);
    }

    // Building.

    PlainLaw weighted(double factor) {
        return new PlainLaw(
                atoms.stream().map(atom -> new Atom(atom.value, factor * atom.mass)),
                pieces.stream().map(piece -> piece.weighted(factor)),
                magnitude);
    }

    PlainLaw normalised() {
        return weighted(1 / mass());
    }

    PlainLaw plus(PlainLaw other) {
        return new PlainLaw(
                Stream.concat(atoms.stream(), other.atoms.stream()),
                Stream.concat(pieces.stream(), other.pieces.stream()),
                Math.max(magnitude, other.magnitude));
    }

    /** That of shift + scale·X. */
    PlainLaw mapped(double shift, double scale) {
        return scale == 0
                ? point(shift, mass())
                : new PlainLaw(
                        atoms.stream().map(atom -> new Atom(shift + scale * atom.value, atom.mass)),
                        pieces.stream().map(piece -> piece.mapped(shift, scale)),
                        Math.max(Math.abs(shift), Math.abs(scale) * magnitude));
    }

    /** The part with min < X ≤ max. */
    PlainLaw between(double min, double max) {
        double cuts = DoubleStream.of(min, max)
                .filter(Double::isFinite)
                .map(Math::abs)
                .sum();
        return new PlainLaw(
                atoms.stream().filter(atom -> atom.value > min && atom.value <= max),
                pieces.stream().map(piece -> piece.between(min, max)),
                Math.max(magnitude, cuts));
    }

    PlainLaw above(double min) {
        return between(min, Double.POSITIVE_INFINITY);
    }

    PlainLaw upTo(double max) {
        return between(Double.NEGATIVE_INFINITY, max);
    }

    /** The same without the atoms that have less than this mass. */
    PlainLaw withoutAtomsBelow(double mass) {
        return new PlainLaw(atoms.stream().filter(atom -> atom.mass >= mass), pieces.stream(), magnitude);
    }

    // Reading.

    double mass() {
        return atomTails[0].upper()
                + pieces.stream().mapToDouble(PlainPiece::mass).sum();
    }

    /** A bound on the relative error of its tails. */
    double accuracy() {
        double ofAtoms = atoms.size() > 100 ? PlainFamily.ITERATED : PlainFamily.ELEMENTARY;
        return pieces.stream().mapToDouble(piece -> piece.family().accuracy()).reduce(ofAtoms, Math::max);
    }

    boolean hasMean(boolean upper) {
        return pieces.stream().allMatch(piece -> piece.hasMean(upper));
    }

    DoubleStream atomValues() {
        return atoms.stream().mapToDouble(Atom::value);
    }

    /** The atoms and the pieces' grids, in no order. */
    double[] grid() {
        return DoubleStream.concat(
                        atomValues(),
                        pieces.stream()
                                .flatMapToDouble(
                                        piece -> Arrays.stream(piece.grid()).map(piece::value)))
                .toArray();
    }

    /** The number of atoms at or below x. */
    int atomsUpTo(double x) {
        int low = 0;
        for (int high = atoms.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (atoms.get(middle).value <= x) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    Tails tails(double x) {
        return tails(x, atomsUpTo(x));
    }

    /** The tails at x, with this many atoms counted in the lower one. */
    Tails tails(double x, int atomsBelow) {
        return tails(x, atomsBelow, null, 0);
    }

    /** The same, where x is one piece's value at y, and may have lost y's digits. */
    @SuppressWarnings("ReferenceEquality") // Two pieces may be equal.
    Tails tails(double x, int atomsBelow, @Nullable PlainPiece own, double y) {
        Tails tails = atomTails[atomsBelow];
        for (PlainPiece piece : pieces) {
            tails = tails.plus(piece.tailsAtStandard(piece == own ? y : piece.standard(x)));
        }
        return tails;
    }

    /** About the value beyond which this much of one tail lies. */
    double quantile(double tail, boolean upper) {
        return PlainPiece.least(
                x -> tails(x).of(upper) >= tail != upper, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
}
