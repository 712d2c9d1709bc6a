package org.aep4j.internal.method.convolution.latent;

import java.util.Optional;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.model.copula.ConstantLatentVariable;
import org.aep4j.internal.model.copula.LatentComponent;
import org.aep4j.internal.model.copula.LatentVariable;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Finds the {@link ConditionalLaw} of some of a copula's risks. */
public final class ConditionalLaws {
    private static final int MOST_FACTORS = 2;
    /**
     * The most units of the smooth coordinate between the quartiles, which is a residual standard deviation of about
     * 0.001. Chosen, since each unit costs a Gauss rule; it does not affect the stated error.
     */
    private static final double MOST_UNITS = 400;

    private static final String OTHERS = "; quadrature takes a few such risks, and qmc or mc take many";

    private ConditionalLaws() {}

    public static ConditionalLaw independence() {
        return new LatentLaw(new ConstantLatentVariable());
    }

    /** Why these risks have no conditional law, if they have none. */
    public static Optional<Refusal> refusal(CopulaJoint joint, int[] activeRisks) {
        return refusal(joint, latentVariable(joint, activeRisks));
    }

    /** The law of risks that have no {@link #refusal}. */
    public static ConditionalLaw of(CopulaJoint joint, int[] activeRisks) {
        Optional<LatentVariable> latent = latentVariable(joint, activeRisks);
        refusal(joint, latent).ifPresent(Refusal::raise);
        return new LatentLaw(latent.orElseThrow());
    }

    /** The law of these risks, or empty if they have a {@link #refusal}. It looks for the latent variable once. */
    public static Optional<ConditionalLaw> find(CopulaJoint joint, int[] activeRisks) {
        Optional<LatentVariable> latent = latentVariable(joint, activeRisks);
        return problem(latent).isPresent() ? Optional.empty() : latent.map(LatentLaw::new);
    }

    private static Optional<LatentVariable> latentVariable(CopulaJoint joint, int[] activeRisks) {
        return activeRisks.length < 2
                ? Optional.of(new ConstantLatentVariable())
                : joint.copula().capabilities().latentVariable(activeRisks);
    }

    private static Optional<Refusal> refusal(CopulaJoint joint, Optional<LatentVariable> latent) {
        String others = joint.conditionals().isPresent() ? OTHERS : "; aep and gaep need only its cdf";
        return problem(latent).map(problem -> new Refusal("copula", problem + others));
    }

    private static Optional<String> problem(Optional<LatentVariable> found) {
        if (found.isEmpty()) {
            return Optional.of("has no frailty, nor one or two factors, given which the risks are independent, as"
                    + " convolution needs");
        }
        LatentVariable latent = found.get();
        long factors = latent.components().stream()
                .filter(LatentComponent.NormalFactor.class::isInstance)
                .count();
        if (factors > MOST_FACTORS) {
            return Optional.of("has " + factors + " factors, but convolution takes at most " + MOST_FACTORS);
        }
        return unitsBetweenQuartiles(latent) <= MOST_UNITS
                ? Optional.empty()
                : Optional.of("is too strong for convolution: its latent variable all but determines a risk");
    }

    private static double unitsBetweenQuartiles(LatentVariable latent) {
        TileMath math = TileMath.scalar(2);
        double[] quartiles = math.newArray();
        quartiles[0] = 0.25;
        quartiles[1] = -0.25;
        latent.toScores(math, latent.steepestRisk(), quartiles, 2);
        latent.toSmoothCoordinate(math, latent.steepestRisk(), quartiles, 2);
        return quartiles[1] - quartiles[0];
    }
}
