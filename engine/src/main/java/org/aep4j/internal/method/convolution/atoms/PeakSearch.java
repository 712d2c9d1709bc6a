package org.aep4j.internal.method.convolution.atoms;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aep4j.internal.numerics.fourier.RealFft;
import org.aep4j.internal.numerics.kernel.VectorSupport;

/**
 * Finds the peaks of a {@link SumModulus}, an octave at a time. At a peak most <em>jumps</em> are whole numbers of
 * wavelengths, where a jump is a claim, or an amount less its most likely value. So one transform of all the jumps
 * pooled shows where to look. Round decimals and the spacings of counts are tried besides, since they may be too fine
 * for that transform. The constants are chosen; they decide which peaks are found.
 */
final class PeakSearch {
    /** The points of the pooled transform. Jumps that need more are left out of it. */
    private static final int LONGEST = 1 << 17;

    /** The grid's points in the shortest wavelength, and the frequencies in the narrowest peak. */
    private static final int OVERSAMPLING = 4;

    private static final int PEAKS_PER_OCTAVE = 3;

    /** A peak of the pooled transform is followed up from this many times its noise, or from this share of its most. */
    private static final double LEAST_SIGNAL = 3;

    private static final double ALWAYS_SIGNIFICANT = 0.5;

    /** Once the modulus has visited this many cells, only the highest peak of an octave is followed up. */
    private static final long MUCH_WORK = 1 << 23;

    /** The golden sections of a peak's bracket. A parabola then finds its top. */
    private static final int SECTIONS = 6;

    private static final double GOLDEN = 0.3819660112501051;

    /** The most spacings and weights whose multiples are tried. */
    private static final int MOST_SPACINGS = 8;

    private static final int MOST_HARMONICS = 32;

    /** These multiples of a power of ten, as frequencies, are those of 1, 5, 25 and 2 times another. */
    private static final double[] ROUND_MULTIPLES = {1, 2, 4, 5};

    record Peak(double frequency, double height) {}

    private final SumModulus modulus;
    private final double[] spacings;
    private final double[] weights;

    /** By term, the weight of each cell as a jump, and where jumps are measured from. */
    private final List<double[]> intensities = new ArrayList<>();

    private final DoubleArrayList origins = new DoubleArrayList();

    /** The weights are those of the terms, in whose multiples the amounts may be round. */
    PeakSearch(SumModulus modulus, DoubleStream weights) {
        this.modulus = modulus;
        this.weights = DoubleStream.concat(DoubleStream.of(1), weights.map(Math::abs))
                .distinct()
                .limit(MOST_SPACINGS / 2)
                .toArray();
        this.spacings = modulus.terms.stream()
                .mapToDouble(term -> term.amount.spacing)
                .filter(spacing -> spacing > 0)
                .distinct()
                .limit(MOST_SPACINGS)
                .toArray();
        double[] shares = modulus.viewShares();
        for (TermModulus term : modulus.terms) {
            double[] amounts = term.amounts();
            double[] intensity = term.amount.weighted(IntStream.range(0, shares.length)
                    .mapToDouble(view -> shares[view] * amounts[view])
                    .toArray());
            intensities.add(intensity);
            origins.add(term.isCompound() ? 0 : mode(term.amount, intensity));
        }
    }

    /** The heaviest atom, or else the centre of the densest cell. */
    private static double mode(TiltedCells cells, double[] masses) {
        return IntStream.range(0, masses.length)
                .boxed()
                .max(Comparator.<Integer, Boolean>comparing(i -> cells.widths[i] == 0)
                        .thenComparingDouble(i -> cells.widths[i] == 0 ? masses[i] : masses[i] / cells.widths[i]))
                .map(i -> cells.centres[i])
                .orElse(0.0);
    }

    /** The peaks from this frequency up to twice it. One may be found twice. */
    List<Peak> inOctave(double low) {
        List<Peak> peaks = new ArrayList<>();
        knownFrequencies(low).forEach(frequency -> peaks.add(new Peak(frequency, modulus.at(frequency))));
        addPooledPeaks(low, peaks);
        return peaks;
    }

    private DoubleStream knownFrequencies(double low) {
        DoubleStream.Builder found = DoubleStream.builder();
        for (double spacing : spacings) {
            for (double m = Math.ceil(low * spacing); m < 2 * low * spacing && m <= MOST_HARMONICS; m++) {
                found.add(m / spacing);
            }
        }
        for (double weight : weights) {
            double power = StrictMath.pow(10, Math.floor(StrictMath.log10(low * weight)));
            DoubleStream.concat(DoubleStream.of(ROUND_MULTIPLES), DoubleStream.of(10))
                    .map(multiple -> multiple * power / weight)
                    .filter(frequency -> frequency >= low && frequency < 2 * low)
                    .forEach(found);
        }
        return found.build().distinct();
    }

