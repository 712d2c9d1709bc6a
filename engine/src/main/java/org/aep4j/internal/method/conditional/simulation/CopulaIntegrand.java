package org.aep4j.internal.method.conditional.simulation;

import java.util.Optional;
import java.util.stream.IntStream;
import org.aep4j.internal.model.copula.rosenblatt.FrailtyRosenblatt;
import org.aep4j.internal.method.conditional.SequentialConditioning;
import org.aep4j.internal.method.conditional.OrientedMarginal;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.aep4j.internal.method.result.SignedMass;
import org.aep4j.internal.method.rounding.RoundingMass;
import org.apache.commons.numbers.core.DD;

/** Dependent risks, drawn one after another. */
final class CopulaIntegrand implements Integrand {
    private final SequentialConditioning cascade;
    private final boolean conditions;
    private final double flatMass;

    CopulaIntegrand(SequentialConditioning cascade, boolean quasi, Kernels kernels) {
        this.cascade = cascade;
        // One risk leaves conditioning nothing to sample.
        this.conditions = quasi && PathSampler.dimension(cascade, true) > 0;
        this.flatMass = cascade.isSum() || singularity().isPresent() ? 0 : SampledRoundingMass.roundingMass(cascade, kernels);
    }

    @Override
    public int dimension() {
        return PathSampler.dimension(cascade, conditions);
    }

    @Override
    public boolean mayJump() {
        return !conditions
                || !cascade.endsWithCdf()
                || cascade.mayHaveAtoms()
                || cascade.risks().stream().anyMatch(OrientedMarginal::isMixed)
                || IntStream.range(0, cascade.drawn()).anyMatch(cascade.chain()::pinsLater);
    }

    @Override
    public boolean hasRareCombinations() {
        return dimension() > 1 && cascade.risks().stream().filter(OrientedMarginal::isMixed).count() > 1;
    }

    @Override
    public int variables() {
        return cascade.risks().size();
    }

    @Override
    public Sampler newSampler(Kernels kernels) {
        return new PathSampler(cascade, conditions, kernels);
    }

    @Override
    public double fixedError(double tail) {
        double tie = cascade.rounding().tie();
        // A spread within a few ties is an atom, and that is counted on purpose.
        boolean smooth = cascade.isMonotone()
                && cascade.spread() > 4 * tie
                && !cascade.roundingMass().isExact()
                && !cascade.roundingMass().isSingular();
        double blur = Double.isInfinite(tie) ? 1 : smooth ? tie / cascade.spread() : 0;
        return flatMass
                + SignedMass.sharedRounding(DD.of(tail)) * variables()
                + blur * (blur > 1e-3 ? 1 : 16 * tail)
                + cascade.rounding().lostMass()
                + (cascade.hasAbsoluteRounding() ? Math.ulp(1.0) * variables() : 0)
                + (cascade.chain().latents() > 0 ? FrailtyRosenblatt.RESOLUTION * variables() : 0);
    }

    @Override
    public Optional<RoundingMass> singularity() {
        return Optional.of(cascade.roundingMass()).filter(RoundingMass::isSingular);
    }
}
