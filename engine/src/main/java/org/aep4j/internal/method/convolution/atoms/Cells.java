package org.aep4j.internal.method.convolution.atoms;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aep4j.internal.method.convolution.latent.LatentNodes;
import org.aep4j.internal.method.convolution.loss.TailProfile;
import org.aep4j.internal.model.marginal.AtomSet;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.kernel.FoldedProbability;

/**
 * A variable's conditional laws, cut into its atoms and into cells on which its density is smooth. A cell's width thus
 * says at which frequencies its mass stops showing in the transform. Cells shrink towards each kink. The constants are
 * chosen, and affect the estimate of {@link Roughness} by a small factor.
 */
final class Cells {
    /** A cell is smooth if the third difference of its quarters' masses is at most this share of its own. */
    private static final double MOST_THIRD_DIFFERENCE = 0.01;

    /** Below this share of the smaller tail, differences of a cdf may be noise. */
    private static final double NOISE = 1e-9;

    private static final int MOST_ROUNDS = 40;
    private static final int MOST_CELLS = 2048;
    private static final int MOST_ATOMS = 1 << 20;

    /** Evenly spaced atoms that are more than this many are put in half as many cells. */
    private static final int MOST_EVEN_ATOMS = 256;

    /** The places at which the atoms' spacing is compared. */
    private static final int SPACING_SAMPLES = 16;

    final DoubleArrayList centres = new DoubleArrayList();

    /** 0 for an atom. */
    final DoubleArrayList widths = new DoubleArrayList();

    /** By cell and then by lane. */
    final DoubleArrayList masses = new DoubleArrayList();

    /** The spacing of the atoms within each cell, or 0 if cells are continuous. */
    final double spacing;

    final int lanes;

    private final TileMarginal marginal;
    private final PointCdfs.Source source;
    private final LatentNodes nodes;

    /** What is cut: the values from low to high, into cells that need be no narrower than the finest. */
    record Extent(double low, double high, double finest) {}

    Cells(TailProfile profile, Extent extent, PointCdfs.Source source, LatentNodes nodes) {
        this.marginal = profile.marginal();
        this.source = source;
        this.nodes = source.law().dimension() == 0 ? AtomPlan.ONE_NODE : nodes;
        this.lanes = this.nodes.count();
        this.spacing = evenSpacing(extent);
        if (spacing > 0) {
            addEvenCells(extent);
            return;
        }
        double[] atoms = marginal.atomSet()
                .between(Math.nextDown(extent.low), extent.high)
                .limit(MOST_ATOMS)
                .toArray();
        double[] edges = new double[2 * atoms.length];
        Arrays.setAll(edges, i -> i % 2 == 0 ? Math.nextDown(atoms[i / 2]) : atoms[i / 2]);
        double[] cdf = cdfs(edges);
        for (int i = 0; i < atoms.length; i++) {
            add(atoms[i], 0, cdf, 2 * i, 2 * i + 1);
        }
        if (!marginal.isDiscrete()) {
            addSmoothCells(knots(profile, extent, atoms), extent.finest);
        }
    }

    int size() {
        return centres.size();
    }

    private double[] cdfs(double[] points) {
        return new PointCdfs(marginal, source, points).at(nodes);
    }

    private double mass(double[] cdf, int from, int to, int lane) {
        return Math.max(FoldedProbability.difference(cdf[from * lanes + lane], cdf[to * lanes + lane]), 0);
    }

    private void add(double centre, double width, double[] cdf, int from, int to) {
        double total = 0;
        for (int lane = 0; lane < lanes; lane++) {
            total += mass(cdf, from, to, lane);
        }
        if (total > 0) {
            centres.add(centre);
            widths.add(width);
            for (int lane = 0; lane < lanes; lane++) {
                masses.add(mass(cdf, from, to, lane));
            }
        }
    }

    /** The spacing of a discrete variable with many atoms, if it is the same wherever it is read, or else 0. */
    private double evenSpacing(Extent extent) {
        if (!marginal.isDiscrete() || !marginal.census().isMany()) {
            return 0;
        }
        AtomSet atoms = marginal.atomSet();
        double first = atoms.next(Math.nextDown(extent.low));
        double last = atoms.previous(Math.nextUp(extent.high));
        double gap = atoms.next(first) - first;
        if (!(last - first > MOST_EVEN_ATOMS * gap)) {
            return 0;
        }
        for (int sample = 1; sample <= SPACING_SAMPLES; sample++) {
            double atom = atoms.previous(first + (last - first) * sample / SPACING_SAMPLES);
            if (!(Math.abs(atoms.next(atom) - atom - gap) <= 1e-3 * gap)) {
                return 0;
            }
        }
        // The count of steps is exact only if the first gap has the digits for it.
        return Math.ulp(last) * (last - first) < gap * gap / 8 ? (last - first) / Math.rint((last - first) / gap) : gap;
    }

