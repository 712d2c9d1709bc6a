package org.aep4j.internal.method.cubes.gaep;

import static org.aep4j.internal.numerics.Horizons.FARTHEST;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.method.result.SignedMass;
import org.aep4j.internal.method.rounding.RoundingMass;
import org.aep4j.internal.model.aggregate.AggregateInspection;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.joint.JointDistribution;
import org.aep4j.internal.model.joint.MarginalKnots;
import org.aep4j.internal.numerics.Probability;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.roots.BatchRootFinder;

/**
 * The first quasi-simplex: the points above the lower ends where the aggregate is at most the threshold. Its axes are
 * the risks that are not constant.
 *
 * <p>A quasi-simplex in a tile is a near corner, a far corner and a sign. With sign 1 it is the part of that box at or
 * below the threshold; with −1 the far corner is the lower one, and it is the part above.
 */
final class RootQuasiSimplex {
    /** Values of the aggregate this many roundings from the threshold count as equal to it. */
    private static final int TIE_ULPS = 16;

    /** An axis without an end stops where rounding would take more than this share of the aggregate. */
    private static final double TRUSTED_ROUNDING = 1e-10;

    final AggregationProblem problem;
    final double asked;

    /** What the cuts aim at: the threshold that was asked for, or a few ties above it. */
    final double threshold;

    final int[] risks;
    final int dimension;

    /** By risk, unlike the far corner, which is by axis. */
    private final double[] lowerEnds;

    final double[] farCorner;

    /** The aggregate at the lower ends. */
    final double least;

    /** A box lies inside if the aggregate is at most this at its top corner. */
    final double ceiling;

    /** A box lies outside if the aggregate is above this at its bottom corner, which is not part of the box. */
    final double floor;

    /** Whether the aggregate is known to rise with every risk, so that it is nowhere flat. */
    final boolean strict;

    final AggregateInspection inspection;
    private final boolean[] endless;
    private final List<MarginalKnots> knots;
    private double massBeyond;

    RootQuasiSimplex(AggregationProblem problem, double threshold) {
        this(problem, threshold, threshold);
    }

    /** Cubes never reach an atom that lies on the threshold they aim at, but do reach one just below it. */
    static RootQuasiSimplex clearOfAtoms(AggregationProblem problem, double threshold) {
        JointDistribution joint = problem.joint();
        boolean lift = Arrays.stream(joint.varyingRisks()).allMatch(joint::mayHaveAtoms);
        return new RootQuasiSimplex(
                problem, threshold, lift ? Math.min(threshold + 2 * tie(threshold), Double.MAX_VALUE) : threshold);
    }

    private static double tie(double threshold) {
        return TIE_ULPS * Math.ulp(threshold) + Double.MIN_NORMAL;
    }

    /** The probability, if it needs no cubes. */
    Optional<Probability> settled() {
        if (least > ceiling || dimension == 0) {
            return Optional.of(least > ceiling ? Probability.IMPOSSIBLE : Probability.CERTAIN);
        }
        return strict && least >= asked
                ? Optional.of(SignedMass.probability(problem.joint().atLowerEnds()))
                : Optional.empty();
    }

    /** Its tie is twice what {@link #clearOfAtoms} counts as on the threshold, and more where lower ends cancel. */
    RoundingMass roundingMass() {
        double size = Math.abs(asked)
                + (problem.aggregate().isSum()
                        ? Arrays.stream(lowerEnds).map(Math::abs).sum()
                        : 0);
        return new RoundingMass(problem, asked, 8 * tie(size));
    }

    private RootQuasiSimplex(AggregationProblem problem, double asked, double threshold) {
        JointDistribution joint = problem.joint();
        this.problem = problem;
        this.asked = asked;
        this.threshold = threshold;
        this.risks = joint.varyingRisks();
        this.dimension = risks.length;
        this.lowerEnds = IntStream.range(0, joint.dimension())
                .mapToDouble(joint::lowerEnd)
                .toArray();
        this.inspection = new AggregateInspection(problem);
        this.least = valueAt(lowerEnds);
        double tie = tie(threshold);
        this.ceiling = threshold + tie;
        this.endless = new boolean[dimension];
        this.farCorner = new double[dimension];
        Arrays.fill(farCorner, Double.POSITIVE_INFINITY);
        // The paper's box ignores upper ends. That needs the aggregate to go on rising beyond them.
        boolean risesForever = inspection.leastSlope(lowerEnds, point(farCorner), risks) >= 0;
        for (int axis = 0; axis < dimension; axis++) {
            farCorner[axis] = least > ceiling ? lowerEnd(axis) : reach(axis, risesForever);
        }
        this.strict = inspection.leastSlope(lowerEnds, point(farCorner), risks) > 0;
        this.floor = strict ? threshold - tie : ceiling;
        this.knots = IntStream.range(0, dimension).anyMatch(axis -> endless[axis]) ? problem.knots() : List.of();
    }

