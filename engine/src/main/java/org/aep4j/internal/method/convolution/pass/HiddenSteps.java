package org.aep4j.internal.method.convolution.pass;

import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.aep4j.internal.method.convolution.atoms.Roughness;
import org.aep4j.internal.method.convolution.pass.LineInversion.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * A pass's error from steps that are too fine for its bands: the {@link Roughness}, and the sum's own lattice. Between
 * a lattice's points, the smoothed cdf is the true one up to the second order in their spacing. Lengths are in steps.
 */
final class HiddenSteps {
    /** Where in the window the roughness is found, as for {@link Probes#innerTail}. */
    private static final double SITE = 0.36;

    /** The second-order error over the square of the spacing. Derived: it is 1/24 for a tail and 1/8 for a stop-loss. */
    private static final double SECOND_ORDER = 1.0 / 6;

    /** Each halving beyond these also halves what is only bounded, in case that was the cause. Chosen; only cost. */
    private static final int USUAL_HALVINGS = 3;

    private final double displacement;

    /** The longest wavelength of the roughness, over 2π. */
    private final double length;

    private final double spacing;
    private final double windowWidth;

    /** @param sums the pass's quantities at a position */
    HiddenSteps(
            PassSetup setup,
            Supplier<LatentRule> rule,
            @Nullable AtomCorrection atoms,
            DoubleFunction<double[][]> sums) {
        Window window = setup.window();
        double step = window.grid().step();
        double lattice = setup.sum().unit().map(unit -> unit.step()).orElse(0.0);
        this.windowWidth = window.width();
        this.spacing = window.grid().exact() ? 0 : lattice / step;
        Roughness roughness = Roughness.NONE;
        if (!window.grid().exact() && setup.irregularities().mayBeRough()) {
            double x = window.at(SITE);
            double[][] at = sums.apply(x);
            double scale = Math.abs(at[Quantity.TAIL.ordinal()][0] / at[Quantity.DENSITY.ordinal()][0]);
            LatentRule nodes = rule.get();
            roughness = Roughness.of(
                    setup.sum(),
                    new Roughness.Site(x * step, setup.plan().upper(), nodes.nodes(), nodes.tails()),
                    window.grid().kernelWidth() * step,
                    atoms == null ? !setup.mayHaveAtoms() : atoms.isComplete(x),
                    lattice,
                    setup.plan().tolerance()
                            * Math.scalb(
                                    step, Math.min(USUAL_HALVINGS - setup.plan().halvings(), 0))
                            * (scale < windowWidth ? scale : windowWidth));
        }
        this.displacement = roughness.displacement() / step;
        this.length = Math.min(roughness.kernelWidth() / step, window.grid().kernelWidth()) / (2 * Math.PI);
    }

    /** How far the roughness may move a quantile, or a term's part in it. */
    double displacement() {
        return displacement;
    }

    /** By quantity, given bounds on the density and the tail. */
    Reading[] errors(double density, double tail) {
        double rate = density == 0 ? 0 : Math.min(1, density / Math.abs(tail) + 1 / windowWidth);
        double secondOrder = SECOND_ORDER * spacing * spacing;
        double ofTail = density * (displacement + secondOrder * rate);
        return new Reading[] {
            smoothing(ofTail * rate), smoothing(ofTail), smoothing(density * (displacement * length + secondOrder))
        };
    }

    private static Reading smoothing(double error) {
        return new Reading(0, error, 0, 0, 0);
    }
}
