package org.aep4j.internal.method.convolution.atoms;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.internal.method.convolution.atoms.PeakSearch.Peak;
import org.aep4j.internal.method.convolution.latent.LatentNodes;
import org.aep4j.internal.method.convolution.loss.Loss;
import org.aep4j.internal.method.convolution.loss.LossSum;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/**
 * The error that smoothing hides. The top of the kernel's band shows single atoms and kinks, and irregular steps, since
 * those have every frequency. It does not show a regular staircase that is finer than the kernel, as 1000·Poisson(1e4)
 * + normal(0, 1) is. That is a peak of the transform's modulus beyond the band, and one of height h at the angular
 * frequency ω moves a quantile by up to 2h/ω. The constants are chosen, and enter the stated error.
 *
 * <p>The search goes up an octave at a time, and only as far as a question needs.
 */
public final class Roughness {
    /** Masses below this are ignored. */
    static final double LEAST_MASS = 1e-30;

    /** The top of the band, in turns per σ. The octave below it is what the band shows. */
    private static final double BAND_TOP = 1;

    /** The views hold the threshold's neighbourhood with only a part of their weight, and cells understate a kink. */
    private static final double SAFETY = 8;

    /** By Esseen's inequality, steps that the band does not show move a quantile by less than about this many σ. */
    private static final double MOST_WIDTHS = 2;

    /** A product of moduli is not completed below this share of what could matter. */
    private static final double NEGLIGIBLE_SHARE = 1.0 / 16;

    /** The octaves that are searched at most. A displacement is then below 1e-12 of σ. */
    private static final int MOST_OCTAVES = 42;

    /** The most terms, with a density and without, that are cut into cells. Beyond that, they are a sample. */
    private static final int MOST_SMOOTH_TERMS = 256;

    private static final int MOST_DISCRETE_TERMS = 2048;

    /** The most tables whose rows' spacing is followed, and the fewest rows of one. */
    private static final int MOST_TABLES = 8;

    private static final int LEAST_TABLE_ROWS = 64;

    /** Claims vary widely if none of so many octaves holds more than this, as for an exponential law. */
    private static final int OCTAVES_OF_CLAIMS = 16;

    private static final double MOST_IN_OCTAVE = 0.3;

    /** The frequencies at which the band's level is read, apart from its peaks. */
    private static final int LEVEL_SAMPLES = 8;

    /** Amounts are followed this many standard deviations of the sum beyond the threshold. */
    private static final double REACH = 4;

    /** A hazard counts up to this multiple of the tilt that a heavy tail would need. */
    private static final double MOST_TILT_RATIO = 6;

    /** Nodes are chosen by this power of their shares of the tail, so that small shares are seen too. */
    private static final double SHARE_POWER = 0.4;

    /**
     * Where the roughness is wanted.
     *
     * @param threshold of the sum without its constant
     * @param tails by node, the conditional probability of the threshold's smaller tail
     * @param hazard the density over that tail
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Site(double threshold, boolean upper, LatentNodes nodes, double[] tails, double hazard) {}

    private final LossSum sum;
    private final Site site;
    private final double kernelWidth;
    private final boolean withoutAtoms;
    private final double lattice;
    private final double negligible;
    private @Nullable SumModulus known;
    private @Nullable Boolean narrowSteps;
    private @Nullable PeakSearch search;
    private double level;

    /** By octave so far: the displacement by the peaks below it, and a bound on that by all the others. */
    private final DoubleArrayList found = DoubleArrayList.of(0);

    private final DoubleArrayList bounds = new DoubleArrayList();

    /**
     * The roughness under a kernel of this σ.
     *
     * @param withoutAtoms whether the atoms near the threshold are all taken exactly
     * @param lattice the spacing of a lattice that holds the sum, and between whose points the cdf is read; or 0
     * @param negligible a displacement that never matters
     */
    public Roughness(
            LossSum sum, Site site, double kernelWidth, boolean withoutAtoms, double lattice, double negligible) {
        this.sum = sum;
        this.site = site;
        this.kernelWidth = kernelWidth;
        this.withoutAtoms = withoutAtoms;
        this.lattice = lattice;
        this.negligible = Math.max(negligible, Math.scalb(kernelWidth, -MOST_OCTAVES));
    }

    /** Whether any term can make a staircase. One with a single mode cannot, nor can claims that vary widely. */
    static boolean isPossible(LossSum sum) {
        return sum.losses().stream().anyMatch(loss -> !isPlain(loss));
    }