    double lowerEnd(int axis) {
        return lowerEnds[risks[axis]];
    }

    /** All the risks, from the coordinates along the axes. */
    double[] point(double[] coordinates) {
        double[] point = lowerEnds.clone();
        for (int axis = 0; axis < dimension; axis++) {
            point[risks[axis]] = coordinates[axis];
        }
        return point;
    }

    private double valueAt(double[] point) {
        double value = inspection.valueAt(point);
        if (Double.isNaN(value)) {
            throw AggregationProblem.undefined(problem.aggregate(), point);
        }
        return value;
    }

    private double[] onAxis(int axis, double x) {
        double[] point = lowerEnds.clone();
        point[risks[axis]] = x;
        return point;
    }

    /** Where an axis leaves the region. The search goes outward, since far values may be lost to overflow. */
    private double reach(int axis, boolean risesForever) {
        double upperEnd = problem.joint().upperEnd(risks[axis]);
        double limit = Math.min(risesForever ? Double.POSITIVE_INFINITY : upperEnd, FARTHEST);
        DoublePredicate inside = x -> inspection.valueAt(onAxis(axis, x)) <= threshold;
        double last = lowerEnd(axis);
        for (double offset = Math.max(1e-190, Math.ulp(last)); last < limit; offset *= 16) {
            double x = Math.min(lowerEnd(axis) + offset, limit);
            if (!inside.test(x)) {
                double crossing = lastInside(last, x, inside);
                if (isTrusted(onAxis(axis, Math.nextUp(crossing)))) {
                    return Math.max(crossing, Math.nextUp(lowerEnd(axis)));
                }
                break;
            }
            last = x;
        }
        return upperEnd <= FARTHEST ? upperEnd : farTail(axis);
    }

    static double lastInside(double from, double to, DoublePredicate inside) {
        double low = from;
        double high = to;
        for (int step = 0; step < Long.SIZE; step++) {
            double middle = BatchRootFinder.halfway(low, high);
            if (inside.test(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private boolean isTrusted(double[] point) {
        double scale = Math.max(Math.abs(inspection.valueAt(point)), Double.isFinite(least) ? Math.abs(least) : 0);
        return inspection.roundingAt(point)
                <= Math.max(TRUSTED_ROUNDING * scale, 64 * inspection.roundingAt(lowerEnds) + 1e-14);
    }

    /** Ends an axis that never leaves the region where next to no mass is left, and notes that mass. */
    private double farTail(int axis) {
        MarginalKnots marks = problem.knots().get(risks[axis]);
        int index = 0;
        while (index + 1 < marks.count() && isTrusted(onAxis(axis, marks.get(index + 1)))) {
            index++;
        }
        TileMath math = TileMath.scalar(1);
        double[] cdf = math.newArray();
        cdf[0] = Math.max(marks.get(index), Math.nextUp(lowerEnd(axis)));
        double end = cdf[0];
        problem.joint().marginalCdf(math, risks[axis], cdf, 1);
        massBeyond += FoldedProbability.complement(cdf[0]);
        endless[axis] = true;
        return end;
    }

    /** The mass that the first box leaves out. */
    double massBeyond() {
        return massBeyond;
    }

    /** Whether the box reaches into a far tail along this axis, so that its midpoint means nothing. */
    boolean isEndless(int axis) {
        return endless[axis];
    }

    double splitEndless(int axis, double a, double b) {
        return knots.get(risks[axis]).between(Math.min(a, b), Math.max(a, b));
    }

    int columns() {
        return 2 * dimension + 1;
    }

    double[] signs(NodeBuffer tile) {
        return tile.column(2 * dimension);
    }

    /** A tile of one upward box from the lower ends. */
    NodeBuffer boxTo(double[] corner) {
        NodeBuffer tile = new NodeBuffer(columns(), 1);
        tile.resize(1);
        for (int axis = 0; axis < dimension; axis++) {
            tile.column(axis)[0] = lowerEnd(axis);
            tile.column(dimension + axis)[0] = corner[axis];
        }
        signs(tile)[0] = 1;
        return tile;
    }
}
