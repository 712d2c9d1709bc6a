package org.aep4j.internal.method.convolution.atoms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.method.convolution.latent.ConditionalLaw;
import org.aep4j.internal.method.convolution.latent.ConditionalLaws;
import org.aep4j.internal.method.convolution.latent.LatentNodes;
import org.aep4j.internal.method.convolution.loss.Loss;
import org.aep4j.internal.method.convolution.loss.TailProfile;

/** A rough transform of one term at any single frequency, by view. Immutable. */
final class TermModulus {
    final TiltedCells amount;
    private final long copies;

    /** The innermost first. */
    private final List<TiltedCells> counts = new ArrayList<>();

    /**
     * Cuts a loss into cells.
     *
     * @param times how many such terms it stands for
     * @param reach amounts farther than this from their centre are left out, since they put the sum elsewhere
     * @param finest no narrower cell is needed
     */
    TermModulus(
            Loss loss, int times, ConditionalLaw law, LatentNodes nodes, double[] tilts, double reach, double finest) {
        int risk = loss.term().risk();
        // The amount has the term's weight, so under a negative one it falls as the copula's coordinate rises.
        ConditionalLaw ofAmount = loss.driver() != Loss.Driver.AMOUNT ? ConditionalLaws.independence() : law;
        this.copies = (long) times * loss.term().count();
        this.amount = new TiltedCells(
                new Cells(
                        loss.amount(),
                        extent(loss.amount(), reach, finest),
                        new PointCdfs.Source(ofAmount, risk, loss.term().weight() < 0),
                        nodes),
                tilts);
        double[] inner = amount.cumulants;
        for (int k = loss.compounds().size() - 1; k >= 0; k--) {
            TailProfile frequency = loss.compounds().get(k).frequency();
            boolean driven = k == 0 && loss.driver() == Loss.Driver.FREQUENCY;
            PointCdfs.Source source = new PointCdfs.Source(driven ? law : ConditionalLaws.independence(), risk, false);
            counts.add(new TiltedCells(
                    new Cells(frequency, extent(frequency, Double.POSITIVE_INFINITY, 1), source, nodes), inner));
            inner = counts.get(counts.size() - 1).cumulants;
        }
    }

    private static Cells.Extent extent(TailProfile profile, double reach, double finest) {
        return new Cells.Extent(
                Math.max(profile.bound(Roughness.LEAST_MASS, false), profile.centre() - reach),
                Math.min(profile.bound(Roughness.LEAST_MASS, true), profile.centre() + reach),
                finest);
    }

    boolean isCompound() {
        return !counts.isEmpty();
    }

    /** The cost of one transform. */
    long cells() {
        return amount.centres.length
                + counts.stream()
                        .mapToLong(count -> (long) count.centres.length * count.views)
                        .sum();
    }

    /** By view, the expected number of amounts. */
    double[] amounts() {
        double[] expected = new double[amount.views];
        Arrays.fill(expected, (double) copies);
        for (TiltedCells count : counts) {
            double[] means = count.means();
            Arrays.setAll(expected, view -> expected[view] * means[view]);
        }
        return expected;
    }

    /** By view, a bound on the whole term's modulus from this frequency on. */
    double[] envelope(double frequency) {
        return Arrays.copyOf(ofAmounts(Arrays.copyOf(amount.envelope(frequency), 2 * amount.views)), amount.views);
    }

    /** Turns the complex transform of one amount into that of the whole term. */
    double[] ofAmounts(double[] z) {
        counts.forEach(count -> count.generate(z));
        double[] power = z.clone();
        for (long bit = Long.highestOneBit(copies) >> 1; bit > 0; bit >>= 1) {
            multiply(power, power);
            if ((copies & bit) != 0) {
                multiply(z, power);
            }
        }
        return power;
    }

    /** Multiplies complex values, each array with its real parts first. */
    static void multiply(double[] factors, double[] z) {
        for (int re = 0, im = z.length / 2; im < z.length; re++, im++) {
            double product = z[re] * factors[re] - z[im] * factors[im];
            z[im] = z[re] * factors[im] + z[im] * factors[re];
            z[re] = product;
        }
    }
}
