package org.aep4j.internal.model.copula.correlation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.numerics.linear.SymmetricSpectrum;

/**
 * Finds one or two factors that give some risks' correlations to within rounding. The loadings of one or two
 * <em>anchor</em> risks fix all others, so the only unknowns are the anchors' communalities, which are the squared
 * lengths of their loadings. Where the correlations leave those free, they make the least residual variance largest.
 */
final class FactorFit {
    /**
     * The ratio of least residual standard deviations that outweighs one more factor. Chosen; it affects only the cost.
     */
    static final double CLEARLY_LARGER = 8;

    /** The most risks that are fitted, at a cost of their square. Chosen, to keep a refusal quick. */
    private static final int MOST_RISKS = 3000;
    /**
     * The misfit allowed in a correlation, as a share of the two residual standard deviations. Chosen as what entries
     * with 12 digits need. It moves a tail of 1e-16 by about a relative 1e-9, which no stated error includes.
     */
    private static final double MISFIT = 1e-11;
    /** The further misfit that the arithmetic may cause. */
    private static final double ROUNDING = 4e-15;
    /** Up to this many risks every pair is tried as the anchors, since the rows are too short to show the best. */
    private static final int FEW_RISKS = 5;
    /** A free communality is sought on a grid of this many cells, and then on finer ones. Chosen. */
    private static final int CELLS = 24;

    private static final int GRIDS = 6;
    private static final int POLISHING_STEPS = 2;

    private final Correlation correlation;
    private final int[] risks;
    /** The indexes of the risks that are correlated with another. The rest have no loadings. */
    private final int[] linked;
    /** The pair that the last candidate failed on, which the next is likely to fail on too. */
    private int[] lastMisfit = {0, 1};

    /** Loadings by index in {@link #linked}, and the communalities that gave them. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Candidate(double[] first, double[] second, double leastVariance, double[] communalities) {
        static Candidate of(double[] first, double[] second, double... communalities) {
            double least = 1;
            for (int k = 0; k < first.length; k++) {
                least = Math.min(least, 1 - first[k] * first[k] - second[k] * second[k]);
            }
            return new Candidate(first, second, least, communalities);
        }
    }

    private FactorFit(Correlation correlation, int[] risks) {
        this.correlation = correlation;
        this.risks = risks;
        this.linked = IntStream.range(0, risks.length)
                .filter(row -> IntStream.range(0, risks.length)
                        .anyMatch(column -> column != row && correlation.between(risks, row, column) != 0))
                .toArray();
    }

    /** Factors for these risks, if they are found. They say nothing of other risks. */
    static Optional<Factors> of(Correlation correlation, int[] risks) {
        return risks.length > MOST_RISKS ? Optional.empty() : new FactorFit(correlation, risks).fit();
    }

    private Optional<Factors> fit() {
        if (linked.length == 0) {
            return Optional.of(factors(Candidate.of(new double[0], new double[0])));
        }
        int anchor = greatest(this::squaredLength);
        Optional<Candidate> one = oneFactor(anchor).filter(FactorFit::isValid);
        // Only a few risks can have a second solution.
        if (one.isPresent() && (linked.length == 2 || linked.length > FEW_RISKS)) {
            return one.map(this::factors);
        }
        Optional<Candidate> two = twoFactors(anchor).filter(FactorFit::isValid);
        double ratio = CLEARLY_LARGER * CLEARLY_LARGER;
        return one.filter(fit -> two.isEmpty() || ratio * fit.leastVariance > two.get().leastVariance)
                .or(() -> two)
                .map(this::factors);
    }

    private static boolean isValid(Candidate candidate) {
        return candidate.leastVariance >= -Correlation.NO_VARIANCE / 2;
    }

    private Factors factors(Candidate fit) {
        double[][] loadings = new double[Arrays.stream(risks).max().orElse(0) + 1][];
        Arrays.fill(loadings, new double[2]);
        for (int k = 0; k < linked.length; k++) {
            loadings[risks[linked[k]]] = new double[] {fit.first[k], fit.second[k]};
        }
        return new FactorCorrelation(loadings);
    }

    /** A correlation, by indexes in {@link #linked}. The diagonal is 0. */
    private double entry(int row, int column) {
        return row == column ? 0 : correlation.between(risks, linked[row], linked[column]);
    }

    private double[] row(int row) {
        Checkpoint.poll();
        double[] entries = new double[linked.length];
        Arrays.setAll(entries, column -> entry(row, column));
        return entries;
    }

    private double squaredLength(int row) {
        double sum = 0;
        for (double entry : row(row)) {
            sum += entry * entry;
        }
        return sum;
    }

    /** The first index with the greatest size. */
    private int greatest(IntToDoubleFunction size) {
        double[] sizes = IntStream.range(0, linked.length).mapToDouble(size).toArray();
        return IntStream.range(0, sizes.length).reduce(0, (best, k) -> sizes[k] > sizes[best] ? k : best);
    }

