package org.aep4j.bench.portfolios;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The sum of independent Poisson or negative binomial compounds of whole amounts. Panjer's recursion is written for
 * each compound's part E[N_k; T = n]. The parts add up to n·P[T = n], and no term is negative.
 */
final class PanjerRecursion {
    /** The masses start from 1, and are scaled back by this power of two whenever they pass it. */
    private static final double LARGE = 0x1p200;

    /**
     * A compound whose count has P[n]/P[n − 1] = a + b/n.
     *
     * @param amounts of a claim, all positive
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Cell(double a, double aPlusB, int[] amounts, double[] probabilities) {
        static Cell poisson(double mean, int[] amounts, double... probabilities) {
            return new Cell(0, mean, amounts, probabilities);
        }

        static Cell negativeBinomial(double mean, double size, int[] amounts, double... probabilities) {
            double a = mean / (mean + size);
            return new Cell(a, a * size, amounts, probabilities);
        }

        double mean() {
            return aPlusB
                    / (1 - a)
                    * IntStream.range(0, amounts.length)
                            .mapToDouble(j -> amounts[j] * probabilities[j])
                            .sum();
        }
    }

    private final List<Cell> cells;

    /** A row of parts for each cell, and then the masses. */
    private final double[][] rows;

    /** Everything before this index has underflowed. */
    private int first;

    private PanjerRecursion(List<Cell> cells) {
        this.cells = cells;
        rows = new double[cells.size() + 1][64];
        masses()[0] = 1;
    }

    /** The lattice, as far as it matters to a tail of this size. */
    static Lattice of(List<Cell> cells, double leastTail) {
        double mean = cells.stream().mapToDouble(Cell::mean).sum();
        int largestAmount = cells.stream()
                .flatMapToInt(cell -> Arrays.stream(cell.amounts))
                .max()
                .orElseThrow();
        // The masses after the last fall geometrically, over far fewer than a million steps.
        double negligible = 1e-24 * leastTail;
        PanjerRecursion recursion = new PanjerRecursion(cells);
        double total = 1;
        int lastNotable = 0;
        int n = 1;
        for (; n <= mean || n <= lastNotable + largestAmount; n++) {
            double mass = recursion.step(n);
            total += mass;
            lastNotable = mass > negligible * total ? n : lastNotable;
            if (total > LARGE) {
                recursion.scale(1 / LARGE, n + 1);
                total /= LARGE;
            }
        }
        return recursion.lattice(n, 1e6 * negligible);
    }

    private double[] masses() {
        return rows[cells.size()];
    }

    private double step(int n) {
        if (n == masses().length) {
            Arrays.setAll(rows, k -> Arrays.copyOf(rows[k], n + n / 2));
        }
        double[] masses = masses();
        for (int k = 0; k < cells.size(); k++) {
            Cell cell = cells.get(k);
            for (int j = 0; j < cell.amounts.length; j++) {
                int rest = n - cell.amounts[j];
                if (rest >= 0) {
                    rows[k][n] += cell.probabilities[j]
                            * (cell.aPlusB * cell.amounts[j] * masses[rest] + cell.a * rows[k][rest]);
                }
            }
            masses[n] += rows[k][n] / n;
        }
        return masses[n];
    }

    private void scale(double factor, int end) {
        for (double[] row : rows) {
            for (int i = first; i < end; i++) {
                row[i] *= factor;
            }
        }
        while (masses()[first] < Double.MIN_NORMAL) {
            first++;
        }
    }

    private Lattice lattice(int end, double omittedMass) {
        scale(1 / Arrays.stream(masses(), first, end).sum(), end);
        Arrays.setAll(rows, k -> Arrays.copyOfRange(rows[k], first, end));
        return new Lattice(first, masses(), Arrays.copyOf(rows, cells.size()), omittedMass);
    }
}
