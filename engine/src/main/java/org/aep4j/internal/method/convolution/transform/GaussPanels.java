package org.aep4j.internal.method.convolution.transform;

import java.util.PrimitiveIterator;
import org.aep4j.internal.method.convolution.loss.Clamp;
import org.aep4j.internal.model.marginal.AtomSet;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/**
 * Discretises one clamped amount: its atoms as they are, and its continuous part by Gauss panels. A panel is split
 * until the cdf is resolved there for every value of the latent variable, or until it is too small to matter.
 */
final class GaussPanels {
    static final int NODES = 16;

    /** The rule on [0, 1]. */
    static final double[] ABSCISSAS = new double[NODES];

    static final double[] WEIGHTS = new double[NODES];

    /** The weights that extrapolate the nodes' polynomial to the upper end. Reversed, they give the lower. */
    private static final double[] TO_END = new double[NODES];

    /** In steps. Derived: the rule then integrates the kernel's whole passband to rounding. */
    private static final int WIDEST = 20;

    /** Derived: the rule's error on a monotone function is below its largest weight. */
    private static final double UNRESOLVED_ERROR = 0.1;

    /** The same, as a multiple of the mismatch. Chosen: a jump gives up to this, and a singular end far less. */
    private static final double SINGULAR_ERROR = 0.25;

    /** How much smaller the part at a singular end is made. Derived: the rule's error on the rest is then 3^−32. */
    private static final double GRADING = 0.25;

    /** A noisy cdf is given up on after this many splits. Chosen; what is left counts as error. */
    private static final int MOST_SPLITS = 20_000;

    /** The atoms whose cdfs are read at once. */
    private static final int ATOM_BATCH = 256;

    /** How many times its noise a mismatch may be. Derived: twice the sum of the sizes of the weights. */
    private static final double NOISE_FACTOR = 16;

    static {
        for (int i = 0; i < NODES / 2; i++) {
            setNode(i);
        }
        for (int i = 0; i < NODES; i++) {
            TO_END[i] = 1;
            for (int k = 0; k < NODES; k++) {
                TO_END[i] *= k == i ? 1 : (1 - ABSCISSAS[k]) / (ABSCISSAS[i] - ABSCISSAS[k]);
            }
        }
    }

    /** Newton's method on the Legendre polynomial. A library's rule, in decimal arithmetic, takes 0.1 s to start. */
    private static void setNode(int index) {
        DD x = DD.of(-StrictMath.cos(Math.PI * (index + 0.75) / (NODES + 0.5)));
        DD slope = DD.ONE;
        for (int iteration = 0; iteration < 6; iteration++) {
            DD before = DD.ONE;
            DD value = x;
            for (int degree = 2; degree <= NODES; degree++) {
                DD next = x.multiply(value)
                        .multiply(2 * degree - 1)
                        .subtract(before.multiply(degree - 1))
                        .divide(degree);
                before = value;
                value = next;
            }
            slope = before.subtract(x.multiply(value)).multiply(NODES).divide(DD.ONE.subtract(x.square()));
            x = x.subtract(value.divide(slope));
        }
        ABSCISSAS[index] = x.add(1).doubleValue() / 2;
        ABSCISSAS[NODES - 1 - index] = DD.ONE.subtract(x).doubleValue() / 2;
        WEIGHTS[index] = DD.ONE
                .subtract(x.square())
                .multiply(slope.square())
                .reciprocal()
                .doubleValue();
        WEIGHTS[NODES - 1 - index] = WEIGHTS[index];
    }

    private final TileMath math;
    private final TileMarginal marginal;
    private final Discretisation wanted;
    private final @Nullable Dependence dependence;
    private final double step;
    private final double longestRange;
    private final SegmentBuilder segments;

    /** At the nodes, then at the upper end, then at the lower. */
    private final double[] cdfs = new double[TileMath.padded(NODES + 2)];

    private final double[] smooth = new double[cdfs.length];
    private double displacement;
    private double rareDisplacement;
    private int splits;

    GaussPanels(
            TransformWorkspace workspace,
            TileMarginal marginal,
            Discretisation wanted,
            SpreadMatrices matrices,
            @Nullable Dependence dependence) {
        this.math = workspace.math();
        this.marginal = marginal;
        this.wanted = wanted;
        this.dependence = dependence;
        this.step = wanted.grid().step();
        // Over k units of the smooth coordinate the rule errs by about exp(−30/k), which may be the mismatch^1.5.
        this.longestRange = Math.max(1, -18 / StrictMath.log(wanted.mismatch()));
        this.segments = new SegmentBuilder(math, wanted, matrices, dependence);
    }

    GridTransform transform(Clamp clamp) {
        double low = clamp.limit(false);
        double high = clamp.limit(true);
        addLimit(low, marginal.foldedCdf(low), clamp.isDropped(false));
        if (marginal.isDiscrete()) {
            addAtoms(low, high);
        } else {
            addPieces(low, high);
        }
        addLimit(high, FoldedProbability.ONE, clamp.isDropped(true));
        return segments.build(displacement, rareDisplacement);
    }

    private void addLimit(double limit, double cdf, boolean dropped) {
        if (dropped) {
            segments.dropMass(limit / step, cdf);
        } else {
            segments.addMass(limit / step, cdf);
        }
    }

