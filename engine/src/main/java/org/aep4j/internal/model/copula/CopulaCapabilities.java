package org.aep4j.internal.model.copula;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * What a copula offers the methods: a joint cdf, conditional distributions and a latent variable. A method asks here,
 * and names no family but independence.
 *
 * @param cdf in which dimensions {@link TileCopula#kernel} gives the joint cdf, and at what cost
 * @param conditionals empty if there is no {@link TileCopula#rosenblatt}
 * @param latent makes {@link #latentVariable} on demand, since that may load special functions
 * @param survivalForm whether the kernel and the Rosenblatt transform are those of 1 − U. The kernel then takes the
 *     marginal survival probabilities and gives the joint one. The latent variable's conditional cdf is always U's own
 */
public record CopulaCapabilities(
        CopulaCdf cdf,
        Optional<Conditionals> conditionals,
        Supplier<Optional<LatentVariable>> latent,
        boolean survivalForm) {

    /** Those of a copula that is known only by its cdf. */
    static CopulaCapabilities cdfOnly() {
        return new CopulaCapabilities(CopulaCdf.CHEAP, Optional.empty(), Optional::empty, false);
    }

    /** Those of a copula with conditional distributions in every order. */
    public static CopulaCapabilities of(
            CopulaCdf cdf, ConditionalQuantiles quantiles, Supplier<Optional<LatentVariable>> latent) {
        return new CopulaCapabilities(
                cdf, Optional.of(new Conditionals(ConditioningOrders.ANY, quantiles)), latent, false);
    }

    /** The variable given which the coordinates are independent, if one is known. */
    public Optional<LatentVariable> latentVariable() {
        return latent.get();
    }

    /** Those of the survival copula. */
    CopulaCapabilities reflected() {
        return new CopulaCapabilities(
                cdf, conditionals, () -> latentVariable().map(SurvivalLatentVariable::new), !survivalForm);
    }
}
