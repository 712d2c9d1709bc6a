package org.aep4j.internal.aep;

import java.util.List;
import org.aep4j.Accuracy;
import org.aep4j.InvalidInputException;
import org.aep4j.Options;
import org.aep4j.internal.frontier.ExactSum;
import org.aep4j.internal.frontier.Scheduler;
import org.aep4j.internal.joint.Joint;
import org.aep4j.internal.joint.JointKernel;
import org.aep4j.internal.kernel.Folded;
import org.aep4j.internal.kernel.KernelSource;
import org.aep4j.internal.result.Outcome;
import org.aep4j.internal.result.Probability;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/** P[X_1 + … + X_d ≤ s] by AEP. It settles the cases that need no decomposition, and starts a {@link Run} for the rest. */
public final class Aep {
    /** Between these spans, a lattice point over any allowed scale is a normal double. */
    private static final double SMALLEST_SPAN = 1e-190;

    private static final double LARGEST_SPAN = 1e200;

    private final Scheduler scheduler;
    private final KernelSource kernels;
    private final @Nullable Geometry[] geometries = new Geometry[Geometry.LARGEST_DIMENSION + 1];

    public Aep(Scheduler scheduler, KernelSource kernels) {
        this.scheduler = scheduler;
        this.kernels = kernels;
    }

    public Outcome cdf(Joint joint, double threshold, boolean extrapolate, Options options) {
        check(joint, options);
        double span = excess(threshold, joint, false);
        if (span < 0) {
            return settled(Probability.IMPOSSIBLE, 0, options);
        }
        if (excess(threshold, joint, true) >= 0) {
            return settled(Probability.CERTAIN, 0, options);
        }
        if (span == 0) {
            DD atom = atLowerEnds(joint);
            return settled(Probability.of(atom, Mass.sharedRounding(atom)), 1, options);
        }
        double safeSpan = Math.min(Math.max(span, SMALLEST_SPAN), LARGEST_SPAN);
        Geometry geometry = geometry(joint.varying());
        JointKernel kernel = joint.kernel(safeSpan);
        Decomposition decomposition = new Decomposition(geometry.tree, kernel, safeSpan, scheduler, kernels);
        Bracket bracket = Bracket.of(geometry, kernel, decomposition.idleEvaluator(), safeSpan);
        if (span == safeSpan && kernel.dimension() > 1) {
            return new Run(geometry, decomposition, bracket, span, kernels, extrapolate, options).finish();
        }
        // Beyond the safe spans the cdf lies between its limit and the bracket. In one dimension the bracket is a
        // point.
        DD value = span == safeSpan ? bracket.outer().value() : span > safeSpan ? DD.ONE : atLowerEnds(joint);
        return settled(Probability.of(value, bracket.largestError(value)), Bracket.evaluations(geometry), options);
    }

    private void check(Joint joint, Options options) {
        for (int risk = 0; risk < joint.dimension(); risk++) {
            if (joint.lowerEnd(risk) == Double.NEGATIVE_INFINITY) {
                throw new InvalidInputException(
                        "marginals." + (risk + 1),
                        "has no lower end, and AEP needs every marginal to have a finite one (normal and t have none)");
            }
        }
        int dimension = joint.varying();
        if (dimension > Geometry.LARGEST_DIMENSION) {
            throw new InvalidInputException(
                    "marginals",
                    "must be from 1 to " + Geometry.LARGEST_DIMENSION + " for AEP, not counting constants, but are "
                            + dimension);
        }
        if (dimension > 1 && options.levels().isPresent()) {
            DepthLimit.check(geometry(dimension).tree, options.levels().getAsInt());
        }
    }

    /** The threshold less all the lower or all the upper ends, with the right sign however they cancel. */
    private static double excess(double threshold, Joint joint, boolean overUpperEnds) {
        if (Double.isInfinite(threshold)) {
            return threshold;
        }
        ExactSum sum = new ExactSum();
        // The ends are far smaller than this, and the sum cannot overflow.
        sum.add(Math.min(Math.max(threshold, -1e300), 1e300));
        for (int risk = 0; risk < joint.dimension(); risk++) {
            double end = overUpperEnds ? joint.upperEnd(risk) : joint.lowerEnd(risk);
            if (end > LARGEST_SPAN) {
                return Double.NEGATIVE_INFINITY;
            }
            sum.add(-end);
        }
        return sum.value().doubleValue();
    }

    private static DD atLowerEnds(Joint joint) {
        double folded = joint.foldedAtLowerEnds();
        return DD.ofSum(Folded.base(folded), folded);
    }

    private static Outcome settled(Probability value, long evaluations, Options options) {
        boolean unchecked = options.levels().isPresent() && options.accuracy().isEmpty();
        double allowed = options.accuracy().orElse(Accuracy.DEFAULT).allowedError(value.cdf(), value.survival());
        return new Outcome(value, unchecked || value.error() <= allowed, evaluations, List.of());
    }

    private synchronized Geometry geometry(int dimension) {
        Geometry geometry = geometries[dimension];
        if (geometry == null) {
            geometry = new Geometry(dimension);
            geometries[dimension] = geometry;
        }
        return geometry;
    }
}
