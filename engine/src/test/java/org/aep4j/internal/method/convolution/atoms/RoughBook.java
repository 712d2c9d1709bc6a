package org.aep4j.internal.method.convolution.atoms;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.aep4j.Copula;
import org.aep4j.Marginal;
import org.aep4j.Marginals;
import org.aep4j.Model;

/** A random book of layers, zeros, loans, tables, counts and compounds, with each entry's exact law. */
record RoughBook(List<Entry> entries) {
    /** The most components of a total. Larger books are drawn again. */
    private static final int MOST_COMPONENTS = 4000;

    record Entry(Marginal marginal, int count, ShiftedGammas law, String text) {}

    static RoughBook random(Random random, int mostEntries, boolean composite) {
        while (true) {
            // Amounts are round, or in cents, or far larger than the continuous losses.
            double unit = new double[] {0.5, 0.5, 0.1, 0.01, 1e-6, 50}[random.nextInt(6)];
            List<Entry> entries = new ArrayList<>();
            ShiftedGammas total = new ShiftedGammas().with(1, 0, 0);
            for (int k = 2 + random.nextInt(mostEntries - 1); k > 0 && total.size() <= MOST_COMPONENTS; k--) {
                Entry entry = entry(random, unit, composite);
                if ((long) total.size() * entry.law.size() > 20L * MOST_COMPONENTS) {
                    break;
                }
                entries.add(entry);
                total = total.plus(entry.law);
            }
            if (entries.size() > 1 && total.size() <= MOST_COMPONENTS && total.cancellation() < 30) {
                return new RoughBook(entries);
            }
        }
    }

    private static double amount(Random random, double unit) {
        long units = 1 + random.nextLong(Math.max(Math.round(3 / unit), 6));
        return Math.round(units * unit * 1e6) / 1e6;
    }

    private static Entry entry(Random random, double unit, boolean composite) {
        Entry one = simple(random, unit);
        int kind = random.nextInt(composite ? 10 : 7);
        if (kind == 0) {
            double mean = new double[] {0.3, 4, 60}[random.nextInt(3)];
            double amount = amount(random, unit);
            return new Entry(
                    Marginals.affine(Marginals.poisson(mean), 0, amount),
                    1,
                    poisson(new ShiftedGammas().with(1, amount, 0), mean),
                    amount + "*poisson(" + mean + ")");
        }
        if (kind < 7 || one.law.size() > 4) {
            return one;
        }
        if (kind == 7) {
            int count = 2 + random.nextInt(12);
            return new Entry(
                    one.marginal, count, one.law.compound(n -> n == count ? 1 : 0, count), count + "x" + one.text);
        }
        double mean = new double[] {0.05, 0.5, 2}[random.nextInt(3)];
        return new Entry(
                Marginals.compound(Marginals.poisson(mean), one.marginal),
                1,
                poisson(one.law, mean),
                "compound(" + mean + ", " + one.text + ")");
    }

    private static ShiftedGammas poisson(ShiftedGammas claim, double mean) {
        int most = (int) (mean + 11 * Math.sqrt(mean) + 12);
        double[] masses = new double[most + 1];
        masses[0] = Math.exp(-mean);
        IntStream.rangeClosed(1, most).forEachOrdered(n -> masses[n] = masses[n - 1] * mean / n);
        return claim.compound(n -> masses[n], most);
    }

    private static Entry simple(Random random, double unit) {
        double p = new double[] {0.01, 0.1, 0.3, 0.6}[random.nextInt(4)];
        double shape = new double[] {0.5, 1, 1, 2, 3.5}[random.nextInt(5)];
        double amount = amount(random, unit);
        int kind = random.nextInt(13);
        if (kind < 5) {
            double attachment = random.nextInt(4);
            double limit = Math.min(amount, amount(random, Math.min(unit, 0.5)));
            return new Entry(
                    Marginals.layer(Marginals.exponential(1), attachment, limit),
                    1,
                    ShiftedGammas.layer(attachment, limit),
                    limit + "xs" + attachment);
        }
        if (kind < 7) {
            return new Entry(
                    Marginals.mixture(
                            new double[] {1 - p, p}, List.of(Marginals.constant(0), Marginals.gamma(shape, 1))),
                    1,
                    new ShiftedGammas().with(1 - p, 0, 0).with(p, 0, shape),
                    p + "?gamma(" + shape + ")");
        }
        if (kind == 7) {
            return new Entry(
                    Marginals.gamma(shape, 1), 1, new ShiftedGammas().with(1, 0, shape), "gamma(" + shape + ")");
        }
        if (kind < 11) {
            double signed = random.nextInt(8) == 0 ? -amount : amount;
            return new Entry(
                    Marginals.discrete(new double[] {0, signed}, new double[] {1 - p, p}),
                    1,
                    new ShiftedGammas().with(1 - p, 0, 0).with(p, signed, 0),
                    p + "?" + signed);
        }
        double[] rows = IntStream.range(0, new int[] {3, 3, 7, 41}[random.nextInt(4)])
                .mapToDouble(row -> amount(random, unit))
                .toArray();
        ShiftedGammas law = new ShiftedGammas();
        for (double row : rows) {
            law.with(1.0 / rows.length, row, 0);
        }
        return new Entry(Marginals.empirical(rows), 1, law, "table(" + rows.length + ", " + rows[0] + ")");
    }

    Model model(Copula copula) {
        return Model.sum(
                copula,
                entries.stream().map(Entry::marginal).toList(),
                entries.stream().mapToInt(Entry::count).toArray());
    }

    /** The law of the total under independence, with one entry's size-biased, or none for −1. */
    ShiftedGammas total(int biased) {
        return IntStream.range(0, entries.size())
                .mapToObj(k -> k == biased ? entries.get(k).law.sizeBiased() : entries.get(k).law)
                .reduce(ShiftedGammas::plus)
                .orElseThrow();
    }

    @Override
    public String toString() {
        return String.join(" + ", entries.stream().map(Entry::text).toList());
    }
}