    private void addPooledPeaks(double low, List<Peak> peaks) {
        double step = 1 / (2 * low * OVERSAMPLING);
        DoubleArrayList jumps = new DoubleArrayList();
        DoubleArrayList masses = new DoubleArrayList();
        collectJumps(low, step, jumps, masses);
        if (jumps.isEmpty()) {
            return;
        }
        double total = masses.doubleStream().reduce(0, Double::sum);
        double longest = 0;
        double squares = 0;
        for (int i = 0; i < jumps.size(); i++) {
            double share = masses.getDouble(i) / total;
            squares += share * share;
            longest = share > 1e-3 / jumps.size() ? Math.max(longest, jumps.getDouble(i)) : longest;
        }
        int length = Math.min(Integer.highestOneBit((int) (OVERSAMPLING * longest) + 64) * 2, LONGEST);
        double[] pooled = transform(jumps, masses, total, length);
        double least = Math.min(LEAST_SIGNAL * Math.sqrt(squares / 2), ALWAYS_SIGNIFICANT);
        IntStream.rangeClosed(length / (2 * OVERSAMPLING), length / OVERSAMPLING)
                .filter(m -> pooled[m] > least && pooled[m] > pooled[m - 1] && pooled[m] >= pooled[m + 1])
                .boxed()
                .sorted(Comparator.comparingDouble(m -> -pooled[m]))
                .limit(modulus.work() > MUCH_WORK ? 1 : PEAKS_PER_OCTAVE)
                .forEachOrdered(m -> peaks.add(climb(m / (length * step), 1 / (length * step))));
    }

    /** The sizes, in steps, of the jumps that show in the octave and are long enough to make a peak in it. */
    private void collectJumps(double low, double step, DoubleArrayList jumps, DoubleArrayList masses) {
        for (int k = 0; k < intensities.size(); k++) {
            TiltedCells cells = modulus.terms.get(k).amount;
            double[] intensity = intensities.get(k);
            for (int i = 0; i < intensity.length && cells.spacing == 0; i++) {
                double jump = Math.abs(cells.centres[i] - origins.getDouble(k)) / step;
                double mass = intensity[i] * cells.damping(i, low);
                if (jump > OVERSAMPLING / 2.0
                        && jump < (double) LONGEST / OVERSAMPLING
                        && mass > Roughness.LEAST_MASS) {
                    jumps.add(jump);
                    masses.add(mass);
                }
            }
        }
    }

    /** The mean cosine of the jumps at each frequency, from shares of each at its two neighbours on the grid. */
    private static double[] transform(DoubleArrayList jumps, DoubleArrayList masses, double total, int length) {
        double[] grid = new double[length];
        for (int i = 0; i < jumps.size(); i++) {
            int below = (int) jumps.getDouble(i);
            double above = jumps.getDouble(i) - below;
            grid[below % length] += (1 - above) * masses.getDouble(i) / total;
            grid[(below + 1) % length] += above * masses.getDouble(i) / total;
        }
        int frequencies = length / OVERSAMPLING + 2;
        double[] re = new double[frequencies];
        RealFft fft = RealFft.of(length);
        fft.forward(
                VectorSupport.scalarKernels().blocks(),
                grid,
                1,
                frequencies,
                re,
                new double[frequencies],
                new double[fft.scratchLength(1)]);
        for (int m = 0; m < frequencies; m++) {
            // The sharing damps by about this much.
            double angle = Math.PI * m / length;
            re[m] /= 1 - angle * angle / 3 * (1 - angle * angle * 2 / 15);
        }
        return re;
    }

    /** The top of the modulus within a radius. Its logarithm is about a parabola, however narrow the peak. */
    private Peak climb(double frequency, double radius) {
        Peak left = peakAt(frequency - radius);
        Peak middle = peakAt(frequency);
        Peak right = peakAt(frequency + radius);
        for (int section = 0; section < SECTIONS; section++) {
            double toLeft = middle.frequency - left.frequency;
            double toRight = right.frequency - middle.frequency;
            double fallLeft = StrictMath.log(middle.height / left.height) / toLeft;
            double fallRight = StrictMath.log(middle.height / right.height) / toRight;
            double move = (fallLeft * toRight - fallRight * toLeft) / (2 * (fallLeft + fallRight));
            if (!(fallLeft + fallRight > 0 && move > -toLeft && move < toRight)) {
                move = toRight > toLeft ? GOLDEN * toRight : -GOLDEN * toLeft;
            } else if (Math.abs(move) * (fallLeft + fallRight) < 1e-3) {
                break;
            }
            Peak tried = peakAt(middle.frequency + move);
            if (tried.height > middle.height) {
                left = move > 0 ? middle : left;
                right = move > 0 ? right : middle;
                middle = tried;
            } else {
                left = move > 0 ? left : tried;
                right = move > 0 ? tried : right;
            }
        }
        return middle;
    }

    private Peak peakAt(double frequency) {
        return new Peak(frequency, modulus.at(frequency));
    }
}
