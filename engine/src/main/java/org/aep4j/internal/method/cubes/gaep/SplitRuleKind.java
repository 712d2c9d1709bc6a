package org.aep4j.internal.method.cubes.gaep;

/** The GAEP paper's rules for the split point b + h of a quasi-simplex. {@link SplitRule} applies them. */
enum SplitRuleKind {
    /** The middle of the quasi-simplex's box. */
    BISECTION,

    /** h_k = α·(s − f(b))/∂_k f(b), with α = 2/(d + 1). For a sum of up to three risks the cubes are AEP's. */
    GRADIENT,

    /** For three risks only: see {@link NewtonRule}. */
    NEWTON
}
