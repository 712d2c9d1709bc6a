package org.aep4j.internal.model.copula.frank;

import org.aep4j.internal.model.copula.archimedean.Generator;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * Frank's generator for θ = −a below 0: g(u) is a·(1 − u) plus the generator for +a. The inverse has a form for each
 * tail: ψ(s) = log(1 + (exp(a) − 1)·exp(−s))/a, and 1 − ψ(s) = −log(1 − (1 − exp(−a))(1 − exp(−s)))/a.
 */
final class NegativeFrankGenerator implements Generator {
    /** Beyond this a, exp(a) − 1 is exp(a) in doubles, and is kept as its logarithm since it may overflow. */
    private static final double PURE_EXPONENTIAL = 40;

    /** a = −θ. */
    private final double strength;

    private final PositiveFrankGenerator positive;

    NegativeFrankGenerator(double strength) {
        this.strength = strength;
        this.positive = new PositiveFrankGenerator(strength);
    }

    @Override
    public void apply(TileMath math, double[] u, int count) {
        double[] linear = math.borrowCopy(u, count);
        math.scale(-1, linear, count);
        math.unfold(linear, count);
        math.scale(strength, linear, count);
        positive.apply(math, u, count);
        math.add(linear, u, count);
        math.release(linear);
    }

    @Override
    public void invert(TileMath math, double[] sum, int count) {
        double[] complement = math.borrowCopy(sum, count);
        math.expm1(-1, complement, count);
        math.log1p(-StrictMath.expm1(-strength), complement, count);
        math.scale(-1 / strength, complement, count);
        if (strength > PURE_EXPONENTIAL) {
            math.affine(-1, strength, sum, count);
            math.logOnePlusExp(sum, count);
        } else {
            math.exp(-1, sum, count);
            math.log1p(StrictMath.expm1(strength), sum, count);
        }
        math.scale(1 / strength, sum, count);
        // The form for the complement cancels once a·(1 − ψ) is large.
        PositiveFrankGenerator.fold(sum, complement, Math.min(0.5, 2 / strength), count);
        math.release(complement);
    }

    @Override
    public boolean hasAbsoluteRounding() {
        // a − s cancels, as u + v − 1 does in the limit.
        return strength > PURE_EXPONENTIAL;
    }
}
