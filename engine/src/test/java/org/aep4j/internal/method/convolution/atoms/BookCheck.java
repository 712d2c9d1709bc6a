package org.aep4j.internal.method.convolution.atoms;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.aep4j.Accuracy;
import org.aep4j.Allocation;
import org.aep4j.Copula;
import org.aep4j.Copulas;
import org.aep4j.Engine;
import org.aep4j.Estimate;
import org.aep4j.Method;
import org.aep4j.Model;
import org.aep4j.Options;
import org.aep4j.Tail;
import org.aep4j.TailRisk;

/** Asks convolution about a {@link RoughBook}, on, beside and far from its atoms and kinks, and judges the answers. */
final class BookCheck {
    private static final double[] LEVELS = {0.5, 0.9, 0.95, 0.99, 0.995, 0.999, 0.9999};

    /** One figure, with the error of its reference. */
    record Result(String what, double value, double error, boolean converged, double expected, double expectedError) {
        boolean misses() {
            return !(Math.abs(value - expected) <= error + expectedError + 2 * Math.ulp(expected));
        }
    }

    final List<Result> results = new ArrayList<>();
    final RoughBook book;
    String copulaText = "independence";
    private final Engine engine;
    private final Options options;
    private final Random random;
    private final ShiftedGammas independent;
    private final Model model;

    /** A book under independence has closed forms. One under a copula has at most three risks, for quadrature. */
    BookCheck(Engine engine, Options options, long seed, boolean dependent) {
        this.engine = engine;
        this.options = options.withMethod(Method.CONVOLUTION);
        this.random = new Random(new Random(seed).nextLong());
        this.book = RoughBook.random(random, dependent ? 3 : 7, !dependent);
        Copula copula = dependent ? copula() : Copulas.independence();
        this.independent = book.total(-1);
        this.model = book.model(copula);
        checkProbabilities(dependent);
        double level = LEVELS[random.nextInt(LEVELS.length)];
        Tail tail = random.nextInt(4) == 0 ? Tail.LOWER : Tail.UPPER;
        if (dependent) {
            checkAgainstQuadrature(level, tail);
        } else {
            checkAllocation(level, tail);
        }
    }

    private Copula copula() {
        double tau = new double[] {0.1, 0.3, 0.6}[random.nextInt(3)];
        int family = random.nextInt(7);
        boolean survival = random.nextInt(4) == 0;
        copulaText = "family " + family + ", tau " + tau + ", survival " + survival;
        Copula base = switch (family) {
            case 0 -> Copulas.claytonWithTau(tau);
            case 1 -> Copulas.gumbelWithTau(tau);
            case 2 -> Copulas.frankWithTau(tau);
            case 3 -> Copulas.joeWithTau(tau);
            case 4 -> Copulas.tWithTau(tau, 4);
            default -> Copulas.gaussianWithTau(tau);
        };
        return survival ? Copulas.survival(base) : base;
    }

    private Options reference() {
        return Options.defaults()
                .withMethod(Method.QUADRATURE)
                .withAccuracy(Accuracy.relative(1e-8))
                .withMaxEvaluations(1_000_000);
    }

    private void checkProbabilities(boolean dependent) {
        double far = independent.quantile(new double[] {0.02, 0.6, 0.97, 0.9993, 1 - 1e-7}[random.nextInt(5)]);
        double breakpoint = independent.breakpointNear(far * random.nextDouble(0.5, 1.5));
        double offset = (random.nextBoolean() ? 1 : -1) * Math.pow(10, -random.nextInt(1, 8));
        double[] thresholds = {far * random.nextDouble(0.9, 1.1), breakpoint, breakpoint + 1.01 * offset};
        List<Estimate> found = engine.cdf(model, thresholds, options);
        for (int k = 0; k < thresholds.length; k++) {
            Estimate one = found.get(k);
            boolean upper = one.survival() < one.cdf();
            double expected = independent.tail(thresholds[k], upper);
            double expectedError = 1e-13 * expected + 1e-15 * (independent.cancellation() - 1) + 1e-20;
            if (dependent) {
                Estimate other = engine.cdf(model, thresholds[k], reference());
                expected = upper ? other.survival() : other.cdf();
                expectedError = other.error();
            }
            results.add(new Result(
                    List.of("far", "on", "beside").get(k) + " " + thresholds[k],
                    upper ? one.survival() : one.cdf(),
                    one.error(),
                    one.converged(),
                    expected,
                    expectedError));
        }
    }

    private void checkAgainstQuadrature(double level, Tail tail) {
        TailRisk found = engine.risk(model, new double[] {level}, tail, options).get(0);
        TailRisk other =
                engine.risk(model, new double[] {level}, tail, reference()).get(0);
        String what = level + " " + tail;
        results.add(new Result(
                "var " + what, found.var(), found.varError(), found.converged(), other.var(), other.varError()));
        results.add(
                new Result("es " + what, found.es(), found.esError(), found.converged(), other.es(), other.esError()));
    }

    private void checkAllocation(double level, Tail tail) {
        Allocation found =
                engine.allocation(model, new double[] {level}, tail, options).get(0);
        boolean upper = tail == Tail.UPPER;
        double valueAtRisk = independent.quantile(upper ? level : 1 - level);
        double atom = independent.atom(valueAtRisk);
        double share = 1 - level - independent.tail(valueAtRisk, upper) + (upper ? 0 : atom);
        double noise = 1e-10 * (Math.abs(valueAtRisk) + 1);
        String what = level + " " + tail;
        double shortfall = 0;
        for (int k = 0; k < book.entries().size(); k++) {
            ShiftedGammas biased = book.total(k);
            double mean = atom > 0
                    ? biased.atom(valueAtRisk) / atom
                    : biased.density(valueAtRisk) / independent.density(valueAtRisk);
            double inTail = biased.tail(valueAtRisk, upper) - (upper ? 0 : biased.atom(valueAtRisk));
            double part = (inTail + share * mean) / (1 - level);
            shortfall += part;
            var own = found.contributions().get(k);
            results.add(new Result("var" + k + " " + what, own.var(), own.varError(), found.converged(), mean, noise));
            results.add(new Result("es" + k + " " + what, own.es(), own.esError(), found.converged(), part, noise));
        }
        TailRisk total = found.total();
        results.add(new Result("var " + what, total.var(), total.varError(), total.converged(), valueAtRisk, noise));
        results.add(new Result("es " + what, total.es(), total.esError(), total.converged(), shortfall, noise));
    }
}
