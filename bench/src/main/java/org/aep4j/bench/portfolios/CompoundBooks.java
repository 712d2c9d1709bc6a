package org.aep4j.bench.portfolios;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.bench.checking.Draws;
import org.aep4j.bench.checking.Tails;

/** Sums of independent compounds. */
final class CompoundBooks {
    private final Draws draws;
    private final List<String> marginals = new ArrayList<>();
    private final List<PanjerRecursion.Cell> cells = new ArrayList<>();

    private CompoundBooks(Draws draws) {
        this.draws = draws;
    }

    /** Gamma claims of one scale, with 1e-3 to 1e6 of them expected. */
    static Book gammaClaims(Draws draws) {
        double step = draws.between(0.3, 5);
        double scale = Book.scale(draws);
        if (draws.chance(0.25)) {
            return binomialClaims(step, scale, draws);
        }
        CompoundBooks book = new CompoundBooks(draws);
        int entries = draws.chance(0.6) ? 1 : draws.wholeBetween(2, 6);
        for (int k = 0; k < entries; k++) {
            int steps = entries == 1 ? 1 : 1 + draws.below(3);
            book.add(entries == 1 ? 1e6 : 300, gamma(steps, step, scale), new int[] {steps}, 1);
        }
        double leastTail = Book.leastTail(draws);
        return Book.exact(
                Book.text(book.marginals, Book.INDEPENDENCE),
                ShapeMixture.ofClaims(PanjerRecursion.of(book.cells, leastTail), step, scale),
                leastTail);
    }

    static String gamma(int steps, double step, double scale) {
        return Book.keys("family: gamma, shape: #, scale: #", LatticeLaw.amount(steps, step), scale);
    }

    /** A binomial count of claims, written as such or as so many obligors. */
    private static Book binomialClaims(double shape, double scale, Draws draws) {
        int trials = draws.wholeBetween(2, 1_000_000);
        double p = draws.between(1e-4, 0.5);
        String severity = gamma(1, shape, scale);
        String marginal = draws.chance(0.5)
                ? Book.compound(Book.keys("family: binomial, n: #, p: #", trials, p), severity)
                : Book.counted(Book.compound(Book.keys("family: bernoulli, p: #", p), severity), trials);
        // The masses that have underflowed are left out.
        double[] all = CountGroup.binomial(trials, new Tails(1 - p, p));
        int[] counts = IntStream.rangeClosed(0, trials).filter(n -> all[n] > 0).toArray();
        double[] masses = Arrays.stream(counts).mapToDouble(n -> all[n]).toArray();
        double[][] parts = {Arrays.stream(counts).mapToDouble(n -> n * all[n]).toArray()};
        return Book.exact(
                Book.text(List.of(marginal), Book.INDEPENDENCE),
                ShapeMixture.ofClaims(new Lattice(counts[0], masses, parts, 1e-190), shape, scale),
                Book.leastTail(draws));
    }

    /** Claims of a few whole amounts. */
    static Book wholeClaims(Draws draws) {
        CompoundBooks book = new CompoundBooks(draws);
        double unit = LatticeBooks.unit(draws);
        int entries = draws.wholeBetween(1, 6);
        for (int k = 0; k < entries; k++) {
            LatticeBooks.Discrete claim = LatticeBooks.Discrete.draw(draws.wholeBetween(1, 6), 1, unit, draws);
            book.add(entries == 1 ? 1e4 : 200, claim.keys(), claim.values(), claim.masses());
        }
        double leastTail = Book.leastTail(draws);
        return Book.exact(
                Book.text(book.marginals, Book.INDEPENDENCE),
                new LatticeLaw(PanjerRecursion.of(book.cells, leastTail), unit),
                leastTail);
    }

    /** Adds a Poisson or negative binomial cell. The series for the second grows with its mean over its size. */
    private void add(double mostClaims, String severity, int[] amounts, double... probabilities) {
        double mean = draws.between(draws.chance(0.3) ? 1e-3 : 0.5, mostClaims);
        int count = mean < mostClaims / 20 && draws.chance(0.2) ? draws.wholeBetween(2, 20) : 1;
        String frequency;
        if (draws.chance(0.6)) {
            frequency = Book.keys("family: poisson, mean: #", mean);
            cells.add(PanjerRecursion.Cell.poisson(count * mean, amounts, probabilities));
        } else {
            double size = Math.max(draws.between(0.5, 100), Math.rint(mean / Math.sqrt(mostClaims)));
            frequency = Book.keys("family: negativeBinomial, mean: #, size: #", mean, size);
            cells.add(PanjerRecursion.Cell.negativeBinomial(count * mean, count * size, amounts, probabilities));
        }
        marginals.add(Book.counted(Book.compound(frequency, severity), count));
    }
}
