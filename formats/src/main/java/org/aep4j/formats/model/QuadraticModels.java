package org.aep4j.formats.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.aep4j.Model;
import org.aep4j.formats.document.Field;
import org.aep4j.formats.document.MatrixKind;
import org.aep4j.formats.document.Names.Gaps;

/** The two forms of a quadratic model: a polynomial of a normal vector, and a sum of chi-squares. */
final class QuadraticModels {
    static final List<String> KEYS = List.of("normal", "quadratic", "chiSquares");

    private final ArrayFields arrays;

    QuadraticModels(ArrayFields arrays) {
        this.arrays = arrays;
    }

    Model read(Field root) {
        String own =
                KEYS.stream().filter(root::has).reduce((first, last) -> last).orElseThrow();
        List<String> others = new ArrayList<>(RiskModels.KEYS);
        others.addAll(root.has("chiSquares") ? List.of("normal", "quadratic") : List.of());
        refuseBoth(
                root,
                List.of(own),
                others,
                "a model has marginals and a copula, or normal and quadratic, or chiSquares");
        return root.has("chiSquares")
                ? chiSquares(root.required("chiSquares").asMap("{weights: [6, 3, 1]}"))
                : polynomial(
                        root.required("normal").asMap("{mean: [0, 0], covariance: [[1, 0.5], [0.5, 2]]}"),
                        root.required("quadratic").asMap("{delta: [1, 2], gamma: [[1, 0], [0, -1]]}"));
    }

    private Model chiSquares(Field field) {
        field.allowOnly(List.of("weights", "df", "noncentrality", "normalSd", "constant"));
        double[] weights = arrays.vector(field.required("weights"), Gaps.REFUSED);
        return Model.chiSquares(
                weights,
                vector(field, "df", weights.length, 1, Gaps.REFUSED),
                vector(field, "noncentrality", weights.length, 0, Gaps.REFUSED),
                field.number("normalSd", 0),
                field.number("constant", 0));
    }

    private Model polynomial(Field normal, Field quadratic) {
        normal.allowOnly(List.of("mean", "covariance", MatrixRepairs.KEY.key()));
        quadratic.allowOnly(List.of("matrix", "linear", "delta", "gamma", "constant"));
        refuseBoth(
                quadratic,
                List.of("matrix", "linear"),
                List.of("delta", "gamma"),
                "write matrix and linear, or delta and gamma, which is halved");
        if (Stream.of("matrix", "linear", "delta", "gamma").noneMatch(quadratic::has)) {
            throw quadratic.refuse("must have matrix and linear, or delta and gamma, or one of these");
        }
        double[][] stated = arrays.matrix(normal.required("covariance"), MatrixKind.COVARIANCE);
        double[][] covariance =
                MatrixRepairs.isAskedFor(normal) ? arrays.repairs().covariance(normal, stated) : stated;
        int size = covariance.length;
        boolean greeks = quadratic.has("delta") || quadratic.has("gamma");
        double[][] matrix = quadratic
                .optional(greeks ? "gamma" : "matrix")
                .map(field -> arrays.matrix(field, greeks ? MatrixKind.GAMMA : MatrixKind.FORM))
                .orElseGet(() -> zerosLike(covariance));
        double[] linear = vector(quadratic, greeks ? "delta" : "linear", size, 0, Gaps.ZERO_WITH_WARNING);
        double[] mean = vector(normal, "mean", size, 0, Gaps.ZERO_WITH_WARNING);
        double constant = quadratic.number("constant", 0);
        return greeks
                ? Model.deltaGamma(mean, covariance, linear, matrix, constant)
                : Model.quadratic(mean, covariance, matrix, linear, constant);
    }

    private static double[][] zerosLike(double[][] matrix) {
        return Arrays.stream(matrix).map(row -> new double[row.length]).toArray(double[][]::new);
    }

    private double[] vector(Field parent, String key, int size, double otherwise, Gaps gaps) {
        return parent.optional(key)
                .map(field -> arrays.vector(field, gaps))
                .orElseGet(
                        () -> DoubleStream.generate(() -> otherwise).limit(size).toArray());
    }

    private static void refuseBoth(Field field, List<String> these, List<String> those, String advice) {
        for (String one : these) {
            for (String other : those) {
                if (field.has(one) && field.has(other)) {
                    throw field.refuse(other, "cannot stand beside " + one + "; " + advice);
                }
            }
        }
    }
}
