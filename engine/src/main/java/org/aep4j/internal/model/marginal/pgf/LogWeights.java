package org.aep4j.internal.model.marginal.pgf;

import java.util.Arrays;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.apache.commons.numbers.core.Sum;

/** Weights that add up to 1, with their logarithms, from which a tilt can bring back one that has underflowed. */
final class LogWeights {
    /** A term this far below the largest in its logarithm is left out of a sum: 1e7 of them are 1e-19 of it. */
    private static final double NEGLIGIBLE_LOG = -60;

    private final double[] weights;
    private final double[] logs;

    private LogWeights(double[] weights, double[] logs) {
        this.weights = weights;
        this.logs = logs;
    }

    static LogWeights of(double[] weights) {
        return new LogWeights(
                weights, Arrays.stream(weights).map(StrictMath::log).toArray());
    }

    double weight(int index) {
        return weights[index];
    }

    /** log Σ weight·exp(exponent), for exponents of one sign. It keeps its relative accuracy near 0. */
    double logMeanExp(double[] exponents) {
        Checkpoint.poll();
        double largest = largestLog(exponents);
        if (Double.isInfinite(largest)) {
            return largest;
        }
        Sum scaled = Sum.create();
        for (int i = 0; i < logs.length; i++) {
            double log = logs[i] + exponents[i] - largest;
            scaled.add(log > NEGLIGIBLE_LOG ? StrictMath.exp(log) : 0);
        }
        double result = largest + StrictMath.log(scaled.getAsDouble());
        if (Math.abs(result) > 0.5) {
            return result;
        }
        Sum change = Sum.create();
        for (int i = 0; i < logs.length; i++) {
            change.add(
                    exponents[i] < -NEGLIGIBLE_LOG
                            ? weights[i] * StrictMath.expm1(exponents[i])
                            : StrictMath.exp(logs[i] + exponents[i]));
        }
        return StrictMath.log1p(change.getAsDouble());
    }

    private double largestLog(double[] exponents) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < logs.length; i++) {
            largest = Math.max(largest, logs[i] + exponents[i]);
        }
        return largest;
    }

    /** Weights in proportion to weight·exp(exponent), for finite exponents. */
    LogWeights tilted(double[] exponents) {
        Checkpoint.poll();
        double largest = largestLog(exponents);
        double[] tiltedLogs = new double[logs.length];
        Arrays.setAll(tiltedLogs, i -> logs[i] + (exponents[i] - largest));
        double[] tilted = Arrays.stream(tiltedLogs).map(StrictMath::exp).toArray();
        double total = Sum.of(tilted).getAsDouble();
        double logTotal = StrictMath.log(total);
        Arrays.setAll(tilted, i -> tilted[i] / total);
        Arrays.setAll(tiltedLogs, i -> tiltedLogs[i] - logTotal);
        return new LogWeights(tilted, tiltedLogs);
    }

    /** Σ weight·value. */
    double mean(double[] values) {
        return Sum.ofProducts(weights, values).getAsDouble();
    }
}
