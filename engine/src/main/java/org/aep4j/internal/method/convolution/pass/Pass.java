package org.aep4j.internal.method.convolution.pass;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.aep4j.internal.method.convolution.latent.LatentIntegral;
import org.aep4j.internal.method.convolution.loss.InputErrors;
import org.aep4j.internal.method.convolution.pass.LineInversion.Quantity;
import org.aep4j.internal.method.convolution.transform.Grid;
import org.aep4j.internal.method.convolution.transform.TransformSize;
import org.aep4j.internal.numerics.ValueWithError;
import org.jspecify.annotations.Nullable;

/**
 * The law of a sum over one window: its tail on the plan's side, its density, and the stop-loss of the clamped sum on
 * that side. Thresholds are in steps of the grid, and results in the unit of the sum. On an exact grid a threshold is a
 * whole number, and the density is its mass over the step. One thread reads it at a time.
 */
public final class Pass {
    /**
     * The weights of the two bands' signals in the smoothing error. Beside a jump of the cdf, that error is 7 times
     * either signal; beside a kink, 4 times; and elsewhere far less. Derived, with a margin of 1.4.
     */
    private static final double[] BAND_WEIGHTS = {8, 2};

    /** A first band with this share of the second's signal shows that the cdf is rough, and it may vanish by chance. */
    private static final double ROUGH_SHARE = 0.02;

    /**
     * The signals of many irregular steps, or of several kinks, may cancel by chance. They are then read out to so
     * many σ, and multiplied by these. Chosen, so that for steps the chance of too small an error is about 1e-6.
     */
    private static final int NOISE_WIDTHS = 3;

    private static final double NOISE_FACTOR = 2.5;
    private static final double KINKS_FACTOR = 1.5;

    /**
     * The relative rounding of a sum over the latent nodes and of their weights. Chosen; it enters the stated error.
     */
    private static final double WEIGHT_ROUNDING = 2e-14;

    /** How many ranges of an amount a cut is taken to move the sum, in mean. Chosen; it enters the stated error. */
    private static final double CUT_RANGES = 2;

    private final PassSetup setup;
    private final Window window;
    private final List<Spectrum> spectra;

    /** The same under each null rule of the latent integral. */
    private final List<List<Spectrum>> nullSpectra;

    private final InversionError inversionError;
    private final Probes probes;
    private final List<ValueWithError> integrals;
    private final TransformSize size;
    private final boolean overBudget;
    private final double errorOfCuts;
    private final int nodes;
    private final long evaluations;
    private final @Nullable AtomCorrection atoms;
    private final @Nullable KinkCorrection kinks;
    private final HiddenSteps hiddenSteps;

    /** The three quantities at one threshold. */
    public record Readings(Reading density, Reading tail, Reading stopLoss) {}

    Pass(
            PassSetup setup,
            PassIntegrand integrand,
            LatentIntegral integral,
            List<List<Spectrum>> byRule,
            InversionError error) {
        this.setup = setup;
        this.window = setup.window();
        this.spectra = byRule.get(0);
        this.nullSpectra = byRule.subList(1, byRule.size());
        this.inversionError = error;
        this.probes = new Probes(setup.plan(), window);
        this.integrals = integral.integrals();
        this.size = integrand.transform().size();
        this.overBudget = integrand.lines().isOverBudget();
        this.errorOfCuts = IntStream.range(0, integral.weights().length)
                .mapToDouble(node ->
                        Math.abs(integral.weights()[node]) * integrand.nodes().get(node).errorOfCuts)
                .reduce(0, Double::sum);
        this.nodes = integrand.nodes().size();
        this.evaluations = integrand.evaluations();
        Supplier<LatentRule> rule = () -> LatentRule.of(integrand.nodes(), integral);
        this.atoms = AtomCorrection.of(setup, integrand, rule);
        this.kinks = KinkCorrection.of(setup, this::tailSums);
        this.hiddenSteps = new HiddenSteps(setup, rule, atoms, x -> sumsWithAtoms(x, 1));
    }

    public PassPlan plan() {
        return setup.plan();
    }

    public Window window() {
        return window;
    }

    public Grid grid() {
        return window.grid();
    }

    /** Whether no tilt kept some latent node's rounding or wrap-round within its share of the tolerance. */
    public boolean isOverBudget() {
        return overBudget;
    }

    /** A bound on the probability that the cuts move the sum across a threshold. */
    public double errorOfCuts() {
        return errorOfCuts;
    }

    /** The expected number of amounts that are cut. */
    public double cutProbability() {
        return setup.truncation().cutProbability();
    }

