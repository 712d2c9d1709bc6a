package org.aep4j.internal.method.convolution.pass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.aep4j.internal.method.convolution.atoms.AtomWindow;
import org.aep4j.internal.method.convolution.atoms.AtomicPart;
import org.aep4j.internal.method.convolution.atoms.LocalAtoms;
import org.aep4j.internal.method.convolution.pass.LineInversion.Quantity;
import org.aep4j.internal.numerics.ValueWithError;
import org.jspecify.annotations.Nullable;

/**
 * Undoes a pass's smoothing of the total's atoms. Each atom within the kernel's reach gets its exact step back, and
 * leaves the bands' signals. One that is not listed stays smoothed, and the signals show it. Positions are in steps.
 */
public final class AtomCorrection {
    /** With more terms than this, atoms are listed only once the step has been halved so often. Chosen; only cost. */
    private static final int FEW_TERMS = 16;

    private static final int HALVINGS_FOR_MANY = 3;

    /** The most parts that a window is listed in. Chosen; it affects only the cost. */
    private static final int MOST_PARTS = 256;

    /** A mass below this share of the plan's allowed error is as good as none. Chosen; it affects only the cost. */
    private static final double NEGLIGIBLE_SHARE = 1e-3;

    /**
     * The relative error of a smoothed atom near it, from the spline's aliasing, and that of the table anywhere within
     * the reach. Chosen, at several times the largest seen; they enter the stated error.
     */
    private static final double ALIASING = 1e-13;

    private static final double TABLE_ERROR = 2e-15;

    /** An atom this many ulps above a threshold is still on it. */
    private static final double ATOM_TOLERANCE_ULPS = 16;

    /**
     * A listed atom.
     *
     * @param value with the portfolio's constant, and with its rounding
     */
    public record Atom(double position, ValueWithError value, ValueWithError mass) {}

