package org.aep4j.internal.method.convolution.pass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.convolution.loss.Clamp;
import org.aep4j.internal.method.convolution.pass.LineInversion.Quantity;
import org.aep4j.internal.method.convolution.transform.BromwichLine;
import org.aep4j.internal.method.convolution.transform.SumTransform;
import org.aep4j.internal.method.convolution.transform.Tile;
import org.aep4j.internal.method.convolution.transform.TiltLadder;
import org.aep4j.internal.numerics.ValueWithError;
import org.jspecify.annotations.Nullable;

/**
 * Each term's part in a pass's law: E[Y; S ∈ dx] and E[Y; S in the plan's tail], at some thresholds. Both invert
 * M·M_Y′/M_Y, with the sum's transform M. The division is safe, since M is the product of the very values that it
 * divides by. The pass's nodes, lines and weights serve again.
 */
public final class AllocationPass {
    /** For each threshold and quantity, the functionals are its value and the complex signals of the two bands. */
    private static final int PER_QUANTITY = 5;

    private static final List<Quantity> QUANTITIES = List.of(Quantity.DENSITY, Quantity.TAIL);

    /** After those comes the density's slope. */
    private static final int PER_THRESHOLD = 2 * PER_QUANTITY + 1;

    private final PassRun run;
    private final double[] thresholds;
    private final List<double[]> nullRules;
    private final boolean side;

    /** By term: each functional's integral, and then each null rule's result for each threshold and quantity. */
    private final double[][] sums;

    /**
     * One risk's part, in the unit of the sum.
     *
     * @param atThreshold E[Y | S = x]
     * @param slope its derivative in x
     * @param inTail E[Y; S in the tail], with what the clamps leave out. Its smoothing error is that of
     *     its difference from atThreshold times the pass's tail
     */
    public record TermPart(ValueWithError atThreshold, double slope, ValueWithError inTail) {}

    /** @param thresholds in steps */
    public AllocationPass(PassRun run, double[] thresholds) {
        this.run = run;
        this.thresholds = thresholds.clone();
        this.nullRules = run.integral().nullRules();
        this.side = run.pass().plan().upper();
        this.sums = new double[run.setup().sum().losses().size()]
                [thresholds.length * (PER_THRESHOLD + QUANTITIES.size() * nullRules.size())];
        for (LineInversion inversion : run.integrand().lines().inversions()) {
            Functionals functionals = functionals(inversion);
            run.waves(inversion, inversion.isUpper()).forEach(wave -> add(wave, inversion, functionals));
        }
        run.waves(null, !side).forEach(wave -> add(wave, null, null));
    }

    private Functionals functionals(LineInversion inversion) {
        BromwichLine line = inversion.line();
        Functionals functionals = new Functionals(line, thresholds.length * PER_THRESHOLD);
        double[] re = new double[line.rows()];
        double[] im = new double[re.length];
        for (int k = 0; k < thresholds.length; k++) {
            for (Quantity quantity : QUANTITIES) {
                int first = k * PER_THRESHOLD + quantity.index * PER_QUANTITY;
                for (int filter = 0; filter <= inversion.bands(); filter++) {
                    inversion.weights(quantity, filter, thresholds[k], re, im);
                    functionals.set(first + Math.max(2 * filter - 1, 0), re, im, true);
                    if (filter > 0) {
                        functionals.set(first + 2 * filter, re, im, false);
                    }
                }
            }
            inversion.weights(Quantity.DENSITY, 0, thresholds[k], re, im);
            for (int m = 0; m < re.length; m++) {
                double weightRe = re[m];
                re[m] = line.frequency(m) * im[m] - line.tilt() * weightRe;
                im[m] = -line.frequency(m) * weightRe - line.tilt() * im[m];
            }
            functionals.set((k + 1) * PER_THRESHOLD - 1, re, im, true);
        }
        return functionals;
    }

