package org.aep4j.internal.numerics.fourier;

import org.apache.commons.numbers.core.DD;

/** A point of the unit circle to about 30 digits. */
record ExactPhase(DD cosine, DD sine) {
    private static final DD TURN = DD.ofSum(2 * Math.PI, 2.4492935982947064e-16);

    /** By the series of the exponential. */
    static ExactPhase of(DD turns) {
        DD angle = turns.subtract(turns.add(0.5).floor()).multiply(TURN);
        DD re = DD.ONE;
        DD im = DD.ZERO;
        for (int k = 45; k > 0; k--) {
            DD factor = angle.divide(k);
            DD next = DD.ONE.subtract(im.multiply(factor));
            im = re.multiply(factor);
            re = next;
        }
        return new ExactPhase(re, im);
    }

    ExactPhase times(ExactPhase other) {
        return new ExactPhase(
                cosine.multiply(other.cosine).subtract(sine.multiply(other.sine)),
                cosine.multiply(other.sine).add(sine.multiply(other.cosine)));
    }

    /** The larger of the errors of the two parts. */
    double errorOf(double re, double im) {
        return Math.max(
                Math.abs(cosine.subtract(re).hi()), Math.abs(sine.subtract(im).hi()));
    }
}
