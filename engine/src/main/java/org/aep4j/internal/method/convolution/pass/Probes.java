package org.aep4j.internal.method.convolution.pass;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.aep4j.internal.method.convolution.pass.LineInversion.Quantity;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * The components of the latent integrand: each quantity at a few thresholds across the window. They steer the latent
 * rule, and their relative errors stand for those between them.
 */
final class Probes {
    /** Chosen: the phase of a rule's error turns across the window, so it cannot vanish at all of them. */
    private static final double[] SHARES = {0, 0.36, 0.71, 1};

    /** An error counts as small below this share of the tolerance times the smaller tail. Chosen. */
    private static final double ABSOLUTE_SHARE = 0.25;

    /** How much more error a density may have, which only allocation needs. Chosen; it affects only the cost. */
    private static final double DENSITY_FACTOR = 2;

    /**
     * The factor on the rule's own estimate, which the true error has reached 1.6 times. It enters the stated error.
     */
    static final double LATENT_MARGIN = 2;

    /** Probes within this factor count as of like size. Chosen; it enters the stated error. */
    private static final double LIKE_SIZES = 30;

    private final PassPlan plan;
    private final Window window;
    private final IdentityHashMap<LineInversion, Functionals> functionals = new IdentityHashMap<>();

    Probes(PassPlan plan, Window window) {
        this.plan = plan;
        this.window = window;
    }

    int count() {
        return SHARES.length * Quantity.values().length;
    }

    Quantity quantity(int component) {
        return Quantity.ofIndex(component / SHARES.length);
    }

    /** Among some values of the components, the tail at a threshold inside the window. */
    static double innerTail(double[] values) {
        return values[Quantity.TAIL.index * SHARES.length + 1];
    }

    private double threshold(int component) {
        return window.at(SHARES[component % SHARES.length]);
    }

    /** A size below which a quantity needs no relative accuracy. */
    private double floor(Quantity quantity) {
        double tail = ABSOLUTE_SHARE * plan.smallerTail();
        return switch (quantity) {
            case DENSITY -> tail / window.width();
            case TAIL -> tail;
            case STOP_LOSS -> tail * window.width() / 8;
        };
    }

    List<Tolerance> tolerances() {
        return IntStream.range(0, count())
                .mapToObj(this::quantity)
                .map(quantity -> {
                    double relative = plan.tolerance() * (quantity == Quantity.DENSITY ? DENSITY_FACTOR : 1);
                    return new Tolerance(relative * floor(quantity), relative);
                })
                .toList();
    }

    /**
     * The latent rule's error in a quantity of this size at x. It is relative between probes of like size. Between
     * others, the nodes that matter at x may be ones that both could do without, so the larger one's error stands whole.
     */
    double error(List<ValueWithError> integrals, Quantity quantity, double x, double value) {
        double relative = 0;
        double[] sizes = new double[SHARES.length];
        double[] errors = new double[SHARES.length];
        int next = 1;
        for (int probe = 0; probe < SHARES.length; probe++) {
            ValueWithError integral = integrals.get(quantity.index * SHARES.length + probe);
            sizes[probe] = Math.max(Math.abs(integral.value()), floor(quantity));
            errors[probe] = integral.error();
            relative = Math.max(relative, errors[probe] / sizes[probe]);
            next = probe < SHARES.length - 1 && x > threshold(probe) ? probe + 1 : next;
        }
        int larger = sizes[next] > sizes[next - 1] ? next : next - 1;
        double smaller = Math.min(sizes[next], sizes[next - 1]);
        double size = Math.max(Math.abs(value), Arrays.stream(sizes).min().orElseThrow());
        double ofLarger = errors[larger] * Math.min(size / (LIKE_SIZES * smaller), 1);
        return LATENT_MARGIN * Math.max(relative * size, ofLarger);
    }

    synchronized Functionals on(LineInversion inversion) {
        return functionals.computeIfAbsent(inversion, same -> {
            Functionals made = new Functionals(inversion.line(), count());
            double[] re = new double[inversion.line().rows()];
            double[] im = new double[re.length];
            for (int component = 0; component < count(); component++) {
                inversion.weights(quantity(component), 0, threshold(component), re, im);
                made.set(component, re, im, true);
            }
            return made;
        });
    }

    /** A settled node's components, given the sums of its line's functionals if it has a line. */
    double[] values(NodeState node, IntToDoubleFunction sums) {
        double[] values = new double[count()];
        for (int component = 0; component < values.length; component++) {
            Quantity quantity = quantity(component);
            double moment = node.mass * (node.mean - threshold(component));
            double own = node.inversion == null
                    ? 0
                    : node.inversion.withoutPole(quantity, sums.applyAsDouble(component), node.mass, moment);
            values[component] = LineInversion.onSide(quantity, plan.upper(), node.upper, own, node.mass, moment);
        }
        return values;
    }
}
