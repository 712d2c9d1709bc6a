package org.aep4j.bench;

import java.util.SplittableRandom;
import org.aep4j.Estimate;
import org.aep4j.Model;

/**
 * A model and a threshold with a known answer.
 *
 * @param uncertainty what the smaller of the two tails may be wrong by
 */
record Known(Model model, double threshold, double cdf, double survival, double uncertainty) {
    /** A source of random ones. */
    interface Kind {
        Known draw(int dimension, SplittableRandom random);
    }

    static Known of(KnownSum sum) {
        return new Known(sum.model(), sum.threshold(), sum.cdf(), 1 - sum.cdf(), Honesty.REFERENCE_ERROR);
    }

    /** From one tail's closed form, which is right to a relative 1e-12. */
    static Known ofTail(Model model, double threshold, double tail, boolean upper) {
        return new Known(model, threshold, upper ? 1 - tail : tail, upper ? tail : 1 - tail, 1e-12 * tail);
    }

    static double logUniform(double low, double high, SplittableRandom random) {
        return low * StrictMath.pow(high / low, random.nextDouble());
    }

    /** The true error of the smaller tail. */
    double miss(Estimate estimate) {
        return Math.abs(cdf < survival ? estimate.cdf() - cdf : estimate.survival() - survival);
    }

    /** The true error over the stated one. */
    double ratio(Estimate estimate) {
        double miss = miss(estimate);
        return miss == 0 ? 0 : miss / (estimate.error() + uncertainty);
    }
}
