package org.aep4j.bench.portfolios;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.dfp.Dfp;
import org.hipparchus.dfp.DfpField;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * A table of {@link JointCounts} by inclusion and exclusion on an Archimedean copula's cdf, ψ(Σ g(u_k)). It uses no
 * frailty, and enough digits that the differences lose nothing.
 */
record ArchimedeanTable(UnaryOperator<Dfp> generator, UnaryOperator<Dfp> inverse) {
    /** The differences for n like risks cancel up to n/2 digits. */
    static final int MOST_RISKS = 60;

    private static final DfpField DIGITS = new DfpField(96);
    private static final Dfp ONE = DIGITS.getOne();

    static ArchimedeanTable of(String family, double parameter) {
        Dfp theta = DIGITS.newDfp(parameter);
        Dfp power = theta.reciprocal();
        Dfp frank = theta.negate().expm1();
        return switch (family) {
            case "clayton" ->
                new ArchimedeanTable(u -> pow(u, theta.negate()).subtract(ONE), t -> pow(t.add(ONE), power.negate()));
            case "gumbel" ->
                new ArchimedeanTable(
                        u -> pow(u.log().negate(), theta),
                        t -> pow(t, power).negate().exp());
            case "frank" ->
                new ArchimedeanTable(
                        u -> frank.divide(theta.multiply(u).negate().expm1()).log(),
                        t -> frank.multiply(t.negate().exp())
                                .log1p()
                                .multiply(power)
                                .negate());
            case "joe" ->
                new ArchimedeanTable(
                        u -> pow(ONE.subtract(u), theta).negate().log1p().negate(),
                        t -> ONE.subtract(pow(t.negate().expm1().negate(), power)));
            case "amh" ->
                new ArchimedeanTable(
                        u -> ONE.subtract(theta).divide(u).add(theta).log(),
                        t -> ONE.subtract(theta).divide(t.exp().subtract(theta)));
            default -> throw new IllegalArgumentException(family);
        };
    }

    private static Dfp pow(Dfp base, Dfp exponent) {
        return base.log().multiply(exponent).exp();
    }

    double[] table(List<CountGroup> groups) {
        List<Dfp> sums = List.of(DIGITS.getZero());
        for (CountGroup group : groups) {
            List<Dfp> axis = axis(group);
            sums = sums.stream().flatMap(sum -> axis.stream().map(sum::add)).toList();
        }
        Dfp[] table =
                sums.stream().map(t -> t.isZero() ? ONE : inverse.apply(t)).toArray(Dfp[]::new);
        int stride = table.length;
        for (CountGroup group : groups) {
            stride /= group.outcomes();
            for (int start = 0; start < table.length; start++) {
                if (start / stride % group.outcomes() == 0) {
                    difference(group, table, start, stride);
                }
            }
        }
        return Arrays.stream(table)
                .mapToDouble(mass -> Math.max(mass.toDouble(), 0))
                .toArray();
    }

    /** The group's share of ψ's argument: with its risk up to each value, or with 0, 1, 2, … risks at the first. */
    private List<Dfp> axis(CountGroup group) {
        int size = group.masses().length;
        Dfp[] cumulative = new Dfp[size];
        Arrays.setAll(cumulative, i -> DIGITS.newDfp(group.masses()[group.reflected() ? size - 1 - i : i]));
        Arrays.parallelPrefix(cumulative, Dfp::add);
        List<Dfp> terms = IntStream.range(0, size)
                .mapToObj(i ->
                        i == size - 1 ? DIGITS.getZero() : generator.apply(cumulative[i].divide(cumulative[size - 1])))
                .toList();
        return group.count() == 1
                ? terms
                : IntStream.rangeClosed(0, group.count())
                        .mapToObj(terms.get(0)::multiply)
                        .toList();
    }

    /** Turns one line of the table from values on the group's axis into masses of its outcomes. */
    private static void difference(CountGroup group, Dfp[] table, int start, int stride) {
        int last = group.outcomes() - 1;
        Dfp[] line = new Dfp[last + 1];
        Arrays.setAll(line, i -> table[start + i * stride]);
        for (int outcome = 0; outcome <= last; outcome++) {
            Dfp mass;
            if (group.count() == 1) {
                mass = outcome == 0 ? line[0] : line[outcome].subtract(line[outcome - 1]);
            } else {
                // Here line[i] is the probability that i named risks are at the first value, and `outcome` others not.
                mass = line[last - outcome].multiply(
                        DIGITS.newDfp(CombinatoricsUtils.binomialCoefficient(last, outcome)));
                for (int i = 0; i < last - outcome; i++) {
                    line[i] = line[i].subtract(line[i + 1]);
                }
            }
            table[start + (group.reflected() ? last - outcome : outcome) * stride] = mass;
        }
    }
}
