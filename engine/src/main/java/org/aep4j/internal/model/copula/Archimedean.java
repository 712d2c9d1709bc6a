package org.aep4j.internal.model.copula;

import java.util.Optional;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.model.copula.rosenblatt.ComonotoneRosenblatt;
import org.aep4j.internal.model.copula.rosenblatt.Frailty;
import org.aep4j.internal.model.copula.rosenblatt.FrailtyRosenblatt;
import org.aep4j.internal.model.copula.rosenblatt.IndependentRosenblatt;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.jspecify.annotations.Nullable;

/** A member of an {@link ArchimedeanFamily}. */
final class Archimedean extends TileCopula {
    /** Lets a limit such as −1/3 be typed with 15 digits, or be reached through τ. */
    private static final double LIMIT_SLACK = 1 + 1e-14;

    /** Many risks allow only a negative θ this near 0. It is lost in rounding, and its polynomials would overflow. */
    private static final double NEGLIGIBLE_NEGATIVE = 1e-22;

    /** From here on the coordinates differ by less than a rounding. */
    private static final double COMONOTONE_FROM = 1e19;

    private final ArchimedeanFamily family;
    private final double theta;
    private final Generator generator;
    private final String givenName;
    private final double givenValue;
    private volatile @Nullable Frailty frailty;

    /** The given name and value are the parameter as the user stated it, for messages. */
    Archimedean(ArchimedeanFamily family, double theta, String givenName, double givenValue) {
        this.family = family;
        this.theta = theta;
        this.generator = family.generator(theta);
        this.givenName = givenName;
        this.givenValue = givenValue;
    }

    @Override
    public void checkDimension(int dimension) {
        if (dimension > 2 && theta < 0 && theta < family.lowestTheta(dimension) * LIMIT_SLACK) {
            String range = givenName.equals("tau")
                    ? family.tauRange(dimension)
                    : ArchimedeanFamily.range(family.lowestTheta(dimension), family.highestTheta);
            Require.that(
                    false,
                    "copula." + givenName,
                    range + " for " + family.name + " with " + dimension + " marginals",
                    givenValue);
        }
    }

    @Override
    public CopulaKernel kernel(boolean[] kept, double resolution) {
        return generator instanceof Generator.Steep steep && !GeneratorSum.resolves(generator, resolution)
                ? new LogGeneratorSum(steep)
                : new GeneratorSum(generator);
    }

    @Override
    public RosenblattTransform rosenblatt(int[] risks, boolean latent) {
        if (generator instanceof Independence || (theta < 0 && theta > -NEGLIGIBLE_NEGATIVE)) {
            return new IndependentRosenblatt();
        }
        if (theta > COMONOTONE_FROM) {
            return new ComonotoneRosenblatt();
        }
        if (!latent || theta < 0) {
            return family.rosenblatt(theta, risks.length);
        }
        return frailtyRosenblatt();
    }

    private FrailtyRosenblatt frailtyRosenblatt() {
        return generator instanceof Generator.Steep steep
                        && !GeneratorSum.resolves(generator, RosenblattTransform.LATENT_RESOLUTION)
                ? new FrailtyRosenblatt(frailty(), steep::applyLog, steep::invertLog, true)
                : new FrailtyRosenblatt(frailty(), generator::apply, generator::invert, false);
    }

    @Override
    public CopulaCapabilities capabilities() {
        ConditionalQuantiles quantiles =
                generator instanceof Independence ? ConditionalQuantiles.SHORT_FORMULA : family.quantiles(theta);
        return CopulaCapabilities.of(CopulaCdf.CHEAP, quantiles, this::latentVariable);
    }

    private Optional<LatentVariable> latentVariable() {
        if (generator instanceof Independence) {
            return Optional.of(new ConstantLatentVariable());
        }
        return theta < 0 ? Optional.empty() : Optional.of(new FrailtyVariable(frailtyRosenblatt()));
    }

    /** Kept, since it may have fitted tables. */
    private Frailty frailty() {
        Frailty known = frailty;
        if (known == null) {
            known = family.frailty(theta);
            frailty = known;
        }
        return known;
    }
}