    private void addAtoms(double low, double high) {
        double[] values = new double[ATOM_BATCH];
        double[] atValues = new double[ATOM_BATCH];
        PrimitiveIterator.OfDouble atoms = marginal.atomSet().between(low, high).iterator();
        while (atoms.hasNext()) {
            int count = 0;
            for (; count < ATOM_BATCH && atoms.hasNext(); count++) {
                values[count] = atoms.nextDouble();
                atValues[count] = values[count];
            }
            marginal.cdfAt(math, atValues, count);
            for (int i = 0; i < count; i++) {
                double position = values[i] / step;
                if (wanted.grid().exact() && Math.abs(position - Math.rint(position)) > 0.01) {
                    // Only an atom outside the bulk can be off the lattice.
                    rareDisplacement += marginal.massAt(values[i]);
                }
                segments.addMass(position, atValues[i]);
            }
        }
    }

    private void addPieces(double low, double high) {
        double[] ends =
                marginal.pieceEnds().filter(x -> x > low && x < high).sorted().toArray();
        AtomSet atoms = marginal.atomSet();
        int next = 0;
        for (double start = low; start < high; ) {
            while (next < ends.length && ends[next] <= start) {
                next++;
            }
            double atom = atoms.next(start);
            double end = Math.min(Math.min(atom, high), next < ends.length ? ends[next] : high);
            // Whole panels end on multiples of their width, so that they have one layout. No first or last is a sliver.
            double widest = WIDEST * step;
            for (double from = start; from < end; ) {
                double to = widest * (Math.floor(from / widest) + 1);
                to = from == start && to - from < widest / 4 && end - from > widest ? from + widest * 0.625 : to;
                to = end - from <= widest ? end : end - to < widest / 4 ? from / 2 + end / 2 : to;
                if (!(to > from)) {
                    throw new TooLargeException();
                }
                addPanel(from, to, from == start, to == end, to == atom);
                from = to;
            }
            if (end == atom) {
                segments.addMass(atom / step, marginal.foldedCdf(atom));
            }
            start = end;
        }
    }

    /** The flags say whether each end is one of a piece, where the cdf may be singular, and whether an atom follows. */
    private void addPanel(double start, double end, boolean first, boolean last, boolean beforeAtom) {
        double width = end - start;
        for (int i = 0; i < NODES; i++) {
            cdfs[i] = Math.min(start + width * ABSCISSAS[i], Math.nextDown(end));
        }
        cdfs[NODES] = beforeAtom ? Math.nextDown(end) : end;
        cdfs[NODES + 1] = start;
        marginal.cdfAt(math, cdfs, NODES + 2);
        double mass = FoldedProbability.difference(cdfs[NODES + 1], cdfs[NODES]);
        if (mass == 0) {
            return;
        }
        double resolution = Math.ulp(Math.max(Math.abs(start), Math.abs(end))) / width;
        double mismatch = mismatch(mass, resolution);
        double moved = Math.min(UNRESOLVED_ERROR, SINGULAR_ERROR * mismatch) * width / step;
        // Beside a singular end the rule gains little on the polynomial, however well that fits.
        if (mismatch <= (first || last ? 0 : wanted.mismatch())) {
            displacement += wanted.mismatch() * wanted.mismatch() * Math.abs(mass) * width / step;
        } else if (moved * Math.min(1, Math.abs(mass) / wanted.tail()) > wanted.displacement()
                && resolution < 0x1p-8
                && splits++ < MOST_SPLITS) {
            double atStart = Math.abs(FoldedProbability.difference(cdfs[NODES + 1], cdfs[NODES / 2]));
            double share = first == last ? 0.5 : first ? GRADING : 1 - GRADING;
            // A tail that falls steeply from a regular end needs halving, and not grading.
            double middle = start + width * (last && atStart > 0.99 * mass ? 0.5 : share);
            addPanel(start, middle, first, false, false);
            addPanel(middle, end, false, last, beforeAtom);
            return;
        } else if (Math.abs(mass) < wanted.tail()) {
            rareDisplacement += moved * Math.abs(mass);
        } else {
            displacement += moved;
        }
        segments.addPanel(start / step, end / step, cdfs);
    }

    /**
     * By how much more than noise the nodes' polynomial misses the ends, over the rise across the panel. It fits the
     * cdf itself, or else the copula's smooth coordinate. It is 1 if that rises too far.
     */
    private double mismatch(double mass, double resolution) {
        double cdfError = marginal.cdfError().at(Math.max(Math.abs(cdfs[NODES]), Math.abs(cdfs[NODES + 1])));
        double range = Math.abs(mass);
        if (dependence == null) {
            for (int i = 0; i < NODES + 2; i++) {
                smooth[i] = FoldedProbability.difference(cdfs[NODES + 1], cdfs[i]);
            }
        } else {
            if (cdfs[NODES] == 0 || cdfs[NODES + 1] == 0) {
                return 1;
            }
            System.arraycopy(cdfs, 0, smooth, 0, NODES + 2);
            dependence.toScores(math, smooth, NODES + 2);
            if (Double.isInfinite(smooth[NODES]) || Double.isInfinite(smooth[NODES + 1])) {
                return 1;
            }
            dependence.law().toSmoothCoordinate(math, dependence.risk(), smooth, NODES + 2);
            range = Math.abs(smooth[NODES] - smooth[NODES + 1]);
            if (!(range <= longestRange)) {
                return 1;
            }
        }
        double atEnd = -smooth[NODES];
        double atStart = -smooth[NODES + 1];
        for (int i = 0; i < NODES; i++) {
            atEnd += TO_END[i] * smooth[i];
            atStart += TO_END[i] * smooth[NODES - 1 - i];
        }
        double noise = NOISE_FACTOR * (range * (cdfError / Math.abs(mass) + resolution) + Math.ulp(smooth[NODES]));
        double excess = Math.max(Math.abs(atEnd), Math.abs(atStart)) - noise;
        return excess > 0 ? excess / range : 0;
    }
}
