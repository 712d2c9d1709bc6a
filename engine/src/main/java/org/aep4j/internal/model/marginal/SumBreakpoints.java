package org.aep4j.internal.model.marginal;

import it.unimi.dsi.fastutil.doubles.Double2ObjectMap;
import it.unimi.dsi.fastutil.doubles.Double2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.numerics.DecimalUnit;

/**
 * The values at which the cdf of a sum may jump or have a kink: the sums of its terms' own, as far as they matter most.
 * The constants are chosen. One that is left out costs a fit samples or accuracy, and does not spoil its error.
 * Immutable.
 */
public final class SumBreakpoints {
    private static final int MOST_POINTS = 4096;

    /** The most pairs that are added for one sum. */
    private static final int MOST_PAIRS = 1 << 18;

    /** A jump in a higher derivative than this is left to the polynomials. */
    private static final int HIGHEST_ORDER = 6;

    private static final double KINK_WEIGHT = 1e-3;
    private static final double LEAST_WEIGHT = 1e-40;

    /** Values within this many ulps count as one, since the cdf is read some hundred ulps below an atom. */
    private static final int MERGED_ULPS = 1024;

    /**
     * One such value.
     *
     * @param order roughly the lowest derivative of the cdf that jumps there, and 0 if it may be an atom
     * @param weight roughly how much it matters, as a mass does
     */
    public record Singularity(double value, int order, double weight) {
        Singularity merge(Singularity other) {
            return new Singularity(
                    order == other.order ? Math.max(value, other.value) : order < other.order ? value : other.value,
                    Math.min(order, other.order),
                    Math.max(weight, other.weight));
        }
    }

    private static final Comparator<Singularity> BY_VALUE = Comparator.comparingDouble(Singularity::value);

    /** The heaviest first. */
    private final List<Singularity> points;

    private SumBreakpoints(Collection<Singularity> all) {
        this.points = all.stream()
                .filter(point -> point.order <= HIGHEST_ORDER && point.weight >= LEAST_WEIGHT)
                .sorted(Comparator.comparingDouble((Singularity point) -> -point.weight)
                        .thenComparing(BY_VALUE))
                .limit(MOST_POINTS)
                .toList();
    }

    public static SumBreakpoints ofPoints(Collection<Singularity> points) {
        return new SumBreakpoints(points);
    }

    public static SumBreakpoints ofConstant(double value) {
        return new SumBreakpoints(List.of(new Singularity(value, 0, 1)));
    }

    /** Those of one term. A computed marginal gives them without its fit. */
    public static SumBreakpoints of(TileMarginal marginal) {
        if (marginal instanceof ComputedMarginal computed && computed.exactLaw() == null) {
            return computed.singularities();
        }
        return new SumBreakpoints(Stream.concat(
                        marginal.census()
                                .listed(MOST_POINTS)
                                .mapToObj(atom -> new Singularity(atom, 0, marginal.massAt(atom))),
                        marginal.pieceEnds()
                                .distinct()
                                .filter(end -> marginal.massAt(end) == 0)
                                .mapToObj(end ->
                                        new Singularity(end, marginal.mayHaveUnknownAtoms() ? 0 : 1, KINK_WEIGHT)))
                .toList());
    }

    public boolean isEmpty() {
        return points.isEmpty();
    }

    public SumBreakpoints times(double factor) {
        return new SumBreakpoints(points.stream()
                .map(point -> new Singularity(factor * point.value, point.order, point.weight))
                .toList());
    }

    /** Those of the sum of two terms. The weights are scaled so that the greatest is not lost to underflow. */
    public SumBreakpoints plus(SumBreakpoints other) {
        DoubleBinaryOperator add = DecimalUnit.of(
                        Stream.concat(points.stream(), other.points.stream()).mapToDouble(Singularity::value), 2)
                .<DoubleBinaryOperator>map(unit -> (a, b) -> unit.amount(unit.count(a) + unit.count(b)))
                .orElse(Double::sum);
        Double2ObjectMap<Singularity> sums = new Double2ObjectOpenHashMap<>();
        for (Singularity one : points.subList(0, Math.min(points.size(), MOST_PAIRS / (other.points.size() + 1)))) {
            for (Singularity another : other.points) {
                double value = add.applyAsDouble(one.value, another.value) + 0.0;
                double weight = one.weight * another.weight / other.points.get(0).weight;
                sums.merge(value, new Singularity(value, one.order + another.order, weight), Singularity::merge);
            }
            Checkpoint.poll();
        }
        return new SumBreakpoints(sums.values());
    }

    /** Those of a sum of this many such terms, by doubling. */
    public SumBreakpoints repeated(int count) {
        if (count == 1) {
            return this;
        }
        SumBreakpoints half = repeated(count / 2);
        SumBreakpoints twice = half.plus(half);
        return count % 2 == 0 ? twice : twice.plus(this);
    }

    /** Those of a sum of any number of such terms up to a limit, none included. */
    SumBreakpoints repeatedUpTo(double most) {
        SumBreakpoints term = new SumBreakpoints(
                points.stream().filter(point -> point.value != 0).toList());
        Double2ObjectMap<Singularity> all = new Double2ObjectOpenHashMap<>();
        SumBreakpoints sum = ofConstant(0);
        double weight = 1;
        for (int terms = 0; terms <= most && all.size() < MOST_POINTS && !sum.points.isEmpty(); terms++) {
            int known = all.size();
            for (Singularity point : sum.points) {
                all.merge(
                        point.value,
                        new Singularity(point.value, point.order, weight * point.weight),
                        Singularity::merge);
            }
            if (all.size() == known || term.points.isEmpty()) {
                break;
            }
            // Among many atoms each is light, and so is a sum of them; a multiple of one limit need not be.
            weight /= term.points.size() > AtomCensus.FEW ? term.points.size() : 1;
            sum = sum.plus(term);
        }
        return new SumBreakpoints(all.values());
    }

    /** The points within the ends of a support, in rising order, with those merged that differ only by rounding. */
    public List<Singularity> between(double lowerEnd, double upperEnd) {
        List<Singularity> merged = new ArrayList<>();
        for (Singularity point : points.stream().sorted(BY_VALUE).toList()) {
            double value =
                    isNear(point.value, lowerEnd) ? lowerEnd : isNear(point.value, upperEnd) ? upperEnd : point.value;
            Singularity moved = new Singularity(value + 0.0, point.order, point.weight);
            int last = merged.size() - 1;
            if (last >= 0 && isNear(value, merged.get(last).value)) {
                merged.set(last, merged.get(last).merge(moved));
            } else if (value >= lowerEnd && value <= upperEnd) {
                merged.add(moved);
            }
        }
        return merged;
    }

    private static boolean isNear(double value, double other) {
        return Math.abs(value - other) <= MERGED_ULPS * Math.ulp(value);
    }
}