    private static boolean isPlain(Loss loss) {
        TileMarginal amount = loss.amount().marginal();
        if (amount.mayHaveAtoms() || amount.hasSeveralComponents() || amount.isUnboundedAtAnUpperEnd()) {
            return false;
        }
        if (loss.compounds().isEmpty()) {
            return true;
        }
        if (amount.lowerEnd() != 0 || Double.isFinite(amount.upperEnd())) {
            return false;
        }
        TileMath math = TileMath.scalar(OCTAVES_OF_CLAIMS);
        double[] cdf = math.newArray();
        Arrays.setAll(cdf, k -> Math.scalb(loss.amount().centre(), k - OCTAVES_OF_CLAIMS + 4));
        amount.cdfAt(math, cdf, OCTAVES_OF_CLAIMS);
        math.unfold(cdf, OCTAVES_OF_CLAIMS);
        return IntStream.range(0, OCTAVES_OF_CLAIMS)
                .allMatch(k -> cdf[k] - (k == 0 ? 0 : cdf[k - 1]) <= MOST_IN_OCTAVE);
    }

    /**
     * How far the roughness may move a quantile. Times the density, that is the error of the cdf.
     *
     * @param enough the frequencies that move it by less than this are only bounded
     */
    public double displacement(double enough) {
        double most = MOST_WIDTHS * kernelWidth;
        double top = BAND_TOP / kernelWidth;
        if (most <= enough) {
            return most;
        }
        SumModulus modulus = modulus();
        for (int octave = 0; ; octave++) {
            double low = Math.scalb(top, octave);
            if (octave == bounds.size()) {
                bounds.add(2 * low * lattice > 1 ? 0 : boundFrom(modulus, low));
            }
            double below = found.getDouble(octave);
            if (!(bounds.getDouble(octave) > Math.max(Math.max(negligible, enough), below / 4))) {
                return Math.min(below + bounds.getDouble(octave), most);
            }
            if (octave + 1 == found.size()) {
                found.add(below + displacementInOctave(modulus, low));
            }
        }
    }

    /** Whether the transform's envelope stays level beyond the band, where that of a kink falls as 1/ω. */
    public boolean hasNarrowSteps() {
        if (narrowSteps == null) {
            double top = BAND_TOP / kernelWidth;
            double bound = boundFrom(modulus(), top);
            narrowSteps = bound > negligible && boundFrom(modulus(), 4 * top) > bound / 8;
        }
        return narrowSteps;
    }

    private SumModulus modulus() {
        if (known == null) {
            known = newModulus(BAND_TOP / kernelWidth);
        }
        return known;
    }

    private double displacementInOctave(SumModulus modulus, double low) {
        if (search == null) {
            PeakSearch made = new PeakSearch(
                    modulus,
                    sum.losses().stream().mapToDouble(loss -> loss.term().weight()));
            level = level(modulus, made, BAND_TOP / kernelWidth);
            search = made;
        }
        return hiddenInOctave(modulus, search, low, level).stream()
                .filter(peak -> 2 * peak.frequency() * lattice <= 1 + 1e-9)
                .mapToDouble(peak -> displacementBy(peak.height(), peak.frequency()))
                .reduce(0, Double::sum);
    }

    private static double displacementBy(double height, double frequency) {
        return SAFETY * height / (Math.PI * frequency);
    }

    /** A bound on the displacement by all frequencies from this one on: that of a lattice, under the envelope. */
    private static double boundFrom(SumModulus modulus, double frequency) {
        return 2 * displacementBy(modulus.envelope(frequency), frequency);
    }

    /** Takes the terms that damp most first, and stops once they damp everything. */
    private SumModulus newModulus(double top) {
        int lanes = LatentTiles.lanes(site.nodes);
        int[] chosen = new int[lanes];
        double[] shares = new double[lanes];
        chooseNodes(site, chosen, shares);
        LatentNodes nodes = site.nodes.select(chosen);
        double distance = Math.max(Math.abs(site.threshold - sum.centre()), sum.standardDeviation());
        double[] tilts = new double[2 * lanes];
        for (int lane = 0; lane < lanes; lane++) {
            double tail = Math.min(Math.max(site.tails[chosen[lane]], Double.MIN_NORMAL), 1);
            // The first gives a heavy tail as much weight as the body. The hazard is a light tail's saddle point.
            double even = -StrictMath.log(tail) / distance;
            double size = site.hazard > even ? Math.min(site.hazard, MOST_TILT_RATIO * even) : even;
            tilts[lanes + lane] = site.upper ? size : -size;
        }
        double leastHeight = negligible / displacementBy(2, top);
        SumModulus made = new SumModulus(shares, withoutAtoms, leastHeight * NEGLIGIBLE_SHARE);
        double[] envelope = new double[tilts.length];
        Arrays.fill(envelope, 1);
        double reach = distance + REACH * sum.standardDeviation();
        for (boolean discrete : new boolean[] {false, true}) {
            List<Loss> losses = dampingFirst(discrete);
            int most = discrete ? MOST_DISCRETE_TERMS : MOST_SMOOTH_TERMS;
            int stride = 1 + (losses.size() - most / 2 - 1) / (most / 2);
            for (int k = 0; k < losses.size() && made.mean(envelope) > leastHeight; k += k < most / 2 ? 1 : stride) {
                // One of a sample stands for only half of its like, in case it damps more than they do.
                int copies = k < most / 2 ? 1 : Math.max(stride / 2, 1);
                TermModulus term = new TermModulus(losses.get(k), copies, sum.law(), nodes, tilts, reach, negligible);
                made.terms.add(term);
                double[] own = term.envelope(top);
                Arrays.setAll(envelope, view -> envelope[view] * own[view]);
            }
        }
        return made;
    }

