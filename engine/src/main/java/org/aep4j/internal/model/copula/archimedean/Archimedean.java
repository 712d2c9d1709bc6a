package org.aep4j.internal.model.copula.archimedean;

import java.util.Optional;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.model.copula.ConditionalQuantiles;
import org.aep4j.internal.model.copula.ConstantLatentVariable;
import org.aep4j.internal.model.copula.CopulaCapabilities;
import org.aep4j.internal.model.copula.CopulaCdf;
import org.aep4j.internal.model.copula.CopulaKernel;
import org.aep4j.internal.model.copula.LatentVariable;
import org.aep4j.internal.model.copula.RiskTail;
import org.aep4j.internal.model.copula.TileCopula;
import org.aep4j.internal.model.copula.rosenblatt.ComonotoneRosenblatt;
import org.aep4j.internal.model.copula.rosenblatt.IndependentRosenblatt;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.jspecify.annotations.Nullable;

/** An Archimedean copula: the member of an {@link ArchimedeanFamily} with one θ. */
final class Archimedean extends TileCopula {
    /** A factor on the least θ, which lets a limit such as −1/3 be typed with 15 digits, or be reached through τ. */
    private static final double LIMIT_SLACK = 1 + 1e-14;

    /**
     * A negative θ nearer to 0 than this has the conditional distributions of independence. Many risks allow no other
     * negative θ. Its effect is lost in rounding, and the polynomials of so many risks would overflow.
     */
    private static final double NEGLIGIBLE_NEGATIVE = 1e-22;

    /** Above this θ the coordinates differ by about 1/θ, which is below a rounding, and are drawn as equal. */
    private static final double COMONOTONE_FROM = 1e19;

    private final ArchimedeanFamily family;
    private final double theta;
    private final Generator generator;
    private final String givenName;
    private final double givenValue;
    /** Made on first use and kept, since it may fit tables. */
    private volatile @Nullable Frailty knownFrailty;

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
        if (dimension > 2 && isBelowLimit(dimension)) {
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

    private boolean isBelowLimit(int dimension) {
        if (theta < 0) {
            return theta < family.lowestTheta(dimension) * LIMIT_SLACK;
        }
        // A family with negative θ has independence at 0, so its limits need not be computed.
        return family.lowestTheta(2) >= 0 && theta * LIMIT_SLACK < family.lowestTheta(dimension);
    }

    @Override
    public double tailCoupling(RiskTail given, RiskTail other, int dimension) {
        return generator instanceof Independence ? 0 : family.tailCoupling(theta, given.upper(), other.upper());
    }

    @Override
    public CopulaKernel kernel(boolean[] kept, double resolution) {
        return generator instanceof LogGenerator inLogs && !GeneratorSum.resolves(generator, resolution)
                ? new LogGeneratorSum(inLogs)
                : new GeneratorSum(generator);
    }

    @Override
    public RosenblattTransform rosenblatt(int[] risks, boolean latent) {
        if (generator instanceof Independence || isNegligiblyNegative()) {
            return new IndependentRosenblatt();
        }
        if (theta > COMONOTONE_FROM) {
            return new ComonotoneRosenblatt();
        }
        Optional<Frailty> start = latent ? frailty() : Optional.empty();
        return start.isPresent() ? startingFrom(start.get()) : family.rosenblatt(theta, risks.length);
    }

    private boolean isNegligiblyNegative() {
        return theta < 0 && theta > -NEGLIGIBLE_NEGATIVE;
    }

    /** The transform that starts from this frailty, in logarithms only if g would leave the range of a double. */
    private FrailtyRosenblatt startingFrom(Frailty frailty) {
        return generator instanceof LogGenerator inLogs
                        && !GeneratorSum.resolves(generator, RosenblattTransform.LATENT_RESOLUTION)
                ? new FrailtyRosenblatt(frailty, inLogs::applyLog, inLogs::invertLog, true)
                : new FrailtyRosenblatt(frailty, generator::apply, generator::invert, false);
    }

    @Override
    public CopulaCapabilities capabilities() {
        ConditionalQuantiles quantiles =
                generator instanceof Independence ? ConditionalQuantiles.SHORT_FORMULA : family.quantiles(theta);
        return CopulaCapabilities.of(CopulaCdf.CHEAP, quantiles, risks -> latentVariable());
    }

    private Optional<LatentVariable> latentVariable() {
        if (generator instanceof Independence || isNegligiblyNegative() || (theta == 0 && family.lowestTheta(2) < 0)) {
            return Optional.of(new ConstantLatentVariable());
        }
        return frailty().map(frailty -> new FrailtyVariable(frailty.lawOfLog(), generator));
    }

    /** Empty under negative dependence, and for a family that gives none. */
    private Optional<Frailty> frailty() {
        Frailty known = knownFrailty;
        if (known == null && theta >= 0) {
            known = family.frailty(theta).orElse(null);
            knownFrailty = known;
        }
        return Optional.ofNullable(known);
    }
}
