package org.aep4j.bench.portfolios;

import java.util.List;
import java.util.function.IntFunction;

/** Tables of the joint probabilities of some groups' outcomes, in which the last group's outcome varies fastest. */
final class JointCounts {
    /** The absolute error of a table's sums. */
    static final double OMITTED_MASS = 1e-33;

    private JointCounts() {}

    static int cells(List<CountGroup> groups) {
        return groups.stream().mapToInt(CountGroup::outcomes).reduce(1, Math::multiplyExact);
    }

    /** The table of independent groups, times a weight. */
    static double[] product(double weight, int groups, IntFunction<double[]> probabilities) {
        double[] table = {weight};
        for (int k = 0; k < groups; k++) {
            double[] factor = probabilities.apply(k);
            double[] wider = new double[table.length * factor.length];
            for (int i = 0; i < table.length; i++) {
                for (int j = 0; j < factor.length; j++) {
                    wider[i * factor.length + j] = table[i] * factor[j];
                }
            }
            table = wider;
        }
        return table;
    }

    static double[] independent(List<CountGroup> groups) {
        return product(
                1, groups.size(), k -> groups.get(k).probabilities(groups.get(k).boundaries()::get));
    }

    /** The law of the groups' sum. */
    static Lattice lattice(List<CountGroup> groups, double[] table) {
        int first = groups.stream().mapToInt(group -> group.total(0)).sum();
        int last = groups.stream()
                .mapToInt(group -> group.total(group.outcomes() - 1))
                .sum();
        double[] masses = new double[last - first + 1];
        double[][] parts = new double[groups.size()][masses.length];
        int[] totals = new int[groups.size()];
        for (int cell = 0; cell < table.length; cell++) {
            int index = -first;
            int rest = cell;
            for (int k = groups.size() - 1; k >= 0; k--) {
                totals[k] = groups.get(k).total(rest % groups.get(k).outcomes());
                rest /= groups.get(k).outcomes();
                index += totals[k];
            }
            masses[index] += table[cell];
            for (int k = 0; k < totals.length; k++) {
                parts[k][index] += totals[k] * table[cell];
            }
        }
        return new Lattice(first, masses, parts, OMITTED_MASS);
    }
}
