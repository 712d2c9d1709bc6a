package org.aep4j.internal.method.convolution.latent;

import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.numerics.Tolerance;

/** What one round of an {@link IteratedIntegral} allows: the error of each component, and how far rules may extend. */
final class ErrorBudget {
    /** The relative error of weights and latent values, which is part of the stated error. Chosen, with room. */
    private static final double ROUNDING = 1e-13;
    /** It grows by as much for each such fall of the integral's logarithm, since a density has z² roundings. Chosen. */
    private static final double FALL_PER_ROUNDING = 16;
    /** The least error that is sought, as a share of the bound. It is above the mass that no axis reaches. */
    private static final double LEAST_ERROR = 1e-260;

    /** The share of the bound that an integral is taken to have at first. Chosen; it affects only the cost. */
    private static final double FIRST_GUESS = 1e-3;
    /** The share of the error for each axis's ends, and again for its gaps. Chosen; it affects only the cost. */
    private static final double OMITTED_SHARE = 0.04;
    /** How far from 0 the first nodes may lie, and the factor by which each search extends that. Chosen. */
    private static final double FIRST_RADIUS = 8;

    private static final double RADIUS_GROWTH = 1.4;

    private final List<Tolerance> tolerances;
    private final double[] bounds;
    private final double[] allowed;
    /** By axis, how many rules share its part of the error. */
    private final int[] rules;

    private double radius = FIRST_RADIUS;

    ErrorBudget(LatentIntegrand integrand, List<Tolerance> tolerances, int dimension) {
        this.tolerances = tolerances;
        this.bounds = new double[tolerances.size()];
        this.allowed = new double[bounds.length];
        this.rules = new int[dimension];
        Arrays.setAll(bounds, integrand::bound);
        Arrays.fill(rules, 1);
        allowFor(Arrays.stream(bounds).map(bound -> FIRST_GUESS * bound).toArray());
    }

    /** Sets the allowed errors for these integrals. */
    void allowFor(double[] integrals) {
        for (int c = 0; c < allowed.length; c++) {
            double least = Math.max(rounding(c, integrals[c]), LEAST_ERROR * bounds[c]);
            Tolerance tolerance = tolerances.get(c);
            double asked = tolerance.relative() == Double.POSITIVE_INFINITY
                    ? Double.POSITIVE_INFINITY
                    : tolerance.allowedError(integrals[c]);
            allowed[c] = Math.max(Math.max(asked - least, least), Double.MIN_NORMAL);
        }
    }

    /** The error that rounding may cause in this integral of a component. */
    double rounding(int component, double integral) {
        double size = Math.abs(integral);
        double fall = size == 0 ? 0 : StrictMath.log(bounds[component]) - StrictMath.log(size);
        return ROUNDING * size * (1 + Math.max(fall, 0) / FALL_PER_ROUNDING);
    }

    void setRules(int[] byAxis) {
        Arrays.setAll(rules, axis -> Math.max(byAxis[axis], 1));
    }

    /** The least relative tolerance of any component, if its integral is as first guessed. */
    double leastRelative() {
        double least = 1;
        for (int c = 0; c < allowed.length; c++) {
            double relative = tolerances.get(c).relative();
            least = Math.min(least, relative > 0 ? relative : allowed[c] / (FIRST_GUESS * bounds[c]));
        }
        return Math.max(least, ROUNDING);
    }

    double allowed(int component) {
        return allowed[component];
    }

    /** The greatest share of a component's allowed error that these errors take. */
    double share(double[] errors) {
        double greatest = 0;
        for (int c = 0; c < allowed.length; c++) {
            greatest = Math.max(greatest, errors[c] / allowed[c]);
        }
        return greatest;
    }

    /** The share up to which one rule along this axis may leave out an end or an interval. */
    double negligibleShare(int axis) {
        return OMITTED_SHARE / rules[axis];
    }

    /** What the integrand could contribute on a set of this mass. */
    double[] boundsTimes(double mass) {
        double[] errors = new double[bounds.length];
        Arrays.setAll(errors, c -> bounds[c] * mass);
        return errors;
    }

    /** Whether a rule along this axis may leave out a set of this mass, whatever the integrand is there. */
    boolean isNegligible(int axis, double mass) {
        return mass * share(bounds) <= negligibleShare(axis);
    }

    /** Whether the search for the integrand has come as far as this squared distance from 0. */
    boolean reaches(double squaredRadius) {
        return squaredRadius < radius * radius;
    }

    void searchFarther() {
        radius *= RADIUS_GROWTH;
    }
}
