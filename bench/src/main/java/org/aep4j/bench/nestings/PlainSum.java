package org.aep4j.bench.nestings;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.aep4j.bench.checking.Reference;
import org.aep4j.bench.checking.Tails;

/** The tails and stop-loss of a sum S = X + Y, each as one integral over X. A single risk is Y, with X = 0. */
final class PlainSum {
    /** Atoms with less mass are left out. */
    private static final double LEAST_MASS = 1e-30;

    /** Bounds the mass of those, and of the pieces beyond {@link #RANGE_MASS}. */
    private static final double LEFT_OUT = 1e-26;

    /** A probability is not integrated over a panel with less mass. */
    private static final double RANGE_MASS = 1e-29;

    /** The relative rounding of one value of the copula. */
    private static final double COPULA_ROUNDING = 4e-15;

    private final PlainLaw first;
    private final PlainLaw second;
    private final PlainCopula copula;
    private final double accuracy;
    private final List<double[]> firstGrids;
    private final double[] firstGrid;
    private final double[] secondGrid;

    PlainSum(PlainLaw first, PlainLaw second, PlainCopula copula) {
        // The risk with fewer pieces needs fewer integrals.
        boolean exchange = second.pieces.size() < first.pieces.size();
        this.first = (exchange ? second : first).withoutAtomsBelow(LEAST_MASS);
        this.second = (exchange ? first : second).withoutAtomsBelow(LEAST_MASS);
        this.copula = exchange ? copula.transposed() : copula;
        this.accuracy = first.accuracy() + second.accuracy();
        this.firstGrids = this.first.pieces.stream().map(PlainPiece::grid).toList();
        this.firstGrid = this.first.grid();
        this.secondGrid = this.second.grid();
    }

    boolean isDiscrete() {
        return first.pieces.isEmpty() && second.pieces.isEmpty();
    }

    /** How far the formulas' errors can shift the distribution sideways near s. */
    double radius(double s) {
        return accuracy / 2 * (Math.abs(s) + first.magnitude + second.magnitude);
    }

    /**
     * The threshold itself, or one a little above it if an atom lies so near above that roundings decide its side. An
     * atom within one rounding counts as on it, as in the engine's manual.
     */
    double clearOfAtoms(double s) {
        double zone = 4 * radius(s);
        boolean unclear = first.atomValues().anyMatch(x -> {
            int last = second.atomsUpTo(s + zone - x) - 1;
            return last >= 0 && x + second.atoms.get(last).value() > Math.nextUp(s);
        });
        return unclear ? s + 4 * zone : s;
    }

    /** P[S > s] or P[S ≤ s], with twice the effect of the {@link #radius} in its uncertainty. */
    Reference tail(double s, boolean upper) {
        Reference at = tailAt(s, upper);
        double shifted =
                isDiscrete() ? at.value() : tailAt(s + radius(s), upper).value();
        return new Reference(at.value(), at.uncertainty() + 2 * Math.abs(shifted - at.value()));
    }

    /** The same without that effect. An atom within the radius counts as on s. */
    Reference tailAt(double s, boolean upper) {
        double onAtoms = 0;
        double terms = 0;
        for (int i = 0; i < first.atoms.size(); i++) {
            double x = first.atoms.get(i).value();
            Tails rest = second.tails(s - x, second.atomsUpTo(s - x + radius(s)));
            Tails before = first.tails(x, i);
            Tails after = first.tails(x, i + 1);
            boolean side = before.upper() < after.lower();
            double outer = copula.joint(side ? before : after, side, rest, upper);
            onAtoms += outer - copula.joint(side ? after : before, side, rest, upper);
            terms += Math.min(Math.min(before.upper(), after.lower()), rest.of(upper));
        }
        PanelSum panels = new PanelSum();
        for (int k = 0; k < first.pieces.size(); k++) {
            addPiece(panels, first.pieces.get(k), firstGrids.get(k), s, upper);
        }
        Reference total = panels.plus(onAtoms, accuracy);
        return new Reference(total.value(), total.uncertainty() + COPULA_ROUNDING * terms + LEFT_OUT);
    }

    /** Adds the integral of the piece's density times the conditional probability that Y is beyond s − X. */
    private void addPiece(PanelSum panels, PlainPiece piece, double[] grid, double s, boolean upper) {
        double[] range = Arrays.stream(grid)
                .filter(y ->
                        y == piece.low() || y == piece.high() || smallerTail(piece, y) >= RANGE_MASS * piece.mass())
                .toArray();
        PanelSum.PanelIntegrand integrand = middle -> {
            int firstAtoms = first.atomsUpTo(piece.value(middle));
            int secondAtoms = second.atomsUpTo(s - piece.value(middle));
            return y -> {
                double x = piece.value(y);
                double given = copula.conditional(
                        first.tails(x, firstAtoms, piece, y), second.tails(s - x, secondAtoms), upper);
                return y > piece.low() && y < piece.high()
                        ? piece.weight() * piece.family().density().applyAsDouble(y) * given
                        : 0;
            };
        };
        panels.add(
                integrand,
                range[0],
                range[range.length - 1],
                DoubleStream.concat(Arrays.stream(range), cuts(s).map(piece::standard)));
    }

    private static double smallerTail(PlainPiece piece, double y) {
        Tails tails = piece.tailsAtStandard(y);
        return Math.min(tails.lower(), tails.upper());
    }

    /** The values of X between which both risks' tails are smooth, along X + Y = s. */
    private DoubleStream cuts(double s) {
        return DoubleStream.concat(
                Arrays.stream(firstGrid), Arrays.stream(secondGrid).map(y -> s - y));
    }

    /** Whether one tail of S surely has a mean. */
    boolean hasMean(boolean upper) {
        return first.hasMean(upper) && second.hasMean(upper);
    }

    /** E[(S − s)⁺] = ∫ P[X > x, Y > s − x] dx, or its mirror image. The tail must have a mean. */
    Reference stopLoss(double s, boolean upper) {
        double[] cuts = cuts(s).sorted().toArray();
        PanelSum panels = new PanelSum();
        PanelSum.PanelIntegrand integrand = middle -> {
            int firstAtoms = first.atomsUpTo(middle);
            int secondAtoms = second.atomsUpTo(s - middle);
            return x -> copula.joint(first.tails(x, firstAtoms), upper, second.tails(s - x, secondAtoms), upper);
        };
        panels.add(integrand, cuts[0], cuts[cuts.length - 1], Arrays.stream(cuts));
        return panels.plus(0, accuracy);
    }
}