    /** What the cuts and the neglected tails can do to a quantity. Those of a cut are spread over its distance. */
    double errorOfClamps(Quantity quantity) {
        double neglected = setup.truncation().neglectedProbability() + setup.skippedProbability();
        double range = CUT_RANGES * setup.truncation().widestRange() / grid().step();
        return switch (quantity) {
            case DENSITY ->
                grid().exact()
                        ? neglected + errorOfCuts
                        : neglected / grid().kernelWidth() + errorOfCuts * Math.min(16 / range, 1);
            case TAIL -> neglected + errorOfCuts;
            case STOP_LOSS -> neglected * window.width() + errorOfCuts * range;
        };
    }

    public int nodes() {
        return nodes;
    }

    public long evaluations() {
        return evaluations;
    }

    /** The total's atoms in the window, where they are listed. */
    public Optional<AtomCorrection> atoms() {
        return Optional.ofNullable(atoms);
    }

    Optional<KinkCorrection> kinks() {
        return Optional.ofNullable(kinks);
    }

    HiddenSteps hiddenSteps() {
        return hiddenSteps;
    }

    /** The spacing of the sum's lattice in steps, or 0 if it has none. */
    public double spacing() {
        return setup.sum().unit().map(unit -> unit.step() / grid().step()).orElse(0.0);
    }

    public long bytes() {
        return (atoms == null ? 0 : atoms.bytes())
                + spectra.stream().mapToLong(Spectrum::bytes).sum()
                + 200L * setup.sum().losses().size()
                + 65_536;
    }

    /**
     * The stop-loss of the sum on one side, less that of the clamped sum.
     *
     * @param withMean whether to add the clamped sum's mean, or for the lower side to take it off
     */
    public ValueWithError excess(boolean upper, boolean withMean) {
        return setup.truncation().excess(upper, withMean);
    }

    /** The tail and the density per step, without their errors. */
    public double[] tailAndDensity(double x) {
        double[][] sums = sums(x, 1, kinks);
        return new double[] {sums[Quantity.TAIL.index][0], sums[Quantity.DENSITY.index][0]};
    }

    private double[][] sums(double x, int filters, @Nullable KinkCorrection kinks) {
        double[][] sums = sumsWithAtoms(x, filters);
        if (kinks != null) {
            kinks.addTo(sums, x);
        }
        return sums;
    }

    /** The density per step, with the atoms corrected but not the kinks. */
    double densityWithAtoms(double x) {
        return sumsWithAtoms(x, 1)[Quantity.DENSITY.index][0];
    }

    /** The tail and its bands' signals, with the atoms corrected but not the kinks. */
    double[] tailSums(double x) {
        return sumsWithAtoms(x, grid().exact() ? 1 : 1 + BAND_WEIGHTS.length)[Quantity.TAIL.index];
    }

    private double[][] sumsWithAtoms(double x, int filters) {
        double[][] sums = new double[Quantity.values().length][2 * filters];
        spectra.forEach(spectrum -> spectrum.addTo(sums, x, plan().upper(), filters));
        if (atoms != null) {
            atoms.addTo(sums, x);
        }
        return sums;
    }

    public Readings read(double x) {
        return read(x, kinks);
    }

    /** The density with no correction for a kink, as an allocation has that of each term. */
    public Reading plainDensity(double x, Readings readings) {
        return (kinks == null ? readings : read(x, null)).density();
    }