    /** With one factor, the anchor's communality is r_al·r_am/r_lm for any other two risks. */
    private Optional<Candidate> oneFactor(int anchor) {
        double[] loadings = row(anchor);
        int second = greatest(k -> Math.abs(loadings[k]));
        int third = greatest(k -> k == second ? -1 : Math.abs(loadings[k]));
        double communality = linked.length == 2
                ? Math.abs(loadings[second])
                : loadings[second] * loadings[third] / entry(second, third);
        if (!(communality > 0 && communality < 2)) {
            return Optional.empty();
        }
        loadings[anchor] = communality;
        Arrays.setAll(loadings, k -> loadings[k] / Math.sqrt(communality));
        return Optional.of(Candidate.of(loadings, new double[loadings.length])).filter(this::fits);
    }

    private Optional<Candidate> twoFactors(int anchor) {
        List<Anchors> pairs = new ArrayList<>();
        if (linked.length > FEW_RISKS) {
            double[] first = row(anchor);
            pairs.add(new Anchors(anchor, greatest(k -> k == anchor ? -1 : independence(anchor, first, k))));
        }
        for (int i = 0; i < linked.length && linked.length <= FEW_RISKS; i++) {
            for (int j = 0; j < i; j++) {
                pairs.add(new Anchors(i, j));
            }
        }
        return pairs.stream().flatMap(pair -> pair.best().stream()).max(Comparator.comparing(Candidate::leastVariance));
    }

    /** The squared area that two rows span, without their own columns. */
    private double independence(int anchor, double[] first, int other) {
        double[] second = row(other);
        double[] products = new double[3];
        for (int k = 0; k < first.length; k++) {
            if (k != anchor && k != other) {
                products[0] += first[k] * first[k];
                products[1] += first[k] * second[k];
                products[2] += second[k] * second[k];
            }
        }
        return products[0] * products[2] - products[1] * products[1];
    }

    private boolean fits(Candidate candidate) {
        if (!fits(candidate, lastMisfit[0], lastMisfit[1])) {
            return false;
        }
        for (int row = 1; row < linked.length; row++) {
            Checkpoint.poll();
            for (int column = 0; column < row; column++) {
                if (!fits(candidate, row, column)) {
                    lastMisfit = new int[] {row, column};
                    return false;
                }
            }
        }
        return true;
    }

    private boolean fits(Candidate fit, int row, int column) {
        double misfit = Math.abs(product(fit, row, column) - entry(row, column));
        return misfit <= ROUNDING
                || misfit
                        <= MISFIT
                                * Math.sqrt(
                                        Math.abs((1 - product(fit, row, row)) * (1 - product(fit, column, column))));
    }

    private static double product(Candidate fit, int row, int column) {
        return fit.first[row] * fit.first[column] + fit.second[row] * fit.second[column];
    }

    /** What one correlation requires of the anchors' communalities c and d: (p·c + q)·d = r·c + s. */
    private record Equation(double p, double q, double r, double s) {
        double misfit(double c, double d) {
            return (p * c + q) * d - r * c - s;
        }

        /** The d that it gives. */
        double solvedAt(double c) {
            return (r * c + s) / (p * c + q);
        }

        double size() {
            return Math.abs(p) + Math.abs(q) + Math.abs(r) + Math.abs(s);
        }

        /** The coefficients of the quadratic in c that is 0 where both equations give one d, from the constant up. */
        double[] resultant(Equation other) {
            return new double[] {
                q * other.s - s * other.q,
                p * other.s + q * other.r - r * other.q - s * other.p,
                p * other.r - r * other.p
            };
        }
    }

    /** Two anchors, whose loadings must be independent. */
    private final class Anchors {
        private final int firstIndex;
        private final int secondIndex;
        private final double[] first;
        private final double[] second;
        private final double between;

        Anchors(int firstIndex, int secondIndex) {
            this.firstIndex = firstIndex;
            this.secondIndex = secondIndex;
            this.first = row(firstIndex);
            this.second = row(secondIndex);
            this.between = first[secondIndex];
        }

