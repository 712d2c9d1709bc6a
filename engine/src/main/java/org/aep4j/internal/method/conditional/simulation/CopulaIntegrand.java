package org.aep4j.internal.method.conditional.simulation;

import java.util.Optional;
import java.util.stream.IntStream;
import org.aep4j.internal.method.conditional.OrientedMarginal;
import org.aep4j.internal.method.conditional.SequentialConditioning;
import org.aep4j.internal.method.result.SignedMass;
import org.aep4j.internal.method.rounding.RoundingMass;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.apache.commons.numbers.core.DD;

/** The integrand for marginals under a copula, which {@link PathSampler} evaluates. */
final class CopulaIntegrand implements Integrand {
    /**
     * An aggregate whose local scale is within this many rounding radii has an atom at the threshold, which counts as
     * on it and is no error. Chosen; it affects the stated error.
     */
    private static final double ATOM_RADII = 4;

    /**
     * The relative change of the tail that is assumed for each local scale that the threshold moves. For comonotone
     * risks it is about 2, and other copulas get a margin. Chosen; it affects the stated error.
     */
    private static final double SHIFT_FACTOR = 16;

    /**
     * A rounding radius above this share of the local scale counts as an absolute error, and not as one relative to the
     * tail. Chosen; it affects the stated error.
     */
    private static final double LINEAR_SHIFT = 1e-3;

    private final SequentialConditioning conditioning;

    /** Whether it is conditional Monte Carlo, and not an indicator. */
    private final boolean conditional;

    private final double sampledRoundingMass;

    CopulaIntegrand(SequentialConditioning conditioning, boolean quasi, Kernels kernels) {
        this.conditioning = conditioning;
        // With a single risk, conditioning would leave nothing to sample.
        this.conditional = quasi && PathSampler.dimension(conditioning, true) > 0;
        this.sampledRoundingMass =
                conditioning.isSum() || singularRoundingMass().isPresent()
                        ? 0
                        : SampledRoundingMass.roundingMass(conditioning, kernels);
    }

    @Override
    public int dimension() {
        return PathSampler.dimension(conditioning, conditional);
    }

    @Override
    public boolean mayJump() {
        return !conditional
                || !conditioning.endsWithCdf()
                || conditioning.mayHaveAtoms()
                || conditioning.risks().stream().anyMatch(OrientedMarginal::hasSeveralComponents)
                || IntStream.range(0, conditioning.integratedPositions())
                        .anyMatch(conditioning.rosenblatt()::nearlyDeterminesLater);
    }

    @Override
    public boolean hasRareCombinations() {
        return dimension() > 1
                && conditioning.risks().stream()
                                .filter(OrientedMarginal::hasSeveralComponents)
                                .count()
                        > 1;
    }

    @Override
    public int variables() {
        return conditioning.risks().size();
    }

    @Override
    public Sampler newSampler(Kernels kernels) {
        return new PathSampler(conditioning, conditional, kernels);
    }

    @Override
    public double irreducibleError(double tail) {
        double radius = conditioning.rounding().radius();
        boolean smooth = conditioning.isMonotone()
                && conditioning.localScale() > ATOM_RADII * radius
                && !conditioning.roundingMass().breakpointsSumToThreshold()
                && !conditioning.roundingMass().isSingular();
        double relativeRadius = Double.isInfinite(radius) ? 1 : smooth ? radius / conditioning.localScale() : 0;
        return sampledRoundingMass
                + SignedMass.systematicRoundingError(DD.of(tail)) * variables()
                + relativeRadius * (relativeRadius > LINEAR_SHIFT ? 1 : SHIFT_FACTOR * tail)
                + conditioning.rounding().unresolvedMass()
                + (conditioning.hasAbsoluteCdfError() ? Math.ulp(1.0) * variables() : 0)
                + (conditioning.rosenblatt().latentUniforms() > 0
                        ? RosenblattTransform.LATENT_RESOLUTION * variables()
                        : 0);
    }

    @Override
    public Optional<RoundingMass> singularRoundingMass() {
        return Optional.of(conditioning.roundingMass()).filter(RoundingMass::isSingular);
    }
}