    private Readings read(double x, @Nullable KinkCorrection kinks) {
        int filters = grid().exact() ? 1 : 1 + BAND_WEIGHTS.length;
        double[][] sums = sums(x, filters, kinks);
        double[] smoothing = Arrays.stream(sums).mapToDouble(Pass::smoothing).toArray();
        double[] ofTail = sums[Quantity.TAIL.index];
        if (filters > 1 && smoothing[1] > inversionError.at(window, Quantity.TAIL, x)) {
            boolean noisy = hiddenSteps.mayBeNoisy();
            boolean rough = signal(ofTail, 0) > ROUGH_SHARE * signal(ofTail, 1);
            boolean several = noisy || (rough && setup.irregularities().mayBeRough());
            int farthest = several ? NOISE_WIDTHS : rough ? 1 : 0;
            for (int widths = -farthest; widths <= farthest; widths++) {
                double[][] beside = widths == 0 ? sums : sums(x + widths * grid().kernelWidth(), filters, kinks);
                double[] there = beside[Quantity.TAIL.index];
                if (widths == 0 || !several || signal(there, 0) > ROUGH_SHARE * signal(there, 1)) {
                    double factor = noisy ? NOISE_FACTOR : several ? KINKS_FACTOR : 1;
                    Arrays.setAll(
                            smoothing, quantity -> Math.max(smoothing[quantity], factor * smoothing(beside[quantity])));
                }
            }
        }
        double density = sums[Quantity.DENSITY.index][0];
        double tail = ofTail[0];
        double stopLoss = sums[Quantity.STOP_LOSS.index][0];
        double slope = Math.abs(density) + smoothing[0];
        double[] latent = latentErrors(x);
        double densitySlope = slope * Math.min(1, slope / Math.abs(tail) + 1 / window.width());
        double step = grid().step();
        Reading[] irregular = irregularErrors(x, slope, tail, smoothing[1], kinks);
        return new Readings(
                reading(Quantity.DENSITY, x, density, smoothing, latent, densitySlope, tail)
                        .plus(irregular[0], 1)
                        .times(1 / step),
                reading(Quantity.TAIL, x, tail, smoothing, latent, slope, tail).plus(irregular[1], 1),
                reading(Quantity.STOP_LOSS, x, stopLoss, smoothing, latent, Math.abs(tail), tail)
                        .plus(irregular[2], 1)
                        .times(step));
    }

    /** By quantity, the errors of the corrections for atoms and kinks, and of the steps that the bands do not show. */
    private Reading[] irregularErrors(
            double x, double density, double tail, double shown, @Nullable KinkCorrection kinks) {
        Reading[] errors = hiddenSteps.errors(density, tail, shown);
        if (atoms != null) {
            Reading[] ofAtoms = atoms.errors(x);
            Arrays.setAll(errors, quantity -> errors[quantity].plus(ofAtoms[quantity], 1));
        }
        for (Quantity quantity : Quantity.values()) {
            if (kinks != null) {
                errors[quantity.index] = errors[quantity.index].plusSmoothing(kinks.error(quantity, x));
            }
        }
        return errors;
    }

    /** By quantity, what the null rules give at x. The latent rule may have been refined only where the probes need it. */
    private double[] latentErrors(double x) {
        double[] errors = new double[Quantity.values().length];
        for (List<Spectrum> ofRule : nullSpectra) {
            double[][] sums = new double[errors.length][2];
            ofRule.forEach(spectrum -> spectrum.addTo(sums, x, plan().upper(), 1));
            Arrays.setAll(errors, index -> StrictMath.hypot(errors[index], Probes.LATENT_MARGIN * sums[index][0]));
        }
        return errors;
    }

    private static double signal(double[] sums, int band) {
        return StrictMath.hypot(sums[2 * band + 2], sums[2 * band + 3]);
    }

    /** The smoothing error, from a quantity and its bands' complex signals. */
    static double smoothing(double[] sums) {
        double error = 0;
        for (int band = 0; 2 * band + 2 < sums.length; band++) {
            error += BAND_WEIGHTS[band] * signal(sums, band);
        }
        return error;
    }

    /** @param slope the size of the quantity's derivative, by which a displacement of the sum moves it */
    private Reading reading(
            Quantity quantity, double x, double value, double[] smoothing, double[] atX, double slope, double tail) {
        double magnitude = Math.abs(value);
        double rate = Double.isNaN(slope) ? 0 : slope;
        double displacement =
                size.displacement() + size.rareDisplacement() / Math.max(Math.abs(tail), Double.MIN_NORMAL);
        double panels = grid().exact() ? 0 : setup.mismatch() * Math.sqrt(setup.mismatch());
        double latent = setup.sum().law().dimension() == 0
                ? 0
                : Math.max(probes.error(integrals, quantity, x, value), atX[quantity.index]);
        InputErrors inputs = setup.truncation().inputErrors();
        double rounding = grid().exact()
                ? 0
                : 4 * Math.ulp(Math.abs(x) + setup.truncation().magnitude() / grid().step());
        // Clamped amounts cannot move by more than their error's share of their size, which is small near an end.
        double moved = Math.min(
                inputs.displacement(), inputs.relative() * setup.truncation().magnitude());
        double length = quantity == Quantity.STOP_LOSS ? window.width() : 1;
        return new Reading(
                value,
                smoothing[quantity.index],
                inversionError.at(window, quantity, x),
                latent
                        + errorOfClamps(quantity)
                        + panels * (magnitude + rate * grid().kernelWidth())
                        + rate * Math.min(displacement, window.width()),
                (WEIGHT_ROUNDING + inputs.relative()) * magnitude
                        + inputs.absolute() * length
                        + rate * (rounding + moved / grid().step()));
    }
}
