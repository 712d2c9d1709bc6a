package org.aep4j.internal.method.convolution.latent;

import java.util.Optional;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.model.joint.CopulaJoint;

/** Finds the {@link ConditionalLaw} of some of a copula's risks. */
public final class ConditionalLaws {
    private ConditionalLaws() {}

    public static ConditionalLaw independence() {
        return new UniformRuleLaw(Optional.empty());
    }

    /** Why these risks have no conditional law, if they have none. */
    public static Optional<Refusal> refusal(CopulaJoint joint, int[] activeRisks) {
        boolean known = activeRisks.length < 2
                || joint.copula()
                        .capabilities()
                        .latentVariable()
                        .filter(w -> w.dimension() == 0 || (w.dimension() == 1 && !w.isDiscrete() && w.uniforms() == 1))
                        .isPresent();
        return known
                ? Optional.empty()
                : Optional.of(new Refusal("copula", "has no latent variable that convolution takes"));
    }

    /** The law of risks that have no {@link #refusal}. */
    public static ConditionalLaw of(CopulaJoint joint, int[] activeRisks) {
        refusal(joint, activeRisks).ifPresent(Refusal::raise);
        return activeRisks.length < 2
                ? independence()
                : new UniformRuleLaw(
                        joint.copula().capabilities().latentVariable().filter(w -> w.dimension() > 0));
    }
}
