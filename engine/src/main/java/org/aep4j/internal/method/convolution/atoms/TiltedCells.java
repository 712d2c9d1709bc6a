package org.aep4j.internal.method.convolution.atoms;

import java.util.Arrays;
import org.aep4j.internal.numerics.special.Sine;

/**
 * {@link Cells} as seen in each <em>view</em>, which is a latent node with a tilt. A view's masses add up to 1. A cell
 * stands for a normal law whose standard deviation is half of its width. Frequencies are in turns. Immutable.
 */
final class TiltedCells {
    /** A cell is left out of a transform once it is damped by this exponent. Chosen; it is far below any estimate. */
    private static final double MOST_DAMPING = 60;

    final double[] centres;
    final double[] widths;
    final double spacing;
    final int views;

    /** By cell and then by view. */
    final double[] masses;

    /** By view, the logarithm of what the tilted masses added up to. */
    final double[] cumulants;

    /** The tilts are by view. View v has the cells' lane v modulo their lanes. */
    TiltedCells(Cells cells, double[] tilts) {
        this.centres = cells.centres.toDoubleArray();
        this.widths = cells.widths.toDoubleArray();
        this.spacing = cells.spacing;
        this.views = tilts.length;
        this.masses = new double[centres.length * views];
        this.cumulants = new double[views];
        double[] logMasses = cells.masses.doubleStream().map(StrictMath::log).toArray();
        for (int view = 0; view < views; view++) {
            double greatest = -Double.MAX_VALUE;
            for (int i = 0; i < centres.length; i++) {
                double exponent = logMasses[i * cells.lanes + view % cells.lanes] + tilts[view] * centres[i];
                masses[i * views + view] = exponent;
                greatest = Math.max(greatest, exponent);
            }
            double sum = 0;
            for (int at = view; at < masses.length; at += views) {
                masses[at] = StrictMath.exp(masses[at] - greatest);
                sum += masses[at];
            }
            for (int at = view; at < masses.length && sum > 0; at += views) {
                masses[at] /= sum;
            }
            cumulants[view] = sum > 0 ? greatest + StrictMath.log(sum) : 0;
        }
    }

    /** The factor by which a cell's width damps a frequency. */
    double damping(int cell, double frequency) {
        if (widths[cell] == 0) {
            return 1;
        }
        double offset = spacing == 0 ? frequency : frequency - Math.rint(frequency * spacing) / spacing;
        // Equal cells are themselves a lattice, whose peaks must not show.
        double angle = (spacing == 0 ? 1 : 2) * Math.PI * offset * widths[cell];
        return angle * angle > 2 * MOST_DAMPING ? 0 : StrictMath.exp(-angle * angle / 2);
    }

    /** The most that a cell shows at this frequency or any higher one. */
    double leastDamping(int cell, double frequency) {
        return spacing > 0 ? 1 : damping(cell, frequency);
    }

    /** By view, a bound on the transform's modulus from this frequency on. */
    double[] envelope(double frequency) {
        double[] sums = new double[views];
        for (int i = 0; i < centres.length; i++) {
            double damping = leastDamping(i, frequency);
            for (int view = 0; view < views; view++) {
                sums[view] += damping * masses[i * views + view];
            }
        }
        return sums;
    }

    /** The transform, or that of the atoms alone: the real parts by view, and then the imaginary ones. */
    double[] transform(double frequency, boolean atomsOnly) {
        double[] sums = new double[2 * views];
        for (int i = 0; i < centres.length; i++) {
            double damping = atomsOnly && spacing == 0 && widths[i] > 0 ? 0 : damping(i, frequency);
            if (damping > 0) {
                double angle = angle(frequency * centres[i]);
                double re = damping * Sine.of(angle, true);
                double im = damping * Sine.of(angle, false);
                for (int view = 0; view < views; view++) {
                    sums[view] += re * masses[i * views + view];
                    sums[views + view] += im * masses[i * views + view];
                }
            }
        }
        return sums;
    }

    static double angle(double turns) {
        return 2 * Math.PI * (turns - Math.rint(turns));
    }

    /** For a count, replaces each view's complex z with the generating function there. */
    void generate(double[] z) {
        for (int view = 0; view < views; view++) {
            double square = z[view] * z[view] + z[views + view] * z[views + view];
            double logModulus = StrictMath.log(Math.min(Math.max(square, Double.MIN_NORMAL), 1)) / 2;
            double turns = StrictMath.atan2(z[views + view], z[view]) / (2 * Math.PI);
            double re = 0;
            double im = 0;
            for (int i = 0; i < centres.length; i++) {
                double exponent = logModulus * Math.max(centres[i] - widths[i] / 2, 0);
                double mass = masses[i * views + view];
                if (exponent > -MOST_DAMPING && mass > Roughness.LEAST_MASS) {
                    mass *= StrictMath.exp(exponent) * damping(i, turns);
                    re += mass * Sine.of(angle(turns * centres[i]), true);
                    im += mass * Sine.of(angle(turns * centres[i]), false);
                }
            }
            z[view] = re;
            z[views + view] = im;
        }
    }

    /** By view. */
    double[] means() {
        double[] means = new double[views];
        for (int at = 0; at < masses.length; at++) {
            means[at % views] += masses[at] * centres[at / views];
        }
        return means;
    }

    /** By cell, its masses under some weights of the views. */
    double[] weighted(double[] weights) {
        double[] sums = new double[centres.length];
        for (int at = 0; at < masses.length; at++) {
            sums[at / views] += masses[at] * weights[at % views];
        }
        return sums;
    }

    /** By view, the mass of the atoms whose mean distance from their neighbours is in a range. */
    double[] massSpacedBy(double least, double most) {
        double[] sums = new double[views];
        for (int i = 1; i + 1 < centres.length && widths[i + 1] == 0; i++) {
            double gap = (centres[i + 1] - centres[i - 1]) / 2;
            for (int view = 0; view < views && gap > least && gap <= most; view++) {
                sums[view] += masses[i * views + view];
            }
        }
        return sums;
    }

    /** The number of single atoms, which come first. */
    long atoms() {
        return Arrays.stream(widths).filter(width -> width == 0).count();
    }
}
