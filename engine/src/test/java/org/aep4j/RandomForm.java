package org.aep4j;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/** A seeded sum of chi-squares: few terms or many, of one sign or both, with weights up to twelve orders apart. */
record RandomForm(List<double[]> terms, double normalSd, double constant) {
    static RandomForm of(SplittableRandom random) {
        int count = 1 + random.nextInt(random.nextInt(5) == 0 ? 40 : 5);
        double orders = new double[] {0, 1, 3, 12}[random.nextInt(4)];
        double negative = random.nextInt(3) / 2.0;
        boolean whole = random.nextBoolean();
        boolean central = random.nextInt(3) == 0;
        List<double[]> terms = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            terms.add(new double[] {
                Math.pow(10, -orders * random.nextDouble()) * (random.nextDouble() < negative ? -1 : 1),
                whole ? 1 : random.nextDouble(1, 9),
                central ? 0 : Math.pow(10, random.nextDouble(-2, 2))
            });
        }
        return new RandomForm(terms, random.nextInt(3) == 0 ? Math.pow(10, random.nextDouble(-4, 1)) : 0, 0);
    }

    private double[] column(int index) {
        return terms.stream().mapToDouble(term -> term[index]).toArray();
    }

    Model model() {
        return Model.chiSquares(column(0), column(1), column(2), normalSd, constant);
    }

    RandomForm times(double factor) {
        List<double[]> scaled = terms.stream()
                .map(term -> new double[] {term[0] * factor, term[1], term[2]})
                .toList();
        return new RandomForm(scaled, normalSd * Math.abs(factor), constant * factor);
    }

    RandomForm withMore(int count, double weight) {
        List<double[]> more = new ArrayList<>(terms);
        more.addAll(Collections.nCopies(count, new double[] {weight, 1, 0}));
        return new RandomForm(more, normalSd, constant);
    }

    /** The threshold this many standard deviations above the mean. */
    double at(double deviations) {
        double mean = constant;
        double variance = normalSd * normalSd;
        for (double[] term : terms) {
            mean += term[0] * (term[1] + term[2]);
            variance += term[0] * term[0] * (2 * term[1] + 4 * term[2]);
        }
        return mean + deviations * Math.sqrt(variance);
    }
}
