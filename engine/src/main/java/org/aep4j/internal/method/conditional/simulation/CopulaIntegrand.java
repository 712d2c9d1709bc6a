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

/** Dependent risks, drawn one after another. */
final class CopulaIntegrand implements Integrand {
    private final SequentialConditioning conditioning;
    private final boolean conditions;
    private final double flatMass;

    CopulaIntegrand(SequentialConditioning conditioning, boolean quasi, Kernels kernels) {
        this.conditioning = conditioning;
        // One risk leaves conditioning nothing to sample.
        this.conditions = quasi && PathSampler.dimension(conditioning, true) > 0;
        this.flatMass = conditioning.isSum() || singularity().isPresent()
                ? 0
                : SampledRoundingMass.roundingMass(conditioning, kernels);
    }

    @Override
    public int dimension() {
        return PathSampler.dimension(conditioning, conditions);
    }

    @Override
    public boolean mayJump() {
        return !conditions
                || !conditioning.endsWithCdf()
                || conditioning.mayHaveAtoms()
                || conditioning.risks().stream().anyMatch(OrientedMarginal::isMixed)
                || IntStream.range(0, conditioning.drawn()).anyMatch(conditioning.rosenblatt()::pinsLater);
    }

    @Override
    public boolean hasRareCombinations() {
        return dimension() > 1
                && conditioning.risks().stream()
                                .filter(OrientedMarginal::isMixed)
                                .count()
                        > 1;
    }

    @Override
    public int variables() {
        return conditioning.risks().size();
    }

    @Override
    public Sampler newSampler(Kernels kernels) {
        return new PathSampler(conditioning, conditions, kernels);
    }

    @Override
    public double fixedError(double tail) {
        double tie = conditioning.rounding().tie();
        // A spread within a few ties is an atom, and that is counted on purpose.
        boolean smooth = conditioning.isMonotone()
                && conditioning.spread() > 4 * tie
                && !conditioning.roundingMass().isExact()
                && !conditioning.roundingMass().isSingular();
        double blur = Double.isInfinite(tie) ? 1 : smooth ? tie / conditioning.spread() : 0;
        return flatMass
                + SignedMass.sharedRounding(DD.of(tail)) * variables()
                + blur * (blur > 1e-3 ? 1 : 16 * tail)
                + conditioning.rounding().lostMass()
                + (conditioning.hasAbsoluteRounding() ? Math.ulp(1.0) * variables() : 0)
                + (conditioning.rosenblatt().latents() > 0 ? RosenblattTransform.LATENT_RESOLUTION * variables() : 0);
    }

    @Override
    public Optional<RoundingMass> singularity() {
        return Optional.of(conditioning.roundingMass()).filter(RoundingMass::isSingular);
    }
}