    private void addEvenCells(Extent extent) {
        double first = marginal.atomSet().next(Math.nextDown(extent.low));
        double last = marginal.atomSet().previous(Math.nextUp(extent.high));
        int count = MOST_EVEN_ATOMS / 2;
        // An odd number of atoms has one at its centre.
        double atoms = 2 * Math.ceil((last - first) / spacing / count / 2) + 1;
        double[] edges = IntStream.rangeClosed(0, count)
                .mapToDouble(cell -> first + (cell * atoms - 0.5) * spacing)
                .toArray();
        double[] cdf = cdfs(edges);
        for (int cell = 0; cell < count; cell++) {
            add(first + (cell * atoms + (atoms - 1) / 2) * spacing, atoms * spacing, cdf, cell, cell + 1);
        }
    }

    /** The first edges: the atoms, the components' quartiles, and distances that double from the centre and kinks. */
    private double[] knots(TailProfile profile, Extent extent, double[] atoms) {
        double span = extent.high - extent.low;
        DoubleStream.Builder knots = DoubleStream.builder().add(extent.low).add(extent.high);
        addDoubling(knots, profile.centre(), profile.scale() / 2, span);
        marginal.pieceEnds()
                .sorted()
                .limit(MOST_ROUNDS)
                .forEach(end -> addDoubling(knots, end, Math.max(extent.finest, 0x1p-40 * span), span));
        if (marginal.hasSeveralComponents()) {
            marginal.components()
                    .quartiles()
                    .forEach(component -> addDoubling(
                            knots,
                            component.median(),
                            (component.upperQuartile() - component.lowerQuartile()) / 2,
                            Math.min(span, 8 * (component.upperQuartile() - component.lowerQuartile()))));
        }
        return DoubleStream.concat(knots.build(), Arrays.stream(atoms))
                .filter(x -> x >= extent.low && x <= extent.high)
                .sorted()
                .toArray();
    }

    private static void addDoubling(DoubleStream.Builder knots, double origin, double least, double most) {
        knots.add(origin);
        for (double distance = least; distance > 0 && distance < most; distance *= 2) {
            knots.add(origin - distance).add(origin + distance);
        }
    }

    private void addSmoothCells(double[] knots, double finest) {
        DoubleArrayList open = new DoubleArrayList();
        for (int i = 1; i < knots.length; i++) {
            if (knots[i - 1] < Math.nextDown(knots[i])) {
                open.add(knots[i - 1]);
                open.add(Math.nextDown(knots[i]));
            }
        }
        int most = size() + MOST_CELLS;
        for (int round = 0; !open.isEmpty(); round++) {
            double[] ends = open.toDoubleArray();
            open.clear();
            double[] points = new double[5 * (ends.length / 2)];
            Arrays.setAll(points, i -> quarterPoint(ends[2 * (i / 5)], ends[2 * (i / 5) + 1], i % 5));
            double[] cdf = cdfs(points);
            for (int at = 0; at < points.length; at += 5) {
                double width = points[at + 4] - points[at];
                if (width <= finest || isSmooth(cdf, at)) {
                    add(points[at + 2], width, cdf, at, at + 4);
                } else if (round == MOST_ROUNDS || size() + open.size() / 2 > most) {
                    add(points[at + 2], finest, cdf, at, at + 4);
                } else {
                    open.addElements(
                            open.size(), new double[] {points[at], points[at + 2], points[at + 2], points[at + 4]});
                }
            }
        }
    }

    private static double quarterPoint(double from, double to, int quarters) {
        return quarters == 4 ? to : from + quarters * (to - from) / 4;
    }

    private boolean isSmooth(double[] cdf, int at) {
        for (int lane = 0; lane < lanes; lane++) {
            double third = mass(cdf, at, at + 1, lane)
                    - mass(cdf, at + 3, at + 4, lane)
                    + 3 * (mass(cdf, at + 2, at + 3, lane) - mass(cdf, at + 1, at + 2, lane));
            double noise = NOISE * Math.abs(cdf[(at + 2) * lanes + lane]) + Roughness.LEAST_MASS;
            if (Math.abs(third) > MOST_THIRD_DIFFERENCE * mass(cdf, at, at + 4, lane) + noise) {
                return false;
            }
        }
        return true;
    }
}