        /** The two equations that say most give the communalities that they fix, and grids give those left free. */
        Optional<Candidate> best() {
            if (first.length == 3) {
                // The matrix less its least eigenvalue has the rank 2, and no greater residual variances leave it
                // valid.
                int[] three = Arrays.stream(linked).map(k -> risks[k]).toArray();
                double common = 1 - new SymmetricSpectrum(correlation.among(three), new double[3]).smallestEigenvalue();
                return Optional.of(candidate(common, common)).filter(FactorFit.this::fits);
            }
            Equation main = greatestEquation(Equation::size);
            Equation other = greatestEquation(equation -> {
                double[] terms = main.resultant(equation);
                return Math.abs(terms[0]) + Math.abs(terms[1]) + Math.abs(terms[2]);
            });
            double[] terms = main.resultant(other);
            double root = Math.sqrt(Math.max(terms[1] * terms[1] - 4 * terms[0] * terms[2], 0));
            double larger = -(terms[1] + Math.copySign(root, terms[1])) / 2;
            double[] fixed = {larger / terms[2], terms[0] / larger, -main.q / main.p};
            Optional<Candidate> best = Arrays.stream(fixed)
                    .mapToObj(this::polished)
                    .flatMap(Optional::stream)
                    .filter(FactorFit.this::fits)
                    .max(Comparator.comparing(Candidate::leastVariance));
            double[] centre = {0.5, 0.5};
            double radius = 0.5;
            for (int grid = 0; grid < GRIDS && (grid == 0 || best.isPresent()); grid++, radius *= 4.0 / CELLS) {
                List<Candidate> candidates = new ArrayList<>(best.stream().toList());
                for (double c : DoubleStream.concat(Arrays.stream(fixed), grid(centre[0], radius))
                        .toArray()) {
                    DoubleStream solved = Stream.of(main, other).mapToDouble(equation -> equation.solvedAt(c));
                    DoubleStream.concat(solved, grid(centre[1], radius))
                            .filter(d ->
                                    c > 0 && c * d > between * between && solves(main, c, d) && solves(other, c, d))
                            .forEach(d -> candidates.add(candidate(c, d)));
                }
                candidates.removeIf(candidate -> !Double.isFinite(candidate.leastVariance));
                candidates.sort(Comparator.comparing(Candidate::leastVariance).reversed());
                best = candidates.stream().filter(FactorFit.this::fits).findFirst();
                centre = best.map(Candidate::communalities).orElse(centre);
            }
            return best;
        }

        /** The least squares of all equations, near a c: first in d alone, and then by Gauss-Newton steps in both. */
        private Optional<Candidate> polished(double start) {
            double c = start;
            double d = 0;
            for (int step = 0; step <= POLISHING_STEPS && c > 0 && c < 2; step++) {
                double[] sums = new double[5];
                double atC = c;
                double atD = d;
                equations().forEach(equation -> {
                    double byC = equation.p * atD - equation.r;
                    double byD = equation.p * atC + equation.q;
                    sums[0] += byC * byC;
                    sums[1] += byC * byD;
                    sums[2] += byD * byD;
                    sums[3] += byC * equation.misfit(atC, atD);
                    sums[4] += byD * equation.misfit(atC, atD);
                });
                double determinant = sums[0] * sums[2] - sums[1] * sums[1];
                c -= step == 0 ? 0 : (sums[2] * sums[3] - sums[1] * sums[4]) / determinant;
                d -= step == 0 ? sums[4] / sums[2] : (sums[0] * sums[4] - sums[1] * sums[3]) / determinant;
            }
            return Optional.of(candidate(c, d)).filter(candidate -> Double.isFinite(candidate.leastVariance));
        }

        private static boolean solves(Equation equation, double c, double d) {
            return Math.abs(equation.misfit(c, d)) <= MISFIT;
        }

        private static DoubleStream grid(double centre, double radius) {
            return IntStream.rangeClosed(0, CELLS).mapToDouble(k -> centre + radius * (2.0 * k / CELLS - 1));
        }

        private Equation greatestEquation(ToDoubleFunction<Equation> size) {
            return equations().max(Comparator.comparingDouble(size)).orElseThrow();
        }

        /** One for each pair of the other risks. */
        private Stream<Equation> equations() {
            int[] others = IntStream.range(0, first.length)
                    .filter(k -> k != firstIndex && k != secondIndex)
                    .toArray();
            return IntStream.range(0, others.length).boxed().flatMap(k -> {
                Checkpoint.poll();
                return Arrays.stream(others, 0, k).mapToObj(m -> equation(others[k], m));
            });
        }

        private Equation equation(int l, int m) {
            double entry = entry(l, m);
            double mixed = first[l] * second[m] + second[l] * first[m];
            return new Equation(
                    entry, -first[l] * first[m], second[l] * second[m], between * (entry * between - mixed));
        }

        /** The first two columns of the Cholesky factor of the matrix with these communalities on its diagonal. */
        private Candidate candidate(double c, double d) {
            double[] along = new double[first.length];
            double[] across = new double[first.length];
            Arrays.setAll(along, k -> (k == firstIndex ? c : first[k]) / Math.sqrt(c));
            double height = Math.sqrt(d - between * between / c);
            Arrays.setAll(across, k -> (second[k] - along[secondIndex] * along[k]) / height);
            across[firstIndex] = 0;
            across[secondIndex] = height;
            return Candidate.of(along, across, c, d);
        }
    }
}
