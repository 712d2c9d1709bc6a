package org.aep4j.internal.method.convolution.pass;

import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.aep4j.internal.method.convolution.atoms.Roughness;
import org.aep4j.internal.method.convolution.loss.CommonUnit;
import org.aep4j.internal.method.convolution.pass.LineInversion.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * A pass's error from steps that are too fine for its bands: the {@link Roughness}, and the sum's own lattice. Between
 * a lattice's points, the smoothed cdf is the true one up to the second order in their spacing. Lengths are in steps.
 */
@SuppressWarnings("EnumOrdinal")
final class HiddenSteps {
    /** Where in the window the roughness is found, as for {@link Probes#innerTail}. */
    private static final double SITE = 0.36;

    /**
     * The second-order error over the square of the spacing. Derived: it is 1/24 for a tail and 1/8 for a stop-loss.
     */
    private static final double SECOND_ORDER = 1.0 / 6;

    /** Each halving beyond these also halves what is only bounded, in case that was the cause. Chosen; only cost. */
    private static final int USUAL_HALVINGS = 3;

    /** What is only bounded may be this share of the plan's tolerance, or of the error that the bands show. Chosen. */
    private static final double BOUNDED_SHARE = 0.25;

    private final double step;
    private final double spacing;
    private final Window window;
    private final @Nullable Roughness roughness;

    /** @param sums the pass's quantities at a position */
    HiddenSteps(
            PassSetup setup,
            Supplier<LatentRule> rule,
            @Nullable AtomCorrection atoms,
            DoubleFunction<double[][]> sums) {
        double lattice = setup.sum().unit().map(CommonUnit::step).orElse(0.0);
        this.window = setup.window();
        this.step = window.grid().step();
        this.spacing = window.grid().exact() ? 0 : lattice / step;
        if (window.grid().exact() || !setup.irregularities().mayBeRough()) {
            this.roughness = null;
            return;
        }
        double x = window.at(SITE);
        double[][] at = sums.apply(x);
        double scale = Math.abs(at[Quantity.TAIL.index][0] / at[Quantity.DENSITY.index][0]);
        double allowed = setup.plan().tolerance() * step * (scale < window.width() ? scale : window.width());
        LatentRule nodes = rule.get();
        double[] tails =
                setup.sum().law().dimension() > 0 ? nodes.tails() : new double[] {Math.abs(at[Quantity.TAIL.index][0])};
        this.roughness = new Roughness(
                setup.sum(),
                new Roughness.Site(x * step, setup.plan().upper(), nodes.nodes(), tails, 1 / (scale * step)),
                window.grid().kernelWidth() * step,
                atoms == null ? !setup.mayHaveAtoms() : atoms.isComplete(x),
                lattice,
                Math.scalb(
                        BOUNDED_SHARE * allowed,
                        Math.min(USUAL_HALVINGS - setup.plan().halvings(), 0)));
    }

    /** Whether steps that are not listed may be narrower than the kernel. */
    boolean mayBeNoisy() {
        return roughness != null && roughness.hasNarrowSteps();
    }

    /** How far the roughness may move a quantile or a term's part in it, given how far what the bands show does. */
    double displacement(double shown) {
        return roughness == null ? 0 : roughness.displacement(shown > 0 ? BOUNDED_SHARE * shown * step : 0) / step;
    }

    /** By quantity, given bounds on the density and the tail, and the tail's error that the bands show. */
    Reading[] errors(double density, double tail, double shown) {
        double rate = density == 0 ? 0 : Math.min(1, density / Math.abs(tail) + 1 / window.width());
        double secondOrder = SECOND_ORDER * spacing * spacing;
        double displacement = density == 0 ? 0 : displacement(shown / density);
        double ofTail = density * (displacement + secondOrder * rate);
        double longest = window.grid().kernelWidth() / (2 * Math.PI);
        return new Reading[] {
            smoothing(ofTail * rate), smoothing(ofTail), smoothing(density * (displacement * longest + secondOrder))
        };
    }

    private static Reading smoothing(double error) {
        return new Reading(0, error, 0, 0, 0);
    }
}