    private void add(int[] wave, @Nullable LineInversion inversion, @Nullable Functionals functionals) {
        SumTransform transform = run.integrand().transform();
        BromwichLine line = inversion == null ? null : inversion.line();
        int size = transform.lanes(line);
        List<List<NodeState>> groups = NodeTiles.cut(run.states(wave), size);
        List<Tile> tiles = groups.stream()
                .map(group -> new Tile(NodeState.lanes(group, size > 1), TiltLadder.NONE, line, line != null))
                .toList();
        List<double[][]> totals = new ArrayList<>();
        if (line != null) {
            List<double[]> spectra = run.integrand().spectra(run.states(wave), line);
            for (int tile = 0; tile < tiles.size(); tile++) {
                int first = tile * size;
                totals.add(asBlock(
                        spectra.subList(first, first + groups.get(tile).size()),
                        tiles.get(tile).lanes()));
            }
        }
        transform.visitTerms(tiles, (workspace, term, tile, own) -> {
            int lanes = tiles.get(tile).lanes();
            double[] results = new double[thresholds.length * PER_THRESHOLD * lanes];
            if (functionals != null) {
                double[][] total = totals.get(tile);
                workspace.kernels().complexMultiply(total[0], total[1], own.slopeRe, own.slopeIm, total[0].length);
                results = functionals.apply(workspace.kernels(), own.slopeRe, own.slopeIm, lanes);
            }
            for (int lane = 0; lane < groups.get(tile).size(); lane++) {
                double scale = line == null ? 0 : totals.get(tile)[2][lane];
                addNode(sums[term], wave[tile * size + lane], own.means[lane], scale, results, lane, lanes);
            }
        });
    }

    /** The real and the imaginary block, divided by each lane's value at the tilt, and then those values. */
    private static double[][] asBlock(List<double[]> spectra, int lanes) {
        int rows = spectra.get(0).length / 2;
        double[][] block = {new double[rows * lanes], new double[rows * lanes], new double[lanes]};
        for (int lane = 0; lane < spectra.size(); lane++) {
            double[] spectrum = spectra.get(lane);
            block[2][lane] = Math.max(spectrum[0], Double.MIN_NORMAL);
            double reciprocal = 1 / block[2][lane];
            for (int m = 0; m < rows; m++) {
                block[0][m * lanes + lane] = reciprocal * spectrum[m];
                block[1][m * lanes + lane] = reciprocal * spectrum[rows + m];
            }
        }
        return block;
    }

    private void addNode(double[] ofTerm, int index, double mean, double scale, double[] results, int lane, int lanes) {
        NodeState node = run.integrand().nodes().get(index);
        double weight = run.integral().weights()[index];
        for (int functional = 0; functional < thresholds.length * PER_THRESHOLD; functional++) {
            int within = functional % PER_THRESHOLD;
            double value = scale * results[functional * lanes + lane];
            if (within / PER_QUANTITY == Quantity.TAIL.index) {
                double mass = within == PER_QUANTITY ? node.mass * mean : 0;
                double own = node.inversion == null ? 0 : node.inversion.withoutPole(Quantity.TAIL, value, mass, 0);
                value = LineInversion.onSide(Quantity.TAIL, side, node.upper, own, mass, 0);
            }
            ofTerm[functional] += weight * value;
            if (within == 0 || within == PER_QUANTITY) {
                int first = firstNullRule(functional / PER_THRESHOLD, within / PER_QUANTITY);
                for (int rule = 0; rule < nullRules.size(); rule++) {
                    ofTerm[first + rule] += nullRules.get(rule)[index] * value;
                }
            }
        }
    }

    private int firstNullRule(int threshold, int quantity) {
        return thresholds.length * PER_THRESHOLD + (threshold * QUANTITIES.size() + quantity) * nullRules.size();
    }

