package org.aep4j.internal.method.convolution.atoms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.execution.deadline.Checkpoint;

/**
 * A rough modulus of the total's transform: over some latent nodes, the mean of the greater of two views, one of the
 * body and one tilted towards the threshold. A term that is left out only makes it greater.
 */
final class SumModulus {
    final List<TermModulus> terms = new ArrayList<>();

    /** By node. They add up to 1. View v is at node v modulo their number. */
    private final double[] shares;

    private final boolean withoutAtoms;

    /** A product that falls below this is not completed. */
    private final double negligible;

    /** The cells visited so far. */
    private long work;

    /** @param withoutAtoms whether the total's atomic part is taken out */
    SumModulus(double[] shares, boolean withoutAtoms, double negligible) {
        this.shares = shares;
        this.withoutAtoms = withoutAtoms;
        this.negligible = negligible;
    }

    long work() {
        return work;
    }

    /** The weight of each view. */
    double[] viewShares() {
        double[] weights = new double[2 * shares.length];
        Arrays.setAll(weights, view -> shares[view % shares.length]);
        return weights;
    }

    /** The mean of some moduli by view. */
    double mean(double[] moduli) {
        double mean = 0;
        for (int node = 0; node < shares.length; node++) {
            mean += shares[node] * Math.max(moduli[node], moduli[shares.length + node]);
        }
        return mean;
    }

    /** A bound on the modulus from this frequency on. */
    double envelope(double frequency) {
        double[] all = envelopes(frequency);
        if (withoutAtoms) {
            double[] atomic = envelopes(Double.POSITIVE_INFINITY);
            Arrays.setAll(all, view -> Math.max(all[view] - atomic[view], 0));
        }
        return mean(all);
    }

    private double[] envelopes(double frequency) {
        double[] product = new double[2 * shares.length];
        Arrays.fill(product, 1);
        for (TermModulus term : terms) {
            Checkpoint.poll();
            double[] own = term.envelope(frequency);
            Arrays.setAll(product, view -> product[view] * own[view]);
        }
        return product;
    }

    double at(double frequency) {
        double[] z = product(frequency, false, -1, new double[0]);
        if (withoutAtoms) {
            double[] atomic = product(frequency, true, -1, new double[0]);
            Arrays.setAll(z, i -> z[i] - atomic[i]);
        }
        return mean(moduli(z));
    }

    /** How much the transform changes if that of one term's amount is raised by a figure for each view. */
    double change(double frequency, int term, double[] raise) {
        double[] z = product(frequency, false, term, raise);
        double[] plain = product(frequency, false, -1, raise);
        Arrays.setAll(z, i -> z[i] - plain[i]);
        if (withoutAtoms) {
            double[] atomic = product(frequency, true, term, raise);
            double[] plainAtomic = product(frequency, true, -1, raise);
            Arrays.setAll(z, i -> z[i] - atomic[i] + plainAtomic[i]);
        }
        return mean(moduli(z));
    }

    private double[] product(double frequency, boolean atomsOnly, int raised, double[] raise) {
        int views = 2 * shares.length;
        double[] product = new double[2 * views];
        Arrays.fill(product, 0, views, 1);
        for (int k = 0; k < terms.size() && mean(moduli(product)) > negligible; k++) {
            Checkpoint.poll();
            TermModulus term = terms.get(k);
            work += term.cells();
            double[] z = term.amount.transform(frequency, atomsOnly);
            double[] own = term.ofAmounts(z.clone());
            if (k == raised) {
                // Only one amount at a time is taken to be among evenly spaced atoms, so the change is of first order.
                double[] amounts = term.amounts();
                double step = 1e-3 / Math.max(Arrays.stream(amounts).max().orElse(1), 1);
                for (int view = 0; view < views; view++) {
                    z[view] -= Math.copySign(step, z[view]);
                }
                double[] moved = term.ofAmounts(z);
                Arrays.setAll(own, i -> own[i] + (moved[i] - own[i]) / step * raise[i % views]);
            }
            TermModulus.multiply(own, product);
        }
        return product;
    }

    private static double[] moduli(double[] z) {
        double[] moduli = new double[z.length / 2];
        Arrays.setAll(moduli, i -> Math.sqrt(z[i] * z[i] + z[moduli.length + i] * z[moduli.length + i]));
        return moduli;
    }
}
