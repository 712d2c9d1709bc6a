package org.aep4j.bench.portfolios;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.bench.checking.Draws;

/** Dependent counts under every family of copulas: as whole amounts, or as the numbers of gamma claims. */
final class LatticeBooks {
    /** The tables resolve nothing below {@link JointCounts#OMITTED_MASS}. */
    private static final double LEAST_TAIL = 1e-18;

    /** A law on a few whole numbers of units, and its keys. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Discrete(String keys, int[] values, double[] masses) {
        /** The higher values are the rarer, on the whole. */
        static Discrete draw(int size, int least, double unit, Draws draws) {
            int[] values = new int[size];
            double[] weights = new double[size];
            for (int i = 0; i < size; i++) {
                values[i] = i == 0 ? least + draws.below(2) : values[i - 1] + draws.wholeBetween(1, 12);
                weights[i] = i == 0 ? 100 : draws.between(weights[i - 1] / 30, 1.5 * weights[i - 1]);
            }
            double total = Arrays.stream(weights).sum();
            return written(values, weights, total, unit);
        }

        static Discrete written(int[] values, double[] weights, double total, double unit) {
            double[] amounts = Arrays.stream(values)
                    .mapToDouble(value -> LatticeLaw.amount(value, unit))
                    .toArray();
            return new Discrete(
                    "family: discrete, values: " + Draws.text(amounts) + ", weights: " + Draws.text(weights),
                    values,
                    Arrays.stream(weights).map(weight -> weight / total).toArray());
        }
    }

    private final Draws draws;

    /** Whether the counts are those of claims, whose shapes are multiples of the unit. */
    private final boolean drivesFrequency;

    private final double unit;
    private final double claimScale;
    private final List<String> marginals = new ArrayList<>();
    private final List<CountGroup> groups = new ArrayList<>();

    private LatticeBooks(Draws draws, boolean drivesFrequency) {
        this.draws = draws;
        this.drivesFrequency = drivesFrequency;
        unit = drivesFrequency ? draws.between(0.5, 3) : unit(draws);
        claimScale = Book.scale(draws);
    }

    static double unit(Draws draws) {
        return draws.oneOf(1, 1, 1, 0.1, 0.25, 2.5, 45, 1e3, 5e4);
    }

    static Book underArchimedean(Draws draws) {
        return new LatticeBooks(draws, false).archimedean();
    }

    static Book underFactors(Draws draws) {
        return new LatticeBooks(draws, false).elliptical();
    }

    static Book drivenByFrequency(Draws draws) {
        LatticeBooks book = new LatticeBooks(draws, true);
        return draws.chance(0.4) ? book.archimedean() : book.elliptical();
    }

    private Book archimedean() {
        String family = RandomCopulas.archimedeanFamily(draws);
        double theta = RandomCopulas.theta(family, draws);
        boolean survival = draws.chance(0.4);
        boolean many = family.equals("clayton") && draws.chance(0.6);
        drawGroups(many ? 3000 : 120, many ? 3000 : ArchimedeanTable.MOST_RISKS, survival);
        return book(
                RandomCopulas.archimedean(family, theta, survival),
                many
                        ? MixtureTables.clayton(groups, theta)
                        : ArchimedeanTable.of(family, theta).table(groups));
    }

    private Book elliptical() {
        StudentLaw law = draws.chance(0.65) ? StudentLaw.NORMAL : new StudentLaw(draws.oneOf(3, 4, 5, 8, 15));
        int factors = law.isNormal() && draws.chance(0.25) ? 2 : 1;
        int cells = law.isNormal() && factors == 1 ? 10_000 : 100;
        drawGroups(cells, cells, false);
        boolean singleRisks = groups.stream().allMatch(group -> group.count() == 1);
        RandomCopulas.Factors copula = RandomCopulas.factors(law, groups.size(), factors, singleRisks, draws);
        return book(copula.keys(), MixtureTables.elliptical(groups, law, copula.loadings()));
    }

    private Book book(String copula, double[] table) {
        Lattice lattice = JointCounts.lattice(groups, table);
        return Book.exact(
                Book.text(marginals, copula + (drivesFrequency ? ", drives: frequency" : "")),
                drivesFrequency ? ShapeMixture.ofClaims(lattice, unit, claimScale) : new LatticeLaw(lattice, unit),
                LEAST_TAIL);
    }

    /** Either a few groups of like loans, or some unlike risks, whose table has about so many cells at most. */
    private void drawGroups(int cells, int mostRisks, boolean reflected) {
        if (draws.chance(0.6)) {
            int entries = draws.wholeBetween(1, 3);
            int most = (int) Math.min(Math.pow(cells, 1.0 / entries), (double) mostRisks / entries);
            for (int k = 0; k < entries; k++) {
                addLoans(draws.wholeBetween(Math.max(most / 20, 2), most), reflected);
            }
            return;
        }
        int entries = draws.wholeBetween(2, 8);
        while (groups.size() < 2 || (groups.size() < entries && 3 * JointCounts.cells(groups) <= cells)) {
            if (cells >= 1000 && groups.size() < 2 && (drivesFrequency || unit == 1) && draws.chance(0.6)) {
                addPoisson(reflected);
            } else if (draws.chance(0.3)) {
                addLoans(1, reflected);
            } else {
                int least = !drivesFrequency && draws.chance(0.2) ? -5 : 0;
                add(Discrete.draw(2 + draws.below(4), least, drivesFrequency ? 1 : unit, draws), 1, reflected);
            }
        }
    }

    private void addLoans(int count, boolean reflected) {
        double p = draws.between(5e-4, 0.2);
        double[] masses = {BigDecimal.ONE.subtract(BigDecimal.valueOf(p)).doubleValue(), p};
        add(
                drivesFrequency
                        ? new Discrete(Book.keys("family: bernoulli, p: #", p), new int[] {0, 1}, masses)
                        : Discrete.written(new int[] {0, draws.wholeBetween(1, 20)}, masses, 1, unit),
                count,
                reflected);
    }

    private void addPoisson(boolean reflected) {
        double mean = draws.between(0.05, 8);
        DoubleArrayList masses = DoubleArrayList.of(Math.exp(-mean));
        while (masses.topDouble() > JointCounts.OMITTED_MASS / 1e3) {
            masses.add(masses.topDouble() * mean / masses.size());
        }
        int[] values = IntStream.range(0, masses.size()).toArray();
        add(new Discrete(Book.keys("family: poisson, mean: #", mean), values, masses.toDoubleArray()), 1, reflected);
    }

    private void add(Discrete law, int count, boolean reflected) {
        int steps = drivesFrequency ? 1 + draws.below(3) : 1;
        String keys =
                drivesFrequency ? Book.compound(law.keys, CompoundBooks.gamma(steps, unit, claimScale)) : law.keys;
        marginals.add(Book.counted(keys, count));
        groups.add(new CountGroup(
                Arrays.stream(law.values).map(value -> steps * value).toArray(), law.masses, count, reflected));
    }
}