    /** The part of one risk of each term, at the threshold with this index and in either tail. */
    public List<TermPart> parts(int threshold, boolean upper) {
        double step = run.pass().grid().step();
        Window window = run.pass().window();
        Pass.Readings total = run.pass().read(thresholds[threshold]);
        Reading density = run.pass().plainDensity(thresholds[threshold], total).times(step);
        List<Clamp> clamps = run.setup().truncation().clamps();
        double densitySlope = run.pass().grid().exact() ? 0 : densitySlope(thresholds[threshold]);
        List<ValueWithError[]> ofAtoms = atomMoments(thresholds[threshold]);
        Optional<AtomCorrection.Atom> atom = run.pass().atoms().flatMap(atoms -> atoms.at(thresholds[threshold]));
        // On a listed atom the density counts only for the rest of a lattice's point.
        double ofDensity = atom.isPresent() ? run.pass().spacing() : 1;
        double unlisted =
                atom.isEmpty() ? 0 : run.pass().atoms().orElseThrow().unlistedMass(thresholds[threshold], total.tail());
        ValueWithError onThreshold = density.times(ofDensity)
                .total()
                .plus(atom.map(AtomCorrection.Atom::mass).orElse(ValueWithError.ZERO))
                .plus(new ValueWithError(0, unlisted));
        double[] ofTotal = run.pass().tailSums(thresholds[threshold]);
        List<TermPart> parts = new ArrayList<>();
        for (int term = 0; term < sums.length; term++) {
            Checkpoint.poll();
            Clamp clamp = clamps.get(term);
            int count = clamp.loss().term().count();
            // How large the term can be where the wrap-round comes from.
            double size = (Math.abs(thresholds[threshold])
                            + 4 * (window.width() + window.reach())
                            + run.setup().truncation().magnitude() / step)
                    / count;
            double[] own = sums[term].clone();
            double[] errors = addAtoms(ofAtoms, term, threshold, 1 / (step * count), own);
            ValueWithError part = integral(own, threshold, Quantity.DENSITY, density, size, count);
            part = new ValueWithError(ofDensity * part.value(), ofDensity * (part.error() + errors[0]));
            if (atom.isPresent()) {
                ValueWithError moment = ofAtoms.get(PER_THRESHOLD)[term];
                part = part.plus(new ValueWithError(
                        moment.value() / (step * count), moment.error() / (step * count) + size * unlisted));
            }
            double mean = part.value() / onThreshold.value();
            double least = onThreshold.value() - onThreshold.error();
            double hidden = atom.isPresent() ? 0 : 2 * run.pass().hiddenSteps().displacement(0) / count;
            ValueWithError atThreshold = least > 0
                    ? new ValueWithError(
                            step * mean,
                            step * ((part.error() + Math.abs(mean) * onThreshold.error()) / least + hidden))
                    : new ValueWithError(0, Double.POSITIVE_INFINITY);
            double slope = run.pass().grid().exact() || !(least > 0) || atom.isPresent()
                    ? 0
                    : (own[(threshold + 1) * PER_THRESHOLD - 1] - mean * densitySlope) / density.value();
            // The total's own errors still count for how far the term is from that mean beside the threshold.
            double apart = Math.abs(own[threshold * PER_THRESHOLD] / density.value() - mean);
            double unresolved = (atom.isEmpty() ? 0 : apart < size ? apart : size)
                            * total.tail().smoothing()
                    + total.stopLoss().smoothing() / (step * count);
            ValueWithError inTail = integral(own, threshold, Quantity.TAIL, total.tail(), size, count)
                    .plus(new ValueWithError(0, errors[1] + unresolved))
                    .plus(tailSmoothing(own, threshold, least > 0 ? mean : 0, ofTotal, total.tail()));
            if (upper != side) {
                inTail = new ValueWithError(-inTail.value(), inTail.error());
            }
            ValueWithError excess = clamp.excess(upper, upper != side);
            parts.add(new TermPart(
                    atThreshold,
                    slope,
                    new ValueWithError(
                            step * inTail.value() + (upper ? 1 : -1) * excess.value() / count,
                            step * inTail.error() + excess.error() / count)));
        }
        return parts;
    }

