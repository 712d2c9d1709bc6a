package org.aep4j.internal.model.copula;

import org.aep4j.internal.check.Require;
import org.aep4j.internal.model.copula.rosenblatt.Frailty;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** A one-parameter family of generators. */
public abstract class ArchimedeanFamily {
    /** Any nearer to independence than this, a copula's values round to those of independence. */
    static final double NEGLIGIBLE_THETA = 1e-30;

    final String name;
    final double highestTheta;

    ArchimedeanFamily(String name, double highestTheta) {
        this.name = name;
        this.highestTheta = highestTheta;
    }

    abstract Generator generator(double theta);

    /** The conditional distributions, for a θ that does not give independence. */
    abstract RosenblattTransform rosenblatt(double theta, int dimension);

    /** How {@link #rosenblatt} finds its quantiles. */
    ConditionalQuantiles quantiles(double theta) {
        return ConditionalQuantiles.ROOT_FINDING;
    }

    /** The variable whose Laplace transform is ψ, for a θ that gives positive dependence. */
    abstract Frailty frailty(double theta);

    /** The least θ whose inverse generator is d-monotone, and so gives a copula in this dimension. */
    abstract double lowestTheta(int dimension);

    /** Kendall's τ, which increases with θ. */
    public abstract double tau(double theta);

    /** The inverse of {@link #tau}, for a τ in range. */
    abstract double theta(double tau);

    public final TileCopula withTheta(double theta) {
        double lowest = lowestTheta(2);
        Require.that(
                theta >= lowest && theta <= highestTheta, "theta", range(lowest, highestTheta) + " for " + name, theta);
        return new Archimedean(this, theta, "theta", theta);
    }

    public final TileCopula withTau(double tau) {
        double lowest = tau(lowestTheta(2));
        boolean reached = tau >= lowest && tau <= tau(highestTheta) && tau < 1 && (tau > -1 || lowestTheta(2) == -1);
        Require.that(reached, "tau", tauRange(2) + " for " + name, tau);
        return new Archimedean(this, Math.min(Math.max(theta(tau), lowestTheta(2)), highestTheta), "tau", tau);
    }

    final String tauRange(int dimension) {
        double lowest = lowestTheta(dimension);
        double highest = tau(highestTheta);
        return (lowest == -Require.LARGEST ? "above " : "at least ")
                + Require.text(tau(lowest))
                + (highest < 1 ? " and at most " + Require.text(highest) : " and below 1");
    }

    static String range(double lowest, double highest) {
        return "from " + Require.text(lowest) + " to " + Require.text(highest);
    }

    final double solveForTheta(double tau, double low, double high) {
        return new BrentSolver(2e-16, Double.MIN_VALUE, 0).findRoot(theta -> tau(theta) - tau, low, high);
    }
}
