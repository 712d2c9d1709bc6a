package org.aep4j.internal.numerics.special;

import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The standard normal cdf and quantile function, accurate in both tails. Each is one polynomial for the whole range, so
 * no lane takes a branch. The polynomials and their changes of variable come from
 * {@code engine/src/test/python/normal_coefficients.py}, and must change together. The cdf is a kernel.
 */
public final class NormalTails {
    /** The cap on r² = −2·log(tail): its value at the smallest normal double. */
    private static final double LARGEST_SQUARE = 1417;

    /** With {@link #W_OFFSET}, it maps log r², for tails from ½ to the smallest normal double, into [−1, 1]. */
    private static final double W_SLOPE = 0.28125;

    private static final double W_OFFSET = -1.0625;

    /** z/r, where r² = −2·log P[Z > z], as a polynomial in w = 0.28125·log r² − 1.0625. */
    private static final double[] SCORE_RATIO = {
        0x1.de86963095c5dp-1,
        0x1.8dd7e1d043385p-3,
        -0x1.1e6b1061826b0p-2,
        0x1.07a7bf763672ap-2,
        -0x1.57502b316668cp-3,
        0x1.47a24ccca5c94p-4,
        -0x1.c3c64253a9c54p-6,
        0x1.9cedb1faf9d0cp-8,
        -0x1.ba2f3554fc79ap-11,
        0x1.5024d258a7c46p-12,
        -0x1.771761112ad06p-12,
        0x1.4c016f7d63ecep-13,
        0x1.6aebcda960b24p-15,
        -0x1.585fe3367b0b1p-14,
        0x1.47b379acee86bp-16,
        0x1.e026402665c34p-16,
        -0x1.81f6bfa760a01p-16,
        -0x1.e6acee36819d6p-19,
        0x1.bb0b0af0addc9p-17,
        -0x1.b97184b018810p-19,
        -0x1.653c8bbca0f92p-18,
        0x1.8d80414bef07dp-19,
        0x1.9557bdf616cb5p-20,
        -0x1.605828853214fp-20,
        -0x1.1973ee25bab50p-22,
        0x1.67ad0481f3a36p-22,
        0x1.0ce6d0d988f22p-26,
        -0x1.4fbd4056afe51p-25,
        0x1.deb71de1b4491p-30
    };

    private NormalTails() {}

    /** Replaces each z with Φ(z), as a {@link FoldedProbability}. */
    public static void cdf(TileMath math, double[] z, int count) {
        math.normalCdf(z, count);
    }

    /**
     * Replaces each {@link FoldedProbability} u with Φ⁻¹(u), which is always finite. Near 0 its error is absolute:
     * about an ulp of 1.
     */
    public static void quantile(TileMath math, double[] u, int count) {
        double[] square = math.borrow();

        math.smallerTail(u, square, count);
        math.log(1, square, count);
        for (int i = 0; i < count; i++) {
            square[i] = Math.min(-2 * square[i], LARGEST_SQUARE);
        }
        double[] ratio = math.borrowCopy(square, count);
        math.log(1, ratio, count);
        math.affine(W_SLOPE, W_OFFSET, ratio, count);
        math.polynomial(SCORE_RATIO, ratio, count);
        for (int i = 0; i < count; i++) {
            ratio[i] *= Math.sqrt(square[i]);
        }
        math.signOfTail(u, count);
        math.withOppositeSign(ratio, u, count);

        math.release(ratio);
        math.release(square);
    }
}
