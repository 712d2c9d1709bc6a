package org.aep4j.internal.model.copula.elliptical;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;

/**
 * Correlated normal scores as sums of independent ones: a Cholesky factor, after a common factor if one is asked for. A
 * coordinate that the earlier ones determine has no score of its own, and moves to the end. Immutable.
 *
 * <p>Unlike the quadratic model's PivotedCholesky, this does not pivot on the largest variance: the rows must stay in
 * the order of conditioning. It also sums in another order, so sharing that code would change the results' bits.
 */
final class Loadings {
    /** A conditional variance this small counts as 0: it is what entries with 12 digits leave of a singular matrix. */
    private static final double NO_VARIANCE = 1e-12;
    /**
     * A score nearly determines a later coordinate if the variance that it leaves is below this share of the variance
     * that it explains. Chosen, not fitted. See {@link RosenblattTransform#nearlyDeterminesLater} for its effect on the
     * stated error.
     */
    private static final double NEARLY_DETERMINED = 0.05;

    private final int[] order;
    private final int rank;
    /** The loadings by position, then by independent score. */
    private final double[][] lower;

    /** By position, the loading on the common factor. */
    private final double[] common;

    private Loadings(double[][] covariance, double[] commonByRow) {
        int size = covariance.length;
        double[][] rows = new double[size][size];
        double[][] columns = new double[size][];
        IntArrayList random = new IntArrayList();
        IntArrayList fixed = new IntArrayList();
        for (int row = 0; row < size; row++) {
            Checkpoint.poll();
            int score = random.size();
            double[] explained = explained(columns, rows[row], row, score);
            double variance = covariance[row][row] - explained[row];
            if (variance > NO_VARIANCE) {
                rows[row][score] = Math.sqrt(variance);
                for (int later = row + 1; later < size; later++) {
                    rows[later][score] = (covariance[later][row] - explained[later]) / rows[row][score];
                    explained[later] = rows[later][score];
                }
                explained[row] = rows[row][score];
                columns[score] = explained;
            }
            (variance > NO_VARIANCE ? random : fixed).add(row);
        }
        rank = random.size();
        random.addAll(fixed);
        order = random.toIntArray();
        lower = Arrays.stream(order).mapToObj(row -> rows[row]).toArray(double[][]::new);
        common = Arrays.stream(order).mapToDouble(row -> commonByRow[row]).toArray();
        for (int k = rank; k < size; k++) {
            double length = Math.sqrt(dot(lower[k], lower[k], rank));
            for (int score = 0; score < rank; score++) {
                lower[k][score] /= length;
            }
        }
    }

    /**
     * The covariances of one row with itself and the later rows that the first scores account for. They are dot
     * products, taken side by side so that the compiler vectorises them without changing the order of their terms.
     */
    private static double[] explained(double[][] columns, double[] loadings, int row, int scores) {
        double[] sums = new double[columns.length];
        for (int score = 0; score < scores; score++) {
            double loading = loadings[score];
            double[] column = columns[score];
            if (loading != 0) {
                for (int later = row; later < sums.length; later++) {
                    sums[later] += column[later] * loading;
                }
            }
        }
        return sums;
    }

    static Loadings of(double[][] correlation) {
        return new Loadings(correlation, new double[correlation.length]);
    }

    /**
     * Takes out a common factor: the part of the scores' sum whose variance exceeds the mean of the other directions'.
     * The first and most even coordinate of a Sobol point then drives it, which lowers the variance of QMC. What is
     * left is independent only for one correlation among all pairs.
     */
    static Loadings withCommonFactor(double[][] correlation) {
        int size = correlation.length;
        Loadings plain = of(correlation);
        double[] factor = Arrays.stream(correlation)
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray();
        double varianceAlong = Arrays.stream(factor).sum() / size;
        if (plain.rank < size || varianceAlong <= 1) {
            return plain;
        }
        double varianceAcross = (size - varianceAlong) / (size - 1);
        double scale = Math.sqrt((1 - varianceAcross / varianceAlong) / (varianceAlong * size));
        Arrays.setAll(factor, row -> scale * factor[row]);
        double[][] residual = new double[size][size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                residual[row][column] = correlation[row][column] - factor[row] * factor[column];
            }
        }
        Loadings factored = new Loadings(residual, factor);
        return factored.rank == size ? factored : plain;
    }

    private static double dot(double[] a, double[] b, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** By position, its row of the matrix. */
    int[] order() {
        return order.clone();
    }

    int size() {
        return order.length;
    }

    boolean isRandom(int position) {
        return position < rank;
    }

    double of(int position, int score) {
        return lower[position][score];
    }

    double common(int position) {
        return common[position];
    }

    boolean hasCommonFactor() {
        return Arrays.stream(common).anyMatch(loading -> loading != 0);
    }

    boolean pinsLater(int score) {
        for (int later = score + 1; later < size(); later++) {
            double limit = NEARLY_DETERMINED * lower[later][score] * lower[later][score];
            double left = 0;
            // From the diagonal down, whose term alone is nearly always enough.
            for (int other = Math.min(later, rank - 1); other > score && left < limit; other--) {
                left += lower[later][other] * lower[later][other];
            }
            if (left < limit || (!isRandom(later) && score == rank - 1)) {
                return true;
            }
        }
        return false;
    }
}
