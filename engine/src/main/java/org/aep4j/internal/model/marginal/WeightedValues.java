package org.aep4j.internal.model.marginal;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.aep4j.InvalidInputException;
import org.aep4j.internal.check.Require;
import org.apache.commons.numbers.core.Sum;
import org.jspecify.annotations.Nullable;

/** Checked values in any order, with weights that need not add up to 1. */
public final class WeightedValues {
    private final double[] values;

    /** Null if they are equal. The largest is from 1 to 2, so that their sum cannot overflow. */
    private final double @Nullable [] weights;

    private WeightedValues(double[] values, double @Nullable [] weights) {
        this.values = values;
        this.weights = weights;
    }

    /** Keeps the arrays, and scales the weights in place by a power of two. */
    public static WeightedValues of(double[] values, double @Nullable [] weights) {
        if (values.length == 0) {
            throw new InvalidInputException("values", "must hold at least one value");
        }
        for (int i = 0; i < values.length; i++) {
            if (!(Math.abs(values[i]) <= Require.LARGEST)) {
                Require.finite("values." + (i + 1), values[i]);
            }
            values[i] += 0.0;
        }
        if (weights == null) {
            return new WeightedValues(values, null);
        }
        if (weights.length != values.length) {
            throw new InvalidInputException(
                    "weights", "must be as many as the values (" + values.length + "), but are " + weights.length);
        }
        double largest = 0;
        for (int i = 0; i < weights.length; i++) {
            if (!(weights[i] >= 0 && weights[i] <= Require.LARGEST)) {
                Require.between("weights." + (i + 1), weights[i], 0, Require.LARGEST);
            }
            largest = Math.max(largest, weights[i]);
        }
        if (largest == 0) {
            throw new InvalidInputException("weights", "must not all be 0");
        }
        boolean equal = true;
        for (int i = 0; i < weights.length; i++) {
            equal &= weights[i] == largest;
            weights[i] = Math.scalb(weights[i] + 0.0, -Math.getExponent(largest));
        }
        return new WeightedValues(values, equal ? null : weights);
    }

    /** Other values with these weights. It keeps the array. */
    public WeightedValues withValues(double[] others) {
        return of(others, weights == null ? null : weights.clone());
    }

    WeightedValues copy() {
        return new WeightedValues(values.clone(), weights == null ? null : weights.clone());
    }

    public int size() {
        return values.length;
    }

    public double value(int index) {
        return values[index];
    }

    public DoubleStream values() {
        return Arrays.stream(values);
    }

    /** A value's weight, on a scale that all of them share. */
    public double weight(int index) {
        return weights == null ? 1 : weights[index];
    }

    /** Whether this value can occur. */
    public boolean hasWeight(int index) {
        return weights == null || weights[index] > 0;
    }

    public boolean hasSameWeights(WeightedValues other) {
        return size() == other.size() && Arrays.equals(weights, other.weights);
    }

    /** The distinct values that have weight, with their shares of it. This uses the arrays up. */
    FiniteAtoms sortIntoAtoms() {
        double[] merged = weights;
        if (merged == null) {
            Arrays.sort(values);
            merged = new double[values.length];
            Arrays.fill(merged, 1);
        } else {
            // Equal values are ordered by weight, so the order of the rows changes no bit.
            DoubleArrays.quickSort(values, merged);
        }
        double total = weights == null ? values.length : Sum.of(merged).getAsDouble();
        int count = 0;
        for (int first = 0, next = 1; first < values.length; first = next++) {
            double weight = merged[first];
            if (next < values.length && values[next] == values[first]) {
                Sum sum = Sum.of(weight);
                while (next < values.length && values[next] == values[first]) {
                    sum.add(merged[next++]);
                }
                weight = sum.getAsDouble();
            }
            if (weight / total > 0) {
                values[count] = values[first];
                merged[count++] = weight;
            }
        }
        return new FiniteAtoms(trimmed(values, count), trimmed(merged, count), total);
    }

    private static double[] trimmed(double[] array, int length) {
        return length == array.length ? array : Arrays.copyOf(array, length);
    }
}
