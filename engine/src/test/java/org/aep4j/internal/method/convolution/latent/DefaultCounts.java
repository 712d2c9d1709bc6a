package org.aep4j.internal.method.convolution.latent;

import java.util.Arrays;
import java.util.Collections;
import java.util.SplittableRandom;
import org.aep4j.Copula;
import org.aep4j.Copulas;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.apache.commons.numbers.gamma.Erfc;

/**
 * An integrand like a portfolio's: the chances that more than some shares of many like loans default. For many
 * loans they are by the signed root of the likelihood ratio. Each has a small smooth part too, as one large loss would
 * give it.
 *
 * @param chance of a default, folded. A negative one puts the defaults in the copula's upper tail
 */
record DefaultCounts(String name, ConditionalLaw law, int loans, double chance, double share, double smoothPart)
        implements LatentIntegrand {
    static final int THRESHOLDS = 5;
    static final int FAMILIES = 9;
    private static final int MOST_EXACT = 40;

    static DefaultCounts random(SplittableRandom random, int family, int mostLoans) {
        int loans = (int) logUniform(random, 2, mostLoans);
        double strength = logUniform(random, 0.02, 30);
        double rho = strength / (1 + strength);
        double df = logUniform(random, 1, 50);
        double[][] loadings = new double[family < 7 ? 0 : loans][];
        double angle = random.nextDouble(Math.PI);
        for (int loan = 0; loan < loadings.length; loan++) {
            double turn = loan % 2 * angle;
            loadings[loan] = new double[] {Math.sqrt(rho) * Math.cos(turn), Math.sqrt(rho) * Math.sin(turn)};
        }
        Copula copula = switch (family) {
            case 0 -> Copulas.clayton(strength);
            case 1 -> Copulas.gumbel(1 + strength);
            case 2 -> Copulas.frank(2 * strength);
            case 3 -> Copulas.joe(1 + strength);
            case 4 -> Copulas.amh(rho);
            case 5 -> Copulas.gaussian(rho);
            case 6 -> Copulas.t(rho, df);
            case 7 -> Copulas.gaussianWithLoadings(loadings);
            default -> Copulas.tWithLoadings(loadings, df);
        };
        double chance = logUniform(random, random.nextInt(4) == 0 ? 1e-20 : 1e-4, 0.1);
        return new DefaultCounts(
                "family " + family + ", strength " + strength + ", df " + df,
                LatentIntegrals.law(copula, loans),
                loans,
                random.nextBoolean() ? chance : -chance,
                logUniform(random, Math.max(Math.min(2 * chance, 0.2), 1.5 / Math.max(loans, 4)), 0.4),
                random.nextBoolean() ? 0 : logUniform(random, 1e-6, 1));
    }

    static double logUniform(SplittableRandom random, double low, double high) {
        return Math.exp(random.nextDouble(Math.log(low), Math.log(high)));
    }

    LatentIntegral integrate(double tolerance) {
        return law.integrate(
                this, Collections.nCopies(THRESHOLDS, new Tolerance(1e-110, tolerance)), LatentIntegrals.MOST_NODES);
    }

    @Override
    public double bound(int component) {
        return 1;
    }

    @Override
    public double[][] evaluate(LatentNodes batch) {
        double[] even = LatentIntegrals.conditionalCdf(law, 0, chance, batch);
        double[] odd = LatentIntegrals.conditionalCdf(law, 1, chance, batch);
        double[][] values = new double[THRESHOLDS][batch.count()];
        for (int i = 0; i < batch.count(); i++) {
            double sign = Math.signum(chance);
            double[] tails = tails(sign * even[i], sign * odd[i]);
            for (int c = 0; c < THRESHOLDS; c++) {
                values[c][i] = tails[c];
            }
        }
        return values;
    }

    /** The components, given the folded chances of a default of the even and of the odd loans. */
    double[] tails(double even, double odd) {
        double p = (FoldedProbability.probability(even) + FoldedProbability.probability(odd)) / 2;
        double q = (FoldedProbability.complement(even) + FoldedProbability.complement(odd)) / 2;
        double[] masses = loans <= MOST_EXACT ? masses(even, odd) : new double[0];
        double[] tails = new double[THRESHOLDS];
        for (int c = 0; c < THRESHOLDS; c++) {
            double x = share * (1 + 0.25 * c);
            double tail = loans <= MOST_EXACT
                    ? Arrays.stream(masses, (int) (x * loans) + 1, masses.length)
                            .sum()
                    : approximateTail(x, p, q);
            tails[c] = tail + smoothPart * p * (1 - tail);
        }
        return tails;
    }

    private double[] masses(double even, double odd) {
        double[] masses = new double[loans + 1];
        masses[0] = 1;
        for (int loan = 0; loan < loans; loan++) {
            double p = FoldedProbability.probability(loan % 2 == 0 ? even : odd);
            double q = FoldedProbability.complement(loan % 2 == 0 ? even : odd);
            for (int k = loan + 1; k >= 0; k--) {
                masses[k] = q * masses[k] + (k > 0 ? p * masses[k - 1] : 0);
            }
        }
        return masses;
    }

    private double approximateTail(double x, double p, double q) {
        double deviance = Math.abs(p - x) < 0.1 * Math.min(x, 1 - x)
                ? -x * Math.log1p((p - x) / x) - (1 - x) * Math.log1p((x - p) / (1 - x))
                : x * Math.log(x / p) + (1 - x) * Math.log((1 - x) / q);
        return Erfc.value(Math.copySign(Math.sqrt(loans * Math.max(deviance, 0)), x - p)) / 2;
    }
}
