package org.aep4j.internal.model.quadratic;

import org.aep4j.InvalidInputException;
import org.aep4j.internal.check.Require;

/** Checks of the sizes and entries of vectors and matrices. Entries are named from 1, as in a model file. */
final class ArrayChecks {
    private ArrayChecks() {}

    static void requireVector(String field, double[] vector, int size, String each) {
        requireSize(field, vector.length, size, "entry", each);
        for (int i = 0; i < size; i++) {
            if (!(Math.abs(vector[i]) <= Require.LARGEST)) {
                Require.finite(field + "." + (i + 1), vector[i]);
            }
        }
    }

    static void requireSquare(String field, double[][] matrix, int size, String each) {
        requireSize(field, matrix.length, size, "row", each);
        for (int i = 0; i < size; i++) {
            requireVector(field + "." + (i + 1), matrix[i], size, each);
        }
    }

    private static void requireSize(String field, int actual, int size, String item, String each) {
        if (actual != size) {
            throw new InvalidInputException(
                    field, "must have one " + item + " for each " + each + ", so " + size + ", but has " + actual);
        }
    }
}