    private List<Loss> dampingFirst(boolean discrete) {
        return sum.losses().stream()
                .filter(loss -> loss.amount().marginal().isDiscrete() == discrete)
                .sorted(Comparator.<Loss, Boolean>comparing(
                                loss -> loss.amount().marginal().mayHaveAtoms())
                        .thenComparingDouble(
                                loss -> -loss.expectedAmounts() * loss.amount().scale()))
                .toList();
    }

    /** Sorts the nodes by their tails, cuts them into strata, and takes the middle one of each with all its share. */
    private static void chooseNodes(Site site, int[] chosen, double[] shares) {
        double[] own = new double[site.tails.length];
        Arrays.setAll(own, node -> Math.max(site.nodes.weights()[node] * site.tails[node], 0) + Double.MIN_NORMAL);
        double total = Arrays.stream(own).reduce(0, Double::sum);
        double[] sizes = Arrays.stream(own)
                .map(share -> StrictMath.pow(share / total, SHARE_POWER))
                .toArray();
        double stratumSize = Arrays.stream(sizes).reduce(0, Double::sum) / chosen.length;
        int[] order = IntStream.range(0, own.length)
                .boxed()
                .sorted(Comparator.comparingDouble(node -> site.tails[node]))
                .mapToInt(Integer::intValue)
                .toArray();
        double passed = 0;
        double[] nearest = new double[chosen.length];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        for (int node : order) {
            double place = (passed + sizes[node] / 2) / stratumSize;
            int stratum = Math.min((int) place, chosen.length - 1);
            shares[stratum] += own[node] / total;
            if (Math.abs(place - stratum - 0.5) < nearest[stratum]) {
                nearest[stratum] = Math.abs(place - stratum - 0.5);
                chosen[stratum] = node;
            }
            passed += sizes[node];
        }
    }

    /** The height up to which a peak is like those that the band shows: their greatest, and their range again. */
    private static double level(SumModulus modulus, PeakSearch search, double top) {
        double greatest = search.inOctave(top / 2).stream()
                .mapToDouble(Peak::height)
                .max()
                .orElse(0);
        double least = 1;
        for (int sample = 0; sample < LEVEL_SAMPLES; sample++) {
            double height = modulus.at(top * StrictMath.pow(2, -(sample + 0.5) / LEVEL_SAMPLES));
            greatest = Math.max(greatest, height);
            least = Math.min(least, height);
        }
        return 2 * greatest - least;
    }

    /** The peaks by how far they rise above the level, and as one more, the rows of tables that are locally even. */
    private static List<Peak> hiddenInOctave(SumModulus modulus, PeakSearch search, double low, double level) {
        List<Peak> hidden = new ArrayList<>();
        for (Peak peak : search.inOctave(low)) {
            if (peak.height() > level
                    && hidden.stream().noneMatch(other -> Math.abs(other.frequency() / peak.frequency() - 1) < 1e-3)) {
                hidden.add(new Peak(peak.frequency(), Math.min(2 * (peak.height() - level), peak.height())));
            }
        }
        // A table of quantiles is a staircase whose spacing drifts, so it has no peak.
        IntStream.range(0, modulus.terms.size())
                .filter(k -> modulus.terms.get(k).amount.atoms() >= LEAST_TABLE_ROWS)
                .limit(MOST_TABLES)
                .forEachOrdered(k -> {
                    double[] spaced = modulus.terms.get(k).amount.massSpacedBy(0.5 / low, 1 / low);
                    if (modulus.mean(spaced) > 0) {
                        hidden.add(new Peak(low, modulus.change(low * 1.0717, k, spaced)));
                    }
                });
        return hidden;
    }
}
