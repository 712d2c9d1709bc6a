package org.aep4j;

import java.util.Locale;

/** How a probability is computed. */
public enum Method {
    /** The engine chooses, and the {@link Estimate} names its choice. */
    AUTO,

    /** The decomposition into cubes of Arbenz, Embrechts and Puccetti (2011), for up to 8 risks with lower ends. */
    AEP,

    /** AEP with that paper's extrapolation of the last level, which costs nothing and converges faster. */
    AEP_E,

    /** GAEP, for an increasing function of up to 8 risks with lower ends. It cuts each box in the middle. */
    GAEP_BISECTION,

    /** GAEP, cutting each box by the function's gradient, or in the middle where that is of no use. */
    GAEP_GRADIENT,

    /** GAEP for three risks, with the cut that leaves the fewest boxes, found by Newton's method. */
    GAEP_NEWTON,

    /** {@link #GAEP_NEWTON} with the last level extrapolated. */
    GAEP_E,

    /** For bounds: a partition into boxes of equal marginal probability, or a convolution for an independent sum. */
    LODWICK_JAMISON,

    /** For bounds: disjoint boxes, refined where the undecided mass is largest. */
    GAEP,
    /** GAEP refined only where the error is, with extrapolation. It needs only a joint cdf, and lower ends. */
    ADAPTIVE,
    /** Nested integrals over conditional distributions, for up to 8 risks and a function that is monotone in each. */
    QUADRATURE,
    /** Scrambled Sobol points on the same integrand, or counting hits where the function is not monotone. */
    QMC,
    /** Plain simulation. */
    MC,
    /** For quadratic models: the transform inverted along a contour, with relative accuracy in both tails. */
    INVERSION,
    /**
     * For quadratic models: trapezoids on the real line, as Holton and Novosyolov (2003) do, with a proven error bound.
     */
    HOLTON_NOVOSYOLOV,
    /** Sums over the atoms of a table or a count, alone or added to one other risk. */
    SUMMATION,
    /** For sums of any number of risks that are independent given a frailty or a few factors, and for compounds. */
    CONVOLUTION;

    /** The name on the command line and in results, such as {@code aep-e}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