    /**
     * The correction for a kink, and the smoothing error, of E[Y − mean; tail]. A shortfall's contribution takes the
     * rest from the level itself, so the total's own smoothing does not reach it.
     */
    private ValueWithError tailSmoothing(double[] own, int threshold, double mean, double[] ofTotal, Reading tail) {
        double[] signals = new double[ofTotal.length];
        for (int index = 2; index < signals.length; index++) {
            signals[index] = own[threshold * PER_THRESHOLD + PER_QUANTITY + index - 1] - mean * ofTotal[index];
        }
        Reading centred = run.pass()
                .kinks()
                .map(kinks -> kinks.correctOnKink(signals, thresholds[threshold]))
                .orElse(new Reading(0, Pass.smoothing(signals), 0, 0, 0));
        return new ValueWithError(centred.value() + mean * (tail.value() - ofTotal[0]), centred.smoothing());
    }

    /** The atoms' corrections of each functional at a threshold, by term. Empty if none is near. */
    private List<ValueWithError[]> atomMoments(double x) {
        int[][] responses = new int[PER_THRESHOLD][];
        Arrays.setAll(responses, functional -> {
            int within = functional % PER_QUANTITY;
            return functional == PER_THRESHOLD - 1
                    ? new int[] {-1, 0}
                    : new int[] {functional / PER_QUANTITY, within == 0 ? 0 : within + 1};
        });
        return run.pass()
                .atoms()
                .filter(atoms -> atoms.reaches(x))
                .map(atoms -> atoms.termMoments(x, responses))
                .orElse(List.of());
    }

    /** Corrects one term's sums, and returns the errors that this adds to its density and its tail. */
    private double[] addAtoms(List<ValueWithError[]> ofAtoms, int term, int threshold, double factor, double[] own) {
        if (ofAtoms.isEmpty()) {
            return new double[2];
        }
        for (int functional = 0; functional < PER_THRESHOLD; functional++) {
            boolean falls = side && functional / PER_QUANTITY == Quantity.TAIL.index;
            own[threshold * PER_THRESHOLD + functional] +=
                    (falls ? -factor : factor) * ofAtoms.get(functional)[term].value();
        }
        return new double[] {factor * ofAtoms.get(0)[term].error(), factor * ofAtoms.get(PER_QUANTITY)[term].error()};
    }

    private double densitySlope(double x) {
        return run.pass().densityWithAtoms(x + 0.5) - run.pass().densityWithAtoms(x - 0.5);
    }

    /** With its own smoothing and latent errors, and the whole sum's other errors in proportion. */
    private ValueWithError integral(
            double[] own, int threshold, Quantity quantity, Reading total, double size, int count) {
        int first = threshold * PER_THRESHOLD + quantity.index * PER_QUANTITY;
        double[] signals = {0, 0, own[first + 1], own[first + 2], own[first + 3], own[first + 4]};
        double latent = 0;
        for (int rule = 0; rule < nullRules.size(); rule++) {
            latent = StrictMath.hypot(latent, own[firstNullRule(threshold, quantity.index) + rule]);
        }
        double mean = Math.min(Math.abs(own[first]) / Math.max(Math.abs(total.value()), Double.MIN_NORMAL), 16 * size);
        double scale = Math.max(mean, size / sums.length / 4);
        double ofCuts = quantity == Quantity.DENSITY
                ? 8 * run.pass().errorOfCuts()
                : run.pass().errorOfClamps(Quantity.STOP_LOSS);
        return new ValueWithError(
                own[first],
                (quantity == Quantity.TAIL ? 0 : Pass.smoothing(signals))
                        + size * total.inversion()
                        + ofCuts / count
                        + Math.max(Probes.LATENT_MARGIN * latent, scale * total.integration())
                        + scale * total.inherent());
    }
}
