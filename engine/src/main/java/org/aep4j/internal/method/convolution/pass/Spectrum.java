package org.aep4j.internal.method.convolution.pass;

import org.aep4j.internal.method.convolution.pass.LineInversion.Quantity;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/** The part of the sum's law that comes from the latent nodes with one line, or from those with one neglected tail. */
final class Spectrum {
    private final @Nullable LineInversion inversion;
    private final boolean upper;
    private final double reference;
    private final double[] re;
    private final double[] im;
    private DD mass = DD.ZERO;

    /** The integral of S less the reference. */
    private DD moment = DD.ZERO;

    /** @param upper the tail that is inverted, or else that is neglected */
    Spectrum(@Nullable LineInversion inversion, boolean upper, double reference) {
        this.inversion = inversion;
        this.upper = upper;
        this.reference = reference;
        this.re = new double[inversion == null ? 0 : inversion.line().rows()];
        this.im = new double[re.length];
    }

    /** @param transform the real parts, and then the imaginary ones. It is not read if there is no line */
    void add(double weight, NodeState node, double[] transform) {
        mass = mass.add(weight * node.mass);
        moment = moment.add(weight * node.mass * (node.mean - reference));
        for (int m = 0; m < re.length; m++) {
            re[m] += weight * transform[m];
            im[m] += weight * transform[re.length + m];
        }
    }

    long bytes() {
        return inversion == null ? 0 : inversion.bytes();
    }

    /**
     * Adds each quantity of one side at x to {@code sums[quantity][0]}. With more than one filter, it adds each band's
     * complex signal from index 2 on.
     */
    void addTo(double[][] sums, double x, boolean side, int filters) {
        double[][] own = new double[sums.length][sums[0].length];
        if (inversion != null) {
            inversion.addSums(re, im, x, filters, own);
        }
        double weight = mass.doubleValue();
        double about = moment.add(mass.multiply(reference - x)).doubleValue();
        for (Quantity quantity : Quantity.values()) {
            double[] from = own[quantity.index];
            double value = inversion == null ? 0 : inversion.withoutPole(quantity, from[0], weight, about);
            sums[quantity.index][0] += LineInversion.onSide(quantity, side, upper, value, weight, about);
            for (int index = 2; index < from.length; index++) {
                sums[quantity.index][index] += LineInversion.onSide(quantity, side, upper, from[index], 0, 0);
            }
        }
    }
}
