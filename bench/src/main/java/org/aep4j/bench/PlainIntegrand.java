package org.aep4j.bench;

/** The integrand of Holton and Novosyolov's equations (7) to (11), as one would first write it: the baseline. */
final class PlainIntegrand {
    private PlainIntegrand() {}

    /** For terms with one degree of freedom and no normal part. The gap is their α − y. */
    static double at(double w, double[] weights, double[] noncentrality, double gap) {
        double a = 0;
        double b = gap;
        double c = 0;
        double logD = 0;
        for (int k = 0; k < weights.length; k++) {
            double scaled = 2 * weights[k] * w;
            double damping = 1 + scaled * scaled;
            double share = noncentrality[k] / damping;
            a -= scaled * scaled * share / 2;
            b += weights[k] * share;
            c += Math.atan(scaled) / 2;
            // The paper's product overflows with hundreds of terms.
            logD += Math.log(damping) / 4;
        }
        return Math.exp(a - logD) * Math.sin(w * b + c) / w;
    }

    /** The cdf by n trapezoids up to u. */
    static double cdf(double[] weights, double[] noncentrality, double threshold, double u, int n) {
        double sum = -threshold / 2;
        for (int k = 0; k < weights.length; k++) {
            sum += weights[k] * (1 + noncentrality[k]) / 2;
        }
        for (int i = 1; i <= n; i++) {
            sum += at(i * u / n, weights, noncentrality, -threshold) / (i == n ? 2 : 1);
        }
        return 0.5 - sum * u / n / Math.PI;
    }
}
