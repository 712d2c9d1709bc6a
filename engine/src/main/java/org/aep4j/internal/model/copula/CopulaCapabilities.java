package org.aep4j.internal.model.copula;

import java.util.Optional;
import java.util.function.Function;

/**
 * What a copula offers the methods: a joint cdf, conditional distributions and a latent variable. A method asks here,
 * and names no family but independence.
 *
 * @param cdf in which dimensions {@link TileCopula#kernel} gives the joint cdf, and at what cost
 * @param conditionals empty if there is no {@link TileCopula#rosenblatt}
 * @param latent makes {@link #latentVariable} on demand, since that may load special functions
 * @param reflection the risks for which the kernel and the Rosenblatt transform have 1 − U_k as their coordinate. The
 *     kernel takes those risks' survival probabilities, and gives the probability that they exceed their values while
 *     the others do not. The latent variable's conditional cdf is always U's own
 */
public record CopulaCapabilities(
        CopulaCdf cdf,
        Optional<Conditionals> conditionals,
        Function<int[], Optional<LatentVariable>> latent,
        Reflection reflection) {

    /** Those of a copula that is known only by its cdf. */
    static CopulaCapabilities cdfOnly() {
        return new CopulaCapabilities(CopulaCdf.CHEAP, Optional.empty(), risks -> Optional.empty(), Reflection.NONE);
    }

    /** Those of a copula with conditional distributions in every order. */
    public static CopulaCapabilities of(
            CopulaCdf cdf, ConditionalQuantiles quantiles, Function<int[], Optional<LatentVariable>> latent) {
        return new CopulaCapabilities(
                cdf, Optional.of(new Conditionals(ConditioningOrders.ANY, quantiles)), latent, Reflection.NONE);
    }

    /** The variable given which these risks' coordinates are independent, if one is known. */
    public Optional<LatentVariable> latentVariable(int[] risks) {
        return latent.apply(risks);
    }

    /** Whether the {@link #reflection} includes this risk. */
    public boolean reflects(int risk) {
        return reflection.includes(risk);
    }

    /** Those of the copula with these risks reflected. */
    CopulaCapabilities reflected(Reflection further) {
        return new CopulaCapabilities(
                cdf,
                conditionals,
                risks -> latentVariable(risks).map(base -> new ReflectedLatentVariable(base, further)),
                reflection.then(further));
    }
}
