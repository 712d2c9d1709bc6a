package org.aep4j.internal.method.cubes.gaep;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.method.result.SignedMass;
import org.aep4j.internal.method.rounding.RoundingMass;
import org.aep4j.internal.model.aggregate.AggregateInspection;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.joint.JointDistribution;
import org.aep4j.internal.model.joint.JointKernel;
import org.aep4j.internal.model.joint.MarginalKnots;
import org.aep4j.internal.numerics.Probability;

/**
 * The region that GAEP decomposes: the points above the lower ends where the aggregate f is at most the threshold s.
 * Its axes are the risks that are not constant. It also defines how a node of the tree is stored.
 *
 * <p>A node is a quasi-simplex: the part of a box that lies on one side of the threshold. The box runs from the near
 * corner, the paper's b, to the far corner, b + p. With sign 1 the far corner is the upper one, and the quasi-simplex
 * is the part where f ≤ s. With sign −1 it is the lower one, and the quasi-simplex is the part where f > s. The node's
 * cube runs from b to the split point b + h, and its mass enters the sum with the node's sign.
 *
 * <p>A node's columns are the d coordinates of the near corner, those of the far corner, and the sign.
 */
final class RootQuasiSimplex {
    /**
     * The rounding radius in ulps of the threshold: values of f this close count as equal to it. Chosen, not fitted;
     * affects the stated error.
     */
    private static final int ROUNDING_RADIUS_ULPS = 16;

    /**
     * How many rounding radii {@link #shiftedAboveAtoms} adds to the threshold, so that an atom on the requested one is
     * clearly inside. Chosen, not fitted; affects the stated error.
     */
    private static final int ATOM_SHIFT_RADII = 2;

    /**
     * The radius for {@link #roundingMass}, in rounding radii. It is at least twice the distance up to which
     * {@link #shiftedAboveAtoms} counts a value as inside. It affects the stated error.
     */
    private static final int ROUNDING_MASS_RADII = 8;

    final AggregationProblem problem;

    /** The threshold that the caller gave. */
    final double requestedThreshold;

    /** The threshold of the decomposition: the requested one, or slightly more after {@link #shiftedAboveAtoms}. */
    final double threshold;

    /** By axis, its risk. */
    final int[] risks;

    final int dimension;

    /** The lower ends, by risk and not by axis. */
    private final double[] lowerEnds;

    /** The root's far corner, by axis. Its near corner is at the lower ends. */
    final double[] farCorner;

    /** The value of f at the lower ends, which is its minimum. */
    final double valueAtLowerEnds;

    /** A box lies inside the region if f is at most this at its top corner: the threshold plus a rounding radius. */
    final double insideUpTo;

    /**
     * A box lies outside the region if f is above this at its bottom corner, which is not part of the box. It is the
     * threshold less a rounding radius if f is strictly increasing, and otherwise {@link #insideUpTo}.
     */
    final double outsideAbove;

    /** Whether every partial derivative of f is proved positive on the root's box, so that f is nowhere flat. */
    final boolean strictlyIncreasing;

    final AggregateInspection inspection;
    private final RootBox box;

    /** The marginals' knots, by risk. Empty unless a side is truncated. */
    private final List<MarginalKnots> knots;

    RootQuasiSimplex(AggregationProblem problem, double threshold) {
        this(problem, threshold, threshold);
    }

    /**
     * The region with its threshold raised slightly if every axis may have atoms. Cubes never reach an atom that lies
     * exactly on the threshold of the decomposition, but do reach one just below it.
     */
    static RootQuasiSimplex shiftedAboveAtoms(AggregationProblem problem, double threshold) {
        JointDistribution joint = problem.joint();
        boolean mayHaveAtom = Arrays.stream(joint.varyingRisks()).allMatch(joint::mayHaveAtoms);
        return new RootQuasiSimplex(
                problem,
                threshold,
                mayHaveAtom
                        ? Math.min(threshold + ATOM_SHIFT_RADII * roundingRadius(threshold), Double.MAX_VALUE)
                        : threshold);
    }

    private static double roundingRadius(double threshold) {
        return ROUNDING_RADIUS_ULPS * Math.ulp(threshold) + Double.MIN_NORMAL;
    }

    /** Whether f at the lower ends decides the event: it is above the threshold, or every risk is constant. */
    boolean isImpossibleOrCertain() {
        return valueAtLowerEnds > insideUpTo || dimension == 0;
    }