    /** The atoms within reach of one part of the window: those of a list that are kept, by their rows. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Part(LocalAtoms list, int[] rows, double[] positions) {
        /** The number of positions below x. */
        int countBelow(double x) {
            int found = Arrays.binarySearch(positions, x + 0.0);
            return found < 0 ? -found - 1 : found;
        }
    }

    private final Window window;
    private final AtomicPart atomicPart;
    private final AtomWindow atoms;
    private final double constant;
    private final double negligible;
    private final boolean upper;
    private final @Nullable Part[] parts;
    private final KernelResponse response = new KernelResponse();

    private AtomCorrection(PassSetup setup, AtomicPart atomicPart, LatentRule rule, long evaluations) {
        this.window = setup.window();
        this.atomicPart = atomicPart;
        this.constant = setup.sum().portfolio().constant();
        this.negligible =
                NEGLIGIBLE_SHARE * setup.plan().tolerance() * setup.plan().smallerTail();
        this.upper = setup.plan().upper();
        this.atoms = new AtomWindow(
                atomicPart,
                value(window.from() - window.reach() + 1),
                value(window.to() + window.reach() - 1),
                rule.nodes(),
                rule.shares(),
                rule.nullRules(),
                evaluations / (2L * rule.nodes().count()));
        double most = Math.min(window.width() / (2 * KernelResponse.REACH), MOST_PARTS);
        this.parts =
                new Part[(int) Math.max(atoms.partsNeeded() <= 1 ? 1 : Math.min(4 * atoms.partsNeeded(), most), 1)];
    }

    /** Null if the pass has no atom to correct. Listing them costs about as much as its evaluations at most. */
    static @Nullable AtomCorrection of(PassSetup setup, PassIntegrand integrand, Supplier<LatentRule> rule) {
        boolean wanted = !setup.window().grid().exact()
                && (setup.sum().losses().size() <= FEW_TERMS || setup.plan().halvings() >= HALVINGS_FOR_MANY)
                && setup.mayHaveAtoms()
                && setup.irregularities().areAtomsWorthListing();
        return !wanted
                ? null
                : setup.irregularities()
                        .atoms()
                        .map(part -> new AtomCorrection(setup, part, rule.get(), integrand.evaluations()))
                        .orElse(null);
    }

    long bytes() {
        return atoms.bytes();
    }

    private double value(double position) {
        return position * window.grid().step() + constant;
    }

    private Part partAt(double x) {
        double width = window.width() / parts.length;
        int index = (int) Math.min(Math.max((x - window.from()) / width, 0), parts.length - 1);
        Part part = parts[index];
        if (part == null) {
            // Beyond the window's own reach, the pass has the atoms of the clamps instead.
            double from = window.from() + index * width - KernelResponse.REACH;
            double to = from + width + 2 * KernelResponse.REACH;
            LocalAtoms list = atoms.between(
                    value(Math.max(from, window.from() - window.reach() + 1)),
                    value(Math.min(to, window.to() + window.reach() - 1)));
            double least = list.prunedMass() <= negligible ? 0 : negligible;
            int[] rows = IntStream.range(0, list.values().length)
                    .filter(row -> list.mass(row).value() > least)
                    .toArray();
            double[] positions = Arrays.stream(rows)
                    .mapToDouble(row ->
                            (list.values()[row] - constant) / window.grid().step() + 0.0)
                    .toArray();
            part = new Part(list, rows, positions);
            parts[index] = part;
        }
        return part;
    }

    /** Whether all the atoms near x are listed, but for a negligible mass. */
    boolean isComplete(double x) {
        return partAt(x).list.prunedMass() <= negligible;
    }

    /** A bound on the mass on x that is not listed. The tail's signals there would show it. */
    public double unlistedMass(double x, Reading tail) {
        return Math.min(partAt(x).list.prunedMass(), 2 * tail.smoothing());
    }

    /** How far from x an atom may be and still be on it. */
    private double slack(double x) {
        return ATOM_TOLERANCE_ULPS
                * Math.ulp(Math.abs(x) + Math.abs(constant) / window.grid().step());
    }

    private double distance(double x, double position) {
        return Math.abs(x - position) <= slack(x) ? 0 : x - position;
    }

    /** The listed atom strictly between two positions that is nearest to x, among those near x. */
    public Optional<Atom> nearest(double x, double from, double to) {
        Part part = partAt(x);
        int above = part.countBelow(x);
        return IntStream.of(above - 1, above)
                .filter(i -> i >= 0 && i < part.rows.length && part.positions[i] > from && part.positions[i] < to)
                .reduce((i, j) -> x - part.positions[i] <= part.positions[j] - x ? i : j)
                .stream()
                .mapToObj(i -> {
                    double value = part.list.values()[part.rows[i]];
                    return new Atom(
                            part.positions[i],
                            new ValueWithError(value, atomicPart.valueError(value)),
                            part.list.mass(part.rows[i]));
                })
                .findFirst();
    }

    /** The listed atom on x. */
    public Optional<Atom> at(double x) {
        return nearest(x, Math.nextDown(x - slack(x)), Math.nextUp(x + slack(x)));
    }

    /** Corrects the sums of {@link Spectrum#addTo}. */
    void addTo(double[][] sums, double x) {
        Part part = partAt(x);
        for (int i = part.countBelow(x - KernelResponse.REACH); i < part.rows.length; i++) {
            if (part.positions[i] > x + KernelResponse.REACH) {
                break;
            }
            response.moveTo(distance(x, part.positions[i]));
            response.addTo(sums, 0, part.list.mass(part.rows[i]).value(), upper);
        }
    }

    /** By quantity, the errors of the correction. A finer grid lowers those of the atoms beside x, and not on it. */
    Reading[] errors(double x) {
        Part part = partAt(x);
        double[][] errors = new double[Quantity.values().length][3];
        double rounding = ALIASING + Math.ulp(Math.abs(x) + KernelResponse.REACH);
        for (int i = part.countBelow(x - KernelResponse.REACH); i < part.rows.length; i++) {
            if (part.positions[i] > x + KernelResponse.REACH) {
                break;
            }
            double distance = distance(x, part.positions[i]);
            ValueWithError mass = part.list.mass(part.rows[i]);
            response.moveTo(distance);
            for (int order = 0; order < errors.length; order++) {
                double size = Math.abs(response.correction(order, 0));
                double envelope =
                        size + Math.abs(response.correction(order, 2)) + Math.abs(response.correction(order, 3));
                errors[order][distance == 0 ? 2 : 0] +=
                        mass.value() * (rounding * envelope + TABLE_ERROR * (order == 2 ? 16 : 1));
                errors[order][distance == 0 ? 1 : 0] += mass.error() * size;
            }
        }
        return Arrays.stream(errors)
                .map(error -> new Reading(0, error[0], 0, error[1], error[2]))
                .toArray(Reading[]::new);
    }

    /**
     * By term and in the unit of the sum, the corrections of E[term; ·] for some responses at x, and last E[term; S =
     * x].
     *
     * @param responses pairs of an order and an index, as {@link KernelResponse#correction} takes them
     */
    List<ValueWithError[]> termMoments(double x, int[][] responses) {
        Part part = partAt(x);
        List<double[]> functions = new ArrayList<>();
        for (int k = 0; k <= responses.length; k++) {
            functions.add(new double[part.list.values().length]);
        }
        for (int i = 0; i < part.rows.length; i++) {
            double distance = distance(x, part.positions[i]);
            if (Math.abs(distance) <= KernelResponse.REACH) {
                response.moveTo(distance);
                for (int k = 0; k < responses.length; k++) {
                    functions.get(k)[part.rows[i]] = response.correction(responses[k][0], responses[k][1]);
                }
                functions.get(responses.length)[part.rows[i]] = distance == 0 ? 1 : 0;
            }
        }
        return part.list.termMoments(functions);
    }

    /** Whether any listed atom is within the reach of x. */
    boolean reaches(double x) {
        return nearest(x, x - KernelResponse.REACH, x + KernelResponse.REACH).isPresent();
    }
}
