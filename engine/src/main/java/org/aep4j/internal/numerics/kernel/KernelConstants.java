package org.aep4j.internal.numerics.kernel;

/**
 * The constants of exp, log and the normal cdf, which the vector and the scalar kernels share. All are derived: from
 * the format of a double, or by the fit that is named.
 */
final class KernelConstants {
    static final double LOG2_E = 0x1.71547652b82fep0;
    /** ln 2 = LN2_HIGH + LN2_LOW, for Cody-Waite argument reduction. */
    static final double LN2_HIGH = 0x1.62e42fefa39efp-1;

    static final double LN2_LOW = 0x1.abc9e3b39803fp-56;

    static final int MANTISSA_BITS = 52;
    static final long SIGN_BIT = Long.MIN_VALUE;
    static final long ONE_BITS = 0x3ff0000000000000L;

    /** Adding this rounds to an integer k and leaves k + 1023, the exponent field of 2^k, in the low bits. */
    static final double ROUND_TO_EXPONENT = 0x1.8p52 + 1023;

    /** The bits of 709, whose k is 1023: the exponent field of 2^−k is then 0, and so is the result. */
    static final long FOLDED_EXP_LIMIT_BITS = 0x4086280000000000L;

    /** The bits of 710, where exp has overflowed and k is still 1024. */
    static final long EXP_LIMIT_BITS = 0x4086300000000000L;

    /** Subtracting this from the bits of the rounded value leaves the exponent field of 2^(k−1). */
    static final long HALF_SCALE_BIAS = 0x4338000000000001L;

    // Chebyshev fit of (exp(r) − 1 − r) / r² on |r| ≤ ln(2)/2, to 1.1e-16.
    static final double EXP0 = 0x1.0000000000001p-1;
    static final double EXP1 = 0x1.5555555555556p-3;
    static final double EXP2 = 0x1.5555555553d63p-5;
    static final double EXP3 = 0x1.11111111109b3p-7;
    static final double EXP4 = 0x1.6c16c1788bd90p-10;
    static final double EXP5 = 0x1.a01a01a7c41d5p-13;
    static final double EXP6 = 0x1.a019b90d2ae7ap-16;
    static final double EXP7 = 0x1.71de0dae63bb3p-19;
    static final double EXP8 = 0x1.289185613a3d6p-22;
    static final double EXP9 = 0x1.af38a9b0ec855p-26;

    /** Adding this to the bits of w carries into the exponent at √2, so that w / 2^k lies in [√½, √2). */
    static final long CARRY_AT_SQRT2 = ONE_BITS - 0x3fe6a09e667f3bcdL;

    /** The bits of 2^52. With an integer in the low bits, they convert it to a double without a cast. */
    static final long INTEGER_BITS = 0x4330000000000000L;

    /** Subtracting this from an exponent field so converted leaves the exponent k. */
    static final double INTEGER_BIAS = 0x1p52 + 1023;
    /** This less the exponent field of 2^k is the exponent field of 2^−k. */
    static final long TWICE_EXPONENT_BIAS = 2046;

    /**
     * A factor such that k times it is exact for |k| up to 1022 and infinite beyond, which gives log 0 and log ∞
     * without a branch. Of such factors, this one leaves the quotient below nearest to a double.
     */
    static final double EXPONENT_SCALE = 0x1.007cf6p1014;

    /** ln 2 over {@link #EXPONENT_SCALE}, to a relative 3e-21. */
    static final double LN2_OVER_EXPONENT_SCALE = 0x1.623748c7432afp-1015;

    /** Clearing the exponent's top bit leaves values below 2 alone, and brings all others, NaN too, below 2. */
    static final long BELOW_TWO = ~(1L << 62);

    // Chebyshev fit of (2·atanh(s)/s − 2) / z in z = s², for |s| ≤ 3 − 2√2, to 3.1e-16.
    static final double LOG0 = 0x1.5555555555558p-1;
    static final double LOG1 = 0x1.99999999952d7p-2;
    static final double LOG2 = 0x1.2492492df281ap-2;
    static final double LOG3 = 0x1.c71c62e3f11e6p-3;
    static final double LOG4 = 0x1.7462b51cb66b1p-3;
    static final double LOG5 = 0x1.39fe51a7c18f9p-3;
    static final double LOG6 = 0x1.2b5900de53b32p-3;

    /** The end of the range of |z| that the normal tail's polynomial covers. The tail has underflowed by then. */
    static final double LARGEST_SCORE = 40;

    /** With {@link #T_SHIFT}, it maps z in [0, 40] onto t in [−1, 1]. */
    static final double T_SLOPE = 1.25;

    /** The z at which t is halfway from −1 to its limit at infinity. */
    static final double T_SHIFT = 5;

    // (z + 5)·exp(z²/2)·P[Z > z], a multiple of the Mills ratio, as a polynomial in t = (1.25z − 5)/(z + 5). From
    // engine/src/test/python/normal_coefficients.py.
    static final double TAIL0 = 0x1.b30b52fe27788p-1;
    static final double TAIL1 = -0x1.66a356c45da86p-1;
    static final double TAIL2 = 0x1.effffeef936bep-2;
    static final double TAIL3 = -0x1.1ccb5a7d926cap-2;
    static final double TAIL4 = 0x1.092dacfb3f481p-3;
    static final double TAIL5 = -0x1.7c6f6bcd3b7a2p-5;
    static final double TAIL6 = 0x1.704159f46a314p-7;
    static final double TAIL7 = -0x1.d3c9e398009bep-11;
    static final double TAIL8 = -0x1.1694e090f8f25p-11;
    static final double TAIL9 = 0x1.9ffe87c381311p-13;
    static final double TAIL10 = 0x1.0e3e005ac8154p-18;
    static final double TAIL11 = -0x1.332f19556b183p-16;
    static final double TAIL12 = 0x1.09f1efc8883c3p-19;
    static final double TAIL13 = 0x1.b60bf0b82940bp-20;
    static final double TAIL14 = -0x1.51633fc264ba2p-22;
    static final double TAIL15 = -0x1.649ea35dc42eep-23;
    static final double TAIL16 = 0x1.4131a239e6c57p-25;
    static final double TAIL17 = 0x1.56fce5451755fp-26;
    static final double TAIL18 = -0x1.04f23abed22acp-28;
    static final double TAIL19 = -0x1.6ac757497aebdp-29;
    static final double TAIL20 = 0x1.3c0bced214c62p-32;
    static final double TAIL21 = 0x1.610628e7fff82p-32;
    static final double TAIL22 = -0x1.dd021207ed7fep-38;
    static final double TAIL23 = -0x1.b0299854164dep-36;
    static final double TAIL24 = -0x1.491e0eec0a1f3p-40;

    private KernelConstants() {}
}