    /**
     * The probability, if it needs no decomposition: the event is impossible or certain, or is the single point at the
     * lower ends.
     */
    Optional<Probability> trivialProbability() {
        if (isImpossibleOrCertain()) {
            return Optional.of(valueAtLowerEnds > insideUpTo ? Probability.IMPOSSIBLE : Probability.CERTAIN);
        }
        return strictlyIncreasing && valueAtLowerEnds >= requestedThreshold
                ? Optional.of(SignedMass.probability(problem.joint().atLowerEnds()))
                : Optional.empty();
    }

    /**
     * The measurement of the rounding mass at the requested threshold. For a sum its radius grows with the lower ends,
     * which may cancel.
     */
    RoundingMass roundingMass() {
        double magnitude = Math.abs(requestedThreshold)
                + (problem.aggregate().isSum()
                        ? Arrays.stream(lowerEnds).map(Math::abs).sum()
                        : 0);
        return new RoundingMass(problem, requestedThreshold, ROUNDING_MASS_RADII * roundingRadius(magnitude));
    }

    private RootQuasiSimplex(AggregationProblem problem, double requestedThreshold, double threshold) {
        JointDistribution joint = problem.joint();
        this.problem = problem;
        this.requestedThreshold = requestedThreshold;
        this.threshold = threshold;
        this.risks = joint.varyingRisks();
        this.dimension = risks.length;
        this.lowerEnds = IntStream.range(0, joint.dimension())
                .mapToDouble(joint::lowerEnd)
                .toArray();
        this.inspection = new AggregateInspection(problem);
        this.valueAtLowerEnds = valueAt(lowerEnds);
        double radius = roundingRadius(threshold);
        this.insideUpTo = threshold + radius;
        this.box = new RootBox(problem, inspection, lowerEnds, valueAtLowerEnds, threshold);
        this.farCorner = new double[dimension];
        Arrays.fill(farCorner, Double.POSITIVE_INFINITY);
        // The paper's box ignores upper ends, which is valid only if f does not fall beyond them.
        boolean increasesBeyondSupport = inspection.leastPartial(lowerEnds, point(farCorner), risks) >= 0;
        for (int axis = 0; axis < dimension; axis++) {
            farCorner[axis] = valueAtLowerEnds > insideUpTo
                    ? lowerEnd(axis)
                    : box.findFarEnd(risks[axis], increasesBeyondSupport);
        }
        this.strictlyIncreasing = inspection.leastPartial(lowerEnds, point(farCorner), risks) > 0;
        this.outsideAbove = strictlyIncreasing ? threshold - radius : insideUpTo;
        this.knots = Arrays.stream(risks).anyMatch(box::isTruncated) ? problem.knots() : List.of();
    }

    double lowerEnd(int axis) {
        return lowerEnds[risks[axis]];
    }

    /** The joint cdf's kernel, for offsets from the lower ends up to the longest side of the root's box. */
    JointKernel newKernel() {
        return problem.joint()
                .kernel(IntStream.range(0, dimension)
                        .mapToDouble(axis -> farCorner[axis] - lowerEnd(axis))
                        .max()
                        .orElseThrow());
    }

    /** The values of all the risks, constants included, at the point with these coordinates along the axes. */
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

    /** A bound on the mass of the region that the root's box leaves out. */
    double truncatedMass() {
        return box.truncatedMass();
    }

    /**
     * Whether the root's box is truncated far in a tail along this axis. The midpoint of a side is then a poor place to
     * split it.
     */
    boolean isTruncated(int axis) {
        return box.isTruncated(risks[axis]);
    }

    /**
     * Where to bisect a side from a to b along a truncated axis: by the marginal's knots, which follow its quantiles.
     */
    double splitTruncated(int axis, double a, double b) {
        return knots.get(risks[axis]).between(Math.min(a, b), Math.max(a, b));
    }

    /** The number of columns of a node. */
    int columns() {
        return 2 * dimension + 1;
    }

    double[] signs(NodeBuffer nodes) {
        return nodes.column(2 * dimension);
    }

    /** A buffer of one node of sign 1, whose box runs from the lower ends to this corner. */
    NodeBuffer boxTo(double[] corner) {
        NodeBuffer nodes = new NodeBuffer(columns(), 1);
        nodes.resize(1);
        for (int axis = 0; axis < dimension; axis++) {
            nodes.column(axis)[0] = lowerEnd(axis);
            nodes.column(dimension + axis)[0] = corner[axis];
        }
        signs(nodes)[0] = 1;
        return nodes;
    }
}
