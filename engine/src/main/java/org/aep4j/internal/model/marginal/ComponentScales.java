package org.aep4j.internal.model.marginal;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.roots.BatchRootFinder;

/**
 * The scales of a marginal's continuous components, and the transitions between them. A transition is a value at which
 * another component comes to hold most of the density. The quantile function turns sharply there, and between two of them
 * it is as smooth as one component's. Immutable.
 */
public final class ComponentScales {
    /** The logit of the upper quartile, about. */
    public static final double QUARTILE_LOGIT = 1.1;

    /** The levels at which the components are compared, as logits of the upper half. */
    private static final double[] UPPER_LOGITS = {QUARTILE_LOGIT, 2.5, 5, 8, 12, 18, 27, 40, 80, 200};

    private static final int MEDIAN = UPPER_LOGITS.length;

    /** With more components, those that are alike count as one, as the kernels of a smoothed sample do. */
    private static final int MOST_KEPT_APART = 8;

    /** Likeness is judged at this many logits on each side. */
    private static final int LIKENESS_DEPTH = 5;

    /** The search costs the square of the components, so only the heaviest this many are compared. */
    private static final int MOST_COMPARED = 128;

    /** Each halves the interval that holds a transition. */
    private static final int REFINEMENTS = 6;

    /** A component is a bump if the whole marginal's logit rises by less than this across its quartiles. */
    private static final double BUMP_LOGITS = 0.7;

    /** One component's weight and quartiles. */
    public record Scale(double weight, double lowerQuartile, double median, double upperQuartile) {}

    /** A component with its quantiles, in rising order. Its weight includes those of the like ones that it stands for. */
    private static final class Profile {
        final TileMarginal marginal;
        final double[] quantiles;
        double weight;

        Profile(MixtureComponent part) {
            marginal = part.marginal();
            weight = part.weight();
            int count = 2 * MEDIAN + 1;
            double[] levels = new double[TileMath.padded(count)];
            for (int i = 0; i < MEDIAN; i++) {
                levels[MEDIAN + 1 + i] = UPPER_LOGITS[i];
                levels[MEDIAN - 1 - i] = -UPPER_LOGITS[i];
            }
            TileMath math = TileMath.scalar(count);
            math.foldedLogistic(levels, count);
            // Tables would be fitted at every one of these depths, for one value each.
            CdfInverter.solve(marginal, math, levels, count);
            quantiles = Arrays.copyOf(levels, count);
        }

        /** Whether the other's quantiles are within half of their distance from the median, or of the quartiles' gap. */
        boolean isLike(Profile other) {
            double gap = quantiles[MEDIAN + 1] - quantiles[MEDIAN - 1];
            return IntStream.rangeClosed(MEDIAN - LIKENESS_DEPTH, MEDIAN + LIKENESS_DEPTH)
                            .allMatch(i -> 2 * Math.abs(other.quantiles[i] - quantiles[i])
                                    <= Math.max(Math.abs(quantiles[i] - quantiles[MEDIAN]), gap))
                    && 2 * (other.quantiles[MEDIAN + 1] - other.quantiles[MEDIAN - 1]) >= gap;
        }

        /** The weighted mass between each point and the next. */
        double[] masses(double... points) {
            double[] cdf = marginal.foldedCdfs(points);
            return IntStream.range(1, points.length)
                    .mapToDouble(i -> weight * FoldedProbability.difference(cdf[i - 1], cdf[i]))
                    .toArray();
        }
    }

    private final List<Scale> scales;
    private final double[] grid;
    private final double[] transitions;

    ComponentScales(List<MixtureComponent> parts) {
        List<Profile> profiles = profiles(parts);
        this.scales = profiles.stream()
                .map(profile -> new Scale(
                        profile.weight,
                        profile.quantiles[MEDIAN - 1],
                        profile.quantiles[MEDIAN],
                        profile.quantiles[MEDIAN + 1]))
                .toList();
        this.grid = profiles.stream()
                .flatMapToDouble(
                        profile -> DoubleStream.concat(Arrays.stream(profile.quantiles), profile.marginal.breaks()))
                .map(x -> x + 0.0)
                .sorted()
                .distinct()
                .toArray();
        this.transitions = profiles.size() > 1 ? transitions(profiles, grid) : new double[0];
    }

