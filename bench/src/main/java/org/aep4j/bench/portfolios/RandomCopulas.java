package org.aep4j.bench.portfolios;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.bench.checking.Draws;

/** Parameters of copulas, from weak dependence to strong. */
final class RandomCopulas {
    private RandomCopulas() {}

    static String archimedeanFamily(Draws draws) {
        return draws.oneOf("clayton", "gumbel", "frank", "joe", "amh");
    }

    static double theta(String family, Draws draws) {
        return switch (family) {
            case "clayton" -> draws.between(0.1, 5);
            case "frank" -> draws.between(0.5, 15);
            case "amh" -> draws.between(0.2, 0.95);
            default -> Draws.rounded(1 + draws.between(0.05, 3), 3);
        };
    }

    static String archimedean(String family, double theta, boolean survival) {
        return Book.keys("family: " + family + ", theta: #", theta) + (survival ? ", survival: true" : "");
    }

    /** A Gaussian or t copula's keys, and each entry's loadings. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Factors(String keys, double[][] loadings) {}

    /** One correlation, loadings or, where each entry is one risk, the matrix that they make. */
    static Factors factors(StudentLaw law, int entries, int factors, boolean singleRisks, Draws draws) {
        String family = law.isNormal() ? "family: gaussian, " : Book.keys("family: t, df: #, ", law.df());
        double[][] loadings = new double[entries][];
        if (factors == 1 && draws.chance(0.5)) {
            double correlation = !law.isNormal() && draws.chance(0.1) ? 0 : draws.between(0.05, 0.9);
            Arrays.fill(loadings, new double[] {Math.sqrt(correlation)});
            return new Factors(family + Book.keys("correlation: #", correlation), loadings);
        }
        Arrays.setAll(
                loadings,
                k -> factors == 1
                        ? new double[] {(draws.chance(0.15) ? -1 : 1) * draws.between(0.2, 0.95)}
                        : new double[] {draws.between(0.25, 0.75), draws.oneOf(-1, 0, 1, 1) * draws.between(0.15, 0.55)
                        });
        if (singleRisks && entries > 1 && entries <= 12 && draws.chance(0.3)) {
            List<String> matrix = IntStream.range(0, entries)
                    .mapToObj(i -> Draws.text(IntStream.range(0, entries)
                            .mapToDouble(j ->
                                    i == j ? 1 : Math.rint(1e4 * MixtureTables.dot(loadings[i], loadings[j])) / 1e4)
                            .toArray()))
                    .toList();
            return new Factors(family + "correlation: " + matrix, loadings);
        }
        List<String> rows = Arrays.stream(loadings)
                .map(row -> factors == 1 ? Draws.text(row[0]) : Draws.text(row))
                .toList();
        return new Factors(family + "loadings: " + rows, loadings);
    }
}
