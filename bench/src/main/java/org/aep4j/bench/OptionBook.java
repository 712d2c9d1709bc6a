package org.aep4j.bench;

import java.util.Arrays;
import java.util.Random;
import org.aep4j.Model;

/** A seeded option book: a dense covariance of a few market factors and own risk, with dense indefinite gammas. */
final class OptionBook {
    private static final int MARKET_FACTORS = 5;

    final double[][] covariance;
    final double[][] gamma;
    final double[] delta;

    OptionBook(int size) {
        Random random = new Random(size);
        double[][] loadings = new double[size][];
        Arrays.setAll(loadings, i -> random.doubles(MARKET_FACTORS, -0.2, 0.6).toArray());
        covariance = new double[size][size];
        gamma = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double entry = i == j ? 0.2 + random.nextDouble() : 0;
                for (int k = 0; k < MARKET_FACTORS; k++) {
                    entry += loadings[i][k] * loadings[j][k];
                }
                covariance[i][j] = entry;
                covariance[j][i] = entry;
                gamma[i][j] = random.nextGaussian() * (i == j ? 1 : 0.05);
                gamma[j][i] = gamma[i][j];
            }
        }
        delta = random.doubles(size, -1, 1).toArray();
    }

    Model model() {
        return Model.deltaGamma(new double[delta.length], covariance, delta, gamma, 0);
    }
}