    /** The heaviest comes first. */
    public List<Scale> scales() {
        return scales;
    }

    /** The transitions, and the medians of narrow components that nowhere dominate. In no order. */
    public DoubleStream transitions() {
        return Arrays.stream(transitions);
    }

    /** The components' ends and quantiles, from their bodies to their far tails, in rising order. */
    DoubleStream grid() {
        return Arrays.stream(grid);
    }

    private static List<Profile> profiles(List<MixtureComponent> parts) {
        List<Profile> profiles = new ArrayList<>();
        for (MixtureComponent part : parts.stream()
                .sorted(Comparator.comparingDouble(one -> -one.weight()))
                .toList()) {
            if (profiles.size() == MOST_COMPARED) {
                break;
            }
            Profile profile = new Profile(part);
            profiles.stream()
                    .filter(heavier -> parts.size() > MOST_KEPT_APART && heavier.isLike(profile))
                    .findFirst()
                    .ifPresentOrElse(heavier -> heavier.weight += profile.weight, () -> profiles.add(profile));
        }
        return profiles;
    }

    private static double[] transitions(List<Profile> profiles, double[] grid) {
        double[][] masses =
                profiles.stream().map(profile -> profile.masses(grid)).toArray(double[][]::new);
        DoubleArrayList found = new DoubleArrayList();
        int[] dominant = new int[grid.length];
        for (int cell = 0, previous = -1; cell < grid.length - 1; cell++) {
            for (int k = 0; k < masses.length; k++) {
                dominant[cell] = masses[k][cell] > masses[dominant[cell]][cell] ? k : dominant[cell];
            }
            if (masses[dominant[cell]][cell] > 0) {
                if (previous >= 0 && dominant[previous] != dominant[cell]) {
                    Profile left = profiles.get(dominant[previous]);
                    found.add(refine(left, profiles.get(dominant[cell]), grid[previous], grid[cell], grid[cell + 1]));
                }
                previous = cell;
            }
        }
        for (int k = 0; k < masses.length; k++) {
            double median = profiles.get(k).quantiles[MEDIAN];
            if (dominant[Arrays.binarySearch(grid, median + 0.0)] != k && isBump(profiles.get(k), profiles)) {
                found.add(median);
            }
        }
        return found.toDoubleArray();
    }

    /** Closes in on the transition, given that the left one has more mass in (from, at] and the right one in (at, to]. */
    private static double refine(Profile left, Profile right, double from, double at, double to) {
        double[] points = {from, 0, at, 0, to};
        for (int round = 0; round < REFINEMENTS; round++) {
            points[1] = BatchRootFinder.middle(points[0], points[2]);
            points[3] = BatchRootFinder.middle(points[2], points[4]);
            double[] ofLeft = left.masses(points);
            double[] ofRight = right.masses(points);
            int first = ofRight[1] > ofLeft[1] ? 0 : ofLeft[2] > ofRight[2] ? 2 : 1;
            points = new double[] {points[first], 0, points[first + 1], 0, points[first + 2]};
        }
        return points[2];
    }

    private static boolean isBump(Profile profile, List<Profile> all) {
        double[] thirds = new double[3];
        for (Profile each : all) {
            double[] masses = each.masses(
                    Double.NEGATIVE_INFINITY,
                    profile.quantiles[MEDIAN - 1],
                    profile.quantiles[MEDIAN + 1],
                    Double.POSITIVE_INFINITY);
            Arrays.setAll(thirds, i -> thirds[i] + masses[i]);
        }
        return StrictMath.log1p(thirds[1] / thirds[0]) + StrictMath.log1p(thirds[1] / thirds[2]) < BUMP_LOGITS;
    }
}
