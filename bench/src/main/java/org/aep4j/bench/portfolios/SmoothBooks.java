package org.aep4j.bench.portfolios;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aep4j.bench.checking.Draws;

/** Sums of continuous risks with closed forms. */
final class SmoothBooks {
    private SmoothBooks() {}

    /** Independent gammas of one scale: up to 300 entries, or a few with up to a million risks. */
    static Book gammasOfOneScale(Draws draws) {
        boolean counted = draws.chance(0.4);
        int[] counts =
                counts(counted ? draws.wholeBetween(1, 4) : draws.wholeBetween(2, 300), counted ? 250_000 : 1, draws);
        return gammas(counts, 1, draws);
    }

    static Book gammasOfManyScales(Draws draws) {
        int entries = draws.wholeBetween(2, 60);
        return gammas(
                counts(entries, entries < 6 && draws.chance(0.4) ? 100 : 1, draws), draws.oneOf(3, 10, 40), draws);
    }

    private static Book gammas(int[] counts, double scaleRatio, Draws draws) {
        double least = Book.scale(draws);
        double[] shapes = new double[counts.length];
        double[] scales = new double[counts.length];
        List<String> marginals = new ArrayList<>();
        for (int k = 0; k < counts.length; k++) {
            double shape = draws.chance(0.15) ? 1 : draws.between(0.2, 20);
            shapes[k] = shape * counts[k];
            scales[k] = draws.between(least, least * scaleRatio);
            marginals.add(Book.counted(Book.keys("family: gamma, shape: #, scale: #", shape, scales[k]), counts[k]));
        }
        double leastTail = Book.leastTail(draws);
        return Book.exact(
                Book.text(marginals, Book.INDEPENDENCE),
                ShapeMixture.ofScales(ShapeFamily.GAMMA, shapes, scales, leastTail),
                leastTail);
    }

    /** Lomax risks under the survival Clayton copula whose θ is 1 over their index: exponentials over one gamma. */
    static Book lomaxes(Draws draws) {
        double index = draws.oneOf(0.5, 0.8, 1, 1.25, 1.6, 2, 2.5, 4, 5, 10);
        int entries = draws.wholeBetween(1, 12);
        int[] counts = entries == 1
                ? new int[] {draws.wholeBetween(2, 100_000)}
                : counts(entries, entries < 5 && draws.chance(0.5) ? 30 : 1, draws);
        double unit = Book.unit(draws);
        double[] scales = DoubleStream.generate(() -> draws.between(unit, 6 * unit))
                .limit(entries)
                .toArray();
        List<String> marginals = IntStream.range(0, entries)
                .mapToObj(
                        k -> Book.counted(Book.keys("family: lomax, shape: #, scale: #", index, scales[k]), counts[k]))
                .toList();
        double leastTail = draws.chance(0.2) ? 1e-40 : Book.FAR_TAIL;
        double[] shapes = Arrays.stream(counts).asDoubleStream().toArray();
        return Book.exact(
                Book.text(marginals, RandomCopulas.archimedean("clayton", 1 / index, true)),
                ShapeMixture.ofScales(new ShapeFamily.BetaPrimes(index), shapes, scales, leastTail),
                leastTail);
    }

    static Book normals(Draws draws) {
        return vector(StudentLaw.NORMAL, draws.chance(0.35) ? 2 : 1, Book.leastTail(draws), draws);
    }

    static Book students(Draws draws) {
        StudentLaw law = new StudentLaw(draws.oneOf(1, 2.5, 3, 4, 4, 5, 6, 8, 12, 30));
        return vector(law, draws.chance(0.15) ? 2 : 1, Book.FAR_TAIL, draws);
    }

    /** Risks of the same law as their copula, either weighted or counted. */
    private static Book vector(StudentLaw law, int factors, double leastTail, Draws draws) {
        boolean counted = draws.chance(0.25);
        int entries = draws.wholeBetween(2, counted ? 4 : law.isNormal() && factors == 1 ? 100 : 20);
        int[] counts = counts(entries, counted ? 2000 : 1, draws);
        double[] weights = weights(entries, !counted && draws.chance(0.7), draws);
        RandomCopulas.Factors copula = RandomCopulas.factors(law, entries, factors, !counted, draws);
        double unit = Book.unit(draws);
        List<String> marginals = new ArrayList<>();
        double[] locations = new double[entries];
        double[] scales = new double[entries];
        double[] exposures = new double[factors];
        for (int k = 0; k < entries; k++) {
            double location = draws.chance(0.3) ? 0 : draws.between(unit, 50 * unit);
            double scale = draws.between(0.5 * unit, 10 * unit);
            String keys = law.isNormal()
                    ? Book.keys("family: normal, mean: #, sd: #", location, scale)
                    : Book.keys("family: t, df: #, location: #, scale: #", law.df(), location, scale);
            marginals.add(Book.counted(keys, counts[k]));
            locations[k] = counts[k] * weights[k] * location;
            scales[k] = weights[k] * scale;
            for (int j = 0; j < factors; j++) {
                exposures[j] += counts[k] * scales[k] * copula.loadings()[k][j];
            }
        }
        double[] covariances = new double[entries];
        for (int k = 0; k < entries; k++) {
            double[] loadings = copula.loadings()[k];
            double own = scales[k] * (1 - MixtureTables.dot(loadings, loadings));
            covariances[k] = counts[k] * scales[k] * (MixtureTables.dot(loadings, exposures) + own);
        }
        return Book.exact(
                Book.text(marginals, copula.keys(), weights),
                new EllipticalLaw(law, locations, covariances),
                leastTail);
    }

    private static int[] counts(int entries, int most, Draws draws) {
        return IntStream.generate(() -> draws.wholeBetween(1, most))
                .limit(entries)
                .toArray();
    }

    /** Weights of either sign, or all 1. */
    static double[] weights(int entries, boolean weighted, Draws draws) {
        return DoubleStream.generate(() -> weighted ? draws.oneOf(1, 1, 1, 0.5, 0.25, 2, 3, -1, -1, -0.4) : 1)
                .limit(entries)
                .toArray();
    }
}
