package org.aep4j.internal.copula;

import org.aep4j.internal.check.Require;

/** A member of an {@link ArchimedeanFamily}. */
final class Archimedean extends TileCopula {
    /** Lets a limit such as −1/3 be typed with 15 digits, or be reached through τ. */
    private static final double LIMIT_SLACK = 1 + 1e-14;

    private final ArchimedeanFamily family;
    private final double theta;
    private final Generator generator;
    private final String givenName;
    private final double givenValue;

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
}
